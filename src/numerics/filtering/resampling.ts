import { complexZeros, type Samples } from '../../core/samples';
import { fft, ifft } from '../../fft';
import { extended, type Extension } from './extension';

/** Of x with `up` − 1 zeros after each sample, filtered: `count` samples, `down` apart, from sample `first` on. */
export interface Polyphase {
  up: number;
  down: number;
  first: number;
  count: number;
}

/** Only the products that are kept and are not with those zeros are formed. */
export function polyphase(
  taps: Float64Array,
  signal: Float64Array,
  { up, down, first, count }: Polyphase,
  extension: Extension = 'constant',
  level = 0,
): Float64Array {
  const margin = extension === 'constant' && level === 0 ? 0 : Math.ceil(taps.length / up) + 1;
  const x = margin ? extended(signal, margin, extension, level) : signal;
  const y = new Float64Array(count);
  for (let m = 0; m < count; m++) {
    const place = first + m * down + margin * up;
    let j = Math.min(Math.floor(place / up), x.length - 1) | 0;
    let sum = 0;
    for (let k = Math.min(place - j * up, taps.length) | 0; k < taps.length && j >= 0; k += up) sum += taps[k] * x[j--];
    y[m] = sum;
  }
  return y;
}

/**
 * The trigonometric interpolant at `count` points, cut to the frequencies that they can hold. A bin at Nyquist stands
 * for both signs of its frequency. `weights` multiply the bins of x.
 */
export function fourierResampled(x: Samples, count: number, weights?: Float64Array): Samples {
  const { length } = x.re;
  const [from, to] = [fft(x), complexZeros(count)];
  const highest = Math.floor(Math.min(length, count) / 2);
  for (let k = -highest; k <= highest; k++) {
    const source = (k + length) % length;
    const target = (k + count) % count;
    const share = ((2 * Math.abs(k) === length ? 0.5 : 1) * (weights ? weights[source] : 1) * count) / length;
    to.re[target] += share * from.re[source];
    to.im[target] += share * from.im[source];
  }
  const y = ifft(to, to);
  return x.im ? y : { re: y.re };
}
