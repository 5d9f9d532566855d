/**
 * Products of power series whose coefficients grow or shrink. An FFT's round-off is relative to the largest term, so
 * each octave of powers is computed after a substitution x → 2^tilt·x that makes its own terms the largest.
 */
import { largestPart, magnitudes, mapParts, type Samples } from '../../core/samples';
import { cheapestMethod, convolveBy, euclideanNorm, fftRoundOff } from '../convolution/methods';
import { timesGeometric } from '../scaling';
import { type Estimates, firstTerms, trimmed } from './estimates';

/** Up to this many multiplications a direct sum takes a millisecond or so, and needs no tilt. */
const cheapProducts = 2 ** 20;
const firstOctave = 256;
const mostCorners = 8192;
/** A tilt is a multiple of this, so that tilt·k is exact. */
const tiltStep = 2 ** -22;

interface Corner {
  power: number;
  height: number;
}

/** The upper convex hull of the points (k, log₂|c[k]|). */
function newtonPolygon(series: Samples): Corner[] {
  const hull: Corner[] = [];
  const sizes = magnitudes(series);
  // Of a long series, the largest term of each stretch outlines the polygon well enough.
  const stretch = Math.ceil(sizes.length / mostCorners);
  for (let start = 0; start < sizes.length; start += stretch) {
    let power = start;
    for (let k = start; k < Math.min(sizes.length, start + stretch); k++) if (sizes[k] > sizes[power]) power = k;
    if (sizes[power] === 0) continue;
    const corner = { power, height: Math.log2(sizes[power]) };
    const isBelow = ([before, last]: Corner[]) => slope(before, corner) >= slope(before, last);
    while (hull.length > 1 && isBelow(hull.slice(-2))) hull.pop();
    hull.push(corner);
  }
  return hull;
}

function slope(from: Corner, to: Corner): number {
  return (to.height - from.height) / (to.power - from.power);
}

/** The product's polygon has the edges of both, steepest rise first. The tilt levels the edge that spans `power`. */
function levellingTilt(a: Corner[], b: Corner[], power: number): number {
  const nextSlope = (hull: Corner[], at: number) => (at + 1 < hull.length ? slope(hull[at], hull[at + 1]) : -Infinity);
  let [i, j, edge] = [0, 0, 0];
  while (a[i].power + b[j].power <= power && i + j + 2 < a.length + b.length) {
    edge = Math.max(nextSlope(a, i), nextSlope(b, j));
    if (edge === nextSlope(a, i)) i++;
    else j++;
  }
  return -Math.round(edge / tiltStep) * tiltStep;
}

/** c[k]·2^(tilt·k − level), with the whole number `level` that brings the largest near 1. */
function tilted(series: Samples, hull: Corner[], tilt: number): { series: Samples; level: number } {
  const level = Math.round(hull.reduce((top, { power, height }) => Math.max(top, height + tilt * power), -Infinity));
  return { series: mapParts(series, (part) => timesGeometric(part, -level, tilt)), level };
}

/** Powers `from` to `to` − 1 of the product, cut short at its degree. */
function octave(a: Samples, b: Samples, from: number, to: number): Estimates {
  const slice = (full: Samples) => mapParts(full, (part) => part.subarray(from, to));
  const method = cheapestMethod(a.re.length, b.re.length);
  if (method === 'direct' || a.re.length * b.re.length <= cheapProducts || !largestPart(a) || !largestPart(b)) {
    return { values: slice(convolveBy('direct', a, b)), errors: new Float64Array(0) };
  }
  const [hullA, hullB] = [newtonPolygon(a), newtonPolygon(b)];
  const tilt = levellingTilt(hullA, hullB, (from + to) / 2);
  const [levelA, levelB] = [tilted(a, hullA, tilt), tilted(b, hullB, tilt)];
  const restore = (part: Float64Array) => timesGeometric(part, levelA.level + levelB.level - tilt * from, -tilt);
  const product = slice(convolveBy(method, levelA.series, levelB.series));
  const bound = fftRoundOff(2 * to) * euclideanNorm(levelA.series) * euclideanNorm(levelB.series);
  return {
    values: mapParts(product, restore),
    errors: restore(new Float64Array(product.re.length).fill(bound)),
  };
}

/** Powers `from` to `to` − 1 of a·b, for finite a and b. The errors are what transforms add to a direct sum's. */
export function seriesProduct(a: Samples, b: Samples, to: number, from = 0): Estimates {
  const zeros = () => new Float64Array(to - from);
  const values: Samples = a.im || b.im ? { re: zeros(), im: zeros() } : { re: zeros() };
  const errors = zeros();
  for (let start = from, end; start < to; start = end) {
    end = Math.min(to, Math.max(firstOctave, 2 * start));
    const [headA, headB] = [trimmed(firstTerms(a, end)), trimmed(firstTerms(b, end))];
    const part = octave(headA, headB, start, Math.min(end, headA.re.length + headB.re.length - 1));
    values.re.set(part.values.re, start - from);
    if (part.values.im) values.im?.set(part.values.im, start - from);
    errors.set(part.errors, start - from);
  }
  return { values, errors };
}

/** An upper bound on the first `terms` of a·b, for a, b ≥ 0; infinite from where either overflowed. */
export function boundOnProduct(a: Float64Array, b: Float64Array, terms: number): Float64Array {
  const ends = [a, b].map((sizes) => sizes.findIndex((size) => !Number.isFinite(size))).filter((end) => end >= 0);
  const finite = Math.min(terms, ...ends);
  const { values, errors } = seriesProduct({ re: a }, { re: b }, finite);
  const bound = new Float64Array(terms).fill(Infinity);
  bound.set(errors.map((error, k) => Math.abs(values.re[k]) + error));
  return bound;
}
