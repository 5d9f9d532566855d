/** c0·u + c1·u′ + c2·u″ = f, periodic. Every scheme is circulant, so the FFT diagonalises it. */
import { type Complex, type ComplexArray, type Samples, tabulate } from '../../core/samples';
import { absolute } from '../complex';
import { derivativeMultiplier, type Discretisation } from './calculus';
import { multiplyModes, zero } from './coefficients';

export interface Equation {
  c0: number;
  c1: number;
  c2: number;
  period: number;
}

/** c0 + c1·D1(k) + c2·D2(k); exactly zero where the terms cancel to round-off. */
export function eigenvalue({ c0, c1, c2, period }: Equation, scheme: Discretisation, k: number, size: number): Complex {
  const re = c2 === 0 ? c0 : c0 + c2 * derivativeMultiplier(scheme, 2, k, size, period).re;
  const im = c1 === 0 ? 0 : c1 * derivativeMultiplier(scheme, 1, k, size, period).im;
  return { re: Math.abs(re) <= 32 * Number.EPSILON * Math.abs(c0) ? 0 : re, im };
}

/** The k for which e^(ikωx) solves the equation with f = 0: the constant if c0 = 0, or a resonant pair. */
export function nullModes(equation: Equation): number[] {
  const { c0, c1, c2, period } = equation;
  if (c0 === 0) return [0];
  const k = Math.round((Math.sqrt(c0 / c2) * period) / (2 * Math.PI));
  return c1 === 0 && k >= 1 && k < 2 ** 31 && eigenvalue(equation, 'spectral', k, 4 * k).re === 0 ? [k, -k] : [];
}

export interface Solution {
  /** Of u, which has no part in the skipped modes. */
  coefficients: ComplexArray;
  /** The equation's null modes, which a difference scheme only nearly has, and any that the scheme adds. */
  skipped: number[];
  /** The smallest of the other eigenvalues. */
  weakest: { k: number; size: number };
}

/** Divides each coefficient of f by its eigenvalue. */
export function solveEquation(equation: Equation, scheme: Discretisation, f: ComplexArray): Solution {
  const nulls = nullModes(equation);
  const skipped: number[] = [];
  let weakest = { k: 0, size: Infinity };
  const coefficients = multiplyModes(f, (k) => {
    const lambda = eigenvalue(equation, scheme, k, f.re.length);
    const size = absolute(lambda);
    if (size === 0 || nulls.includes(k)) {
      skipped.push(k);
      return zero;
    }
    if (size < weakest.size) weakest = { k, size };
    return { re: lambda.re / size / size, im: -lambda.im / size / size };
  });
  return { coefficients, skipped, weakest };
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
