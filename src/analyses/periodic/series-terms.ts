/** Which terms of a Fourier series to show, and its tables. */
import { type Column, computedCells, type Table } from '../../core/report';
import type { Complex, ComplexArray } from '../../core/samples';
import { absolute } from '../../numerics/complex';
import { coefficientAt, coefficientSizes } from '../../numerics/trigonometric/coefficients';
import { complexCoefficient, cosineAndSine, truncationErrors } from '../../numerics/trigonometric/series';
import { indexColumn } from '../report-parts';
import { aboveNoise } from './period';
import type { Term } from './series-text';

export interface Expansion {
  coefficients: ComplexArray;
  /** The left end, in periods from x = 0. */
  offset: number;
  real: boolean;
  /** The highest k that the samples hold. */
  top: number;
  /** How far a coefficient may be wrong. */
  noise: number;
}

/** How far c_k may be wrong: the noise, and the rounding of its phase k·offset. */
function noiseAt({ coefficients, offset, noise }: Expansion, k: number): number {
  const turns = Math.min(1e-4, Number.EPSILON * Math.abs(k * offset));
  return noise + 2 * Math.PI * turns * absolute(coefficientAt(coefficients, k));
}

/** c_k, with a part that is only noise set to zero. */
function exponentialOf(expansion: Expansion, k: number): Complex {
  return aboveNoise(complexCoefficient(expansion.coefficients, k, expansion.offset), noiseAt(expansion, k));
}

/** a_k and b_k likewise. */
function pairOf(expansion: Expansion, k: number): { a: Complex; b: Complex } {
  const { a, b } = cosineAndSine(expansion.coefficients, k, expansion.offset);
  const noise = noiseAt(expansion, k) + noiseAt(expansion, -k);
  return { a: aboveNoise(a, noise), b: aboveNoise(b, noise) };
}

/** A series with this few harmonics is shown whole. */
const fewHarmonics = 24;

/** The last harmonic above the noise, and the degree to show first: that, or else one that leaves a tenth of the rms. */
export function suggestDegree({ coefficients, top, noise }: Expansion): { last: number; degree: number } {
  const sizes = coefficientSizes(coefficients).subarray(0, top + 1);
  const last = Math.max(
    0,
    sizes.findLastIndex((size) => size > noise),
  );
  if (sizes.reduce((count, size) => count + Number(size > noise), 0) <= fewHarmonics) return { last, degree: last };
  const { rms } = truncationErrors(coefficients);
  const enough = rms.findIndex((left) => left <= rms[0] / 10);
  return { last, degree: Math.min(last, Math.max(enough, 9)) };
}

/** The terms up to `degree` that stand above the noise; the `most` largest, if there are more. */
export function termsOf(expansion: Expansion, degree: number, most: number): { terms: Term[]; whole: boolean } {
  const { coefficients, real, noise } = expansion;
  const sizes = coefficientSizes(coefficients).subarray(0, degree + 1);
  const harmonics = Math.ceil(most / 2);
  const least = degree < harmonics ? 0 : sizes.toSorted()[degree + 1 - harmonics];
  const terms: Term[] = [];
  let whole = true;
  const add = (wave: Term['wave'], k: number, { re, im }: Term['coefficient']) => {
    const coefficient = { re, im: real ? 0 : im };
    if (absolute(coefficient) > 0) terms.push({ wave, k, coefficient });
  };
  for (let k = 0; k <= degree; k++) {
    if (sizes[k] <= noise) continue;
    if (sizes[k] < least || terms.length >= most) whole = false;
    else if (k === 0) add('cos', 0, exponentialOf(expansion, 0));
    else if (real) {
      const { a, b } = pairOf(expansion, k);
      add('cos', k, a);
      add('sin', k, b);
    } else for (const signed of [k, -k]) add('exp', signed, exponentialOf(expansion, signed));
  }
  return { terms, whole };
}

export function coefficientTables(expansion: Expansion, unit: string): Record<string, Table> {
  const { real, top } = expansion;
  const pair = (k: number) => pairOf(expansion, k);
  const c = (k: number) => exponentialOf(expansion, k);
  const oneSided = (label: string, at: (k: number) => number): Column => ({
    label,
    unit,
    cells: computedCells(top + 1, at),
  });
  const twoSided = (label: string, at: (k: number) => number): Column => ({
    label,
    unit,
    cells: computedCells(2 * top + 1, (row) => at(row - top)),
  });
  return {
    coefficients: {
      title: 'Cosine and sine coefficients',
      columns: {
        k: indexColumn(top + 1, 'k'),
        a: oneSided(real ? 'aₖ' : 'Re aₖ', (k) => pair(k).a.re),
        ...(real ? {} : { aIm: oneSided('Im aₖ', (k) => pair(k).a.im) }),
        b: oneSided(real ? 'bₖ' : 'Re bₖ', (k) => pair(k).b.re),
        ...(real ? {} : { bIm: oneSided('Im bₖ', (k) => pair(k).b.im) }),
        re: oneSided('Re cₖ', (k) => c(k).re),
        im: oneSided('Im cₖ', (k) => c(k).im),
      },
    },
    complex: {
      title: 'Complex coefficients',
      columns: {
        k: indexColumn(2 * top + 1, 'k', -top),
        re: twoSided('Re cₖ', (k) => c(k).re),
        im: twoSided('Im cₖ', (k) => c(k).im),
        magnitude: twoSided('|cₖ|', (k) => absolute(c(k))),
      },
    },
  };
}
