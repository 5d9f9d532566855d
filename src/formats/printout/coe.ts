/** Xilinx coefficient and memory files: `radix=16; coefdata=0123, FEDC;`. A semicolon ends a statement and starts a comment. */
import { excerpt } from '../../core/format';
import { info } from '../../core/note';
import type { Dataset } from '../../core/signal';
import { applySampleType } from '../sample-type';
import { matchAt, misread, placeIn, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { offerSign } from '../sign';
import { Values } from '../values';

const vector = /^[ \t]{0,80}(?:[^;\n]{0,40};[ \t]{0,80})?(coefdata|memory_initialization_vector)\s{0,80}=/im;
/** A comment line, or a value, or the closing semicolon. */
const token = /[\s,]*(?:(?<=\n[ \t]{0,80});[^\n]*\S[^\n]*|([^\s,;]+)|;|$)/y;
const spellings = new Map([
  [2, /^[01]+$/],
  [10, /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i],
  [16, /^[\da-f]+$/i],
]);

export function isCoe(text: string): boolean {
  return vector.test(text) && /radix\s{0,80}=/i.test(text);
}

export function readCoe(pasted: Pasted, options: ReadOptions): Dataset {
  const { text, source } = pasted;
  const heading = vector.exec(text);
  const start = heading ? heading.index + heading[0].length : 0;
  const setting = (name: string) =>
    Number(new RegExp(`^[ \\t]{0,80}\\w{0,40}${name}\\s{0,80}=\\s{0,80}(\\d+)`, 'im').exec(text)?.[1]);
  const radix = setting('radix') || 10;
  const spelling = spellings.get(radix);
  if (!spelling)
    throw misread(pasted, `The radix is ${radix}, but a .coe file has 2, 10 or 16.`, { start: 0, end: start });

  const values = new Values();
  let digits = 0;
  let end = start;
  for (let match = matchAt(token, text, end); match; match = matchAt(token, text, end)) {
    end += match[0].length;
    const word = match[1] as string | undefined;
    if (word === undefined && /;.*\S/.test(match[0])) continue;
    if (word === undefined) break;
    if (!spelling.test(word))
      throw misread(pasted, `“${excerpt(word)}” is not a number in radix ${radix}.`, { start: end - word.length, end });
    values.push(radix === 10 ? Number(word) : parseInt(word, radix));
    digits = Math.max(digits, word.length);
  }
  if (values.count === 0) throw misread(pasted, 'The list is empty: it has no numbers.', { start, end });

  const samples = values.finish();
  const dataset: Dataset = {
    kind: 'dataset',
    name: source.name,
    form: 'Xilinx COE',
    place: placeIn(pasted, { start, end }),
    channels: [{ name: source.name, unit: '', ...samples }],
    tabular: false,
    notes: [],
  };
  if (radix === 10 || options.as) return dataset;
  const bits = setting('width') || digits * Math.log2(radix);
  if (bits < 2 || bits > 53) throw misread(pasted, `Words of ${bits} bits cannot be read as samples.`, { start, end });
  if (heading?.[1].toLowerCase() !== 'coefdata') return { ...dataset, notes: offerSign(samples, bits) };
  const unsigned = { label: 'Read as unsigned', options: { as: `uint${bits}` } };
  return {
    ...applySampleType(dataset, `int${bits}`),
    notes: [info(`The coefficients are read as ${bits}-bit two's complement.`, unsigned)],
  };
}
