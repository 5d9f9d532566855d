/** MATLAB's estimates of spectra, as its documentation gives them. Octave's have other defaults. */
import { magnitudes, mapParts, type Samples, tabulate } from '../../core/samples';
import { subtractLine } from '../../numerics/spectral/detrend';
import { hamming, rectangular, windowValues } from '../../numerics/spectral/window-shapes';
import { meanOf } from '../../numerics/statistics';
import { analyticSignal } from '../../numerics/transforms/dft';
import { binCount, shortTimeTransform, type Framing } from '../../numerics/transforms/short-time';
import { alongAxis, firstLongAxis } from '../values/axes';
import { simplified } from '../values/convert';
import { NdArray } from '../values/ndarray';
import { checkedLength } from '../values/session';
import { results, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, matlab, type Builtin } from './builtin';
import { flagged } from './flagged';
import { averagedProduct, checkedFrames, coherenceOf, scaledPowers, squaredSizes, windowGain } from './segments';
import { binGrid, narrowed, precisionOf, realArray, transformLines } from './transform-lines';

/** With no rate, frequencies are in radians per sample; an empty one is 1 Hz. */
const rateOf = (args: Arguments) => (args.raw('fs') === undefined ? 2 * Math.PI : args.number('fs', 1));

/** By default eight segments that overlap by half, each under a Hamming window. */
function windowOf(args: Arguments, total: number): Float64Array {
  if (args.has('window') && args.array('window').size > 1) return args.reals('window');
  const usual = args.has('noverlap') ? (total + 7 * args.integer('noverlap')) / 8 : total / 4.5;
  return windowValues(hamming, checkedLength(args.integer('window', Math.floor(usual))));
}

function framingOf(args: Arguments, flags: Set<string>, window: Float64Array, isComplex: boolean): Framing {
  const hop = window.length - args.integer('noverlap', window.length >> 1);
  const frequencies = args.has('nfft') && args.array('nfft').size > 1 ? args.reals('nfft') : undefined;
  const usual = Math.max(256, 2 ** Math.ceil(Math.log2(window.length)));
  if (flags.has('onesided') && isComplex) throw args.fault('x', 'is complex, and has no one-sided spectrum');
  return {
    window,
    hop,
    detrend: 'none',
    length: frequencies?.length ?? args.integer('nfft', usual),
    isOneSided: !(isComplex || frequencies || flags.has('twosided') || flags.has('centered')),
    frequencies: frequencies?.map((frequency) => frequency / rateOf(args)),
  };
}

/** 'centered' runs over (−fs/2, fs/2], so unlike `fftshift` it has the Nyquist bin last. */
const negativeBins = ({ length, frequencies }: Framing, flags: Set<string>) =>
  flags.has('centered') && !frequencies ? (length - 1) >> 1 : 0;

function frequenciesOf(args: Arguments, flags: Set<string>, framing: Framing): Float64Array {
  if (framing.frequencies) return args.reals('nfft').slice();
  const [spacing, negative] = [rateOf(args) / framing.length, negativeBins(framing, flags)];
  return tabulate(binCount(framing), (k) => (k - negative) * spacing);
}

/** A row for each frequency, in the order asked for. */
function byFrequency(values: Samples, framing: Framing, flags: Set<string>): Samples {
  const { length } = values.re;
  const turn = (negativeBins(framing, flags) * length) / binCount(framing);
  return mapParts(values, (part) => part.map((_, at) => part[(at + length - turn) % length]));
}

const gainOf = (args: Arguments, flags: Set<string>, framing: Framing) =>
  windowGain(framing, flags.has('power') ? undefined : rateOf(args));

type Estimator = (x: Samples, y: Samples, framing: Framing, gain: number) => Samples;

/** Of each column of x, and of one vector y. With no result taken, MATLAB only plots. */
function estimator(name: string, parameters: string, words: string, work: Estimator, windowFor = windowOf): Builtin {
  return flagged(name, parameters, `onesided twosided centered ${words}`, (args, flags) => {
    if (args.results === 0) return null;
    const given = args.array('x');
    const x = given.isVector ? given.reshaped([given.size, 1]) : given;
    const y = args.has('y') ? args.vector('y') : undefined;
    if (y && y.re.length !== x.shape[0]) throw args.fault('y', 'must be as long as x');
    const framing = framingOf(args, flags, windowFor(args, x.shape[0]), x.isComplex || !!y?.im);
    const gain = gainOf(args, flags, framing);
    const line = (column: Samples) => byFrequency(work(column, y ?? column, framing, gain), framing, flags);
    const columns = [
      alongAxis(x, 0, line, precisionOf(x.type)),
      NdArray.of(frequenciesOf(args, flags, framing), [binCount(framing), 1]),
    ];
    const asRows = framing.frequencies && given.isVector && args.array('nfft').shape[0] === 1;
    return results(...columns.map((each) => narrowed((asRows ? each.transposed() : each).with({ grid: binGrid }))));
  });
}

/** The average of X·conj(Y), which is the conjugate of scipy's. */
const crossDensity: Estimator = (x, y, framing, gain) => scaledPowers(averagedProduct(y, x, framing), framing, gain);

const transfer: Estimator = (x, y, framing) => {
  const input = averagedProduct(x, x, framing).re;
  return mapParts(averagedProduct(x, y, framing), (part) => part.map((value, k) => value / input[k]));
};

function wholeWindow(args: Arguments, total: number): Float64Array {
  const window = args.has('window') ? args.reals('window') : rectangular(total);
  if (window.length !== total) throw args.fault('window', 'must be as long as x');
  return window;
}

function spectrogram(args: Arguments, flags: Set<string>): Value {
  if (args.results === 0) return null;
  const x = args.vector('x');
  const framing = framingOf(args, flags, windowOf(args, x.re.length), !!x.im);
  const count = checkedFrames(x.re.length, framing, true);
  const bins = shortTimeTransform(x, framing);
  const matrix = (values: Samples) =>
    narrowed(NdArray.of(byFrequency(values, framing, flags), [binCount(framing), count]));
  const times = tabulate(count, (index) => (index * framing.hop + framing.window.length / 2) / rateOf(args));
  return results(
    matrix(bins),
    simplified(NdArray.of(frequenciesOf(args, flags, framing), [binCount(framing), 1]).with({ grid: binGrid })),
    simplified(NdArray.of(times)),
    matrix(scaledPowers(squaredSizes(bins), framing, gainOf(args, flags, framing))),
  );
}

/** The mean, plus and minus the size of the analytic signal of the rest. */
function envelope(args: Arguments): Value {
  if (args.results === 0) return null;
  const x = realArray(args, 'x');
  const axis = firstLongAxis(x);
  const side = (sign: number) =>
    transformLines(x, axis, x.shape[axis], 'samples', ({ re }) => {
      const mean = meanOf(re);
      return { re: magnitudes(analyticSignal(subtractLine(re, mean))).map((size) => mean + sign * size) };
    });
  return results(simplified(side(1)), simplified(side(-1)));
}

const segmented = 'window?, noverlap?, nfft?, fs?';

export const matlabSpectra = allFresh([
  estimator('periodogram', 'x, window?, nfft?, fs?', 'psd power', crossDensity, wholeWindow),
  estimator('pwelch', `x, ${segmented}`, 'psd power mean', crossDensity),
  estimator('cpsd', `x, y, ${segmented}`, '', crossDensity),
  estimator('mscohere', `x, y, ${segmented}`, '', coherenceOf),
  estimator('tfestimate', `x, y, ${segmented}`, '', transfer),
  flagged('spectrogram', `x, ${segmented}`, 'onesided twosided centered psd power xaxis yaxis', spectrogram),
  matlab('envelope', 'x', envelope),
]);
