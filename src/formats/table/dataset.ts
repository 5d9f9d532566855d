import { excerpt } from '../../core/format';
import type { Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { Place } from '../../core/source';
import { type Column, quoted } from '../columns/column';
import { namesTime } from '../columns/heading';
import type { Metadata } from './metadata';
import { resolveStamps, type StampedColumn } from './stamp-column';

interface TableParts extends Metadata {
  name: string;
  form: string;
  place: Place;
  columns: StampedColumn[];
  /** Whether the table has columns of text too. */
  hasText: boolean;
  notes: Note[];
}

/** The columns that hold values, with stamps as numbers and the unit that the preamble gives. */
export function toDataset(
  { name, form, place, columns, hasText, notes, axis, unit }: TableParts,
  options: ReadOptions,
): Dataset | undefined {
  const filled = columns.filter(({ re }) => re.some((value) => !Number.isNaN(value)));
  const resolved = resolveStamps(filled, options, notes);
  if (resolved.length === 0) return undefined;
  const isTime = (column: Column) => column.stamps !== undefined || namesTime(column.name) === 'plain';
  if (resolved.every(isTime) && (hasText || filled.length < columns.length || resolved[0].stamps)) {
    throw new Refusal(`“${excerpt(name)}” has no column of numbers besides the time column ${quoted(resolved[0])}.`, {
      place,
    });
  }
  const channels = resolved.map((column, order) => {
    const mayBeAxis = resolved.length > 1 && (order === 0 || namesTime(column.name) !== undefined);
    return {
      ...column,
      name: resolved.length === 1 && column.unnamed ? name : column.name,
      unit: column.unit || (mayBeAxis ? '' : (unit ?? '')),
    };
  });
  return { kind: 'dataset', name, form, place, notes, channels, tabular: true, axis };
}
