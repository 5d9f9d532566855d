/** The memory of long temporaries, for the next result to take: touching fresh pages costs more than adding two arrays. */
import { NdArray } from './ndarray';
import type { Value } from './value';

const shortest = 2 ** 14;
const mostKept = 4;
let spare: Float64Array[] = [];

/** With any contents. */
export function bufferOf(length: number): Float64Array {
  const at = length < shortest ? -1 : spare.findIndex((buffer) => buffer.length === length);
  return at < 0 ? new Float64Array(length) : spare.splice(at, 1)[0];
}

/** Takes back an operand that nothing else holds, once `result` has been made from it. */
export function recycle(operand: Value, result: Value): void {
  if (!(operand instanceof NdArray && result instanceof NdArray) || operand.size < shortest) return;
  const { re, im } = operand.storage;
  if (re !== result.storage.re) spare = [...spare, re, ...(im ? [im] : [])].slice(-mostKept);
}

export function releaseSpareBuffers(): void {
  spare = [];
}
