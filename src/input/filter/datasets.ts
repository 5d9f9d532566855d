/** Datasets as blocks of coefficients, and filters as datasets. */
import type { Assembly, FilterContext } from '../../core/filter';
import { excerpt } from '../../core/format';
import type { Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { asComplex, type Samples, tabulate } from '../../core/samples';
import { type Dataset, hasRate, type Provenance, type Reading } from '../../core/signal';
import { isNamedAs } from './names';
import { biquadLayout, holdsSections, looksLikeBiquads } from './stages';

export const contextOf = ({ derivation }: Provenance): FilterContext =>
  derivation?.kind === 'filter' ? derivation.context : {};

/** The plane of a design that a value came from. */
export function planeOf({ derivation }: Provenance): 'z' | 's' | undefined {
  return derivation?.kind !== 'design' ? undefined : derivation.design.analog ? 's' : 'z';
}

/** A design that was given a rate keeps it. */
export function atDesignRate(dataset: Dataset): Dataset {
  const design = dataset.derivation?.kind === 'design' ? dataset.derivation.design : undefined;
  return design?.rate
    ? { ...dataset, axis: { name: 't', unit: 's', start: 0, rate: design.rate, origin: design.by } }
    : dataset;
}

export function withContext(dataset: Dataset, context: FilterContext): Dataset {
  return { ...dataset, derivation: { kind: 'filter', context: { ...contextOf(dataset), ...context } } };
}

/** The same input with other values, as one list. */
export function holding(from: Provenance & Partial<Pick<Dataset, 'axis'>>, { re, im }: Samples): Dataset {
  const { name, form, place, definitions, parameters, derivation, axis, files } = from;
  const notes = from.notes.filter(({ remedies }) => !remedies?.some(({ options }) => 'layout' in options));
  return {
    kind: 'dataset',
    name,
    form,
    place,
    definitions,
    parameters,
    derivation,
    axis,
    files,
    notes,
    tabular: false,
    channels: [{ name, unit: '', re, im }],
  };
}

/** Channel after channel. */
export function flattened({ channels }: Dataset): Samples {
  if (channels.length === 1) return channels[0];
  const { length } = channels[0].re;
  const join = (part: 're' | 'im') => {
    const parts = channels.map((channel) => asComplex(channel)[part]);
    return tabulate(length * parts.length, (j) => parts[Math.floor(j / length)][j % length]);
  };
  return channels.some(({ im }) => im) ? { re: join('re'), im: join('im') } : { re: join('re') };
}

export const sizeOf = ({ channels }: Dataset): number => channels.length * channels[0].re.length;

/** The ways to read a real block as rows of this width: its channels may be its rows or its columns. */
export function rowsOfWidth({ channels }: Dataset, width: number): Float64Array[] {
  if (channels.some(({ im }) => im)) return [];
  const { length } = channels[0].re;
  const join = (at: (row: number, place: number) => number) =>
    tabulate(length * channels.length, (j) => at(Math.floor(j / width), j % width));
  return [
    ...(length === width ? [join((row, place) => channels[row].re[place])] : []),
    ...(channels.length === width ? [join((row, place) => channels[place].re[row])] : []),
  ];
}

/** A block of sections or of biquads as one list, row by row. Any other dataset is returned as it is. */
export function joinStages(dataset: Dataset): Dataset {
  if (dataset.channels.length < 2) return dataset;
  const rows = [...rowsOfWidth(dataset, 6), ...rowsOfWidth(dataset, 5)];
  const areBiquads = (values: Float64Array): boolean => {
    const layout = biquadLayout(values);
    return layout !== undefined && looksLikeBiquads(values, layout);
  };
  const isStated =
    contextOf(dataset).form ?? (isNamedAs('sections', dataset.name) || isNamedAs('recursive', dataset.name));
  const re = rows.find(holdsSections) ?? rows.find(areBiquads) ?? (isStated ? rows.at(0) : undefined);
  return re ? holding(dataset, { re }) : dataset;
}

/** The value of a formula that does not depend on its variable. */
export function constantOf(reading: Reading): Samples | undefined {
  const factors = reading.kind === 'function' ? reading.formula.rational() : undefined;
  if (reading.kind !== 'function' || !factors?.every(({ coefficients }) => coefficients.re.length === 1))
    return undefined;
  return reading.formula.evaluate(Float64Array.of(0));
}

/** A constant is one coefficient, and not a row of equal ones. */
export function asCoefficients(reading: Reading): Dataset {
  if (reading.kind === 'dataset') return atDesignRate(reading);
  const constant = constantOf(reading);
  if (constant) return holding(reading, constant);
  // An array that was computed on a grid.
  if (reading.isSequence !== undefined) {
    const signal = reading.sample();
    return holding(signal, signal);
  }
  const { name, place, formula, parameters = [] } = reading;
  const values = [{ name: formula.variable, value: 0.5 }, ...parameters].map((each) => `${each.name}=${each.value}`);
  throw new Refusal(`The coefficient ${excerpt(name)} depends on ${excerpt(formula.variable)}, which has no value.`, {
    place,
    remedies: [{ label: `Set ${excerpt(formula.variable)} to 0.5`, options: { let: values.join(', ') } }],
  });
}

const isUnusedLet = ({ message }: Note): boolean => message.endsWith('which let gives a value.');

function distinct<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** One input for several variables, with all that was noted in reading each. */
export function merged(parts: Dataset[], name: string, values: Samples): Dataset {
  const [first] = parts;
  return holding(
    {
      ...first,
      name,
      axis: parts.find(({ axis }) => axis && hasRate(axis))?.axis,
      // What `let` gives may be meant for another of the parts.
      notes: distinct(
        parts.flatMap(({ notes }) => notes).filter((note) => parts.length === 1 || !isUnusedLet(note)),
        ({ message }) => message,
      ),
      definitions: distinct(
        parts.flatMap(({ definitions = [] }) => definitions),
        (each) => each.name,
      ),
      parameters: distinct(
        parts.flatMap(({ parameters = [] }) => parameters),
        (each) => each.name,
      ),
      derivation: undefined,
    },
    values,
  );
}

/** An input that stands for a whole filter. Its values are the coefficients, section by section. */
export function assembled(parts: Dataset[], name: string, assembly: Assembly, context: FilterContext = {}): Dataset {
  const coefficients = assembly.filter.sections.flatMap(({ b, a }) => [...b.re, ...a.re]);
  return withContext(merged(parts, name, { re: Float64Array.from(coefficients) }), { ...context, assembly });
}
