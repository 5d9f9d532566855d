/** An input on a closed interval, unfolded into the period whose Fourier series is its series in another basis. */
import type { Formula, Interval } from '../../core/formula';
import type { Remedy } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { mapParts, type Samples, tabulate } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { type Basis, extensionOf, positionAt } from '../../formula/graph/extension';
import { GraphFormula } from '../../formula/graph/graph-formula';
import { formatEnd } from '../../formula/sampling/doubts';
import { type Breaks, firstBreaks } from '../../numerics/trigonometric/breaks';
import type { OptionSpec } from '../options';
import { breakName, formatPlaces, formulaOf, intervalOf, variableOf } from './period';

export const basisOption = {
  type: 'choice',
  label: 'Basis',
  help: 'Sines and cosines of one period (fourier); or, on an interval whose ends need not meet, Chebyshev polynomials or a half-range sine or cosine series.',
  choices: ['fourier', 'chebyshev', 'sine', 'cosine'],
  default: 'fourier',
  primary: true,
} as const satisfies OptionSpec;

export const basisNames = { chebyshev: 'Chebyshev', sine: 'sine', cosine: 'cosine' };
export const wholeTurn: Interval = { from: 0, to: 2 * Math.PI };

export interface Unfolded {
  basis: Basis;
  /** Both of its ends count. */
  interval: Interval;
  variable: string;
  /** The function of θ; absent for samples. */
  extension: Formula | undefined;
}

/** What to offer where the ends do not meet. */
export function basisRemedy(signal: Signal): Remedy {
  return formulaOf(signal) && hasRate(signal.axis)
    ? { label: 'Use Chebyshev polynomials', options: { basis: 'chebyshev' } }
    : { label: 'Use a cosine series', options: { basis: 'cosine' } };
}

export function formatClosed({ from, to }: Interval): string {
  return `[${formatEnd(from)}, ${formatEnd(to)}]`;
}

export function unfold(signal: Signal, basis: Basis): Unfolded {
  const { axis, re } = signal;
  const formula = formulaOf(signal);
  const variable = variableOf(signal);
  const sampled = { from: axis.start, to: axis.start + (re.length - 1) / axis.rate };
  if (formula instanceof GraphFormula && hasRate(axis)) {
    const open = intervalOf(signal);
    // A script's grid may hold its right end, as linspace(-1, 1) does, or stop short of it: the plainer number is meant.
    const holdsEnd =
      axis.origin !== undefined && re.length > 1 && formatEnd(sampled.to).length < formatEnd(open.to).length;
    const interval = holdsEnd ? { from: open.from, to: Number(sampled.to.toPrecision(15)) } : open;
    // A pole at an end is refused here, where the message can name x rather than θ.
    formula.evaluate(Float64Array.of(interval.from, interval.to));
    return { basis, interval, variable, extension: extensionOf(formula, basis, interval) };
  }
  if (basis === 'chebyshev') {
    throw new Refusal(
      'A Chebyshev series needs a formula, to sample at points that crowd towards the ends. Equally spaced samples do not give it.',
      { remedies: [basisRemedy(signal)] },
    );
  }
  if (re.length < 3) throw new Refusal(`A ${basis} series needs at least 3 samples.`);
  return { basis, interval: sampled, variable, extension: undefined };
}

/** N samples that hold both ends, as a period of 2N − 2. An odd extension is 0 at the ends, the middle of its jumps. */
export function mirrored(samples: Samples, basis: Basis): Samples {
  const last = samples.re.length - 1;
  const sign = (j: number) => (basis === 'sine' ? Math.sign(j * (last - j)) : 1);
  return mapParts(samples, (part) => tabulate(2 * last, (j) => sign(j) * part[Math.min(j, 2 * last - j)]));
}

/** The extension's first breaks, up to that derivative, in the words of x: "a kink at x = 0". */
export function describeUnfoldedBreaks(
  { basis, interval, variable, extension }: Unfolded,
  highestOrder: number,
): (Pick<Breaks, 'order'> & { words: string; isInside: boolean }) | undefined {
  const breaks = extension && firstBreaks(extension, wholeTurn, highestOrder, 1e-7);
  if (!breaks) return undefined;
  const { order, atEnds, inside } = breaks;
  const outward = [...(atEnds ? [0] : []), ...inside.filter((theta) => theta < Math.PI + 1e-3)];
  const found = outward.map((theta) => positionAt(basis, interval, theta));
  // Rounding blurs a break at an end, where cos θ hardly moves.
  const isAt = (x: number, end: number) => Math.abs(x - end) < 1e-6 * (interval.to - interval.from);
  const ends = [interval.from, interval.to].filter((end) => found.some((x) => isAt(x, end)));
  const places = found.filter((x, j) => outward[j] < Math.PI && !ends.some((end) => isAt(x, end)));
  if (ends.length + places.length === 0) return undefined;
  const tidy = (x: number) => (Math.abs(x) < 1e-9 * (interval.to - interval.from) ? 0 : x);
  const at = (points: number[]) => `at ${variable} = ${formatPlaces(points.map(tidy))}`;
  const extended = `${basis === 'sine' ? 'odd' : 'even'} extension`;
  const atEnd =
    basis === 'chebyshev' ? `a singular end ${at(ends)}` : `${breakName(order)} in the ${extended} ${at(ends)}`;
  const parts = [places.length > 0 && `${breakName(order)} ${at(places)}`, ends.length > 0 && atEnd];
  return { order, words: parts.filter(Boolean).join(', and '), isInside: places.length > 0 };
}
