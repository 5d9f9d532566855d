/** Bit patterns from memory images and HDL, which say how wide they are but seldom whether they have a sign. */
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { Place } from '../../core/source';

export interface Words {
  name: string;
  form: string;
  place: Place;
  values: Float64Array;
  bits: number;
  /** Where the text declares it. */
  signed?: boolean | undefined;
  notes: Note[];
}

/** With fewer words, a jump across the middle of the range is no evidence. */
const fewestForEvidence = 5;

export function wordsDataset({ name, form, place, values, bits, signed, notes }: Words, { as }: ReadOptions): Dataset {
  if (values.length === 0) throw new Refusal(`${name} has no words.`, { place });
  if (bits > 53)
    throw new Refusal(`Words of ${bits} bits cannot be read as samples. Write one sample a word.`, { place });
  const dataset = (re: Float64Array, ...more: Note[]): Dataset => ({
    kind: 'dataset',
    name,
    form,
    place,
    notes: [...notes, ...more],
    channels: [{ name, unit: '', re }],
    tabular: false,
  });
  const half = 2 ** (bits - 1);
  if ((as && as !== 'iq') || bits < 2 || !values.some((value) => value >= half)) return dataset(values);

  // The wrong reading jumps by the whole range wherever the signal crosses zero, or the middle.
  const complemented = values.map((value) => (value >= half ? value - 2 * half : value));
  const roughness = (re: Float64Array) => re.reduce((sum, value, j) => (j ? sum + (value - re[j - 1]) ** 2 : 0), 0);
  const isSmoother = values.length >= fewestForEvidence && roughness(complemented) < roughness(values) / 2;
  if (signed ?? (isSmoother || values.some((value) => value < 0))) {
    const reason = signed ? 'as declared' : 'which makes them smoother';
    const unsigned = { label: 'Read as unsigned', options: { as: `uint${bits}` } };
    return dataset(complemented, info(`The words are read as ${bits}-bit two's complement, ${reason}.`, unsigned));
  }
  const complement = { label: "Read as two's complement", options: { as: `int${bits}` } };
  return dataset(values, info(`The words are read as unsigned, of ${bits} bits.`, complement));
}

const digitsOf = new Map([
  [2, /^[01]+$/],
  [8, /^[0-7]+$/],
  [10, /^[-+]?\d+$/],
  [16, /^[\da-f]+$/i],
]);

/** NaN unless every character is a digit of the radix, or an underscore. */
export function parseWord(word: string, radix: number): number {
  const digits = word.replaceAll('_', '');
  return digitsOf.get(radix)?.test(digits) ? parseInt(digits, radix) : NaN;
}

/** Comments become spaces, so that places hold. */
export function withoutComments(text: string, comment: RegExp): string {
  return text.replace(comment, (found) => found.replace(/[^\r\n]/g, ' '));
}
