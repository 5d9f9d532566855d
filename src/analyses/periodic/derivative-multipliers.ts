/** What each method of differentiation does to the mode e^(ikx), against θ = kh. */
import { superscript } from '../../core/format';
import type { CurvePlot } from '../../core/plot';
import type { Table } from '../../core/report';
import { tabulate } from '../../core/samples';
import { derivativeGain, type DerivativeMethod, derivativeMethods } from '../../numerics/trigonometric/calculus';

export const methodNames: Record<DerivativeMethod, string> = {
  spectral: 'Spectral',
  spline: 'Spline',
  fd2: 'Centred-difference',
};

const steps = 128;
const thetas = () => tabulate(steps + 1, (j) => (Math.PI * j) / steps);

/** M(θ): the method's multiplier over the exact (ik)^order. */
function relativeMultipliers(method: DerivativeMethod, order: number): Float64Array {
  return thetas().map((theta) => (theta === 0 ? 1 : derivativeGain(method, order, theta, theta)));
}

export function multiplierTable(order: number): Table {
  const methods = derivativeMethods.map(
    (method) => [method, { label: methodNames[method], cells: relativeMultipliers(method, order) }] as const,
  );
  return { title: 'Multipliers', columns: { theta: { label: 'θ', cells: thetas() }, ...Object.fromEntries(methods) } };
}

export function multiplierPlot(order: number): CurvePlot {
  const exact = order === 1 ? 'ik' : `(ik)${superscript(order)}`;
  return {
    kind: 'curves',
    id: 'multipliers',
    title: `Each method multiplies a mode by ${exact}·M(θ)`,
    description: `M(θ) from θ = 0 to the Nyquist mode at π. It is 1 for the spectral method; the spline stays near 1 for longer than centred differences.`,
    table: 'multipliers',
    x: { label: 'θ = kh', unit: 'rad' },
    y: { label: 'M(θ)' },
    series: derivativeMethods.map((method) => ({
      label: methodNames[method],
      x: thetas(),
      y: relativeMultipliers(method, order),
      style: 'line',
    })),
  };
}
