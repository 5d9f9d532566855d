/** Two inputs side by side: their names and their common axis. */
import { type Note, warning } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import { type Axis, hasRate, indexAxis, type Signal } from '../../core/signal';
import { formatRate } from '../../core/units';
import { signalPlot } from '../report-parts';

/** Inputs that share a name, as two bare lists do, are called a and b. */
export function namedApart<Input extends { name: string }>([a, b]: Input[]): [Input, Input] {
  if (a.name !== b.name) return [a, b];
  return [
    { ...a, name: 'a' },
    { ...b, name: 'b' },
  ];
}

/** Two rates are one unless they drift apart by a tenth of a sample. */
export function shareRate(a: Signal, b: Signal): boolean {
  const drift = Math.abs(a.axis.rate / b.axis.rate - 1) * Math.max(100, a.re.length, b.re.length);
  return a.axis.unit === b.axis.unit && drift < 0.1;
}

/** An input with no rate takes the other's. */
export function commonAxis(a: Signal, b: Signal): { axis: Axis; notes: Note[] } {
  if (!hasRate(a.axis) || !hasRate(b.axis)) return { axis: hasRate(b.axis) ? b.axis : a.axis, notes: [] };
  if (shareRate(a, b)) return { axis: a.axis, notes: [] };
  const message = `The sample rates differ: ${formatRate(a.axis)} for ${a.name}, ${formatRate(b.axis)} for ${b.name}. The inputs are combined sample by sample, without resampling, so the result has no time axis.`;
  return { axis: indexAxis, notes: [warning(message)] };
}

export function inputPlots(inputs: Signal[]): CurvePlot[] {
  return inputs.map((input, index) => ({
    ...signalPlot({ ...input, overlays: undefined }, `input${index + 1}`, `Input ${input.name}`),
    minor: true,
  }));
}
