/** scipy's and MATLAB's searches for peaks. */
import { warning } from '../../core/note';
import { tabulate } from '../../core/samples';
import { crossingsOf, prominenceOf, summits, thinned, type Prominence } from '../../numerics/local-maxima';
import { checkedAxis } from '../values/axes';
import { itemsOf, simplified, toArray } from '../values/convert';
import { float64, int64 } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { List, results, Struct, tuple, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, python, type Context } from './builtin';
import { flagged } from './flagged';

/** `at` is its place; the rest are its properties, under scipy's names. */
type Peak = Record<string, number>;

const wholeProperties = new Set('at plateau_sizes left_edges right_edges left_bases right_bases'.split(' '));

const column = (peaks: Peak[], name: string) =>
  NdArray.of(
    Float64Array.from(peaks, (peak) => peak[name]),
    undefined,
    wholeProperties.has(name) ? int64 : float64,
  );

function candidates(x: Float64Array): ReturnType<typeof summits> {
  const found = summits(x);
  session().allocate(200 * found.length);
  session().spend(2 * x.length + 100 * found.length);
  return found;
}

function prominence(x: Float64Array, at: number, reach?: number): Prominence {
  const found = prominenceOf(x, at, reach);
  session().spend(200 + 2 * found.visited);
  return found;
}

const prominenceNames = ['prominences', 'left_bases', 'right_bases'];
const widthNames = ['widths', 'width_heights', 'left_ips', 'right_ips'];

function measure(args: Arguments, x: Float64Array, peak: Peak): Peak {
  const [span, share] = [args.number('wlen', Infinity), args.number('rel_height', 0.5)];
  if (!(span > 1)) throw args.fault('wlen', 'must be more than 1');
  if (!(share >= 0)) throw args.fault('rel_height', 'must not be negative');
  const found = prominence(x, peak.at, Math.floor(Math.ceil(span) / 2));
  const { level, left, right } = crossingsOf(x, peak.at, found, share);
  const values = [found.prominence, found.leftBase, found.rightBase, right - left, level, left, right];
  [...prominenceNames, ...widthNames].forEach((name, at) => (peak[name] = values[at]));
  return peak;
}

/** A least value, or a least and a greatest. Each may be None, or an array with a value for each sample. */
function meeting(args: Arguments, name: string, length: number, peaks: Peak[], properties: string[]): Peak[] {
  const given = args.value(name);
  const isPair = given instanceof List ? given.items.length === 2 : toArray(given).size === 2;
  const [low, high = null] = isPair ? itemsOf(given) : [given];
  const bound = (value: Value, none: number) => {
    const values = value === null ? [none] : toArray(value).samples().re;
    if (values.length !== 1 && values.length !== length)
      throw args.fault(name, 'must be a number, a pair, or as long as x');
    return (at: number) => values[at % values.length];
  };
  const [least, most] = [bound(low, -Infinity), bound(high, Infinity)];
  return peaks.filter((peak) =>
    properties.every((each) => peak[each] >= least(peak.at) && peak[each] <= most(peak.at)),
  );
}

function signalOf(args: Arguments, name: string): Float64Array {
  if (args.array(name).rank !== 1) throw args.fault(name, 'must be a vector');
  checkedAxis(args.integer('axis', 0), 1);
  return args.reals(name);
}

const tie = warning(
  'Peaks of equal height lie within “distance” of each other. Which of them scipy keeps differs between machines; here it is the later.',
);

function findPeaks(args: Arguments): Value {
  const x = signalOf(args, 'x');
  let peaks = candidates(x).map(({ first, last }): Peak => {
    const at = (first + last) >> 1;
    const plateau = { plateau_sizes: last - first + 1, left_edges: first, right_edges: last };
    return {
      at,
      ...plateau,
      peak_heights: x[at],
      left_thresholds: x[at] - x[at - 1],
      right_thresholds: x[at] - x[at + 1],
    };
  });
  const shown: string[] = [];
  const require = (name: string, tested: string[], others: string[] = []) => {
    if (!args.has(name)) return;
    peaks = meeting(args, name, x.length, peaks, tested);
    shown.push(...tested, ...others);
  };
  require('plateau_size', ['plateau_sizes'], ['left_edges', 'right_edges']);
  require('height', ['peak_heights']);
  require('threshold', ['left_thresholds', 'right_thresholds']);
  if (args.has('distance')) {
    const distance = args.number('distance');
    if (!(distance >= 1)) throw args.fault('distance', 'must be at least 1');
    const byRank = peaks.toSorted((a, b) => x[b.at] - x[a.at] || b.at - a.at);
    peaks = thinned(peaks, byRank, (a, b) => {
      const areNear = Math.abs(a.at - b.at) < distance;
      if (areNear && x[a.at] === x[b.at]) session().say(tie);
      return areNear;
    });
  }
  if (args.has('prominence') || args.has('width')) {
    for (const peak of peaks) measure(args, x, peak);
    shown.push(...prominenceNames);
  }
  require('prominence', ['prominences']);
  require('width', ['widths'], widthNames);
  return tuple(column(peaks, 'at'), new Struct(new Map(shown.map((name) => [name, column(peaks, name)])), 'dict'));
}

function measured(args: Arguments, names: string[]): Value {
  const x = signalOf(args, 'x');
  const peaks = Array.from(args.reals('peaks'), (at) => {
    if (x[at] === undefined) throw args.fault('peaks', `holds ${at}, which is not an index of x`);
    return measure(args, x, { at });
  });
  return tuple(...names.map((name) => column(peaks, name)));
}

type Comparator = (values: Float64Array, others: Float64Array) => Float64Array;

/** The samples that win against each of their `order` neighbours on both sides. */
function extrema(args: Arguments, compare: Comparator): Value {
  const x = signalOf(args, 'data');
  const [order, { length }] = [args.integer('order', 1), x];
  if (order < 1) throw args.fault('order', 'must be at least 1');
  const wraps = args.choice('mode', ['clip', 'wrap'], 'clip') === 'wrap';
  const sample = (j: number) => x[wraps ? (j + length) % length : Math.max(0, Math.min(length - 1, j))];
  let places = tabulate(length, (j) => j);
  for (let shift = 1; shift <= Math.min(order, length) && places.length > 0; shift++) {
    for (const offset of [shift, -shift]) {
      session().spend(100 + 6 * places.length);
      const wins = compare(
        places.map(sample),
        places.map((j) => sample(j + offset)),
      );
      places = places.filter((_, at) => wins[at]);
    }
  }
  return tuple(NdArray.of(places, undefined, int64));
}

const greater: Comparator = (values, others) => values.map((value, j) => Number(value > others[j]));

const applying =
  (comparator: Value, context: Context): Comparator =>
  (...operands) =>
    toArray(
      context.apply(
        comparator,
        operands.map((each) => NdArray.of(each)),
      ),
    ).samples().re;

/** A flat peak lies at its first sample. Widths are taken at half the prominence. */
function matlabPeaks(args: Arguments): Value {
  if (args.results === 0) return null;
  const y = args.reals('data');
  const isRate = args.has('x') && args.array('x').size === 1;
  const rate = isRate ? args.number('x') : 1;
  const x = args.has('x') && !isRate ? args.reals('x') : tabulate(y.length, (j) => (isRate ? j / rate : j + 1));
  if (x.length !== y.length) throw args.fault('x', 'must be a rate, or as long as the data');
  args.choice('WidthReference', ['halfprom'], 'halfprom');
  const place = (at: number) => x[Math.floor(at)] + (at % 1) * (x[Math.ceil(at)] - x[Math.floor(at)]);
  const [height, threshold] = [args.number('MinPeakHeight', -Infinity), args.number('Threshold', 0)];
  const [prominent, distance] = [args.number('MinPeakProminence', 0), args.number('MinPeakDistance', 0)];
  const [narrowest, widest] = [args.number('MinPeakWidth', 0), args.number('MaxPeakWidth', Infinity)];
  const all = candidates(y)
    .filter(({ first }) => y[first] > height && y[first] - Math.max(y[first - 1], y[first + 1]) >= threshold)
    .map(({ first }) => {
      const found = prominence(y, first);
      const { left, right } = crossingsOf(y, first, found, 0.5);
      return { value: y[first], place: x[first], width: place(right) - place(left), prominence: found.prominence };
    })
    .filter((peak) => peak.prominence >= prominent && !(peak.width < narrowest || peak.width > widest));
  const byRank = all.toSorted((a, b) => b.value - a.value);
  const apart = thinned(all, byRank, (a, b) => b.place >= a.place - distance && b.place <= a.place + distance);
  const sign = { none: 0, ascend: 1, descend: -1 }[args.choice('SortStr', ['none', 'ascend', 'descend'], 'none')];
  const peaks = apart.sort((a, b) => sign * (a.value - b.value)).slice(0, args.integer('NPeaks', apart.length));
  return results(
    ...['value', 'place', 'width', 'prominence'].map((name) => {
      const isRow = args.array(name === 'place' && args.has('x') && !isRate ? 'x' : 'data').shape[0] === 1;
      return simplified(column(peaks, name).reshaped(isRow ? [1, peaks.length] : [peaks.length, 1]));
    }),
  );
}

const conditions = 'height?, threshold?, distance?, prominence?, width?, wlen?, rel_height?, plateau_size?';
const options =
  'MinPeakHeight?, MinPeakProminence?, Threshold?, MinPeakDistance?, MinPeakWidth?, MaxPeakWidth?, WidthReference?, SortStr?, NPeaks?, Annotate?';

export const peakSearches = allFresh([
  python('scipy.signal.find_peaks', `x, ${conditions}`, findPeaks),
  python('scipy.signal.peak_prominences', 'x, peaks, wlen?', (args) => measured(args, prominenceNames)),
  python('scipy.signal.peak_widths', 'x, peaks, rel_height?, *, wlen?', (args) => measured(args, widthNames)),
  python('scipy.signal.argrelmax', 'data, axis?, order?, mode?', (args) => extrema(args, greater)),
  python('scipy.signal.argrelmin', 'data, axis?, order?, mode?', (args) => extrema(args, (a, b) => greater(b, a))),
  python('scipy.signal.argrelextrema', 'data, comparator, axis?, order?, mode?', (args, context) =>
    extrema(args, applying(args.value('comparator'), context)),
  ),
  flagged('findpeaks', `data, x?, *, ${options}`, '', matlabPeaks),
]);
