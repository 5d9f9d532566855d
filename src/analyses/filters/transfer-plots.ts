import { formatNumber } from '../../core/format';
import type { CurvePlot, EvenSpacing, PlotAxis, Series } from '../../core/plot';
import { wrapDegrees } from '../../numerics/filter/frequency-response';
import { extent } from '../report-parts';
import { toDecibels } from '../spectral/levels';

export interface Estimate {
  spacing: EvenSpacing;
  magnitude: Float64Array;
  phase: Float64Array;
  coherence: Float64Array;
  /** The coherence from which a frequency is trusted. */
  threshold: number;
  isTrusted: (row: number) => boolean;
}

/** Only trusted frequencies carry the unwrapping on, or noise would add turns to all that follows it. */
function unwrapped({ phase, isTrusted }: Estimate): Float64Array {
  let previous = 0;
  return phase.map((degrees, row) => {
    const nearest = previous + wrapDegrees(degrees - previous);
    if (isTrusted(row)) previous = nearest;
    return nearest;
  });
}

/** The faint line reaches to its trusted neighbours, so that the curve is unbroken. */
function splitByTrust({ spacing, isTrusted }: Estimate, label: string, y: Float64Array): Series[] {
  const isLow = (row: number): boolean => row >= 0 && row < y.length && !Number.isNaN(y[row]) && !isTrusted(row);
  const trusted = y.map((value, row) => (isTrusted(row) ? value : NaN));
  const low = y.map((value, row) => (isLow(row - 1) || isLow(row) || isLow(row + 1) ? value : NaN));
  const series: Series[] = [
    { label, x: spacing, y: trusted, style: 'line', colour: 0 },
    { label: 'Low coherence', x: spacing, y: low, style: 'line', colour: 0, faint: true },
  ];
  return series.filter((each) => each.y.some(Number.isFinite));
}

export function transferPlots(estimate: Estimate, x: PlotAxis, gain: PlotAxis, summary: string): CurvePlot[] {
  const { magnitude, coherence, threshold, spacing } = estimate;
  const levels = gain.unit?.startsWith('dB')
    ? toDecibels(magnitude, extent(magnitude).max * Number.EPSILON)
    : magnitude;
  const common = { kind: 'curves', table: 'transfer', x } as const;
  const plots: CurvePlot[] = [
    {
      ...common,
      id: 'magnitude',
      title: 'Gain',
      description: summary,
      y: gain,
      series: splitByTrust(estimate, 'Gain', levels),
    },
    {
      ...common,
      id: 'phase',
      title: 'Phase',
      description: 'The phase of the output against the input, unwrapped.',
      y: { label: 'Phase', unit: '°' },
      series: splitByTrust(estimate, 'Phase', unwrapped(estimate)),
      minor: true,
    },
    {
      ...common,
      id: 'coherence',
      title: 'Coherence',
      description: 'The share of the output’s power that follows the input linearly.',
      y: { label: 'Coherence', min: 0, max: 1.05 },
      series: [{ label: 'Coherence', x: spacing, y: coherence, style: 'line' }],
      guides: [{ axis: 'y', at: threshold, label: `trusted from ${formatNumber(threshold, 2)}` }],
      minor: true,
    },
  ];
  return plots.filter(({ series }) => series.some(({ y }) => y.some(Number.isFinite)));
}
