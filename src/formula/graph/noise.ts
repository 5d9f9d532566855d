const number = new Float64Array(1);
const words = new Uint32Array(number.buffer);

/** The finaliser of MurmurHash3: every bit of the result depends on every bit of the word. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Uniform on (0, 1), and a pure function of its arguments: a formula's noise is the same on every run. */
export function uniformNoise(point: number, stream: number): number {
  number[0] = point;
  return ((mix(mix(mix(stream + 0x9e3779b9) ^ words[1]) + words[0]) >>> 0) + 0.5) / 2 ** 32;
}
