import { unitRoot } from '../unit-root';
import type { Int, Vector } from './wasm/builder';

/** Two complex numbers side by side: both real parts in one vector, both imaginary parts in another. */
export interface Pair {
  re: Vector;
  im: Vector;
}

export const add = (a: Pair, b: Pair): Pair => ({ re: a.re.plus(b.re), im: a.im.plus(b.im) });
export const subtract = (a: Pair, b: Pair): Pair => ({ re: a.re.minus(b.re), im: a.im.minus(b.im) });
export const scale = (a: Pair, factor: Vector): Pair => ({ re: a.re.times(factor), im: a.im.times(factor) });
export const reverse = (a: Pair): Pair => ({ re: a.re.reversed(), im: a.im.reversed() });

/** a + i·b */
export const addTimesI = (a: Pair, b: Pair): Pair => ({ re: a.re.minus(b.im), im: a.im.plus(b.re) });
/** a − i·b */
export const subtractTimesI = (a: Pair, b: Pair): Pair => ({ re: a.re.plus(b.im), im: a.im.minus(b.re) });

export function multiply(a: Pair, b: Pair): Pair {
  return { re: a.re.times(b.re).minus(a.im.times(b.im)), im: a.re.times(b.im).plus(a.im.times(b.re)) };
}

/** a·b̄ */
export function multiplyByConjugate(a: Pair, b: Pair): Pair {
  return { re: a.re.times(b.re).plus(a.im.times(b.im)), im: a.im.times(b.re).minus(a.re.times(b.im)) };
}

/** a·e^(−2πik/n). Multiples of an eighth of a turn need fewer operations than a full product. */
export function rotate(a: Pair, k: number, n: number): Pair {
  const { code } = a.re;
  const { re, im } = unitRoot(k, n);
  if (re === 1) return a;
  if (im === -1) return { re: a.im, im: a.re.negated() };
  if (re === -im) return scale(subtractTimesI(a, a), code.constant(re));
  if (re === im) return scale(addTimesI(a, a), code.constant(re));
  return multiply(a, { re: code.constant(re), im: code.constant(im) });
}

/** From separate arrays of real and imaginary parts. */
export const loadSplit = (re: Int, im: Int, at: Int): Pair => ({ re: re.plus(at).load(), im: im.plus(at).load() });

export function storeSplit(re: Int, im: Int, at: Int, value: Pair): void {
  re.plus(at).store(value.re);
  im.plus(at).store(value.im);
}

/** From 32 bytes that hold re₀ re₁ im₀ im₁. */
export const loadPacked = (at: Int, offset = 0): Pair => ({ re: at.load(offset), im: at.load(offset + 16) });

export function storePacked(at: Int, value: Pair, offset = 0): void {
  at.store(value.re, offset);
  at.store(value.im, offset + 16);
}

/** From 32 bytes that hold re₀ im₀ re₁ im₁. */
export function loadInterleaved(at: Int): Pair {
  const [a, b] = [at.load(), at.load(16)];
  return { re: a.zip(b, 0), im: a.zip(b, 1) };
}

/** One complex number, stored as re im, in both lanes. */
export const loadBoth = (at: Int, offset = 0): Pair => ({ re: at.loadBoth(offset), im: at.loadBoth(offset + 8) });
