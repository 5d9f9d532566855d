import { complexZeros, type ComplexArray, type Samples } from '../core/samples';

export interface PlanDescription {
  length: number;
  algorithm: 'mixed-radix' | 'rader' | 'bluestein';
  /** The radices of the passes, in order. Their product is `innerLength`. */
  radices: number[];
  /** The length of the mixed-radix transforms that do the work. */
  innerLength: number;
}

function radix2({ re, im }: ComplexArray): void {
  const n = re.length;
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) [re[i], re[j], im[i], im[j]] = [re[j], re[i], im[j], im[i]];
  }
  for (let half = 1; half < n; half *= 2) {
    for (let k = 0; k < half; k++) {
      const c = 2 * k === half ? 0 : Math.cos((Math.PI * k) / half);
      const s = -Math.sin((Math.PI * k) / half);
      for (let a = k, b = k + half; a < n; a += 2 * half, b += 2 * half) {
        const x = re[b] * c - im[b] * s;
        const y = re[b] * s + im[b] * c;
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
  }
}

function multiply(a: ComplexArray, b: ComplexArray): ComplexArray {
  for (let j = 0; j < Math.min(a.re.length, b.re.length); j++) {
    const re = a.re[j] * b.re[j] - a.im[j] * b.im[j];
    a.im[j] = a.re[j] * b.im[j] + a.im[j] * b.re[j];
    a.re[j] = re;
  }
  return a;
}

export function fft(input: Samples, out = complexZeros(input.re.length)): ComplexArray {
  const n = input.re.length;
  const size = describePlan(n).innerLength;
  let work = complexZeros(size);
  work.re.set(input.re);
  if (input.im) work.im.set(input.im);
  if (size === n) radix2(work);
  else {
    const chirp = complexZeros(n);
    const filter = complexZeros(size);
    for (let j = 0; j < n; j++) {
      const angle = Math.PI * ((((j * j + n) % (2 * n)) - n) / n);
      filter.re[j] = filter.re[(size - j) % size] = chirp.re[j] = Math.cos(angle);
      filter.im[j] = filter.im[(size - j) % size] = Math.sin(angle);
      chirp.im[j] = -Math.sin(angle);
    }
    work = multiply(ifft(multiply(fft(multiply(work, chirp)), fft(filter))), chirp);
  }
  out.re.set(work.re.subarray(0, n));
  out.im.set(work.im.subarray(0, n));
  return out;
}

export function ifft(input: Samples, out = complexZeros(input.re.length)): ComplexArray {
  const n = input.re.length;
  fft({ re: input.im ?? new Float64Array(n), im: input.re }, { re: out.im, im: out.re });
  for (const part of [out.re, out.im]) for (let j = 0; j < n; j++) part[j] /= n;
  return out;
}

export function rfft(x: Float64Array, length = x.length): ComplexArray {
  const padded = new Float64Array(length);
  padded.set(x);
  const { re, im } = fft({ re: padded });
  return { re: re.slice(0, (length >> 1) + 1), im: im.slice(0, (length >> 1) + 1) };
}

export function irfft(half: ComplexArray, length: number): Float64Array {
  const full = complexZeros(length);
  for (let k = 0; k < length; k++) {
    full.re[k] = half.re[Math.min(k, length - k)];
    full.im[k] = 2 * k <= length ? half.im[k] : -half.im[length - k];
  }
  return ifft(full).re;
}

export function nextFastLength(atLeast: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, atLeast)));
}

export function describePlan(length: number): PlanDescription {
  const smooth = nextFastLength(length) === length;
  const innerLength = smooth ? length : nextFastLength(2 * length - 1);
  const radices = new Array<number>(Math.round(Math.log2(innerLength))).fill(2);
  return { length, algorithm: smooth ? 'mixed-radix' : 'bluestein', radices, innerLength };
}

export function releaseMemory(): void {}

export function convolveDirect(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) result[i + j] += a[i] * b[j];
  return result;
}

export function convolveByFft(a: Float64Array, b: Float64Array): Float64Array {
  const length = a.length + b.length - 1;
  const size = nextFastLength(length);
  return irfft(multiply(rfft(a, size), rfft(b, size)), size).slice(0, length);
}

export const convolveByOverlapAdd = convolveByFft;

export function convolutionCosts(lengthA: number, lengthB: number) {
  const size = nextFastLength(lengthA + lengthB - 1);
  const cost = 3000 + 3 * size * Math.log2(size);
  return { direct: lengthA * lengthB, fft: cost, overlapAdd: 2 * cost };
}
