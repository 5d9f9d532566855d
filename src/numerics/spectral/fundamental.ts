/** The fundamental of a harmonic series, which may itself be weak or absent. Frequencies are in bins. */
import type { RunningPower } from './continuum';

export interface HarmonicSeries {
  fundamental: number;
  /** The order of each tone that was given; undefined for one that is no harmonic. */
  orders: (number | undefined)[];
}

interface Line {
  bin: number;
  amplitude: number;
}

const highestAnchor = 24;

/** The series in which `anchor` is harmonic `order`, its fundamental refitted to the members, weighted by power. */
function seriesThrough(lines: Line[], anchor: Line, order: number, slack: number): HarmonicSeries {
  let fundamental = anchor.bin / order;
  let orders: HarmonicSeries['orders'] = [];
  for (let pass = 0; pass < 2; pass++) {
    const spacing = fundamental;
    orders = lines.map(({ bin }) => {
      const nearest = Math.round(bin / spacing);
      const tolerance = Math.min(0.06 * spacing, slack * (0.25 + 0.002 * bin));
      return nearest >= 1 && Math.abs(bin - nearest * spacing) <= tolerance ? nearest : undefined;
    });
    const sum = (term: (line: Line, h: number) => number) =>
      lines.reduce(
        (total, line, j) => total + term(line, orders[j] ?? 0) * (line.amplitude / anchor.amplitude) ** 2,
        0,
      );
    fundamental = sum(({ bin }, h) => h * bin) / sum((_, h) => h * h);
  }
  return { fundamental, orders };
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/**
 * Any few frequencies are near multiples of some small one, so only the members count that follow on from the lowest
 * with few gaps. With no fundamental that takes three, and low ones: a carrier with two sidebands is no series.
 */
function support({ orders }: HarmonicSeries): number {
  const members = [...new Set(orders.filter((order) => order !== undefined))].sort((a, b) => a - b);
  const run = members.slice(0, 1 + members.findLastIndex((order, rank) => order - members[0] <= 2 * rank));
  if (run.length < (run[0] === 1 ? 2 : 3) || run[0] > Math.min(6, run.length + 1)) return 0;
  if (run[0] > 1 && 2 * members.length <= orders.length) return 0;
  return run.reduce(greatestDivisor) === 1 ? members.length : 0;
}

/** `lines` are the tones, strongest first. Of series that explain as many, that with the highest fundamental wins. */
export function findHarmonicSeries(lines: Line[]): HarmonicSeries | undefined {
  let best: { series: HarmonicSeries; count: number } | undefined;
  for (const anchor of lines.slice(0, 3)) {
    for (let order = 1; order <= highestAnchor && anchor.bin / order > 0.95; order++) {
      // A string's partials are a little off; but few members could be so near by chance, and must be closer.
      const loose = seriesThrough(lines, anchor, order, 1);
      const series = support(loose) >= 4 ? loose : seriesThrough(lines, anchor, order, 0.35);
      const count = support(series);
      if (count === 0 || (count < 4 && 2 * count <= lines.length && series.orders[0] !== 1)) continue;
      // A lower fundamental has more places for a stray tone to fall on, so it has to explain clearly more.
      const isLower = best !== undefined && series.fundamental < 0.9 * best.series.fundamental;
      const lead = isLower && !series.orders.includes(1) && series.orders.includes(undefined) ? 1 : 0;
      if (!best || count > best.count + lead) best = { series, count };
    }
  }
  return best?.series;
}

const harmonicsTried = 8;

/** By how much (in nepers) a harmonic of f passes the dips on both sides, beyond what noise would. */
function contrast(power: RunningPower, f: number, order: number): number {
  const around = (centre: number) => power.mean(Math.round((centre - 1 / 6) * f), Math.round((centre + 1 / 6) * f));
  const byChance = 0.4 + 2.2 * Math.sqrt(2 / (f / 3 + 1));
  return Math.log(around(order) / Math.max(around(order - 0.5), around(order + 0.5))) - byChance;
}

/**
 * The spacing of a row of humps, as a heartbeat or a voice gives, whose rate wanders too much for tones. Three
 * harmonics in a row, among the first five, must each rise above the dips between them.
 */
export function findBlurredFundamental(power: RunningPower): number | undefined {
  let best = { f: 0, score: 0 };
  const highest = Math.min(power.highest / 4, power.quantile(0.99));
  for (let f = 6; f < highest; f *= 1.006) {
    if (!(contrast(power, f, 3) > 0)) continue;
    const count = Math.min(harmonicsTried, Math.floor(power.highest / f - 0.7));
    const rises = Array.from({ length: count }, (_, j) => contrast(power, f, j + 1));
    if (![0, 1, 2].some((j) => rises[j] > 0 && rises[j + 1] > 0 && rises[j + 2] > 0)) continue;
    const score = rises.reduce((sum, rise) => sum + Math.max(0, Math.min(5, rise || 0)), 0);
    if (score > best.score) best = { f, score };
  }
  return best.score > 1 ? centredOnHumps(power, best.f) : undefined;
}

/** The mean, by power, of bin / order over the tops of the first harmonics. */
function centredOnHumps(power: RunningPower, f: number): number {
  let [moment, total] = [0, 0];
  for (let order = 1; order <= 4 && (order + 0.5) * f < power.highest; order++) {
    for (let k = Math.ceil((order - 0.25) * f); k <= (order + 0.25) * f; k++) {
      moment += (power.mean(k, k) * k) / order;
      total += power.mean(k, k);
    }
  }
  return moment / total;
}
