/**
 * A few periods of a sawtooth or a square wave have harmonics so close together that they pass for falling noise. What
 * tells them from it is that the samples repeat.
 */
import { tabulate } from '../../core/samples';
import { meanOf, variance } from '../statistics';
import type { Peak } from './peaks';

const [fewestPeriods, mostPeriods] = [1.7, 16];
const probeLength = 2048;
/** The mean square by which a repeat may differ, over the variance. Unrelated stretches differ by 2. */
const allowedChange = 0.12;

/** The periods in the record, if it repeats after the whole number of them, near `periods`, that is about half of it. */
function repeatingPeriods(values: Float64Array, periods: number): number | undefined {
  const stride = Math.ceil(values.length / probeLength);
  const probe = tabulate(Math.floor(values.length / stride), (j) => values[j * stride]);
  const count = Math.max(1, Math.floor(periods / 2));
  const lagFor = (each: number): number => Math.round((count * values.length) / each / stride);
  let best = { lag: 0, change: allowedChange * variance(probe) };
  for (let lag = lagFor(periods + 0.15); lag <= lagFor(periods - 0.15); lag++) {
    let sum = 0;
    for (let j = lag; j < probe.length; j++) sum += (probe[j] - probe[j - lag]) ** 2;
    if (sum / (probe.length - lag) < best.change) best = { lag, change: sum / (probe.length - lag) };
  }
  return best.lag > 0 ? (count * values.length) / (best.lag * stride) : undefined;
}

/** One pulse between two still ends can be fitted by a few slow tones, which the samples do not hold. */
export function isLonePulse(values: Float64Array, [strongest]: Peak[]): boolean {
  // Two pulses make two cycles.
  if (!strongest || strongest.bin >= 1.9) return false;
  const edge = Math.ceil(values.length / 6);
  const [first, last] = [values.subarray(0, edge), values.subarray(-edge)];
  const change = variance(first) + variance(last) + (meanOf(first) - meanOf(last)) ** 2;
  return change < (0.02 * strongest.amplitude) ** 2;
}

/** If the samples repeat at the rate of the strongest peak, the peaks at its multiples are tones. */
export function withRepeatingPeaks(values: Float64Array, peaks: Peak[]): Peak[] {
  const { bin = 0 } = peaks.at(0) ?? {};
  if (bin < fewestPeriods || bin > mostPeriods || peaks.every(({ significant }) => significant)) return peaks;
  const periods = repeatingPeriods(values, bin);
  if (periods === undefined) return peaks;
  const isHarmonic = (peak: Peak): boolean =>
    peak.amplitude > 0.1 * peaks[0].amplitude &&
    Math.abs(peak.bin - periods * Math.max(1, Math.round(peak.bin / periods))) < 0.2;
  return peaks.map((peak) => (isHarmonic(peak) ? { ...peak, significant: true } : peak));
}
