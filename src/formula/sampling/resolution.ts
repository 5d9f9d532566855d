/** Chooses how many samples a formula needs. */
import { gridPoints, type Interval } from '../../core/formula';
import { limits } from '../../core/limits';
import { largestPart, mapParts, type ComplexArray } from '../../core/samples';
import { fft } from '../../fft';
import { evaluateGraph } from '../graph/evaluate';
import type { Subject } from '../graph/failure';
import { nodesOf } from '../graph/graph';
import { fastestFrequency } from './phases';

const fewest = 64;
/** For a formula with a jump or a kink, which no number of samples resolves. */
const usualForRough = 4096;
/** Operations times points in one look: about a second's work. */
const mostWork = 2 ** 27;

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
): { transform: ComplexArray; scale: number; gaps: number } {
  const offset = (shift * (interval.to - interval.from)) / size;
  const re = gridPoints({ from: interval.from + offset, to: interval.to + offset }, size);
  let values = evaluateGraph(root, { re });
  if (graph.widens && values.re.some(Number.isNaN)) values = evaluateGraph(root, { re, im: new Float64Array(size) });
  let gaps = 0;
  const finite = mapParts(values, (part) => part.map((value) => (Number.isFinite(value) ? value : 0 * ++gaps)));
  const largest = largestPart(finite);
  return {
    transform: fft(mapParts(finite, (part) => part.map((value) => value / (largest || 1)))),
    scale: largest,
    gaps,
  };
}

interface Misfit {
  /** The energy at each |k|, relative to that of the largest sample. */
  energies: Float64Array;
  /** The root-mean-square of what the grid misses, relative to the largest sample and to the function's variation. */
  overall: number;
  ofVariation: number;
}

/**
 * Two grids an irrational part of a step apart must give the same coefficients, which an alias does not; and the
 * upper half of the band must be empty.
 */
function misfit(subject: Subject, interval: Interval, size: number): Misfit {
  const [shift, gap] = [1 - Math.SQRT1_2, Math.SQRT2 - 1];
  const [a, b] = [shift, shift + gap].map((each) => probeSpectrum(subject, interval, size, each));
  const [weightA, weightB] = [a, b].map(({ scale }) => scale / (Math.max(a.scale, b.scale) || 1) / size);
  const energies = new Float64Array(size / 2 + 1);
  let [missed, variation] = [0, 0];
  for (let bin = 0; bin < size; bin++) {
    const k = bin < size / 2 ? bin : bin - size;
    const [re, im, angle] = [
      weightA * a.transform.re[bin],
      weightA * a.transform.im[bin],
      (2 * Math.PI * k * gap) / size,
    ];
    const [cos, sin, energy] = [Math.cos(angle), Math.sin(angle), re * re + im * im];
    missed +=
      (re * cos - im * sin - weightB * b.transform.re[bin]) ** 2 +
      (re * sin + im * cos - weightB * b.transform.im[bin]) ** 2;
    energies[Math.abs(k)] += energy;
    if (Math.abs(k) >= size / 4) missed += energy;
    if (k !== 0) variation += energy;
  }
  return { energies, overall: Math.sqrt(missed), ofVariation: Math.sqrt(missed / variation) };
}

/** Looks with many points, so that a narrow pulse is seen, and then takes as few as will do. */
export function chooseSize(subject: Subject, interval: Interval): Resolution {
  const length = interval.to - interval.from;
  const frequency = fastestFrequency(subject, interval);
  const most = Math.min(
    limits.chosenSamples,
    Math.max(usualForRough, 2 ** Math.floor(Math.log2(mostWork / nodesOf(subject.root).length))),
  );
  if (2 * frequency * length > most) return { size: most, verdict: 'unresolved' };
  // A phase of many cycles is itself only known to so many digits.
  const reach = Math.max(Math.abs(interval.from), Math.abs(interval.to));
  const tolerance = 64 * Number.EPSILON * Math.max(8, reach / length, frequency * reach);
  const start = Math.min(most, Math.max(usualForRough / 2, 2 ** Math.ceil(Math.log2(4 * frequency * length))));
  for (let size = start, previous = Infinity; ; size *= 2) {
    const { energies, overall, ofVariation } = misfit(subject, interval, size);
    if (overall <= tolerance && size >= usualForRough) {
      let [degree, tail] = [size / 2, 0];
      while (degree > 0 && (tail += energies[degree]) <= tolerance ** 2) degree--;
      return { size: Math.max(fewest, 2 ** Math.ceil(Math.log2(4 * degree + 1))), verdict: 'resolved' };
    }
    if (overall > previous / 16 && ofVariation < 0.1) return { size, verdict: 'rough' };
    // A pole between the points would otherwise be chased to the very end.
    const isLast = size >= Math.min(most, Math.max(2 ** 17, 16 * start));
    if (isLast) return { size, verdict: ofVariation < 0.1 ? 'rough' : 'unresolved' };
    previous = overall;
  }
}
