/** Reads the sources as filters, and chooses one. */
import { plural } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { type FilterOptions, joinSources, readFilters } from '../../input/filter';
import type { InputOptions } from '../input-options';
import { type Found, type Gathered, readOnce, surplusNote } from './gather';

/** `input` counts arrays, as it does in other analyses, so b and a are two. */
export function gatherFilter(sources: Source[], options: InputOptions, form: FilterOptions['form']): Gathered {
  const optionsFor = (index: number): InputOptions => (index === 0 ? options : { ...options, formula: undefined });
  const foundIn =
    (index: number) =>
    (reading: Found['reading']): Found => ({ source: sources[index], reading, options: optionsFor(index) });
  const read = (index: number) => readOnce(sources[index], optionsFor(index));
  const joined = sources.length === 2 && form !== 'taps' ? joinSources(sources, [read(0), read(1)], form) : undefined;
  const filters = joined
    ? [joined.map(({ from, reading }) => foundIn(from)(reading))]
    : sources.flatMap((source, index) =>
        readFilters(source, { ...optionsFor(index), form }, () => read(index)).map((inputs) =>
          inputs.map(foundIn(index)),
        ),
      );
  const all = filters.flat();
  const used = filters.find((inputs) => inputs.includes(all[options.input - 1]));
  if (!used) {
    throw new Refusal(`Input ${options.input} was asked for, and ${plural(all.length, 'was', 'were')} found.`, {
      remedies: [{ label: 'Use the first', options: { input: null } }],
    });
  }
  const notes =
    filters.length > 1
      ? [
          surplusNote(
            all,
            used,
            filters.map(([first]) => first),
          ),
        ]
      : [];
  return { used: options.swap ? used.toReversed() : used, surplus: [], notes };
}
