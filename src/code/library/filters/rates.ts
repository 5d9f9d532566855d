/** Changes of the sample rate. */
import { tabulate } from '../../../core/samples';
import { ifft } from '../../../fft';
import { greatestCommonDivisor } from '../../../fft/integers';
import { absolute } from '../../../numerics/complex';
import { designIir } from '../../../numerics/design/iir';
import { bandLimitedInterpolator } from '../../../numerics/design/least-squares';
import { chebyshev1 } from '../../../numerics/design/prototypes';
import { toSections } from '../../../numerics/design/sections';
import { windowedSinc } from '../../../numerics/design/windowed';
import { toTransfer, type Transfer } from '../../../numerics/design/zpk';
import { runCascade } from '../../../numerics/filtering/cascade';
import { digitalResponse } from '../../../numerics/filtering/evaluation';
import { extensions, type Extension } from '../../../numerics/filtering/extension';
import { fourierResampled, polyphase, type Polyphase } from '../../../numerics/filtering/resampling';
import { zeroPhase, zeroPhaseCascade } from '../../../numerics/filtering/zero-phase';
import { meanOf, median } from '../../../numerics/statistics';
import { progression } from '../../values/convert';
import { NdArray } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { results, tuple, type Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import { namesWindow, scipyWindow } from '../windows';
import { coefficientsOf, orderOf, positive, sayUndocumented, scipy, vectorOf, wholeNumber } from './designs';
import { cascadeOrder, checkedMargin } from './filtering';
import { linesOf, mapLines, mapRealLines, type Lines } from './lines';

function lowPass(length: number, cutoff: number, window: Value, gain = 1): Float64Array {
  session().spend(60 * checkedLength(length));
  return windowedSinc(scipyWindow(window, length, true), [cutoff], true).map((tap) => gain * tap);
}

interface Ends {
  extension?: Extension;
  level?: number;
  /** What is taken from a line before it is filtered, and added again after. */
  background?: ((line: Float64Array) => number) | undefined;
}

/**
 * Zeros put between values that lie on no grid, such as random symbols, make a train of pulses. The script's rate is
 * then that of the result, and not that of the symbols.
 */
const asPulses = ({ array }: Lines, result: Value): Value =>
  !array.grid && result instanceof NdArray ? result.with({ grid: undefined }) : result;

function filtered(
  lines: Lines,
  taps: Float64Array,
  plan: Polyphase,
  { extension, level, background }: Ends = {},
): Value {
  session().spend(checkedLength((lines.array.size / lines.length) * plan.count) * (taps.length / plan.up / 2 + 2));
  const run = (line: Float64Array) => polyphase(taps, line, plan, extension, level);
  const aboutBackground = (line: Float64Array) => {
    const offset = background?.(line) ?? 0;
    return run(line.map((value) => value - offset)).map((value) => value + offset);
  };
  return mapRealLines(lines, background ? aboutBackground : run, { first: 0, step: plan.down / plan.up });
}

/** The plan that takes out the filter's delay. */
function centred({ length }: Lines, taps: Float64Array, up: number, down: number): Polyphase {
  return { up, down, first: (taps.length - 1) >> 1, count: Math.ceil((length * up) / down) };
}

function ratioOf(args: Arguments, ...names: [string, string]): number[] {
  const [up, down] = names.map((name) => wholeNumber(args, name, 1));
  return [up, down].map((factor) => factor / greatestCommonDivisor(up, down));
}

const tapsOf = (args: Arguments, name: string) => coefficientsOf(args, name) && args.reals(name);

function upfirdn(args: Arguments): Value {
  const [lines, taps] = [linesOf(args), tapsOf(args, 'h')];
  const [up, down] = ['up', 'down'].map((name) => wholeNumber(args, name, 1, 1));
  const count = Math.ceil(((lines.length - 1) * up + taps.length) / down);
  const ends = { extension: args.choice('mode', extensions, 'constant'), level: args.number('cval', 0) };
  const result = filtered(lines, taps, { up, down, first: 0, count }, ends);
  return down === 1 ? asPulses(lines, result) : result;
}

const backgrounds = new Map<string, Ends['background']>([
  ['mean', meanOf],
  ['median', median],
  ['minimum', (line) => line.reduce((least, value) => Math.min(least, value))],
  ['maximum', (line) => line.reduce((most, value) => Math.max(most, value))],
]);

function resamplePoly(args: Arguments): Value {
  const [lines, [up, down]] = [linesOf(args, { keepsSingle: true, fallback: 0 }), ratioOf(args, 'up', 'down')];
  if (up === down) return lines.array.copy();
  const [window, most] = [args.has('window') ? args.value('window') : 5, Math.max(up, down)];
  const taps = namesWindow(window)
    ? lowPass(20 * most + 1, 1 / most, window, up)
    : tapsOf(args, 'window').map((tap) => up * tap);
  const background = backgrounds.get(args.text('padtype', 'constant'));
  const ends = background
    ? { background }
    : { extension: args.choice('padtype', extensions, 'constant'), level: args.number('cval', 0) };
  return filtered(lines, taps, centred(lines, taps, up, down), ends);
}

function matlabResample(args: Arguments): Value {
  const [lines, [up, down]] = [linesOf(args), ratioOf(args, 'p', 'q')];
  if (up === down) return results(lines.array.copy(), 1);
  const most = Math.max(up, down);
  const isGiven = args.has('n') && args.array('n').size > 1;
  const taps = isGiven
    ? tapsOf(args, 'n')
    : lowPass(2 * wholeNumber(args, 'n', 1, 10) * most + 1, 1 / most, args.number('beta', 5), up);
  if (taps.length % 2 === 0) throw args.fault('n', 'can be followed only as a filter of odd length');
  return results(filtered(lines, taps, centred(lines, taps, up, down)), vectorOf(taps));
}

function fourierResample(args: Arguments): Value {
  const [lines, count] = [linesOf(args, { keepsSingle: true, fallback: 0 }), wholeNumber(args, 'num', 1)];
  const { length } = lines;
  const window = args.has('window') ? scipyWindow(args.value('window'), length, false) : undefined;
  // A named window has its peak moved to frequency 0.
  const weights =
    window && namesWindow(args.value('window'))
      ? window.map((_, k) => window[(k + Math.ceil(length / 2)) % length])
      : window;
  const isSpectrum = args.choice('domain', ['time', 'freq'], 'time') === 'freq';
  session().spend(30 * (lines.array.size + checkedLength((lines.array.size / length) * count)));
  const source = isSpectrum ? { ...lines, array: lines.array.with({ grid: lines.array.grid?.inverse }) } : lines;
  const y = mapLines(source, (line) => fourierResampled(isSpectrum ? ifft(line) : line, count, weights), {
    first: 0,
    step: length / count,
  });
  if (!args.has('t')) return y;
  const [start, second] = args.reals('t');
  if (second === undefined) throw args.fault('t', 'must have at least two values');
  return tuple(y, progression(start, ((second - start) * length) / count, count));
}

/** Every `step`th sample, from `first` on, of what the work gives. */
function thinned(lines: Lines, first: number, step: number, work = (line: Float64Array) => line): Value {
  const pick = (line: Float64Array) =>
    tabulate(Math.max(0, Math.ceil((line.length - first) / step)), (j) => line[first + j * step]);
  return mapRealLines(lines, (line) => pick(work(line)), { first, step });
}

const antiAlias = (order: number, factor: number) =>
  designIir(chebyshev1(order, 0.05), 'lowpass', [0.8 / factor], false);

function scipyDecimate(args: Arguments): Value {
  const [lines, factor] = [linesOf(args, { keepsSingle: true }), wholeNumber(args, 'q', 1)];
  const isZeroPhase = args.flag('zero_phase', true);
  if (args.choice('ftype', ['iir', 'fir'], 'iir') === 'fir') {
    const taps = lowPass(wholeNumber(args, 'n', 0, 20 * wholeNumber(args, 'q', 2)) + 1, 1 / factor, 'hamming');
    return filtered(lines, taps, { ...centred(lines, taps, 1, factor), ...(isZeroPhase ? {} : { first: 0 }) });
  }
  const rows = toSections(antiAlias(orderOf(args, 'n', 8), factor));
  session().spend(lines.array.size * rows.length + 10 * rows.length ** 2);
  const margin = isZeroPhase ? checkedMargin(args, lines, 3 * (cascadeOrder(rows) + 1)) : 0;
  return thinned(lines, 0, factor, (line) => {
    if (isZeroPhase) return zeroPhaseCascade(rows, line, margin, 'antireflect');
    const y = line.slice();
    runCascade(rows, new Float64Array(rows.length / 3), y);
    return y;
  });
}

/** MATLAB lowers the order until round-off moves the gain at the edge by no more than 10⁻⁶ dB. */
function matlabAntiAlias(args: Arguments, order: number, factor: number): Transfer {
  session().spend(50 * order ** 2);
  const { b, a } = toTransfer(antiAlias(order, factor));
  const { re, im } = digitalResponse([{ b: { re: b }, a: { re: a } }], {
    omega: Float64Array.of((0.8 * Math.PI) / factor),
  });
  const error = Math.abs(20 * Math.log10(absolute({ re: re[0], im: im[0] })) + 0.05);
  if (!(error < 1e-7)) sayUndocumented(args, 'the round-off by which it chooses its order for so large a factor');
  return error <= 1e-6 || order <= 1 ? { b, a } : matlabAntiAlias(args, order - 1, factor);
}

/** The FIR filter keeps the first sample's place, and the IIR filter the last one's. */
function matlabDecimate(given: Arguments): Value {
  const isWord = (value: Value) => typeof value === 'string';
  const args = new Arguments(given.callee, 'n?, ftype?', {
    args: isWord(given.rest[0]) ? [given.rest[1] ?? null, given.rest[0]] : given.rest,
  });
  const [lines, factor] = [linesOf(given), wholeNumber(given, 'r', 1)];
  if (!lines.array.isVector) throw given.fault('x', 'must be a vector');
  if (factor === 1) return lines.array.copy();
  if (args.choice('ftype', ['iir', 'fir'], 'iir') === 'fir') {
    const taps = lowPass(wholeNumber(args, 'n', 1, 30) + 1, 1 / factor, 'hamming');
    sayUndocumented(args, 'how it continues a signal beyond its ends');
    return filtered(
      lines,
      taps,
      { ...centred(lines, taps, 1, factor), first: taps.length >> 1 },
      { extension: 'antireflect' },
    );
  }
  const filter = matlabAntiAlias(args, orderOf(args, 'n', 8), factor);
  const margin = checkedMargin(args, lines, 3 * (filter.a.length - 1));
  session().spend(2 * lines.length * filter.a.length);
  return thinned(lines, (lines.length - 1) % factor, factor, (line) => zeroPhase(filter, line, margin, 'antireflect'));
}

function interp(args: Arguments): Value {
  const [lines, factor, reach] = [linesOf(args), wholeNumber(args, 'r', 1), wholeNumber(args, 'n', 1, 4, 64)];
  const edge = positive(args, 'cutoff', 0.5);
  if (edge > 1) throw args.fault('cutoff', 'can be at most 1');
  checkedMargin(args, lines, 2 * reach);
  session().spend(checkedLength(2 * reach * factor) * (100 * reach + reach ** 2));
  const taps = bandLimitedInterpolator(factor, reach, edge);
  sayUndocumented(args, 'how it continues a signal beyond its ends');
  return results(
    filtered(lines, taps, centred(lines, taps, factor, 1), { extension: 'antireflect' }),
    NdArray.of(taps, [taps.length, 1]),
  );
}

function unfiltered(args: Arguments): [Lines, number, number] {
  const [lines, factor] = [linesOf(args), wholeNumber(args, 'n', 1)];
  return [{ ...lines, type: lines.array.type }, wholeNumber(args, 'phase', 0, 0, factor - 1), factor];
}

export const rates: Builtin[] = [
  scipy('resample', 'x, num, t?, axis?, window?, domain?', fourierResample),
  scipy('resample_poly', 'x, up, down, axis?, window?, padtype?, cval?', resamplePoly),
  scipy('decimate', 'x, q, n?, ftype?, axis?, zero_phase?', scipyDecimate),
  scipy('upfirdn', 'h, x, up?, down?, axis?, mode?, cval?', upfirdn),
  matlab('resample', 'x, p, q, n?, beta?', matlabResample),
  matlab('decimate', 'x, r, ...rest', matlabDecimate),
  matlab('interp', 'x, r, n?, cutoff?', interp),
  matlab('upfirdn', 'x, h, up?, down?', upfirdn),
  matlab('downsample', 'x, n, phase?', (args) => thinned(...unfiltered(args))),
  matlab('upsample', 'x, n, phase?', (args) => {
    const [lines, phase, factor] = unfiltered(args);
    checkedLength(lines.array.size * factor);
    const spread = (line: Float64Array) =>
      tabulate(line.length * factor, (j) => (j % factor === phase ? line[(j - phase) / factor] : 0));
    return asPulses(lines, mapRealLines(lines, spread, { first: -phase / factor, step: 1 / factor }));
  }),
];
