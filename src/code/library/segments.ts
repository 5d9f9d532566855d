/** What scipy's and MATLAB's estimates of spectra share. */
import { mapParts, type Samples } from '../../core/samples';
import { sidesOfBin } from '../../numerics/spectral/transform';
import { sumOfSquares } from '../../numerics/statistics';
import { binCount, frameCount, meanProduct, type Framing } from '../../numerics/transforms/short-time';
import { Fault } from '../syntax/fault';
import { checkedLength, session } from '../values/session';
import { transformSteps } from './transform-lines';

/** Counts the work on a signal of that length, and gives the number of segments. */
export function checkedFrames(total: number, framing: Framing, keepsAll: boolean): number {
  const { window, hop, length, frequencies } = framing;
  if (window.length === 0 || length < 1) throw new Fault('A segment needs at least one sample.');
  if (window.length > total) throw new Fault(`The window has ${window.length} samples, and the signal only ${total}.`);
  if (hop < 1) throw new Fault('The overlap must be less than the length of a segment.');
  const count = frameCount(total, framing);
  checkedLength(length);
  if (keepsAll) checkedLength(count * binCount(framing));
  const steps = frequencies ? 10 * window.length * frequencies.length : transformSteps(length) + 4 * length;
  session().spend(count * (steps + 4 * window.length));
  return count;
}

export function averagedProduct(x: Samples, y: Samples, framing: Framing, byMedian = false): Samples {
  checkedFrames(x.re.length, framing, byMedian);
  return meanProduct(x, y, framing, byMedian);
}

/** What |X|² is divided by: for a density at that rate, or else for the power of a tone. */
export function windowGain({ window }: Framing, rate: number | undefined): number {
  return rate === undefined ? window.reduce((sum, weight) => sum + weight, 0) ** 2 : rate * sumOfSquares(window);
}

/** Divides powers by the gain, and gives a one-sided bin its mirror's share too. Each bin is a row of the values. */
export function scaledPowers(powers: Samples, framing: Framing, gain: number): Samples {
  const columns = powers.re.length / binCount(framing);
  const sides = (at: number) => (framing.isOneSided ? sidesOfBin(Math.floor(at / columns), framing.length) : 1);
  return mapParts(powers, (part) => part.map((power, at) => (power * sides(at)) / gain));
}

export const squaredSizes = ({ re, im }: Samples): Samples => ({
  re: re.map((part, j) => part ** 2 + (im?.[j] ?? 0) ** 2),
});

/** |Pxy|² / (Pxx·Pyy). */
export function coherenceOf(x: Samples, y: Samples, framing: Framing): Samples {
  const [xx, yy] = [x, y].map((each) => averagedProduct(each, each, framing).re);
  return { re: squaredSizes(averagedProduct(x, y, framing)).re.map((power, k) => power / xx[k] / yy[k]) };
}
