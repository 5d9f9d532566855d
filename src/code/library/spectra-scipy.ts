/** scipy.signal's estimates of spectra, and its short-time transform. */
import { magnitudes, mapParts, type Samples, tabulate } from '../../core/samples';
import { continued } from '../../numerics/convolution/arrays';
import { subtractLine } from '../../numerics/spectral/detrend';
import { meanOf, sumOfSquares } from '../../numerics/statistics';
import { inverseDft, inverseHalfDft, resized, scaled } from '../../numerics/transforms/dft';
import { binCount, lombScargle, overlapAdd, shortTimeTransform } from '../../numerics/transforms/short-time';
import type { Framing } from '../../numerics/transforms/short-time';
import { alongAxis, rounded } from '../values/axes';
import { progression } from '../values/convert';
import { commonType, floatOf, type ElementType } from '../values/element-type';
import { NdArray, type Shape } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import { tuple, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, python } from './builtin';
import { averagedProduct, checkedFrames, coherenceOf, scaledPowers, squaredSizes, windowGain } from './segments';
import { axisOf, binGrid, precisionOf, transformLines } from './transform-lines';
import { namesWindow, scipyWindow } from './windows';

/** Unlike a plain transform, these keep 16-bit integers in single precision. */
const resultType = (...arrays: NdArray[]) => precisionOf(arrays.map(({ type }) => floatOf(type)).reduce(commonType));
const arrayOf = (values: Samples, type: ElementType, shape?: Shape) => NdArray.of(rounded(values, type), shape, type);
const rateOf = (args: Arguments) => args.number('fs', 1);

function detrendOf(args: Arguments, fallback: Framing['detrend']): Framing['detrend'] {
  if (args.raw('detrend') === undefined) return fallback;
  if (!args.flag('detrend')) return 'none';
  return args.choice('detrend', ['constant', 'c', 'linear', 'l']).startsWith('c') ? 'mean' : 'linear';
}

/** A named window is shortened to fit the signal. A length with a fraction loses it. */
function framingOf(args: Arguments, total: number, isComplex: boolean, defaults: Partial<Defaults> = {}): Framing {
  const { window: usual = 'hann', overlapShare = 1 / 2, detrend = 'mean' } = defaults;
  const spec = args.has('window') ? args.value('window') : usual;
  const whole = (name: string, fallback: number) => Math.trunc(args.number(name, fallback));
  const width = namesWindow(spec)
    ? Math.min(total, whole('nperseg', 256))
    : whole('nperseg', args.array('window').size);
  const length = whole('nfft', width);
  if (length < width) throw args.fault('nfft', 'must be at least the length of a segment');
  return {
    window: scipyWindow(spec, width, false),
    hop: width - whole('noverlap', width * overlapShare),
    length,
    detrend: detrendOf(args, detrend),
    isOneSided: !isComplex && args.flag('return_onesided', true),
  };
}

interface Defaults {
  window: Value;
  overlapShare: number;
  detrend: Framing['detrend'];
}

function frequenciesOf(args: Arguments, framing: Framing): NdArray {
  const { length, isOneSided } = framing;
  const spacing = 1 / (length * (1 / rateOf(args)));
  const values = tabulate(binCount(framing), (k) => (isOneSided || 2 * k < length ? k : k - length) * spacing);
  return NdArray.of(values).with({ grid: binGrid });
}

function gainOf(args: Arguments, framing: Framing, density: 'density' | 'psd', fallback: string = density): number {
  return windowGain(
    framing,
    args.choice('scaling', [density, 'spectrum'], fallback) === density ? rateOf(args) : undefined,
  );
}

const byMedian = (args: Arguments) => args.choice('average', ['mean', 'median'], 'mean') === 'median';

function estimate(args: Arguments, x: NdArray, axis: number, framing: Framing): Value {
  const gain = gainOf(args, framing, 'density');
  const powers = (line: Samples) => scaledPowers(averagedProduct(line, line, framing, byMedian(args)), framing, gain);
  const result = alongAxis(x, axis, powers, resultType(x));
  return tuple(frequenciesOf(args, framing), result.with({ grid: binGrid }));
}

function periodogram(args: Arguments): Value {
  const x = args.array('x');
  const axis = axisOf(args, x);
  const length = args.integer('nfft', x.shape[axis]);
  const width = Math.min(length, x.shape[axis]);
  const window = scipyWindow(args.has('window') ? args.value('window') : 'boxcar', width, false);
  const isOneSided = !x.isComplex && args.flag('return_onesided', true);
  const framing = { window, hop: width, length, detrend: detrendOf(args, 'mean'), isOneSided };
  return estimate(args, x.sliced(axis, 0, width), axis, framing);
}

function signalOf(args: Arguments, name: string): NdArray {
  const array = args.array(name);
  if (array.rank !== 1) throw args.fault(name, 'can be followed only as a vector');
  axisOf(args, array);
  return array;
}

/** The shorter is padded with zeros. */
function ofPair(args: Arguments, work: (x: Samples, y: Samples, framing: Framing) => Samples): Value {
  const [x, y] = [signalOf(args, 'x'), signalOf(args, 'y')];
  const total = Math.max(x.size, y.size);
  const framing = framingOf(args, total, x.isComplex || y.isComplex);
  const values = work(resized(x.samples(), total), resized(y.samples(), total), framing);
  return tuple(frequenciesOf(args, framing), arrayOf(values, resultType(x, y)).with({ grid: binGrid }));
}

function coherence(args: Arguments): Value {
  if (args.array('x').size !== args.array('y').size) throw args.fault('y', 'must be as long as x');
  return ofPair(args, coherenceOf);
}

/** The frequencies, the times, and what `finish` makes of the transforms. `centre` is that of the first segment. */
function overTime(
  args: Arguments,
  line: Samples,
  framing: Framing,
  centre: number,
  finish: (bins: Samples) => Samples,
) {
  const x = args.array('x');
  const count = checkedFrames(line.re.length, framing, true);
  const matrix = arrayOf(finish(shortTimeTransform(line, framing)), resultType(x), [binCount(framing), count]);
  const times = NdArray.of(tabulate(count, (index) => (centre + index * framing.hop) / rateOf(args)));
  return tuple(frequenciesOf(args, framing), times, matrix.with({ grid: { ...binGrid, inverse: x.grid } }));
}

function spectrogram(args: Arguments): Value {
  const x = signalOf(args, 'x');
  const framing = framingOf(args, x.size, x.isComplex, { window: tuple('tukey', 0.25), overlapShare: 1 / 8 });
  const gain = gainOf(args, framing, 'density');
  const finishes = {
    psd: (bins: Samples) => scaledPowers(squaredSizes(bins), framing, gain),
    complex: (bins: Samples) => scaled(bins, gain ** -0.5),
    magnitude: (bins: Samples) => scaled({ re: magnitudes(bins) }, gain ** -0.5),
    angle: ({ re, im }: Samples) => ({ re: re.map((part, j) => Math.atan2(im![j], part)) }),
  };
  const finish = finishes[args.choice('mode', ['psd', 'complex', 'magnitude', 'angle'], 'psd')];
  return overTime(args, x.samples(), framing, framing.window.length / 2, finish);
}

const boundaries = { zeros: 0, even: 'mirror', constant: 'nearest' } as const;

function stft(args: Arguments): Value {
  const x = signalOf(args, 'x');
  const framing = framingOf(args, x.size, x.isComplex, { detrend: 'none' });
  const { hop, window } = framing;
  const isExtended = args.raw('boundary') !== null;
  const margin = isExtended ? window.length >> 1 : 0;
  const boundary = boundaries[args.choice('boundary', ['zeros', 'even', 'constant'], 'zeros')];
  const total = x.size + 2 * margin;
  const padding =
    args.flag('padded', true) && hop > 0 ? ((hop - ((total - window.length) % hop)) % hop) % window.length : 0;
  const line = resized(continued(x.samples(), margin, margin, boundary), checkedLength(total + padding));
  const gain = gainOf(args, framing, 'psd', 'spectrum');
  return overTime(args, line, framing, isExtended ? 0 : window.length / 2, (bins) => scaled(bins, gain ** -0.5));
}

function istft(args: Arguments): Value {
  const bins = args.array('Zxx');
  if (bins.rank !== 2 || bins.size === 0) throw args.fault('Zxx', 'must be a matrix');
  const isOneSided = args.flag('input_onesided', true);
  const natural = isOneSided ? 2 * (bins.shape[0] - 1) : bins.shape[0];
  const width = args.integer('nperseg', natural);
  const length = args.integer('nfft', isOneSided && width === natural + 1 ? width : natural);
  const hop = width - args.integer('noverlap', width >> 1);
  if (length < width || hop < 1)
    throw args.fault('nperseg', 'must exceed the overlap, and not the length of the transform');
  checkedLength(width + bins.shape[1] * hop);
  const window = scipyWindow(args.has('window') ? args.value('window') : 'hann', width, false);
  const gain = gainOf(args, { window, hop, length, isOneSided, detrend: 'none' }, 'psd', 'spectrum');
  const segments = transformLines(bins.transposed(), 1, length, 'samples', (line) =>
    scaled(resized((isOneSided ? inverseHalfDft : inverseDft)(line, length), width), Math.sqrt(gain)),
  );
  const margin = args.raw('boundary') !== null && args.flag('boundary', true) ? width >> 1 : 0;
  const values = mapParts(overlapAdd(segments.samples(), window, hop), (part) =>
    part.slice(margin, part.length - margin),
  );
  const grid = bins.grid?.inverse && regridded(bins.grid.inverse, 0, 1);
  return tuple(progression(0, 1 / rateOf(args), values.re.length), arrayOf(values, segments.type).with({ grid }));
}

function lombscargle(args: Arguments): Value {
  const [times, given, frequencies] = ['x', 'y', 'freqs'].map((name) => args.reals(name));
  if (given.length !== times.length) throw args.fault('y', 'must be as long as x');
  session().spend(40 * times.length * frequencies.length);
  const values = args.flag('precenter') ? subtractLine(given, meanOf(given)) : given;
  const isNamed = typeof args.raw('normalize') === 'string';
  const normalizes = isNamed ? args.choice('normalize', ['power', 'normalize']) !== 'power' : args.flag('normalize');
  const scale = normalizes ? 2 / sumOfSquares(values) : 1;
  return NdArray.of(frequencies.map((omega) => scale * lombScargle(times, values, omega))).with({ grid: binGrid });
}

const segmented = 'fs?, window?, nperseg?, noverlap?, nfft?';
const scaling = 'detrend?, return_onesided?, scaling?, axis?';

export const scipySpectra = allFresh([
  python('scipy.signal.periodogram', `x, fs?, window?, nfft?, ${scaling}`, periodogram),
  python('scipy.signal.welch', `x, ${segmented}, ${scaling}, average?`, (args) => {
    const x = args.array('x');
    const axis = axisOf(args, x);
    return estimate(args, x, axis, framingOf(args, x.shape[axis], x.isComplex));
  }),
  python('scipy.signal.csd', `x, y, ${segmented}, ${scaling}, average?`, (args) =>
    ofPair(args, (x, y, framing) =>
      scaledPowers(averagedProduct(x, y, framing, byMedian(args)), framing, gainOf(args, framing, 'density')),
    ),
  ),
  python('scipy.signal.coherence', `x, y, ${segmented}, detrend?, axis?`, coherence),
  python('scipy.signal.spectrogram', `x, ${segmented}, ${scaling}, mode?`, spectrogram),
  python('scipy.signal.stft', `x, ${segmented}, detrend?, return_onesided?, boundary?, padded?, axis?, scaling?`, stft),
  python('scipy.signal.istft', `Zxx, ${segmented}, input_onesided?, boundary?, *, scaling?`, istft),
  python('scipy.signal.lombscargle', 'x, y, freqs, precenter?, normalize?', lombscargle),
]);
