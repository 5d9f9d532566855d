import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { CurvePlot, Series } from '../../core/plot';
import { tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { nextFastLength } from '../../fft';
import { absolute } from '../../numerics/complex';
import { coefficientAt, partialSum } from '../../numerics/trigonometric/coefficients';
import { cosineAndSine } from '../../numerics/trigonometric/series';
import { curveSize, inputSeries, periodSeries, positionAxis } from './curves';
import type { Expansion } from './series-terms';

export function partialSumPlot(signal: Signal, { coefficients, real }: Expansion, degree: number): CurvePlot {
  // Sixteen points to the shortest wave draw the Gibbs peak to within a fiftieth of the overshoot.
  const size = nextFastLength(Math.max(curveSize, Math.min(16 * degree, Math.max(limits.studySize, signal.re.length))));
  const label = `Partial sum of degree ${formatCount(degree)}`;
  return {
    kind: 'curves',
    id: 'partial-sum',
    title: label,
    description: `The least-squares trigonometric polynomial of degree ${formatCount(degree)}, drawn over the input.`,
    table: 'result',
    x: positionAxis(signal),
    y: { label: 'Value', unit: signal.unit },
    series: [
      ...inputSeries(signal),
      ...periodSeries(signal, 'Partial sum', partialSum(coefficients, size, real, degree), 'line'),
    ],
  };
}

export function coefficientPlot(
  { coefficients, offset, real, top }: Expansion,
  degree: number,
  unit: string,
): CurvePlot {
  const shown = Math.min(top, Math.max(16, Math.ceil(1.5 * degree)));
  const style = shown <= 256 ? 'stems' : 'line';
  const part = (label: string, name: 'a' | 'b'): Series => ({
    label,
    x: { start: 0, step: 1 },
    style,
    y: tabulate(shown + 1, (k) => cosineAndSine(coefficients, k, offset)[name].re),
  });
  const sizes = (): Series => ({
    label: '|cₖ|',
    x: { start: -shown, step: 1 },
    style,
    y: tabulate(2 * shown + 1, (row) => absolute(coefficientAt(coefficients, row - shown))),
  });
  return {
    kind: 'curves',
    id: 'coefficients',
    title: 'Coefficients',
    description: `${real ? 'The cosine and sine coefficients' : 'The sizes of the complex coefficients'} up to k = ${formatCount(shown)}.`,
    table: real ? 'coefficients' : 'complex',
    x: { label: 'k', integer: true },
    y: { label: 'Coefficient', unit },
    series: real ? [part('aₖ (cosine)', 'a'), part('bₖ (sine)', 'b')] : [sizes()],
    guides: degree < shown ? [{ axis: 'x', at: degree + 0.5, label: `degree ${formatCount(degree)}` }] : [],
  };
}
