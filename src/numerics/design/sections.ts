/** Second-order sections, as rows of b₀ b₁ b₂ a₀ a₁ a₂. */
import { Refusal } from '../../core/refusal';
import type { Complex } from '../../core/samples';
import { sequence } from '../../fft/integers';
import { absolute, minus } from '../complex';
import { convolve } from '../convolution';
import { complex } from '../elementary';
import { conjugate, polynomialOf, type Transfer, type Zpk } from './zpk';

/**
 * scipy's ways. `nearest` and `keep_odd` add roots at the origin until there are as many zeros as poles, and `nearest`
 * until that number is even; `minimal` adds none.
 */
export type Pairing = 'nearest' | 'keep_odd' | 'minimal';

export const sectionsIn = (rows: Float64Array): Transfer[] =>
  sequence(rows.length / 6, (j) => ({ b: rows.subarray(6 * j, 6 * j + 3), a: rows.subarray(6 * j + 3, 6 * j + 6) }));

export function multipliedOut(rows: Float64Array): Transfer {
  const product = (p: Float64Array, q: Float64Array) => convolve({ re: p }, { re: q }).re;
  return sectionsIn(rows).reduce((all, { b, a }) => ({ b: product(all.b, b), a: product(all.a, a) }));
}

const isReal = ({ im }: Complex) => im === 0;

const rootCount = (roots: Complex[]) => 2 * roots.length - roots.filter(isReal).length;

/** The upper root of each conjugate pair, and then the real roots, each from left to right. */
function representatives(roots: Complex[]): Complex[] {
  const tolerance = (root: Complex) => 100 * Number.EPSILON * absolute(root);
  const sorted = roots.toSorted((p, q) => p.re - q.re || Math.abs(p.im) - Math.abs(q.im));
  const reals = sorted.filter((root) => Math.abs(root.im) <= tolerance(root));
  const upper = sorted.filter((root) => root.im > tolerance(root));
  const hasMate = (root: Complex) => sorted.some((other) => absolute(minus(other, conjugate(root))) <= tolerance(root));
  if (2 * upper.length + reals.length !== roots.length || !upper.every(hasMate))
    throw new Refusal('Sections need zeros and poles that are real or come in conjugate pairs.');
  return [...upper, ...reals.map(({ re }) => complex(re))];
}

/** Removes the eligible root of least cost, and gives it with its conjugate. */
function take(roots: Complex[], cost: (root: Complex) => number, eligible?: (root: Complex) => boolean): Complex[] {
  let best = -1;
  roots.forEach((root, j) => {
    if ((!eligible || eligible(root)) && (best < 0 || cost(root) < cost(roots[best]))) best = j;
  });
  if (best < 0) return [];
  const [root] = roots.splice(best, 1);
  return isReal(root) ? [root] : [root, conjugate(root)];
}

/** The poles nearest to instability take the zeros nearest to them, and go last. The gain goes first. */
export function toSections(filter: Zpk, pairing: Pairing = 'nearest', analog = false): Float64Array {
  let order = Math.max(filter.zeros.length, filter.poles.length);
  if (order === 0)
    return analog ? Float64Array.of(0, 0, filter.gain, 0, 0, 1) : Float64Array.of(filter.gain, 0, 0, 1, 0, 0);
  if (pairing === 'nearest') order += order % 2;
  const [zeros, poles] = [filter.zeros, filter.poles].map((roots) =>
    representatives(pairing === 'minimal' ? roots : sequence(order, (j) => roots[j] ?? complex(0))),
  );
  if (pairing === 'minimal' && filter.poles.length < order)
    throw new Refusal('These sections need at least as many poles as zeros.');
  const margin = (pole: Complex) => Math.abs(analog ? pole.re : 1 - absolute(pole));
  const rows = new Float64Array(6 * Math.ceil(order / 2));
  for (let end = rows.length; end > 0; end -= 6) {
    const below = take(poles, margin);
    if (below.length === 1) below.push(...take(poles, margin, isReal));
    const distance = (zero: Complex) => absolute(minus(zero, below[0]));
    // A last real zero is kept for a last real pole.
    const keepsReal = zeros.filter(isReal).length === 1 && rootCount(zeros) === rootCount(poles) + 2;
    const above = take(zeros, distance, (zero) => (below.length === 1 ? isReal(zero) : !(keepsReal && isReal(zero))));
    if (above.length === 1 && below.length === 2) above.push(...take(zeros, distance, isReal));
    const shift = below.length === 1 && pairing !== 'minimal' ? 1 : 0;
    rows.set(polynomialOf(above).re, end - 4 - above.length - shift);
    rows.set(polynomialOf(below).re, end - 1 - below.length - shift);
  }
  if (zeros.length > 0) throw new Refusal('These zeros and poles cannot be paired into sections without adding some.');
  for (let j = 0; j < 3; j++) rows[j] *= filter.gain;
  return rows;
}

/** MATLAB's sections, in which each zero that is lacking is a delay, and a first-order row ends in zeros. */
export function toDelayingSections(filter: Zpk): Float64Array {
  if (filter.zeros.length >= filter.poles.length) return toSections(filter, 'keep_odd');
  const rows = toSections(filter, 'minimal');
  for (const { b, a } of sectionsIn(rows)) if (a[0] === 0) for (const part of [b, a]) part.copyWithin(0, 1).fill(0, 2);
  return rows;
}
