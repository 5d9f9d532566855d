/** MATLAB's classes, which every version of its files shares. */
import { storedArray, type StoredText, type StoredType } from '../stored/stored';

export const double: StoredType = { kind: 'float', bits: 64 };

export const matlabTypes = new Map<string, StoredType>([
  ['double', double],
  ['single', { kind: 'float', bits: 32 }],
  ['logical', { kind: 'bool', bits: 8 }],
  ...[8, 16, 32, 64].flatMap((bits) =>
    (['int', 'uint'] as const).map((kind): [string, StoredType] => [kind + bits, { kind, bits }]),
  ),
]);

export const emptyMatrix = storedArray({ re: new Float64Array(0) }, [0, 0], 'F', double);

/** A character matrix runs down its columns. */
export function characterRows(codes: ArrayLike<number>, [height = 1]: number[]): StoredText {
  const rows = new Array<string>(Math.min(height, codes.length)).fill('');
  for (let j = 0; j < codes.length && height > 0; j++) {
    rows[j % height] += String.fromCodePoint(Math.min(codes[j] >>> 0, 0x10ffff));
  }
  return { kind: 'text', rows };
}
