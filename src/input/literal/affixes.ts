/** What may stand around one element of a list: an index or a number of repeats before it, gdb's remarks after it. */
import type { Span } from '../../core/source';
import { matchAt, type Code } from './code';

/** Where the number of an affix is written, and the offset after the whole affix. */
interface Prefix {
  number: Span;
  end: number;
}

const designator = /\[\s*(\w+)\s*\]\s*=\s*/dy;
const goDesignator = /(\d+)\s*:\s*/dy;
const starRepeat = /(\w+)\s*\*\s*/dy;
const gdbSuffix = /(?: '[^']{0,5}')?(?:\s*<repeats (\d+) times>)?/y;

function prefixAt(pattern: RegExp, text: string, at: number): Prefix | undefined {
  const [whole, number] = matchAt(pattern, text, at)?.indices ?? [];
  return whole && number && { number: { start: number[0], end: number[1] }, end: whole[1] };
}

/** C's `[2] =` and Go's `2:`. */
export function indexAt({ text, language }: Code, at: number): Prefix | undefined {
  return prefixAt(designator, text, at) ?? (language === 'go' ? prefixAt(goDesignator, text, at) : undefined);
}

/** The `3*` of Fortran's DATA. */
export function repeatsBefore(text: string, at: number): Prefix | undefined {
  return prefixAt(starRepeat, text, at);
}

/** gdb follows a byte with its character, and a run with `<repeats 15 times>`. */
export function repeatsAfter(text: string, at: number): { times: number | undefined; end: number } {
  const [whole, times] = matchAt(gdbSuffix, text, at) ?? [''];
  return { times: times ? Number(times) : undefined, end: at + whole.length };
}
