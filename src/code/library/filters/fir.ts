/** FIR designs and the estimates of their orders. */
import { info } from '../../../core/note';
import { tabulate } from '../../../core/samples';
import { sequence } from '../../../fft/integers';
import { euclideanNorm } from '../../../numerics/convolution/methods';
import { equirippleLength } from '../../../numerics/design/equiripple';
import { raisedCosine, rootRaisedCosine } from '../../../numerics/design/raised-cosine';
import {
  frequencySampled,
  gainsOnGrid,
  gainsThrough,
  kaiserAttenuation,
  kaiserBeta,
  kaiserOrder,
  windowedSinc,
} from '../../../numerics/design/windowed';
import { Fault } from '../../syntax/fault';
import { count, toArray } from '../../values/convert';
import { isInteger } from '../../values/element-type';
import { checkedLength, session } from '../../values/session';
import { isScalar, known, results, tuple, type Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import { scipyWindow } from '../windows';
import {
  factsOf,
  frequenciesOf,
  matlabLength,
  positive,
  sayUndocumented,
  scipy,
  scipyFirFacts,
  tapsValue,
  vectorOf,
  wholeNumber,
  type Facts,
} from './designs';

const bandNames = ['lowpass', 'highpass', 'bandpass', 'bandstop'] as const;

function refuseEvenLength(args: Arguments, length: number): void {
  if (length % 2 === 0) throw args.fault('numtaps', 'must be odd for a filter that passes the Nyquist frequency');
}

const windowOf = (args: Arguments, length: number) =>
  scipyWindow(args.has('window') ? args.value('window') : 'hamming', length, true);

function firwin(args: Arguments): Value {
  const [length, facts] = [wholeNumber(args, 'numtaps', 1), scipyFirFacts(args)];
  const cutoffs = frequenciesOf(args, 'cutoff', facts);
  const band = typeof args.raw('pass_zero') === 'string' ? args.choice('pass_zero', bandNames) : undefined;
  if (band && band.startsWith('band') !== cutoffs.length > 1)
    throw args.fault('cutoff', `has the wrong number of edges for a ${band} filter`);
  const passesZero = band ? band === 'lowpass' || band === 'bandstop' : args.flag('pass_zero', true);
  if (passesZero === (cutoffs.length % 2 === 0)) refuseEvenLength(args, length);
  const window = args.has('width')
    ? scipyWindow(
        kaiserBeta(kaiserAttenuation(length - 1, (2 * args.number('width')) / (facts.rate ?? 2))),
        length,
        true,
      )
    : windowOf(args, length);
  session().spend(20 * length * (cutoffs.length + 2));
  return tapsValue(windowedSinc(window, cutoffs, passesZero, args.flag('scale', true)), facts);
}

function cornersOf(args: Arguments, facts: Facts): [number[], Float64Array] {
  const [corners, gains] = [frequenciesOf(args, 'freq', facts, true), args.reals('gain')];
  if (corners[0] !== 0 || corners.at(-1) !== 1) throw args.fault('freq', 'must run from 0 to the Nyquist frequency');
  if (gains.length !== corners.length) throw args.fault('gain', 'must have one value for each frequency');
  return [corners, gains];
}

function firwin2(args: Arguments): Value {
  const [length, facts] = [wholeNumber(args, 'numtaps', 1), scipyFirFacts(args)];
  const [corners, gains] = cornersOf(args, facts);
  if (corners[1] === 0 || corners.at(-2) === 1 || corners.some((corner, j) => corner === corners[j + 2]))
    throw args.fault('freq', 'may hold a frequency twice at most, and its ends only once');
  const jumps = corners.flatMap((corner, j) => (corner === corners[j + 1] ? j : []));
  if (jumps.length > 0 && isInteger(args.array('freq').type)) {
    for (const j of jumps) corners[j] -= 2 / (facts.rate ?? 2);
    session().say(
      info('As its frequencies are integers, firwin2 starts each jump 1 lower. Write them as floats for a sharp one.'),
    );
  }
  const antisymmetric = args.flag('antisymmetric');
  if ((antisymmetric && gains[0] !== 0) || (antisymmetric === (length % 2 === 1) && gains.at(-1) !== 0))
    throw args.fault('gain', 'must be 0 at an end where this symmetry and length allow nothing else');
  const points = wholeNumber(args, 'nfreqs', length + 1, 1 + 2 ** Math.ceil(Math.log2(length)));
  session().spend(100 * checkedLength(points));
  const window = args.raw('window') === null ? new Float64Array(length).fill(1) : windowOf(args, length);
  return tapsValue(frequencySampled(window, gainsThrough(corners, gains, points), antisymmetric), facts);
}

function matlabWindow(args: Arguments, given: Value | undefined, length: number): Float64Array {
  if (given === undefined) return scipyWindow('hamming', length, true);
  const { re } = toArray(given).samples();
  if (re.length !== length)
    throw new Fault(`The window of ${args.callee} must have ${length} values, and has ${re.length}.`);
  return re;
}

/** The kind of band, the window and the scaling may come in any order. */
function fir1(args: Arguments): Value {
  const options = args.rest.map(known);
  const words = options.filter((option) => typeof option === 'string');
  const [window, ...others] = options.filter((option) => typeof option !== 'string' && toArray(option).size > 0);
  const kinds = words.filter((word) => word !== '' && !/^(no)?scale$/i.test(word));
  if (others.length > 0) throw new Fault(`${args.callee} takes one window.`);
  const cutoffs = frequenciesOf(args, 'Wn', factsOf(args));
  const kind = new Arguments(args.callee, 'ftype?', { args: kinds }).choice(
    'ftype',
    ['low', 'high', 'bandpass', 'stop', 'DC-0', 'DC-1'],
    'low',
  );
  const passesZero = kind === 'stop' || kind === 'DC-1' || (kind === 'low' && cutoffs.length === 1);
  const length = matlabLength(args, passesZero === (cutoffs.length % 2 === 0));
  session().spend(20 * length * (cutoffs.length + 2));
  const scales = !words.some((word) => word.toLowerCase() === 'noscale');
  return tapsValue(windowedSinc(matlabWindow(args, window, length), cutoffs, passesZero, scales), factsOf(args));
}

function fir2(args: Arguments): Value {
  const [corners, gains] = cornersOf(args, factsOf(args));
  const length = matlabLength(args, gains.at(-1) !== 0);
  const hasWindow = args.rest.length > 0 && !isScalar(args.rest[args.rest.length - 1]);
  const grid = new Arguments(args.callee, 'npt?, lap?', { args: hasWindow ? args.rest.slice(0, -1) : args.rest });
  const least = wholeNumber(grid, 'npt', Math.ceil(length / 2), length < 1024 ? 512 : length);
  const steps = checkedLength(2 ** Math.ceil(Math.log2(least)));
  session().spend(100 * steps);
  const sampled = gainsOnGrid(corners, gains, steps + 1, wholeNumber(grid, 'lap', 0, Math.floor(steps / 25)));
  if (!sampled) throw args.fault('freq', 'has a jump too near to an end');
  sayUndocumented(args, 'where the corners of the response fall on its grid');
  return tapsValue(
    frequencySampled(matlabWindow(args, hasWindow ? args.rest.at(-1) : undefined, length), sampled),
    factsOf(args),
  );
}

function rcosdesign(args: Arguments): Value {
  const [beta, rate] = [args.number('beta'), wholeNumber(args, 'sps', 1)];
  const order = checkedLength(positive(args, 'span') * rate);
  if (!(beta >= 0 && beta <= 1)) throw args.fault('beta', 'must lie between 0 and 1');
  if (order % 2 !== 0) throw args.fault('span', 'times the samples per symbol must be even');
  const pulse = args.choice('shape', ['sqrt', 'normal'], 'sqrt') === 'sqrt' ? rootRaisedCosine : raisedCosine;
  session().spend(50 * order);
  const taps = tabulate(order + 1, (j) => pulse(Math.abs(j - order / 2) / rate, beta));
  const norm = euclideanNorm({ re: taps });
  return tapsValue(
    taps.map((tap) => tap / norm),
    factsOf(args),
  );
}

/** MATLAB's bands: the edges between them, the gain of each, and its deviation as a share of that gain. */
function toleranceScheme(args: Arguments) {
  const [edges, gains] = [frequenciesOf(args, 'f', factsOf(args)), args.reals('a')];
  const given = args.reals('dev');
  if (edges.length !== 2 * gains.length - 2)
    throw args.fault('f', 'must have two edges between each band and the next');
  if (given.length !== gains.length || !given.every((value) => value > 0))
    throw args.fault('dev', 'must have a positive value for each band');
  if (gains.length > 2) sayUndocumented(args, 'how it weighs several transitions');
  const widths = sequence(gains.length - 1, (j) => edges[2 * j + 1] - edges[2 * j]);
  const usable = (order: number) => order + (gains.at(-1) === 0 ? 0 : order % 2);
  return { edges, gains, widths, usable, deviations: given.map((value, j) => value / (gains[j] || 1)) };
}

function matlabKaiserord(args: Arguments): Value {
  const { edges, gains, widths, usable, deviations } = toleranceScheme(args);
  const { order, attenuation } = widths
    .map((width, j) => {
      const attenuation = -20 * Math.log10(Math.min(deviations[j], deviations[j + 1]));
      return { order: kaiserOrder(attenuation, width), attenuation };
    })
    .reduce((hardest, next) => (next.order > hardest.order ? next : hardest));
  const kinds = gains[0] === 0 ? ['high', 'DC-0', 'DC-0'] : ['low', 'stop', 'DC-1'];
  const cutoffs = vectorOf(Float64Array.from(widths, (width, j) => edges[2 * j] + width / 2));
  const values = [usable(order), cutoffs, kaiserBeta(attenuation), kinds[Math.min(widths.length, 3) - 1]];
  return results(...values);
}

function firpmord(args: Arguments): Value {
  const { edges, gains, widths, usable, deviations } = toleranceScheme(args);
  // Each transition is judged from its inner band.
  const lengths = widths.flatMap((width, j) => [
    j > 0 || widths.length === 1 ? equirippleLength(deviations[j], deviations[j + 1], width / 2) : 0,
    j < widths.length - 1 ? equirippleLength(deviations[j + 1], deviations[j], width / 2) : 0,
  ]);
  const largest = deviations.reduce((most, value) => Math.max(most, value));
  const columns = [
    Float64Array.from([0, ...edges, 1]),
    tabulate(2 * gains.length, (j) => gains[j >> 1]),
    deviations.map((value) => largest / value),
  ];
  const order = usable(Math.ceil(lengths.reduce((most, value) => Math.max(most, value))) - 1);
  return results(order, ...columns.map((values) => vectorOf(values, undefined, [values.length, 1])));
}

export const firDesigns: Builtin[] = [
  scipy('firwin', 'numtaps, cutoff, width?, window?, pass_zero?, scale?, *, nyq?, fs?', firwin),
  scipy('firwin2', 'numtaps, freq, gain, nfreqs?, window?, *, nyq?, antisymmetric?, fs?', firwin2),
  scipy('kaiser_beta', 'a', (args) => kaiserBeta(args.number('a'))),
  scipy('kaiser_atten', 'numtaps, width', (args) =>
    kaiserAttenuation(args.number('numtaps') - 1, args.number('width')),
  ),
  scipy('kaiserord', 'ripple, width', (args) => {
    const attenuation = Math.abs(args.number('ripple'));
    if (!(attenuation >= 8)) throw args.fault('ripple', 'must be at least 8 dB for Kaiser’s formula');
    return tuple(count(kaiserOrder(attenuation, positive(args, 'width')) + 1), kaiserBeta(attenuation));
  }),
  matlab('fir1', 'n, Wn, ...rest', fir1),
  matlab('fir2', 'n, freq, gain, ...rest', fir2),
  matlab('rcosdesign', 'beta, span, sps, shape?', rcosdesign),
  matlab('kaiserord', 'f, a, dev, fs?', matlabKaiserord),
  matlab('firpmord remezord', 'f, a, dev, fs?', firpmord),
];
