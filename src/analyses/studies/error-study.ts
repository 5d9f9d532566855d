/** The part of `convergence` that plots error against N, for a formula. */
import { formatCount, formatNumber } from '../../core/format';
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { info } from '../../core/note';
import { unlessRefused } from '../../core/refusal';
import type { Report, Table } from '../../core/report';
import { fitSettledOrder } from '../../numerics/fitting/order';
import { firstBreaks } from '../../numerics/trigonometric/breaks';
import { referenceError } from '../../numerics/trigonometric/reference';
import { expectedRoundOff } from '../../numerics/trigonometric/round-off';
import type { Progress } from '../analysis';
import { approximationErrors, largestCurvature, type Measure } from './approximation-errors';
import type { FormulaEvidence } from './decay-evidence';
import { describeTrend, type ErrorCurve, leastOrder, rowsAbove } from './error-curves';
import { errorCurvesPlot } from './error-plot';

function tableOf(title: string, sizes: number[], curves: Record<string, ErrorCurve>): Table {
  const columns = Object.entries(curves).map(([name, { label, errors }]) => [name, { label, cells: errors }] as const);
  return { title, columns: { n: { label: 'N', cells: sizes }, ...Object.fromEntries(columns) } };
}

function ordersTable(curves: Record<string, ErrorCurve>): Table {
  const rows = Object.entries(curves).filter(([, { bound, errors }]) => !bound && errors.some(Number.isFinite));
  const finding = (curve: ErrorCurve) =>
    describeTrend(curve) ??
    (curve.errors.at(-1)! <= 8 * curve.floor ? "within the reference's error" : 'too few sizes to tell');
  return {
    title: 'Fitted orders',
    columns: {
      method: { label: 'Method', cells: rows.map(([name]) => name) },
      convergence: { label: 'Convergence', cells: rows.map(([, curve]) => finding(curve)) },
      order: {
        label: 'Order',
        cells: rows.map(([, { fit }]) =>
          fit && fit.exponentialRate === undefined && fit.order >= leastOrder ? fit.order : null,
        ),
      },
      referenceError: { label: "Reference's own error", cells: rows.map(([, { floor }]) => floor) },
    },
  };
}

export function errorStudy(
  formula: Formula,
  interval: Interval,
  evidence: FormulaEvidence,
  { sizes, k }: { sizes: number[]; k: number },
  progress: Progress,
): Pick<Report, 'tables' | 'plots' | 'notes'> {
  const { reference, roundOff, resolution, decay } = evidence;
  const period = interval.to - interval.from;
  const errors = approximationErrors(formula, interval, evidence, { sizes, k }, progress);
  const gridSize = Math.min(reference.samples.re.length, Math.max(4096, 4 * (resolution.size ?? 4096)));
  const slopes = unlessRefused(() => formula.derivative(1).evaluate(gridPoints(interval, gridSize)));
  const slopeFloor = slopes ? expectedRoundOff(slopes, interval) : roundOff;
  const coefficientFloor = referenceError(reference);
  const curve = (name: Measure, label: string, floor: number, noiseAt?: (size: number) => number): ErrorCurve => {
    const rows = rowsAbove(errors[name], (row) => Math.max(floor, noiseAt?.(sizes[row]) ?? 0));
    const fit = fitSettledOrder(sizes, errors[name], rows);
    const measured = { label, errors: errors[name], floor };
    // These methods converge as the coefficients decay, which says more than a few sizes can.
    const isSpectral = ['interpolant', 'trapezoid', 'spectral', 'dft'].includes(name);
    if (isSpectral && decay.kind === 'finite') return { ...measured, trend: 'exact once resolved' };
    if (!isSpectral || !fit || !decay.kind.endsWith('geometric')) return { ...measured, fit };
    return { ...measured, trend: decay.kind === 'subgeometric' ? 'faster than any order' : 'exponential' };
  };
  const derivativeNoise = (size: number) => (4 * roundOff * size) / period;

  // The bound needs f′ to be continuous, across the ends too.
  const smooth = decay.kind !== 'algebraic' || (decay.rate > 2.9 && !firstBreaks(formula, interval, 1));
  const curvature = smooth ? largestCurvature(formula, interval, gridSize) : undefined;
  const linearBound = sizes.map((size) => ((curvature ?? NaN) * (period / size) ** 2) / 8);
  const values = {
    interpolant: curve('interpolant', 'Interpolant', roundOff, () => 8 * roundOff),
    bound: { label: '2 Σ neglected |cₖ|', errors: errors.bound, floor: roundOff, bound: true },
    trapezoid: curve('trapezoid', 'Trapezoidal rule', period * coefficientFloor),
  };
  const derivatives = {
    spectral: curve('spectral', 'Spectral', slopeFloor, derivativeNoise),
    spline: curve('spline', 'Spline', slopeFloor, derivativeNoise),
    fd2: curve('fd2', 'Centred differences', slopeFloor, derivativeNoise),
  };
  const estimates = {
    dft: curve('dft', 'DFT', coefficientFloor),
    linear: curve('linear', 'Piecewise linear', coefficientFloor),
    linearBound: { label: 'h² max|f″| / 8', errors: linearBound, floor: coefficientFloor, bound: true },
  };

  const hasSlopes = errors.fd2.some(Number.isFinite);
  const jumps = reference.jumps.length > 0 ? ', with jumps treated exactly' : '';
  const omitted = [
    ...(errors.bound.some(Number.isFinite) ? [] : ['Σ|cₖ| diverges, so the interpolant has no bound.']),
    ...(curvature === undefined ? ['f″ is not bounded, so the piecewise-linear coefficient has no bound.'] : []),
    ...(hasSlopes ? [] : ['The formula has no derivative at some grid points, so derivatives are not compared.']),
  ];
  const references = `Values and derivatives are compared with the formula's exact ones; the integral and coefficients with those from ${formatCount(reference.samples.re.length)} points${jumps}, good to ${formatNumber(coefficientFloor, 1)}.`;
  const plot = (id: string, title: string, table: string, curves: Record<string, ErrorCurve>) =>
    errorCurvesPlot({
      id,
      title,
      table,
      sizes,
      axis: { label: 'Points N' },
      curves: Object.values(curves),
    });
  return {
    tables: {
      orders: ordersTable({ ...values, ...derivatives, ...estimates }),
      errors: tableOf('Errors against N', sizes, { ...values, ...derivatives }),
      coefficientErrors: tableOf(`Errors in coefficient ${k}`, sizes, estimates),
    },
    plots: () => [
      plot('errors', 'Largest error of the interpolant, and error of the integral', 'errors', values),
      ...(hasSlopes ? [plot('derivative-errors', 'Largest error of the derivative', 'errors', derivatives)] : []),
      plot('coefficient-errors', `Error in coefficient k = ${formatNumber(k, 7)}`, 'coefficientErrors', estimates),
    ],
    notes: [info([references, ...omitted].join(' '))],
  };
}
