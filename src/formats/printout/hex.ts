/** Hexadecimal with no 0x: words of one width as loggers and memory files hold them, Node's Buffer, and hex dumps. */
import { excerpt } from '../../core/format';
import { languageOf } from '../../core/language';
import { info } from '../../core/note';
import type { Dataset } from '../../core/signal';
import { abbreviated } from './abbreviation';
import { misread, placeIn, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { offerSign } from '../sign';
import { Values } from '../values';

const buffer = /^\s*<Buffer /;
const word = /[^\s,>]+/g;

/** Letters must be too common for a slip or a header, and not only those of decimal numbers such as 1e10 and 2f. */
export function isHexWords({ text, source }: Pasted): boolean {
  if (buffer.test(text)) return true;
  const all = text.match(word) ?? [];
  // The opening of a long text may end within a word.
  const words = all.length > 100 ? all.slice(0, -1) : all;
  const width = words.at(0)?.length ?? 0;
  if (languageOf(source) !== 'plain' || words.length < 3 || width < 2 || width > 8) return false;
  if (!words.every((each) => each.length === width && /^[\da-f]+$/i.test(each))) return false;
  if (/\.(?:mem|hex)$/i.test(source.name)) return true;
  const lettered = words.filter((each) => /\D/.test(each));
  const isPadded = words.some((each) => each.startsWith('0'));
  const isHeader = /^\s*[a-f].*[\r\n]+\s*\d[\d\s,]*$/i.test(text.slice(0, 1000));
  if (isHeader || lettered.length < Math.max(isPadded ? 1 : 2, words.length / 10)) return false;
  return (
    words.some((each) => /^\d/.test(each)) && (isPadded || lettered.some((each) => !/^\d+(?:e\d+|[fd])$/i.test(each)))
  );
}

export function readHexWords(pasted: Pasted, options: ReadOptions): Dataset[] {
  const values = new Values();
  let width: number | undefined;
  for (const { 0: text, index } of pasted.text.matchAll(word)) {
    if (text === '<Buffer') continue;
    const span = { start: index, end: index + text.length };
    if (text === '...') throw abbreviated(pasted, span);
    width ??= text.length;
    if (text.length !== width || !/^[\da-f]+$/i.test(text))
      throw misread(
        pasted,
        `“${excerpt(text)}” is not a hexadecimal word of ${width} digits, as the others are.`,
        span,
      );
    values.push(parseInt(text, 16));
  }
  if (width === undefined) throw misread(pasted, 'The buffer is empty: it has no numbers.', { start: 0, end: 1 });
  const samples = values.finish();
  const { name } = pasted.source;
  const notes = [info('The values are read as hexadecimal.'), ...(options.as ? [] : offerSign(samples, 4 * width))];
  const place = placeIn(pasted, { start: 0, end: pasted.text.length });
  const channels = [{ name, unit: '', ...samples }];
  return [{ kind: 'dataset', name, form: 'hexadecimal list', place, notes, channels, tabular: false }];
}

/** xxd, hexdump and od: an offset, then groups of bytes. */
export function isHexDump({ text }: Pasted): boolean {
  return (
    /^\s*0[\da-f]{5,14}0:?(?: {1,2}(?:[\da-f]{2}){1,2}){4,16}(?:\s|$)/i.test(text) &&
    /^\s*0{4}/.test(text) &&
    /^\S+:|[a-f|]/im.test(text)
  );
}

export function refuseHexDump(pasted: Pasted): never {
  const { text } = pasted;
  throw misread(
    pasted,
    'This is a hex dump, which does not say how its bytes make samples. Open the binary file itself, and choose its sample type.',
    { start: 0, end: Math.min(text.length, 8) },
  );
}
