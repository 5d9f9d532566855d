/** What reciprocal and taylor share: coefficients with their errors as a table, a plot and notes. */
import { formatCount, plural } from '../../core/format';
import { info, type Note, type Remedy, warning } from '../../core/note';
import type { CurvePlot, Series } from '../../core/plot';
import { Refusal } from '../../core/refusal';
import { type Column, computedCells } from '../../core/report';
import { largestPart, magnitudes, mapParts, type Samples } from '../../core/samples';
import type { FunctionSignal } from '../../core/signal';
import { firstTerms, type SettledEstimates, underflowPower } from '../../numerics/power-series/estimates';
import { supportedFraction } from '../../numerics/power-series/fraction';
import { indexColumn, sampleColumns } from '../report-parts';
import { coefficientPlot } from './polynomial-parts';

export function requireAnalytic({ formula, place }: FunctionSignal): void {
  const part = formula.random ? 'random noise' : formula.nonAnalyticPart;
  if (part)
    throw new Refusal(
      `The formula uses ${part}, which is not analytic, so its values on a circle give no power series.`,
      { place },
    );
}

/** Gives "61/720" or "-3" for a real coefficient whose error bound supports it. A zero by underflow is no fraction. */
export function fractionsOf({ values, errors, unreliable }: SettledEstimates): (power: number) => string | null {
  const end = underflowPower(values) ?? Infinity;
  return (power) => {
    if (power >= end || unreliable[power] || values.im?.[power]) return null;
    const fraction = supportedFraction(values.re[power], errors[power]);
    if (!fraction) return null;
    return fraction.denominator === 1 ? String(fraction.numerator) : `${fraction.numerator}/${fraction.denominator}`;
  };
}

/** A part that is a fraction takes its value, so that 1/2 does not read 0.5000000000000001; one that is all noise, 0. */
export function snapped(series: SettledEstimates): SettledEstimates {
  const errors = series.errors.slice();
  const values = mapParts(series.values, (part) =>
    part.map((value, k) => {
      const fraction = series.unreliable[k] ? undefined : supportedFraction(value, series.errors[k]);
      const exact = fraction
        ? fraction.numerator / fraction.denominator
        : Math.abs(value) > series.errors[k]
          ? value
          : 0;
      errors[k] += Math.abs(exact - value);
      return exact;
    }),
  );
  return { ...series, values, errors };
}

/** A series is written out only as far as it is reliable. */
export function reliablePart({ values, unreliable }: SettledEstimates): { coefficients: Samples; order: number } {
  const order = unreliable.includes(1) ? unreliable.indexOf(1) : unreliable.length;
  return { coefficients: firstTerms(values, order), order };
}

/** To two digits, and never rounded down. */
export function errorColumn(errors: Float64Array): Column {
  const cells = computedCells(errors.length, (power) => Number((1.05 * errors[power]).toPrecision(2)));
  return { label: 'Error estimate', cells };
}

export function seriesColumns(
  series: SettledEstimates,
  exactAt: (power: number) => string | null,
): Record<string, Column> {
  const { values, errors, unreliable } = series;
  const { length } = errors;
  const flags = computedCells(length, (power) => (unreliable[power] ? 'unreliable' : null));
  return {
    power: indexColumn(length, 'Power'),
    ...sampleColumns(values),
    fraction: { label: 'Fraction', cells: computedCells(length, exactAt) },
    error: errorColumn(errors),
    ...(unreliable.includes(1) && { flag: { label: 'Flag', cells: flags } }),
  };
}

export function unreliableNotes({ unreliable }: SettledEstimates, reason: string, ...remedies: Remedy[]): Note[] {
  const count = unreliable.reduce((sum, flag) => sum + flag, 0);
  if (count === 0) return [];
  const [first, last] = [unreliable.indexOf(1), unreliable.lastIndexOf(1)].map(formatCount);
  const which =
    count === 1
      ? `The coefficient of power ${first} is`
      : `${plural(count, 'coefficient')}, between powers ${first} and ${last}, are`;
  return [warning(`${which} unreliable: round-off leaves fewer than six sure digits. ${reason}`, ...remedies)];
}

/** Refuses a series of which nothing is left. */
export function rangeNotes({ values }: SettledEstimates, terms: number): Note[] {
  const { length } = values.re;
  if (length === 0) throw new Refusal('The first coefficient overflows: it passes 1.8×10³⁰⁸, where a double ends.');
  if (length < terms) {
    return [
      warning(
        `The series stops after ${formatCount(length)} of ${plural(terms, 'term')}: the next overflows, as a double ends at 1.8×10³⁰⁸. Scaling the variable down brings more into range.`,
      ),
    ];
  }
  const power = underflowPower(values);
  if (power === undefined) return [];
  return [
    info(
      `From power ${formatCount(power)} the coefficients underflow: below 10⁻³⁰⁸ a double loses digits and then reads 0.`,
    ),
  ];
}

/** The sizes of the coefficients on a log axis, over their errors, and then the coefficients with their signs. */
export function seriesPlots({ values, errors }: SettledEstimates, ...references: Series[]): CurvePlot[] {
  const signed = coefficientPlot('result', 'Coefficients', values);
  if (largestPart(values) === 0) return [signed];
  const x = { start: 0, step: 1 };
  const sizes = magnitudes(values);
  const style = sizes.length > 2000 ? 'line' : 'points';
  // The error of a coefficient that is zero can be far smaller than anything else, and would stretch the axis.
  const shownErrors = errors.map((error, k) => (sizes[k] > 0 ? error : NaN));
  const errorSeries: Series[] = shownErrors.some(Boolean)
    ? [{ label: 'Error estimate', x, y: shownErrors, style }]
    : [];
  const decay: CurvePlot = {
    kind: 'curves',
    id: 'decay',
    title: 'Size of the coefficients',
    description:
      'The magnitude of each coefficient that is not zero, and its error. A straight line is geometric growth or decay.',
    table: 'result',
    x: { label: 'Power', integer: true },
    y: { label: 'Magnitude', scale: 'log' },
    series: [{ label: 'Coefficient', x, y: sizes, style }, ...errorSeries, ...references],
  };
  return [decay, { ...signed, minor: true }];
}
