/** A Fourier series written out: as a formula that can be read back, as LaTeX, and for a sentence. */
import { formatNumber } from '../../core/format';
import type { Complex } from '../../core/samples';
import { absolute } from '../../numerics/complex';

export interface Term {
  /** `exp` is e^(ikωx), for complex functions, and `T` a Chebyshev polynomial. The term with k = 0 is the constant. */
  wave: 'cos' | 'sin' | 'exp' | 'T';
  k: number;
  coefficient: Complex;
}

export interface WrittenSeries {
  terms: Term[];
  /** For Chebyshev polynomials, twice the length of their interval, as for a half-range series. */
  period: number;
  /** The x at which each argument is 0, if not 0. */
  origin?: number;
  variable: string;
  /** How far a coefficient may be wrong; digits beneath it are not written. */
  noise: number;
}

interface Notation {
  digits: number;
  number(value: number): string;
  times: string;
  minus: string;
  pi: string;
  variable(name: string): string;
  wave(name: Term['wave'], argument: string): string;
  chebyshev(k: number, argument: string): string;
}

export const notations = {
  plain: {
    digits: 15,
    number: (value) => (value >= 1e15 ? value.toExponential() : String(value)),
    times: '*',
    minus: '-',
    pi: 'pi',
    variable: (name) => name,
    wave: (name, argument) => `${name}(${argument})`,
    chebyshev: (k, argument) => `cos(${k}*acos(${argument}))`,
  },
  latex: {
    digits: 6,
    number: (value) =>
      (value >= 1e9 ? value.toExponential() : String(value)).replace(/e\+?(-?\d+)/, ' \\times 10^{$1}'),
    times: ' ',
    minus: '-',
    pi: '\\pi',
    variable: (name) => (name.length === 1 ? name : `\\mathit{${name.replaceAll('_', '\\_')}}`),
    wave: (name, argument) => (name === 'exp' ? `e^{${argument}}` : `\\${name}(${argument})`),
    chebyshev: (k, argument) => `T_{${k}}(${argument})`,
  },
  sentence: {
    digits: 4,
    number: (value) => formatNumber(value),
    times: ' ',
    minus: '−',
    pi: 'π',
    variable: (name) => name,
    wave: (name, argument) => `${name}(${argument})`,
    chebyshev: (k, argument) => `T${String(k).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)])}(${argument})`,
  },
} satisfies Record<string, Notation>;

/** The value as a fraction with a small denominator, if it is one to within round-off. */
function asFraction(value: number, largestDenominator: number): [number, number] | undefined {
  for (let denominator = 1; denominator <= largestDenominator; denominator++) {
    const numerator = Math.round(value * denominator);
    const close = Math.abs(value * denominator - numerator) <= 8 * Number.EPSILON * numerator;
    if (close && numerator > 0 && numerator < 1e9) return [numerator, denominator];
  }
  return undefined;
}

/** "x", or "(x - 1)" from another origin. */
function shifted({ variable, origin = 0 }: WrittenSeries, notation: Notation): string {
  if (origin === 0) return notation.variable(variable);
  const size = Math.abs(origin);
  const [turns, divisor] = asFraction(size / Math.PI, 24) ?? [];
  const offset = turns
    ? `${turns === 1 ? '' : turns + notation.times.trim()}${notation.pi}${divisor === 1 ? '' : `/${divisor}`}`
    : notation.number(Number(size.toPrecision(notation.digits)));
  return `(${notation.variable(variable)} ${origin > 0 ? notation.minus : '+'} ${offset})`;
}

/** x mapped to [−1, 1]: "x", "2(x − 0.5)", "x/π". */
function mapped(series: WrittenSeries, notation: Notation): string {
  const half = series.period / 4;
  const x = shifted(series, notation);
  const scaled = (factor: number) => (factor === 1 ? x : factor + notation.times.trim() + x);
  if (half === 1) return x.replace(/^\((.*)\)$/, '$1');
  const [plain, withPi] = [asFraction(1 / half, 1000), asFraction(Math.PI / half, 1)];
  if (plain) return scaled(plain[0]) + (plain[1] === 1 ? '' : `/${plain[1]}`);
  if (withPi) return `${scaled(withPi[0])}/${notation.pi}`;
  const divisor = notation.number(Number(half.toPrecision(notation.digits + 1)));
  return `${x}/${/^[\d.e+-]+$/.test(divisor) ? divisor : `(${divisor})`}`;
}

/** The factors of kωx and its divisor: "3*x", "100*pi*t", "2*pi*x/7". */
function angle(k: number, series: WrittenSeries, notation: Notation, imaginary: boolean): string {
  const { period } = series;
  const product = (size: number, factors: string[], divisor: number) => {
    const all = [size === 1 ? '' : String(size), imaginary ? 'i' : '', ...factors, shifted(series, notation)];
    return (
      all.filter(Boolean).join(notation === notations.sentence ? '' : notation.times) +
      (divisor === 1 ? '' : `/${divisor}`)
    );
  };
  const withPi = asFraction((2 * k) / period, 1000);
  if (withPi) return product(withPi[0], [notation.pi], withPi[1]);
  const withoutPi = asFraction((2 * Math.PI * k) / period, 1000);
  if (withoutPi) return product(withoutPi[0], [], withoutPi[1]);
  if (Number.isSafeInteger(period)) return product(2 * k, [notation.pi], period);
  const divisor = notation.number(Number(period.toPrecision(notation.digits + 1)));
  return `${product(2 * k, [notation.pi], 1)}/${/^[\d.e+-]+$/.test(divisor) ? divisor : `(${divisor})`}`;
}

function writeTerm({ wave, k, coefficient }: Term, series: WrittenSeries, notation: Notation): [boolean, string] {
  const { times, minus } = notation;
  const size = (value: number) => {
    const rounded = (digits: number) => Number(Math.abs(value).toPrecision(digits));
    let digits = 1;
    while (digits < notation.digits && Math.abs(rounded(digits) - Math.abs(value)) > series.noise) digits++;
    return notation.number(rounded(digits));
  };
  const scaled = (value: number, factor: string) => (size(value) === '1' ? factor : size(value) + times + factor);
  const factor =
    wave === 'T'
      ? notation.chebyshev(k, mapped(series, notation))
      : notation.wave(wave, (k < 0 ? minus : '') + angle(Math.abs(k) || 1, series, notation, wave === 'exp'));
  const { re, im } = coefficient;
  if (im === 0) return [re < 0, k === 0 ? size(re) : scaled(re, factor)];
  const rest = k === 0 ? '' : times + factor;
  if (re === 0) return [im < 0, scaled(im, 'i') + rest];
  return [false, `(${re < 0 ? minus : ''}${size(re)} ${im < 0 ? minus : '+'} ${scaled(im, 'i')})${rest}`];
}

export function writeSeries(series: WrittenSeries, notation: Notation): string {
  const pieces = series.terms.map((term, index) => {
    const [negative, text] = writeTerm(term, series, notation);
    if (index === 0) return (negative ? notation.minus : '') + text;
    return ` ${negative ? notation.minus : '+'} ${text}`;
  });
  return pieces.join('') || '0';
}

/** Few enough to stay within the length of a formula, so that the series can be read back. */
export const mostTerms = 200;
const termsInSummary = 5;

/** The largest terms, as a sentence. */
export function summarise(written: WrittenSeries, complete: boolean): string {
  const bySize = written.terms.toSorted((a, b) => absolute(b.coefficient) - absolute(a.coefficient));
  const largest = new Set(bySize.slice(0, termsInSummary));
  const terms = written.terms.filter((term) => largest.has(term));
  const skips = terms.some((term, index) => term !== written.terms[index]);
  const more = skips ? ' + smaller terms' : !complete || written.terms.length > terms.length ? ' + …' : '';
  return `f(${written.variable}) = ${writeSeries({ ...written, terms }, notations.sentence)}${more}`;
}
