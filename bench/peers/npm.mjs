/** The npm peers, each on its own data layout, with plan and output made beforehand. Powers of two only. */
import FFT from 'fft.js';
import { cfft } from 'fourier-transform';
import { complexZeros } from '../lib/data.mjs';
import { contender } from '../lib/race.mjs';

export function interleave({ re, im }) {
  const values = new Float64Array(2 * re.length);
  for (let j = 0; j < re.length; j++) [values[2 * j], values[2 * j + 1]] = [re[j], im[j]];
  return values;
}

function deinterleave(values) {
  const { re, im } = complexZeros(values.length / 2);
  for (let j = 0; j < re.length; j++) [re[j], im[j]] = [values[2 * j], values[2 * j + 1]];
  return [re, im];
}

export function fftJs(input) {
  const [plan, values] = [new FFT(input.re.length), interleave(input)];
  const out = new Float64Array(values.length);
  return contender(
    () => plan.transform(out, values),
    () => deinterleave(out),
  );
}

/** It works in place, so leaving the input alone takes a copy. */
export function fourierTransform(input) {
  const out = complexZeros(input.re.length);
  return contender(() => {
    out.re.set(input.re);
    out.im.set(input.im);
    cfft(out.re, out.im);
    return out;
  });
}
