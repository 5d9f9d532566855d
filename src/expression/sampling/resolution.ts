/** Chooses how many samples a formula needs. */
import { gridPoints, type Interval } from '../../core/formula';
import { largestPart, mapParts, modulus, type ComplexArray } from '../../core/samples';
import { fft } from '../../fft';
import { evaluateGraph } from '../graph/evaluate';
import type { Subject } from '../graph/failure';
import { fastestFrequency } from './phases';

const fewest = 64;
/** For a formula with a jump or a kink, which no number of samples resolves. */
const usualForRough = 4096;
const most = 2 ** 20;

export interface Resolution {
  size: number;
  /** `rough`: the coefficients decay slowly. `unresolved`: the most samples that are tried are too few. */
  verdict: 'resolved' | 'rough' | 'unresolved';
}

/** The DFT, scaled to a largest sample of 1, on a grid moved by `shift` steps. What is not finite counts as 0. */
export function probeSpectrum(
  { root, graph }: Subject,
  interval: Interval,
  size: number,
  shift: number,
  scale?: number,
): { transform: ComplexArray; scale: number; gaps: number } {
  const offset = (shift * (interval.to - interval.from)) / size;
  const re = gridPoints({ from: interval.from + offset, to: interval.to + offset }, size);
  let values = evaluateGraph(root, { re });
  if (graph.widens && values.re.some(Number.isNaN)) values = evaluateGraph(root, { re, im: new Float64Array(size) });
  let gaps = 0;
  const finite = mapParts(values, (part) => part.map((value) => (Number.isFinite(value) ? value : 0 * ++gaps)));
  const largest = scale ?? (largestPart(finite) || 1);
  return { transform: fft(mapParts(finite, (part) => part.map((value) => value / largest))), scale: largest, gaps };
}

/**
 * The relative size of what `size` samples miss. Two grids an irrational part of a step apart must give the same
 * coefficients, which an alias does not; and the upper half of the band must be empty.
 */
function misfit(subject: Subject, interval: Interval, size: number): { overall: number; ofVariation: number } {
  const [shift, gap] = [1 - Math.SQRT1_2, Math.SQRT2 - 1];
  const { transform: a, scale } = probeSpectrum(subject, interval, size, shift);
  const { transform: b } = probeSpectrum(subject, interval, size, shift + gap, scale);
  let [missed, variation] = [0, 0];
  for (let bin = 0; bin < size; bin++) {
    const k = bin < size / 2 ? bin : bin - size;
    const [cos, sin] = [Math.cos((2 * Math.PI * k * gap) / size), Math.sin((2 * Math.PI * k * gap) / size)];
    const energy = a.re[bin] ** 2 + a.im[bin] ** 2;
    missed +=
      modulus(a.re[bin] * cos - a.im[bin] * sin - b.re[bin], a.re[bin] * sin + a.im[bin] * cos - b.im[bin]) ** 2;
    if (Math.abs(k) > size / 4) missed += energy;
    if (k !== 0) variation += energy;
  }
  return { overall: Math.sqrt(missed) / size, ofVariation: Math.sqrt(missed / variation) };
}

export function chooseSize(subject: Subject, interval: Interval): Resolution {
  const length = interval.to - interval.from;
  const frequency = fastestFrequency(subject, interval);
  // A phase of many cycles is itself only known to so many digits.
  const reach = Math.max(Math.abs(interval.from), Math.abs(interval.to));
  const tolerance = 64 * Number.EPSILON * Math.max(8, reach / length, frequency * reach);
  let size = Math.min(most, Math.max(fewest, 2 ** Math.ceil(Math.log2(4 * frequency * length))));
  for (let previous = Infinity, start = size; ; size *= 2) {
    const { overall, ofVariation } = misfit(subject, interval, size);
    // All zeros may be a narrow pulse that the grid has missed.
    const isBlank = Number.isNaN(ofVariation) && size < usualForRough && subject.root.op !== 'constant';
    const isConvincing = subject.isAnalytic || size >= usualForRough;
    if (overall <= tolerance && !isBlank && isConvincing) return { size, verdict: 'resolved' };
    const hasStalled = size >= Math.max(usualForRough, 2 * start) && overall > previous / 16;
    if (hasStalled && ofVariation < 0.1) return { size, verdict: 'rough' };
    // A pole between the points would otherwise be chased to the very end.
    if (size >= Math.min(most, Math.max(2 ** 16, 16 * start)))
      return { size, verdict: ofVariation < 0.1 ? 'rough' : 'unresolved' };
    previous = overall;
  }
}
