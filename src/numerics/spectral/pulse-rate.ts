import { tabulate } from '../../core/samples';
import { median } from '../statistics';

const fewestPulses = 3;
/** A longer record holds enough pulses for their harmonics to show. */
const longestScanned = 2 ** 18;
/** Each interval must be within this share of the usual one, and the pulses fill at most this share of the time. */
const unevenness = 0.15;

/**
 * The mean interval, in samples, of short pulses that recur, as the spikes of a few heartbeats do. So few and so
 * irregular, their harmonics run together in the spectrum.
 */
export function pulseInterval(values: Float64Array): number | undefined {
  if (values.length > longestScanned) return undefined;
  const stride = Math.ceil(values.length / 1024);
  const probe = tabulate(Math.floor(values.length / stride), (j) => values[j * stride]);
  const base = median(probe);
  let top = 0;
  for (let j = 0; j < values.length; j++) if (Math.abs(values[j] - base) > Math.abs(top)) top = values[j] - base;
  // Gaussian noise stays within 8 times its median size in any record.
  if (!(Math.abs(top) > 8 * median(probe.map((value) => Math.abs(value - base))))) return undefined;
  const starts: number[] = [];
  let filled = 0;
  for (let j = 0, isOn = true; j < values.length; j++) {
    const height = (values[j] - base) / top;
    if (!isOn && height > 0.55) starts.push(j);
    isOn = height > (isOn ? 0.25 : 0.55);
    if (isOn) filled++;
  }
  if (starts.length < fewestPulses) return undefined;
  const intervals = starts.slice(1).map((start, j) => start - starts[j]);
  const usual = median(intervals);
  const regular = intervals.filter((interval) => Math.abs(interval / usual - 1) <= unevenness);
  const covers = (starts.length + 1.5) * usual > values.length;
  if (!covers || regular.length < 0.85 * intervals.length || filled > 2 * unevenness * values.length) return undefined;
  return regular.reduce((a, b) => a + b) / regular.length;
}
