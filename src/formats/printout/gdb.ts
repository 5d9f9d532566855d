/** What gdb prints without braces. */
import type { Dataset } from '../../core/signal';
import { readList } from './read-list';
import { misread, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';

/** The `x` command starts each line with an address and perhaps a symbol. */
const address = /^[ \t]{0,8}0x[\da-f]{3,16}(?: <[^>\n]{1,200}>)?:(?=[ \t])/gm;

export function isMemoryDump({ text }: Pasted): boolean {
  return text.trimStart().search(address) === 0;
}

export function readMemoryDump(pasted: Pasted, options: ReadOptions): Dataset[] {
  const text = pasted.text.replace(address, (label) => ' '.repeat(label.length));
  return [
    { ...readList({ ...pasted, text }, { start: 0, end: text.length, isPrinted: true }, options), form: 'memory dump' },
  ];
}

export function isByteString({ text }: Pasted): boolean {
  return /^\s*\$\d+ = ["']/.test(text);
}

export function refuseByteString(pasted: Pasted): never {
  const { text } = pasted;
  const start = text.search(/["']/);
  throw misread(pasted, 'gdb printed these bytes as text, which may hide zeros. Use print/d to get numbers.', {
    start,
    end: start + 1,
  });
}
