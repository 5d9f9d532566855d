/** Seeded values, uniform on (−1, 1), from the Park–Miller generator. */
export function noise(length, seed = 1) {
  const values = new Float64Array(length);
  for (let j = 0, state = 1_234_567 * seed; j < length; j++) {
    state = (state * 48271) % 2147483647;
    values[j] = (2 * state) / 2147483647 - 1;
  }
  return values;
}

export const complexNoise = (length) => ({ re: noise(length, 1), im: noise(length, 2) });
export const complexZeros = (length) => ({ re: new Float64Array(length), im: new Float64Array(length) });
