import type { CurvePlot, Guide, Series } from '../../core/plot';
import type { Table } from '../../core/report';
import { tabulate } from '../../core/samples';
import { indexColumn } from '../report-parts';
import type { DecayEvidence } from './decay-evidence';
import { formatLaw } from './decay-verdict';

/** The coefficients worth showing: those above the floor, and enough beyond to see them level off. */
function shownDegree({ decay, sizes, floor }: DecayEvidence): number {
  const last = sizes.findLastIndex((size) => size > floor);
  if (decay.kind === 'undetermined' && last < 1) return sizes.length - 1;
  return Math.min(sizes.length - 1, Math.max(16, Math.ceil((decay.kind === 'algebraic' ? 2 : 1.4) * last)));
}

export function decayTable(evidence: DecayEvidence): Table {
  const count = shownDegree(evidence) + 1;
  return {
    title: 'Decay of the coefficients',
    columns: { k: indexColumn(count, 'k'), magnitude: { label: '|cₖ|', cells: evidence.sizes.subarray(0, count) } },
  };
}

/** A power of k is straight on log-log axes, and an exponential on semilog ones. */
export function wavenumberAxis({ decay }: DecayEvidence, label: string): CurvePlot['x'] {
  return decay.kind === 'algebraic' ? { label, scale: 'log' } : { label, integer: true };
}

export function decayPlot(evidence: DecayEvidence, description: string, axis = 'Wavenumber k'): CurvePlot {
  const { decay, sizes, floor, roundOff } = evidence;
  const first = decay.kind === 'algebraic' ? 1 : 0;
  const shown = sizes.subarray(first, shownDegree(evidence) + 1);
  const x = { start: first, step: 1 };
  // Coefficients that vanish by symmetry would stretch the axis over decades that mean nothing.
  const lowest = floor > 1e3 * roundOff ? floor / 1e3 : roundOff / 100;
  const above = shown.map((size) => (size > floor ? size : NaN));
  const below = shown.map((size) => (size <= floor && size >= lowest ? size : NaN));
  const series: Series[] = [
    { label: '|cₖ|', x, y: above, style: 'points' as const, colour: 0 },
    { label: 'Left out of the fit', x, y: below, style: 'points' as const, colour: 2 },
  ].filter(({ y }) => y.some(Number.isFinite));
  const isZero = series.length === 0;
  if (isZero) series.push({ label: '|cₖ|', x, y: shown, style: 'points' });
  if ('law' in decay) {
    const { from, to } = decay.law;
    const start = decay.kind === 'algebraic' ? Math.max(1, from / 8) : from;
    const ks = tabulate(65, (j) => start * (to / start) ** (j / 64));
    // On top of a dense band of points the line would vanish.
    const lift = to > 150 ? 4 : 1;
    const y = ks.map((k) => lift * Math.exp(decay.law.at(k)));
    series.push({
      label: `Fit: ${formatLaw(decay) ?? decay.kind}${lift > 1 ? `, drawn ×${lift}` : ''}`,
      x: ks,
      y,
      style: 'reference',
      colour: 1,
    });
  }
  const guides: Guide[] = [];
  if (lowest < roundOff && !isZero) guides.push({ axis: 'y', at: roundOff, label: 'round-off floor' });
  if (floor > roundOff) guides.push({ axis: 'y', at: floor, label: 'aliasing or noise below' });
  return {
    kind: 'curves',
    id: 'decay',
    title: 'Decay of the Fourier coefficients',
    description,
    table: 'decay',
    x: wavenumberAxis(evidence, axis),
    y: isZero ? { label: '|cₖ|' } : { label: '|cₖ|', scale: 'log', min: lowest < roundOff ? lowest : undefined },
    series,
    guides,
  };
}
