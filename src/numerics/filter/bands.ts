/** A filter's bands, from the turning points of its gain. Frequencies are in radians. */
import { countOf, type Filter } from '../../core/filter';
import { gainFunction } from './frequency-response';
import type { Turn } from './turning-points';

export type FilterShape = 'low-pass' | 'high-pass' | 'band-pass' | 'band-stop' | 'multi-band' | 'all-pass' | 'shelving';

export interface Bands {
  shape: FilterShape;
  peakGain: number;
  /** The gain from which −3 dB and the stop band are measured: the peak, or the flat part of a resonant filter. */
  passGain: number;
  /** The first two frequencies at which the gain crosses passGain/√2. */
  cutoffs: number[];
  /** The largest gain over the least, between the outermost extrema of the pass bands. Absent with a resonance. */
  ripple: number | undefined;
  resonance: Turn | undefined;
  /** The highest lobe of the stop band, over passGain. Absent where the gain only falls. */
  stopBand: number | undefined;
  /** The least gain, over passGain; 0 for a null. */
  depth: number;
}

const halfPower = Math.SQRT1_2;

const largest = (turns: Turn[]): number => turns.reduce((most, { gain }) => Math.max(most, gain), 0);
const least = (turns: Turn[]): number => turns.reduce((lowest, { gain }) => Math.min(lowest, gain), Infinity);

function crossing(gainAt: (omega: number) => number, level: number, inside: number, outside: number): number {
  for (;;) {
    const middle = (inside + outside) / 2;
    if (Math.abs(inside - outside) <= Number.EPSILON * middle || middle === 0) return middle;
    if (gainAt(middle) >= level) inside = middle;
    else outside = middle;
  }
}

/**
 * The flat end of a resonant low-pass, whose turns come in order of frequency: the gain rises from there to the one
 * peak, and then falls far below where it began. A higher peak than Q = 20 makes a band-pass, unless the end is at unity.
 */
function resonantEnd(turns: Turn[], peakGain: number, hasPoles: boolean): Turn | undefined {
  const [end, peak, ...beyond] = turns;
  if (beyond.length === 0 || peak.gain !== peakGain || end.gain >= halfPower * peakGain) return undefined;
  const isPassBand = Math.abs(end.gain - 1) < 0.01 || peakGain <= (hasPoles ? 20.1 : 2) * end.gain;
  return isPassBand && largest(beyond) < end.gain / 5 ? end : undefined;
}

function shapeOf(crossings: number, passesDc: boolean, ripple: number): FilterShape {
  if (crossings === 0) return ripple < 1 + 1e-6 ? 'all-pass' : 'shelving';
  if (crossings === 1) return passesDc ? 'low-pass' : 'high-pass';
  if (crossings === 2) return passesDc ? 'band-stop' : 'band-pass';
  return 'multi-band';
}

export function measureBands(filter: Filter, turns: Turn[]): Bands {
  const peakGain = largest(turns);
  const hasPoles = countOf(filter, 'a') > 0;
  const flatEnd = resonantEnd(turns, peakGain, hasPoles) ?? resonantEnd(turns.toReversed(), peakGain, hasPoles);
  const passGain = flatEnd?.gain ?? peakGain;
  const level = halfPower * passGain;
  const isNull = turns.some(({ gain, isPeak, tolerance }) => !isPeak && gain <= tolerance + 1e-10 * passGain);
  const depth = isNull ? 0 : least(turns) / passGain;

  // Beside a true stop band, a lone dip of under 6 dB is the pass band's ripple.
  const isHigh = (turn: Turn | undefined): boolean => !turn || turn.gain >= level;
  const passes = turns.map(
    (turn, j) =>
      isHigh(turn) || (depth < 0.1 && turn.gain > passGain / 2 && isHigh(turns[j - 1]) && isHigh(turns[j + 1])),
  );
  const edges = passes.flatMap((passing, j) => (j > 0 && passing !== passes[j - 1] ? [j] : []));
  const gainAt = gainFunction(filter);
  const cutoffs = edges.slice(0, 2).map((j) => {
    const [inside, outside] = passes[j] ? [j, j - 1] : [j - 1, j];
    return crossing(gainAt, level, turns[inside].omega, turns[outside].omega);
  });

  const passed = turns.filter((_, j) => passes[j]);
  const lowest = passed.reduce((best, turn) => (turn.gain < best.gain ? turn : best));
  const leftOpen = lowest.tolerance + (turns.find(({ gain }) => gain === peakGain)?.tolerance ?? 0);
  const ripple = peakGain - lowest.gain <= leftOpen + 1e-9 * peakGain ? 1 : peakGain / lowest.gain;
  // Of lobes that were designed to be equal, the one that is best known is believed.
  const lobes = turns.filter(({ isPeak }, j) => isPeak && !passes[j]);
  const sure = ({ gain, tolerance }: Turn): number => gain - tolerance;
  const lobe = lobes.length > 0 ? lobes.reduce((best, turn) => (sure(turn) > sure(best) ? turn : best)).gain : 0;
  return {
    shape: shapeOf(edges.length, passes[0], ripple),
    peakGain,
    passGain,
    cutoffs,
    ripple: flatEnd ? undefined : ripple,
    resonance: flatEnd && turns.find(({ gain }) => gain === peakGain),
    stopBand: lobe > 1e-13 * passGain ? lobe / passGain : undefined,
    depth,
  };
}
