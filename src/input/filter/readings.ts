/** Readings that no code around them explains, as filters. */
import { type Filter, realSection } from '../../core/filter';
import { excerpt } from '../../core/format';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset, Design, Reading } from '../../core/signal';
import { sectionsIn } from '../../numerics/design/sections';
import { asCoefficients, assembled, constantOf, holding, joinStages, rowsOfWidth, withContext } from './datasets';
import { isTransferFunction, readTransferFunction } from './factors';
import { sideOf } from './names';
import { areNamedAsTaps, joinPair, looksLikeQuotient } from './pairs';
import type { LayoutOptions } from './stored';

/** One input, or b and a. */
export type FilterInputs = Reading[];

export interface FilterOptions extends ReadOptions {
  form: LayoutOptions['form'];
}

function designed({ coefficients, analog }: Design): Filter {
  const parts = 'sections' in coefficients ? sectionsIn(coefficients.sections) : [coefficients];
  return {
    analog,
    sections: parts.map(({ b, a }) => (analog ? realSection(b.toReversed(), a.toReversed()) : realSection(b, a))),
  };
}

/** A value that came from `butter` or its kin stands for the whole design, at its rate. */
export function readDesign(reading: Reading): Dataset | undefined {
  if (reading.derivation?.kind !== 'design') return undefined;
  const { design } = reading.derivation;
  return assembled([asCoefficients(reading)], reading.name, {
    filter: designed(design),
    layout: `the design by ${design.by}`,
  });
}

/** A table whose headings are b0 … a2, or b and a. */
function byHeadings(table: Dataset): FilterInputs | undefined {
  const { channels } = table;
  const headings = channels.map(({ name }) => name.toLowerCase()).join(' ');
  if (headings === 'b0 b1 b2 a1 a2' || headings === 'b0 b1 b2 a0 a1 a2') {
    const re = rowsOfWidth(table, channels.length).at(-1);
    return (
      re && [
        withContext(holding(table, { re }), {
          form: channels.length === 5 ? 'biquads' : 'sections',
          usualFeedback: 'subtracted',
        }),
      ]
    );
  }
  const sides = ['b', 'a'].flatMap((side) => channels.filter(({ name }) => sideOf(name)?.role === side));
  if (channels.length !== 2 || sides.length !== 2 || sideOf(sides[0].name)?.role === sideOf(sides[1].name)?.role)
    return undefined;
  // The shorter column ends in empty cells.
  return sides.map(({ name, re }) =>
    holding({ ...table, name }, { re: re.subarray(0, re.findLastIndex(Number.isFinite) + 1) }),
  );
}

/** What a reading is by itself. A formula in any variable but z or s is sampled, to give taps. */
function single(reading: Reading, options: FilterOptions): FilterInputs {
  if (options.form === 'taps') return [reading];
  if (reading.kind === 'function') return [isTransferFunction(reading) ? readTransferFunction(reading) : reading];
  const design = readDesign(reading);
  if (design || options.column !== undefined) return [design ?? reading];
  return (reading.tabular ? byHeadings(reading) : undefined) ?? [joinStages(reading)];
}

/** Whether a reading has the name of a variable, and not that of its source or its position. */
export type IsNamed = (reading: Reading) => boolean;

/** Names that give roles overrule the order. A formula that is not a constant stays one, and is sampled. */
export function pairOf(
  first: Reading,
  second: Reading,
  isNamed: IsNamed,
): { inputs: FilterInputs; isSwapped: boolean } {
  const given = [first, second].map((reading) =>
    reading.kind === 'dataset' || constantOf(reading) ? asCoefficients(reading) : reading,
  );
  const roles = given.map((reading) => (isNamed(reading) ? sideOf(reading.name)?.role : undefined));
  const isSwapped = roles[0] === 'a' && roles[1] === 'b';
  const [b, a] = isSwapped ? given.toReversed() : given;
  return { inputs: b.kind === 'dataset' && a.kind === 'dataset' ? joinPair(b, a) : [b, a], isSwapped };
}

export const isWholeFilter = (reading: Reading): boolean =>
  reading.kind === 'function' ? isTransferFunction(reading) : reading.derivation?.kind === 'design';

/** Bare lists are b and a in their order; named ones must look it. */
export function filtersAmong(readings: Reading[], isNamed: IsNamed, options: FilterOptions): FilterInputs[] {
  const filters: FilterInputs[] = [];
  for (let j = 0; j < readings.length; j++) {
    const [first, second] = readings.slice(j, j + 2) as [Reading, Reading?];
    const mayPair = second && options.form !== 'taps' && !isWholeFilter(first) && !isWholeFilter(second);
    const areNamed = first.kind === 'dataset' && second?.kind === 'dataset' && isNamed(first) && isNamed(second);
    if (mayPair && (!areNamed || options.form === 'quotient' || looksLikeQuotient(first, second))) {
      filters.push(pairOf(first, second, isNamed).inputs);
      j++;
    } else if (mayPair && areNamed && first.name !== second.name && !areNamedAsTaps(first, second)) {
      const remedy = { label: 'Take them as b and a', options: { form: 'quotient' } };
      const note = info(`${excerpt(first.name)} and ${excerpt(second.name)} are taken as separate filters.`, remedy);
      filters.push(single({ ...first, notes: [...first.notes, note] }, options));
    } else filters.push(single(first, options));
  }
  return filters;
}
