/** What a spectrogram shows over time: how its level changes, and what its strongest frequency does. */
import { largestPart, tabulate } from '../../core/samples';
import { median } from '../statistics';
import { describeMovement, lobe, type Movement, prominence, ridgePoint } from './ridge';

/** The density in column c and row r is at c·rows + r. */
export interface Cells {
  cells: Float64Array;
  rows: number;
  strongestRows: Uint32Array;
}

/** The first and the last column of a stretch. */
export interface Stretch {
  first: number;
  last: number;
}

export type Loudness =
  | { kind: 'steady' }
  | { kind: 'bursts'; bursts: Stretch[] }
  /** `ratio` is that of the highest power to the lowest, or to that of the quieter stretches. */
  | { kind: 'fades' | 'grows' | 'varies'; ratio: number; loudest: number };

export interface Course {
  loudness: Loudness;
  movement: Movement | undefined;
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
const quantile = (values: Float64Array, share: number): number =>
  values.toSorted()[Math.floor(share * (values.length - 1))];

function meanSpectrum(columns: Float64Array[]): Float64Array {
  const mean = new Float64Array(columns[0].length);
  for (const column of columns) for (let row = 0; row < mean.length; row++) mean[row] += column[row] / columns.length;
  return mean;
}

/** Stretches that pass `on`; each lasts until the level falls below `off`. */
function stretchesAbove(levels: Float64Array, on: number, off: number): Stretch[] {
  const found: Stretch[] = [];
  let isOpen = false;
  levels.forEach((level, column) => {
    if (level > on && !isOpen) found.push({ first: column, last: column });
    isOpen = level > on || (isOpen && level > off);
    if (level > on) found[found.length - 1].last = column;
  });
  return found;
}

/**
 * The power of steady noise in ν independent rows is Gamma(ν), whose logarithm scatters by about √(1/ν + 0.6/ν²). ν comes
 * from the spectrum of the quieter segments, which a burst leaves alone.
 */
function describeLoudness(columns: Float64Array[], levels: Float64Array, isLine: boolean): Loudness {
  const [quiet, top] = [quantile(levels, 0.15), largestPart({ re: levels })];
  const background = meanSpectrum(columns.filter((_, column) => levels[column] <= 2 * quiet));
  const total = sum(background);
  const freedom = Math.max(1, 1 / sum(background.map((value) => (value / total) ** 2)) / 2 || 1);
  const ofNoise = Math.sqrt(1 / freedom + 0.6 / freedom ** 2);
  // A level that runs smoothly is not that of such noise: segments two apart share no samples, and would differ by as much.
  const seen = median(tabulate(levels.length - 2, (j) => Math.abs(Math.log(levels[j + 2] / levels[j])) || 0));
  const scatter = isLine ? 0.1 : Math.min(ofNoise, Math.max(0.1, (1.3 + 20 / levels.length) * seen));
  const byChance = Math.max(2, Math.exp(scatter * (2 + Math.sqrt(2 * Math.log(levels.length)))));
  const least = quantile(levels, 0);
  const loudest = levels.indexOf(top);
  if (top <= byChance * quiet && least * byChance ** 2 * 25 >= median(levels)) return { kind: 'steady' };
  const floor = Math.max(top <= byChance * quiet ? least : quiet, 1e-12 * top);
  const ratio = top / Math.max(least, floor / byChance);
  const half = levels.length >> 1;
  const rises = tabulate(levels.length - half, (j) => Math.sign(levels[j + half] - levels[j]));
  const bursts = stretchesAbove(
    levels,
    Math.max(Math.sqrt(top * floor), top / 30),
    Math.max(Math.sqrt(top * floor) / 2, top / 200),
  );
  const isAbrupt = bursts.every(({ first, last }) => median(levels.subarray(first, last + 1)) > 0.5 * top);
  if (bursts.length === 1 && !isAbrupt) {
    if (loudest < 0.1 * levels.length && sum(rises) < 0) return { kind: 'fades', ratio, loudest };
    if (loudest > 0.9 * (levels.length - 1) && sum(rises) > 0) return { kind: 'grows', ratio, loudest };
  }
  // Bursts have rests between them, where a level that only swells and sinks passes quickly through its lows.
  const resting = levels.filter((level) => level < Math.max(floor * Math.sqrt(byChance), top / 1000)).length;
  const hasRests = top > 5 * floor && (top > 100 * floor || (!isLine && resting > 0.3 * levels.length));
  return hasRests ? { kind: 'bursts', bursts } : { kind: 'varies', ratio, loudest };
}

/** A tone that is in the mean spectrum of each third of the record, and about as high in all. */
function lastingTone(columns: Float64Array[]): number | undefined {
  const thirds = [0, 1, 2].map((j) =>
    meanSpectrum(columns.slice(Math.floor((j * columns.length) / 3), Math.floor(((j + 1) * columns.length) / 3))),
  );
  const lowest = thirds[0].map((value, row) => Math.min(value, thirds[1][row], thirds[2][row]));
  const row = lowest.indexOf(largestPart({ re: lowest }));
  const isStrongest = thirds.every((third) => third[row] > 0.4 * largestPart({ re: third }));
  const holds = columns.filter((column) => column[row] > 0.1 * lowest[row]).length > 0.8 * columns.length;
  const standsOut = thirds.every((third) => prominence(third, row) > 3 + 30 / columns.length);
  const beside = [-lobe, lobe].map(
    (side) => thirds.reduce((total, third) => total + (third[row + side] ?? 0) / third[row], 0) / 3,
  );
  // The lowest rows hold what is left of a trend.
  return row >= lobe && isStrongest && holds && standsOut && Math.max(...beside) < 0.3
    ? ridgePoint(lowest, row, 0).row
    : undefined;
}

/** Needs at least three segments, and some power in them. */
export function describeCourse({ cells, rows, strongestRows }: Cells): Course {
  const columns = Array.from(strongestRows, (_, column) => cells.subarray(column * rows, (column + 1) * rows));
  const ridge = columns.map((density, column) => ridgePoint(density, strongestRows[column], column));
  const levels = Float64Array.from(columns, sum);
  const lasting = lastingTone(columns);
  const isSharp = ridge.filter((point) => point.isSharp).length > 0.9 * ridge.length;
  const isLine = isSharp && (lasting !== undefined || describeMovement(ridge) !== undefined);
  let loudness = describeLoudness(columns, levels, isLine);
  if (lasting !== undefined && loudness.kind !== 'bursts')
    return { loudness, movement: { kind: 'steady', row: lasting } };
  const during = (now: Loudness) => {
    if (now.kind === 'bursts') return now.bursts.flatMap(({ first, last }) => ridge.slice(first, last + 1));
    const least =
      now.kind === 'steady' ? 0 : Math.max(largestPart({ re: levels }) / 1000, isLine ? 0 : 3 * quantile(levels, 0.15));
    return ridge.filter(
      ({ column }) => levels[column] >= Math.min(least, levels[now.kind === 'steady' ? 0 : now.loudest]),
    );
  };
  const movement = describeMovement(during(loudness));
  if (movement || loudness.kind === 'bursts') return { loudness, movement };

  // Bursts of a tone that are weak beside wide noise show only in its own rows.
  const top = Math.floor(cells.indexOf(largestPart({ re: cells })) % rows);
  const band = columns.map((density) => density.subarray(Math.max(0, top - lobe), top + lobe + 1));
  const inBand = describeLoudness(band, Float64Array.from(band, sum), false);
  if (inBand.kind === 'bursts') loudness = inBand;
  return { loudness, movement: inBand.kind === 'bursts' ? describeMovement(during(inBand)) : undefined };
}
