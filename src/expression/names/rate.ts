/** Finds a sample rate by its name. */
import { formatQuantity } from '../../core/format';
import type { UsedDefinition } from '../../core/formula';
import { info, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { realConstant } from '../../formula/graph/graph';
import { Reader } from '../meaning/reader';
import { isClosure } from '../meaning/value';
import type { Position } from './history';
import type { Program } from './program';
import { Scope } from './scope';
import { placeOfStatement } from './wording';

const rateName = /(^|[_.]|^k)(f_?s|f_?samp(le)?|sr|s_?rate|samp(le|ling)?_?(rate|freq(uency)?)|frame_?rate)(_?k?hz)?$/i;
const mostCandidates = 8;

export interface FoundRate {
  rate: number;
  definition: UsedDefinition;
  notes: Note[];
}

/** The rate defined nearest above the position. `given` holds the values of the `let` option. */
export function rateAt(position: Position, program: Program, given?: Map<string, number>): FoundRate | undefined {
  const names = [...program.mentions].filter(
    ([name, [first]]) => first.index <= position.index && (rateName.test(name) || /^rate$/i.test(name)),
  );
  const found = names.slice(-mostCandidates).flatMap(([name, [first]]): FoundRate[] => {
    const reader = new Reader(program.dialect, undefined, given);
    try {
      const binding = new Scope(program, reader).lookup(name, position);
      const value = binding && !isClosure(binding) && !binding.extent ? (realConstant(binding.node) ?? 0) : 0;
      const definition = reader.definitions.findLast((each) => each.name === name) ?? {
        name,
        value: String(value),
        place: placeOfStatement(first),
      };
      // A bare `rate` is more often a rate of learning or of interest.
      const least = /^rate$/i.test(name) ? 1000 : Number.MIN_VALUE;
      return value >= least && value < Infinity
        ? [{ rate: value * (/khz$/i.test(name) ? 1000 : 1), definition, notes: reader.notes }]
        : [];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
  const order = ({ definition: { place } }: FoundRate): number =>
    place.line + (place.document === program.sheet.source.document ? 2 ** 32 : 0);
  const [nearest, ...others] = found.sort((a, b) => order(b) - order(a));
  const rivals = others.filter(({ rate }) => rate !== nearest.rate);
  if (rivals.length === 0) return nearest;
  const remedies = rivals.map(({ rate, definition }) => ({
    label: `Use ${definition.name}, ${formatQuantity(rate, 'Hz', 6)}`,
    options: { rate },
  }));
  const note = info(
    `More than one sample rate is defined; the nearest, ${nearest.definition.name}, is used.`,
    ...remedies,
  );
  return { ...nearest, notes: [...nearest.notes, note] };
}
