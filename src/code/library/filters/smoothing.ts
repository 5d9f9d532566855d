/** Savitzky–Golay, median and Wiener filters, and the removal of a trend. */
import { PolynomialFit } from '../../../numerics/design/savitzky-golay';
import { localWiener, movingMedian, savitzkyGolay } from '../../../numerics/filtering/smoothing';
import { removeTrend } from '../../../numerics/spectral/detrend';
import { Fault } from '../../syntax/fault';
import { simplified } from '../../values/convert';
import { NdArray } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { results, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import { factsOf, isMatlab, scipy, tapsValue, vectorOf, wholeNumber } from './designs';
import { linesOf, mapRealLines, type Lines } from './lines';

/** It also counts the work of the fits, for this many lines. */
function fitOf(args: Arguments, widthName: string, degreeName: string, count = 1) {
  const width = wholeNumber(args, widthName, 1);
  const degree = wholeNumber(args, degreeName, 0, undefined, width - 1);
  if (isMatlab() && width % 2 === 0) throw args.fault(widthName, 'must be odd');
  const derivative = wholeNumber(args, 'deriv', 0, 0);
  checkedLength(width * (degree + 1));
  session().spend(10 * count * width * (degree + 1) ** 2 * (Math.min(derivative, degree) + 2));
  return { width, degree, derivative, scale: args.number('delta', 1) ** -derivative };
}

const modes = { interp: undefined, mirror: 'reflect', nearest: 'edge', wrap: 'wrap', constant: 'constant' } as const;

function smoothed(args: Arguments, widthName: string, degreeName: string): Value {
  const lines = linesOf(args, { keepsSingle: true });
  const fit = fitOf(args, widthName, degreeName, lines.array.size / lines.length);
  const extension = modes[args.choice('mode', ['interp', 'mirror', 'nearest', 'wrap', 'constant'], 'interp')];
  if (!extension && fit.width > lines.length) throw args.fault(widthName, 'is longer than the signal');
  if (args.has('weights')) throw args.fault('weights', 'is not supported');
  if (!isMatlab()) realLines(args, lines);
  session().spend(30 * lines.array.size);
  return mapRealLines(lines, (line) =>
    savitzkyGolay(line, fit, extension, args.number('cval', 0)).map((value) => value * fit.scale),
  );
}

/** Row j of B gives the fit at sample j; column d of G gives the coefficient of tᵈ about the middle. */
function sgolay(args: Arguments): Value {
  const { width, degree } = fitOf(args, 'framelen', 'order');
  session().spend(10 * (degree + 1) * (checkedLength(width * width) + degree ** 3 + width * degree ** 2));
  const fit = new PolynomialFit(width, degree);
  const [projection, derivatives] = [NdArray.zeros([width, width]), NdArray.zeros([degree + 1, width])];
  for (let j = 0; j < width; j++) projection.storage.re.set(fit.weights(j), j * width);
  for (let d = 0, factorial = 1; d <= degree; factorial *= ++d)
    derivatives.storage.re.set(
      fit.weights((width - 1) / 2, d).map((weight) => weight / factorial),
      d * width,
    );
  return results(simplified(projection), simplified(derivatives.transposed().copy()));
}

function realLines({ callee }: Arguments, lines: Lines): Lines {
  if (lines.array.isComplex) throw new Fault(`${callee} is followed only for a real signal.`);
  return lines;
}

/** scipy's filters of this kind work on all axes at once. */
function vectorLines(args: Arguments, name: string): Lines {
  const lines = realLines(args, linesOf(args, { name }));
  if (lines.array.rank > 1) throw args.fault(name, 'can be followed only as a vector');
  return lines;
}

function medians(lines: Lines, width: number, truncates = false): Value {
  session().spend((lines.array.size / lines.length) * (lines.length + width) * (40 + width / 8));
  return mapRealLines({ ...lines, type: lines.array.type }, (line) => movingMedian(line, width, truncates));
}

function withoutPolynomial(values: Float64Array, degree: number): Float64Array {
  if (degree <= 1) return removeTrend({ re: values }, degree ? 'linear' : 'mean').re;
  session().spend(5 * checkedLength(values.length * (degree + 1)) * degree);
  return new PolynomialFit(values.length, Math.min(degree, values.length - 1)).residuals(values);
}

function scipyDetrend(args: Arguments): Value {
  const lines = linesOf(args, { keepsSingle: true, name: 'data' });
  const degree = args.choice('type', ['linear', 'l', 'constant', 'c'], 'linear').startsWith('l') ? 1 : 0;
  const inner = degree && args.has('bp') ? args.integers('bp') : [];
  if (inner.some((at) => at < 0 || at > lines.length)) throw args.fault('bp', 'must lie within the signal');
  const breaks = [...new Set([0, ...inner, lines.length])].sort((p, q) => p - q);
  return mapRealLines(lines, (line) => {
    const rest = new Float64Array(line.length);
    breaks.slice(1).forEach((end, j) => rest.set(withoutPolynomial(line.subarray(breaks[j], end), degree), breaks[j]));
    return rest;
  });
}

export const smoothing: Builtin[] = [
  scipy('savgol_coeffs', 'window_length, polyorder, deriv?, delta?, pos?, use?', (args) => {
    const { width, degree, derivative, scale } = fitOf(args, 'window_length', 'polyorder');
    const position = args.number('pos', (width - 1) / 2);
    if (!(position >= 0 && position < width)) throw args.fault('pos', 'must lie within the window');
    const weights = new PolynomialFit(width, degree).weights(position, derivative).map((weight) => weight * scale);
    return args.choice('use', ['conv', 'dot'], 'conv') === 'conv'
      ? tapsValue(weights.reverse(), factsOf(args))
      : vectorOf(weights);
  }),
  scipy('savgol_filter', 'x, window_length, polyorder, deriv?, delta?, axis?, mode?, cval?', (args) =>
    smoothed(args, 'window_length', 'polyorder'),
  ),
  scipy('medfilt', 'volume, kernel_size?', (args) => {
    const width = wholeNumber(args, 'kernel_size', 1, 3);
    if (width % 2 === 0) throw args.fault('kernel_size', 'must be odd');
    return medians(vectorLines(args, 'volume'), width);
  }),
  scipy('wiener', 'im, mysize?, noise?', (args) => {
    const [lines, noise] = [vectorLines(args, 'im'), args.has('noise') ? args.number('noise') : undefined];
    session().spend(100 * lines.length);
    return mapRealLines(lines, (line) => localWiener(line, wholeNumber(args, 'mysize', 1, 3), noise));
  }),
  scipy('detrend', 'data, axis?, type?, bp?', scipyDetrend),
  matlab('sgolay', 'order, framelen', sgolay),
  matlab('sgolayfilt', 'x, order, framelen, weights?, dim?', (args) => smoothed(args, 'framelen', 'order')),
  matlab('medfilt1', 'x, n?, blksz?, dim?', (args) => {
    const padding =
      typeof args.raw('blksz') === 'string' && args.choice('blksz', ['zeropad', 'truncate', 'includenan']);
    return medians(realLines(args, linesOf(args)), wholeNumber(args, 'n', 1, 3), padding === 'truncate');
  }),
  matlab('detrend', 'x, n?', (args) => {
    const named = typeof args.raw('n') === 'string' && args.choice('n', ['constant', 'linear']);
    const degree = named ? Number(named === 'linear') : wholeNumber(args, 'n', 0, 1);
    return mapRealLines(linesOf(args), (line) => withoutPolynomial(line, degree));
  }),
];
