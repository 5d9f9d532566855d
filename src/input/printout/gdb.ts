/** What gdb prints without braces. */
import type { Dataset } from '../../core/signal';
import { readBareList } from '../literal/bare-list';
import { Misread, type Code } from '../literal/code';
import type { Reader } from '../literal/read-site';

/** The `x` command starts each line with an address and perhaps a symbol. */
const address = /^[ \t]{0,8}0x[\da-f]{3,16}(?: <[^>\n]{1,200}>)?:(?=[ \t])/gm;

export function isMemoryDump({ text }: Code): boolean {
  return text.trimStart().search(address) === 0;
}

export function readMemoryDump(pasted: Code, reader: Reader): Dataset[] {
  const text = pasted.text.replace(address, (label) => ' '.repeat(label.length));
  return [{ ...readBareList({ ...pasted, language: 'c', text }, reader), form: 'memory dump' }];
}

export function isByteString({ text }: Code): boolean {
  return /^\s*\$\d+ = ["']/.test(text);
}

export function refuseByteString({ text }: Code): never {
  const start = text.search(/["']/);
  throw new Misread('gdb printed these bytes as text, which may hide zeros. Use print/d to get numbers.', {
    start,
    end: start + 1,
  });
}
