/** What an array's attributes say of its values, by the CF conventions that netCDF and most HDF5 writers follow. */
import { mapParts, type Samples } from '../../core/samples';
import { unitSymbolOf } from '../columns/heading';
import { countOf, type Stored, type StoredArray } from './stored';

/** The value, if it is one real number. */
export function scalarOf(stored: Stored | undefined): number | undefined {
  const isScalar = stored?.kind === 'array' && !stored.complex && countOf(stored.shape) === 1;
  return isScalar ? stored.read(0, 1, 1).re[0] : undefined;
}

export function textOf(stored: Stored | undefined): string | undefined {
  return stored?.kind === 'text' && stored.rows.length === 1 ? stored.rows[0] : undefined;
}

/** "days since 1970-01-01" is in days, as is numpy's D. */
export function unitOf({ attributes }: Stored): string {
  const text = ['units', 'unit', 'Units', 'Unit'].map((key) => textOf(attributes?.get(key))).find(Boolean) ?? '';
  return text.length > 60 ? '' : unitSymbolOf(text.replace(/ since .*/, ''));
}

/** value = stored × scale_factor + add_offset, and NaN for the fill value. */
export function calibrated(array: StoredArray, values: Samples): Samples & { unit: string } {
  const [scale = 1, offset = 0, fill, missing] = ['scale_factor', 'add_offset', '_FillValue', 'missing_value'].map(
    (key) => scalarOf(array.attributes?.get(key)),
  );
  const isPlain = scale === 1 && offset === 0 && fill === undefined && missing === undefined;
  const convert = (value: number) => (value === fill || value === missing ? NaN : value * scale + offset);
  return { ...(isPlain ? values : mapParts(values, (part) => part.map(convert))), unit: unitOf(array) };
}
