/** FIR designs of least squared error and of least peak error. */
import { info, warning } from '../../../core/note';
import { sequence } from '../../../fft/integers';
import { equiripple, type Target } from '../../../numerics/design/equiripple';
import { leastSquaresFir, type WeightedBand } from '../../../numerics/design/least-squares';
import { itemsOf } from '../../values/convert';
import { checkedLength, session } from '../../values/session';
import { known, List, results, type Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import {
  factsOf,
  matlabLength,
  sayUndocumented,
  scipy,
  scipyFirFacts,
  tapsValue,
  wholeNumber,
  type Facts,
} from './designs';

const kinds = ['bandpass', 'differentiator', 'hilbert'] as const;

/** Edges become shares of `nyquist`. `desired` has a gain for each edge, or with `isFlat` for each band. */
function bandsOf(args: Arguments, nyquist: number, isFlat = false): WeightedBand[] {
  const [edges, gains] = ['bands', 'desired'].map((name) => {
    if (args.array(name).isComplex) throw args.fault(name, 'must be real');
    return args.array(name).samples().re;
  });
  const count = edges.length / 2;
  if (count < 1 || count % 1 !== 0) throw args.fault('bands', 'must hold pairs of edges');
  if (!edges.every((edge, j) => edge >= (edges[j - 1] ?? 0) && edge <= nyquist))
    throw args.fault('bands', 'must rise, between 0 and the Nyquist frequency');
  if (gains.length !== (isFlat ? count : edges.length))
    throw args.fault('desired', `must have one gain for each ${isFlat ? 'band' : 'edge'}`);
  const weights = args.has('weight') ? args.reals('weight') : new Float64Array(count).fill(1);
  if (weights.length !== count || !weights.every((weight) => weight >= 0))
    throw args.fault('weight', 'must have one value for each band, and none negative');
  return sequence(count, (j) => ({
    from: edges[2 * j] / nyquist,
    to: edges[2 * j + 1] / nyquist,
    gains: isFlat ? [gains[j], gains[j]] : [gains[2 * j], gains[2 * j + 1]],
    weight: weights[j],
  }));
}

const passesNyquist = (bands: WeightedBand[]) => bands.some(({ to, gains }) => to === 1 && gains[1] !== 0);

function leastSquares(args: Arguments, length: number, bands: WeightedBand[], facts: Facts): Value {
  session().spend(checkedLength(Math.ceil(length / 2) ** 2) * (length / 12 + 10) + 100 * length * bands.length);
  const { taps, isDetermined } = leastSquaresFir(length, bands);
  if (!isDetermined)
    session().say(
      warning(
        `The bands of ${args.callee} hardly determine so many taps. The gain between the bands depends on round-off, and will differ in the real program.`,
      ),
    );
  return tapsValue(taps, facts);
}

function exchanged(length: number, targets: Target[], antisymmetric: boolean, density: number) {
  session().allocate(100 * checkedLength(length * density));
  session().spend(10 * length ** 2);
  return equiripple(length, targets, antisymmetric, density, (steps) => session().spend(steps));
}

/** A differentiator's gain is a slope, and its error is relative. */
function remez(args: Arguments): Value {
  const [kind, facts] = [args.choice('type', kinds, 'bandpass'), scipyFirFacts(args)];
  const [length, passes] = [wholeNumber(args, 'numtaps', 2), wholeNumber(args, 'maxiter', 25, 25)];
  const slopes = kind === 'differentiator';
  const targets = bandsOf(args, (facts.rate ?? 1) / 2, true).map(({ from, to, gains: [gain], weight }) => ({
    from: from / 2,
    to: to / 2,
    gain: (f: number) => (slopes ? gain * f : gain),
    weight: (f: number) => (slopes && gain >= 1e-4 ? weight / f : weight),
  }));
  if (targets.length > 2 && length > 60 && passes < 100)
    session().say(
      info(
        'This is the finished design. With so many taps and bands, scipy may stop short of it unless maxiter is raised.',
      ),
    );
  const { taps } = exchanged(length, targets, kind !== 'bandpass', wholeNumber(args, 'grid_density', 1, 16));
  return tapsValue(taps, facts);
}

/** The weights, the kind and {density} are told apart by what they are. A Hilbert transformer multiplies by −i. */
function firpm(given: Arguments): Value {
  const options = given.rest.map(known);
  const isCell = (value: Value) => value instanceof List && value.form === 'cell';
  const word = options.find((option) => typeof option === 'string');
  const cell = options.find(isCell);
  const keywords = new Map<string, Value>([
    ['ftype', kinds.find((kind) => word && kind.startsWith(word.toLowerCase())) ?? word ?? null],
    ['lgrid', cell ? (itemsOf(cell)[0] ?? null) : null],
  ]);
  const leading = ['n', 'f', 'a'].map((name) => given.value(name));
  const args = new Arguments(given.callee, 'n, bands, desired, weight?, *, ftype?, lgrid?', {
    args: [...leading, ...options.filter((option) => option !== word && option !== cell)],
    keywords,
  });
  const [kind, bands] = [args.choice('ftype', kinds, 'bandpass'), bandsOf(args, 1)];
  const sign = kind === 'hilbert' ? -1 : 1;
  const targets = bands.map(({ from, to, gains: [first, last], weight }) => ({
    from: from / 2,
    to: to / 2,
    gain: (f: number) => sign * (first === last ? first : first + ((last - first) * (2 * f - from)) / (to - from)),
    weight: (f: number) => (kind === 'differentiator' && last >= 1e-4 ? weight / f : weight),
  }));
  const length = matlabLength(args, kind === 'bandpass' && passesNyquist(bands));
  const { taps, error } = exchanged(length, targets, kind !== 'bandpass', wholeNumber(args, 'lgrid', 1, 16));
  sayUndocumented(args, 'the points of its frequency grid');
  return results(tapsValue(taps, factsOf(args)), error);
}

export const optimalFirDesigns: Builtin[] = [
  scipy('firls', 'numtaps, bands, desired, weight?, *, nyq?, fs?', (args) => {
    const [length, facts] = [wholeNumber(args, 'numtaps', 1), scipyFirFacts(args)];
    if (length % 2 === 0) throw args.fault('numtaps', 'must be odd');
    return leastSquares(args, length, bandsOf(args, (facts.rate ?? 2) / 2), facts);
  }),
  scipy('remez', 'numtaps, bands, desired, weight?, *, Hz?, type?, maxiter?, grid_density?, fs?', remez),
  matlab('firls', 'n, bands, desired, weight?', (args) => {
    if (typeof args.raw('weight') === 'string') throw args.fault('ftype', 'is not supported');
    const bands = bandsOf(args, 1);
    return leastSquares(args, matlabLength(args, passesNyquist(bands)), bands, factsOf(args));
  }),
  matlab('firpm remez', 'n, f, a, ...rest', firpm),
];
