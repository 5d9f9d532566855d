/** Memory images of bare words, as $readmemh and $readmemb take them and Xilinx's .mif holds them. */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { info, warning } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import { Values } from '../values';
import type { TextFormat } from './lines';
import { parseWord, withoutComments, wordsDataset } from './words';

const comment = /\/\/.*|\/\*[^]*?(?:\*\/|$)|^[ \t]*(?:#|--).*/gm;
const imageName = /\.(mem[bh]?|vmem|mif|hex|rom)$/i;
const radixes = { binary: 2, decimal: 10, hexadecimal: 16 } as const;
type Radix = keyof typeof radixes;

const wordsIn = (text: string) => text.match(/[^\s,;]+/g) ?? [];

/** Zeros and ones alone, and too many of them to be chance in another radix. */
function areBinary(words: string[]): boolean {
  const digits = words.reduce((sum, { length }) => sum + length, 0);
  return words.every((word) => /^[01_]+$/.test(word)) && digits >= 16 && digits > 2 * words.length;
}

function radixOf(words: string[], name: string): Radix {
  if (/\.memb$/i.test(name) || (areBinary(words) && !/\.memh$/i.test(name))) return 'binary';
  const isPadded = words.some((word) => /^0./.test(word));
  const isHexadecimal =
    /\.(memh|hex)$/i.test(name) || isPadded || words.length < 16 || words.some((word) => /[a-f]/i.test(word));
  return isHexadecimal && !words.some((word) => word.startsWith('-')) ? 'hexadecimal' : 'decimal';
}

export const memoryImage: TextFormat = {
  recognises({ name }, opening) {
    const words = wordsIn(withoutComments(opening, comment));
    if (imageName.test(name)) return words.length > 0 && !words.some((word) => /[.:=]/.test(word));
    // Under any name, words of one width that are all bits, some with a leading zero, are no decimal numbers.
    const whole = words.length > 100 ? words.slice(0, -1) : words;
    const isRegular = whole.length > 2 && whole.every(({ length }) => length === whole[0].length && length >= 4);
    return isRegular && areBinary(whole) && whole.some((word) => word.startsWith('0'));
  },
  read(source, options) {
    const text = withoutComments(source.text, comment);
    const words = wordsIn(text).flatMap((word) => (word.startsWith('@') ? [] : word.replace(/^0x/i, '0')));
    const radix = options.radix ?? radixOf(words, source.name);
    const values = new Values();
    const notes = [];
    let [digits, origin] = [0, undefined as number | undefined];
    for (const { 0: word, index } of text.matchAll(/[^\s,;]+/g)) {
      const place = () => placeOf(source, { start: index, end: index + word.length });
      const isAddress = word.startsWith('@');
      const bare = word.replace(/^(@|0x)/i, '').replaceAll('_', '');
      const value = parseWord(bare, isAddress ? 16 : radixes[radix]);
      if (Number.isNaN(value)) throw new Refusal(`“${excerpt(word)}” is not a ${radix} word.`, { place: place() });
      origin ??= isAddress ? value : 0;
      if (!isAddress) {
        values.push(value);
        digits = Math.max(digits, bare.length);
      } else if (value - origin !== values.count) {
        if (value - origin < values.count || value - origin > limits.samples) {
          throw new Refusal(`The address ${excerpt(word)} does not follow the words before it.`, { place: place() });
        }
        if (notes.length === 0)
          notes.push({ ...warning('Addresses that are skipped were filled with zeros.'), place: place() });
        values.padTo(value - origin);
      }
    }
    const { re } = values.finish();
    const others = (Object.keys(radixes) as Radix[]).filter(
      (other) => other !== radix && words.every((word) => !Number.isNaN(parseWord(word, radixes[other]))),
    );
    notes.push(
      info(
        `The words are read as ${radix}.`,
        ...others.map((other) => ({ label: `Read as ${other}`, options: { radix: other } })),
      ),
    );
    // A word of 10 bits has three hexadecimal digits, of which the first is at most 3.
    const used = Math.ceil(Math.log2(re.reduce((most, value) => Math.max(most, value), 0) + 1));
    const fillsUsed =
      re.filter((value) => value >= 0.75 * 2 ** used).length > re.length / 8 &&
      used > 4 * digits - 3 &&
      digits > 2 &&
      re.length >= 16;
    const bits = radix === 'binary' ? digits : radix === 'decimal' ? 0 : fillsUsed ? used : 4 * digits;
    const place = placeOf(source, { start: 0, end: 0 });
    return [wordsDataset({ name: source.name, form: 'memory image', place, values: re, bits, notes }, options)];
  },
};
