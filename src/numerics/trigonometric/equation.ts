/** c0·u + c1·u′ + c2·u″ = f on a periodic grid. Every scheme is circulant, so the FFT diagonalises it. */
import { type Complex, complexZeros, type Samples, tabulate } from '../../core/samples';
import { derivativeMultiplier, type Discretisation } from './calculus';
import { absolute, discreteCoefficients, synthesize, wavenumber } from './coefficients';

export interface Equation {
  c0: number;
  c1: number;
  c2: number;
  period: number;
}

export interface Solution {
  /** With no part in the null modes. */
  values: Samples;
  /** The k whose eigenvalue is zero. */
  nullModes: number[];
  /** The null mode in which f is largest, and that coefficient: only if it is 0 does `values` solve the equation. */
  obstruction: { k: number; coefficient: Complex } | undefined;
  /** The smallest of the other eigenvalues. */
  weakest: { k: number; size: number };
}

/** c0 + c1·D1(k) + c2·D2(k); exactly zero where the terms cancel to round-off. */
export function eigenvalue({ c0, c1, c2, period }: Equation, scheme: Discretisation, k: number, size: number): Complex {
  const re = c2 === 0 ? c0 : c0 + c2 * derivativeMultiplier(scheme, 2, k, size, period).re;
  const im = c1 === 0 ? 0 : c1 * derivativeMultiplier(scheme, 1, k, size, period).im;
  return { re: Math.abs(re) <= 32 * Number.EPSILON * Math.abs(c0) ? 0 : re, im };
}

export function solveEquation(equation: Equation, scheme: Discretisation, f: Samples): Solution {
  const size = f.re.length;
  const coefficients = discreteCoefficients(f);
  const quotient = complexZeros(size);
  const nullModes: number[] = [];
  let obstruction: Solution['obstruction'];
  let weakest = { k: 0, size: Infinity };
  for (let index = 0; index < size; index++) {
    const k = wavenumber(index, size);
    const lambda = eigenvalue(equation, scheme, k, size);
    const length = absolute(lambda);
    const coefficient = { re: coefficients.re[index], im: coefficients.im[index] };
    if (length === 0) {
      nullModes.push(k);
      if (!obstruction || absolute(coefficient) > absolute(obstruction.coefficient)) obstruction = { k, coefficient };
      continue;
    }
    if (length < weakest.size) weakest = { k, size: length };
    const [cos, sin] = [lambda.re / length, lambda.im / length];
    quotient.re[index] = (coefficient.re * cos + coefficient.im * sin) / length;
    quotient.im[index] = (coefficient.im * cos - coefficient.re * sin) / length;
  }
  return { values: synthesize(quotient, !f.im), nullModes, obstruction, weakest };
}

/** Σ weight·values, over sequences of one length. */
export function combine(terms: { weight: number; values: Samples }[]): Samples {
  const part = (name: 're' | 'im') =>
    tabulate(terms[0].values.re.length, (j) => {
      let sum = 0;
      for (const { weight, values } of terms) sum += weight * (values[name]?.[j] ?? 0);
      return sum;
    });
  return terms.some(({ values }) => values.im) ? { re: part('re'), im: part('im') } : { re: part('re') };
}
