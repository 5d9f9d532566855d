/** What two arrays are to each other, by their shapes, names and values. */
import { type FilterContext, realSection } from '../../core/filter';
import { excerpt } from '../../core/format';
import type { Dataset, Reading } from '../../core/signal';
import { linearPhaseDelay } from '../../numerics/filter/frequency-response';
import { assembled, flattened, holding, merged, planeOf, rowsOfWidth, sizeOf, withContext } from './datasets';
import { isNamedAs, wordsOf } from './names';
import { holdsSections } from './stages';

const isBlock = ({ channels }: Dataset): boolean => channels.length > 1 && channels[0].re.length > 1;

/** A column vector is one list. */
export const asVector = (dataset: Dataset): Dataset =>
  isBlock(dataset) || dataset.tabular ? dataset : holding(dataset, flattened(dataset));

/** MATLAB's scale values: one for each section, and perhaps one for the output; or one for all. */
export function withScaleValues(block: Dataset, scales: Dataset, isNamed: boolean): Dataset | undefined {
  const rows = rowsOfWidth(block, 6).find(holdsSections);
  const { re, im } = flattened(scales);
  if (!rows || im || isBlock(scales) || !(isBlock(block) || isNamed)) return undefined;
  if (![1, rows.length / 6, rows.length / 6 + 1].includes(re.length)) return undefined;
  const gain = { value: re.reduce((product, value) => product * value), name: scales.name };
  return withContext(merged([block, scales], block.name, { re: rows }), { form: 'sections', gain });
}

/** Two blocks with a row for each section. MATLAB's headers keep the scale values as rows of their own, g 0 0 over 1 0 0. */
export function fromRows(b: Dataset, a: Dataset, context: FilterContext = {}): Dataset | undefined {
  if (!isBlock(b) || !isBlock(a)) return undefined;
  const [top] = rowsOfWidth(b, 3) as (Float64Array | undefined)[];
  const width = (3 * sizeOf(a)) / sizeOf(b);
  const bottom = width === 2 || width === 3 ? rowsOfWidth(a, width).at(0) : undefined;
  if (!top || !bottom) return undefined;
  const rows = Array.from({ length: top.length / 3 }, (_, j) =>
    realSection(top.subarray(3 * j, 3 * j + 3), [
      ...(width === 2 ? [1] : []),
      ...bottom.subarray(width * j, width * (j + 1)),
    ]),
  );
  const scales = rows.filter((row) => [row.b.re, row.a.re].every((part) => part[1] === 0 && part[2] === 0));
  const sections = scales.length < rows.length ? rows.filter((row) => !scales.includes(row)) : rows;
  const gain = sections === rows ? 1 : scales.reduce((product, row) => (product * row.b.re[0]) / row.a.re[0], 1);
  const layout = `sections in the rows of ${excerpt(b.name)} and ${excerpt(a.name)}`;
  const assembly = {
    filter: { sections, gain },
    layout: width === 2 ? `${layout} without a₀` : `${layout}, feedback subtracted`,
    isConventional: width === 2,
  };
  return assembled([b, a], `${b.name}, ${a.name}`, assembly, context);
}

/** Two arrays that are known to belong together, as the inputs of one filter. */
export function joinPair(b: Dataset, a: Dataset, context: FilterContext = {}): Dataset[] {
  const whole = fromRows(b, a, context) ?? withScaleValues(b, a, isNamedAs('sections', b.name));
  if (whole) return [whole];
  // Those of one statement list each other as what they were read with.
  const [top, bottom] = [b, a].map((part) => ({
    ...asVector(part),
    definitions: part.definitions?.filter(({ name }) => name !== b.name && name !== a.name),
  }));
  return [withContext(top, { ...context, plane: planeOf(a) ?? context.plane }), bottom];
}

export function areNamedAsTaps(first: Reading, second: Reading): boolean {
  return [first, second].every(({ name }) => isNamedAs('taps', name));
}

/** Of two named arrays whose names give no roles, the second is a denominator only if it looks like one. */
export function looksLikeQuotient(b: Dataset, a: Dataset): boolean {
  if (b.name === a.name || [b, a].some(({ name }) => isNamedAs('taps', name) || isNamedAs('sections', name)))
    return false;
  if (isBlock(b) && isBlock(a)) return fromRows(b, a) !== undefined && a.channels[0].re[0] === 1;
  if (isBlock(b)) return withScaleValues(b, a, false) !== undefined;
  const values = flattened(a);
  const areAlike = wordsOf(b.name).at(-1) === wordsOf(a.name).at(-1) || wordsOf(b.name)[0] === wordsOf(a.name)[0];
  return (
    values.re[0] === 1 &&
    !isBlock(a) &&
    linearPhaseDelay(values) === undefined &&
    (!areAlike || values.re.length === sizeOf(b))
  );
}
