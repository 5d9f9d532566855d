/**
 * The Taylor series of a function about a point where its formula breaks down, from the DFT of its values on a
 * circle about that point (Cauchy's formula). The circle keeps clear of the cancellation at its centre.
 */
import {
  allFinite,
  asComplex,
  complexZeros,
  largestPart,
  tabulate,
  type Complex,
  type ComplexArray,
} from '../../core/samples';
import { fft } from '../../fft';
import { complex } from '../../numerics/elementary';
import { evaluateGraph } from './evaluate';
import type { Node } from './graph';

const size = 64;
const unitCircle = {
  re: tabulate(size, (j) => Math.cos((2 * Math.PI * j) / size)),
  im: tabulate(size, (j) => Math.sin((2 * Math.PI * j) / size)),
};

export interface LocalSeries {
  centre: number;
  radius: number;
  /** `size` times the coefficients of ((x − centre)/radius)^k. The upper half would be negative powers. */
  transform: ComplexArray;
  /** The size of those negative powers: round-off if the function is analytic inside the circle. */
  error: number;
}

/** The series on the best of the circles from `largest` down to `smallest`; undefined at a pole or a branch point. */
export function localSeries(root: Node, centre: number, largest: number, smallest: number): LocalSeries | undefined {
  let best: LocalSeries | undefined;
  let outer: LocalSeries | undefined;
  let outerHeight = 0;
  for (let radius = largest; radius > Math.max(smallest, (best?.radius ?? 0) / 16); radius /= 2) {
    const points = { re: unitCircle.re.map((re) => centre + radius * re), im: unitCircle.im.map((im) => radius * im) };
    const values = asComplex(evaluateGraph(root, points));
    const height = largestPart(values);
    // Measured against the next circle in as well, so that fast growth outward cannot hide a pole.
    // Growth inward is an essential singularity, whose high negative powers alias to positive ones.
    const tolerable = height <= 4 * outerHeight ? 1e-7 * Math.min(height, outerHeight) : -1;
    if (outer && outer.error <= tolerable && outer.error < (best?.error ?? Infinity) / 2) best = outer;
    [outer, outerHeight] = [undefined, height];
    if (!allFinite(values) || height === 0) continue;
    const transform = fft(values, complexZeros(size));
    const tail = largestPart({ re: transform.re.subarray(size / 2), im: transform.im.subarray(size / 2) });
    outer = { centre, radius, transform, error: Math.max((4 * tail) / size, Number.EPSILON * height) };
  }
  return best;
}

/** The sum at a real point within half the radius. */
export function sumSeries({ centre, radius, transform, error }: LocalSeries, point: number): Complex {
  const ratio = (point - centre) / radius;
  const sum = (part: Float64Array): number => {
    let total = 0;
    for (let k = size / 2 - 1; k >= 0; k--) total = total * ratio + part[k] / size;
    // A limit such as 1 or 1/2 comes out exactly.
    const simple = Math.round(total * 1024) / 1024 + 0;
    return Math.abs(total - simple) <= error ? simple : total;
  };
  return complex(sum(transform.re), sum(transform.im));
}
