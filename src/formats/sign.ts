import { info, type Note } from '../core/note';
import type { Samples } from '../core/samples';

/** Hexadecimal of no known type is read unsigned; where a top bit is set, two's complement may be meant. */
export function offerSign({ re }: Samples, writtenBits: number): Note[] {
  const bits = [8, 12, 16, 24, 32].find((width) => width >= writtenBits);
  if (!bits || re.some((value) => value < 0) || !re.some((value) => value >= 2 ** (bits - 1))) return [];
  const signed = { label: `Read as int${bits}`, options: { as: `int${bits}` } };
  const fixed = bits % 8 ? [] : [{ label: `Read as Q${bits - 1}`, options: { as: `q${bits - 1}` } }];
  return [info('No type gives these bit patterns a sign, so they are read as unsigned.', signed, ...fixed)];
}
