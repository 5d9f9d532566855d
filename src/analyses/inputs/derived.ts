/** A script's value knows what it is the result of, and an analysis that would repeat that step starts before it. */
import { excerpt } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import type { Dataset, Reading } from '../../core/signal';
import type { AnalysisInfo } from '../analysis';

/** The operand was read along with its result, so what was said about that holds for it too. */
function inPlaceOf({ place, definitions, parameters, files, notes }: Reading, operand: Dataset): Dataset {
  const own = operand.notes.filter(({ message }) => !notes.some((note) => note.message === message));
  return { ...operand, place: operand.place ?? place, definitions, parameters, files, notes: [...notes, ...own] };
}

/** What the analysis takes in place of the reading, if anything. Two operands replace only an input that is alone. */
export function operandsOf(
  { inputs }: AnalysisInfo,
  reading: Reading,
  isAlone: boolean,
): { readings: Reading[]; note: Note } | undefined {
  const { derivation } = reading;
  const name = excerpt(reading.name);
  if (derivation?.kind === 'bins' && inputs.startsFrom === 'transform') {
    const note = warning(
      `${name} is worked out from a transform, so this transforms it a second time. Signal plots its own values; for the spectrum, point at the transform or at its input.`,
    );
    return { readings: [reading], note };
  }
  if (!derivation || derivation.kind !== inputs.startsFrom) return undefined;
  if (derivation.kind === 'transform') {
    const input = excerpt(derivation.input.name);
    const note = info(`${name} is already a transform, so the results are for ${input}.`, {
      label: `Analyse the values of ${name}`,
      options: { asIs: true },
    });
    return { readings: [inPlaceOf(reading, derivation.input)], note };
  }
  if (!isAlone) return undefined;
  const [first, second] = derivation.operands;
  const note = info(
    `${name} is the convolution of ${excerpt(first.name)} and ${excerpt(second.name)}, so those are the inputs.`,
  );
  return { readings: [inPlaceOf(reading, first), second], note };
}
