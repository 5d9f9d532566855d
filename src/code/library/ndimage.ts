/** The linear filters of scipy.ndimage, which keep the shape and the type of their input. */
import { mapParts, type Samples } from '../../core/samples';
import { continued, gaussianKernel, runningMeans, type Boundary } from '../../numerics/convolution/arrays';
import { select, validSelection } from '../../numerics/convolution/modes';
import { alongAxis } from '../values/axes';
import type { NdArray } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import type { Arguments } from './arguments';
import { allFresh, python, type Builtin } from './builtin';
import { convolveArrays, convolveLines, withMargins } from './convolve-arrays';
import { axisOf, realArray } from './transform-lines';

function boundaryOf(args: Arguments): Boundary {
  const mode = args.choice('mode', ['reflect', 'constant', 'nearest', 'mirror', 'wrap'], 'reflect');
  return mode === 'constant' ? args.number('cval', 0) : mode;
}

/** How far a kernel of that width reaches back and ahead. A convolution's reaches the other way. */
function reach(args: Arguments, width: number, correlates: boolean): number[] {
  const back = Math.floor(width / 2) + args.integer('origin', 0);
  if (back < 0 || back >= width) throw args.fault('origin', 'lies outside the filter');
  return correlates ? [back, width - 1 - back] : [width - 1 - back, back];
}

/** `work` takes a line with its margins, and gives the values for which the kernel lies within it. */
function filterLines(
  args: Arguments,
  array: NdArray,
  axis: number,
  margins: number[],
  work: (line: Samples) => Samples,
) {
  const [before, after] = margins;
  const boundary = boundaryOf(args);
  const length = checkedLength(before + array.shape[axis] + after);
  const filter = (line: Samples) => {
    session().spend(length);
    return work(continued(line, before, after, boundary));
  };
  return alongAxis(array, axis, filter, array.type);
}

function weighted(args: Arguments, array: NdArray, axis: number, weights: Float64Array, correlates: boolean): NdArray {
  const kernel = { re: correlates ? weights.toReversed() : weights };
  return filterLines(args, array, axis, reach(args, weights.length, correlates), (line) =>
    mapParts(convolveLines(line, kernel), (full) => select(full, validSelection(line.re.length, weights.length))),
  );
}

function uniform(args: Arguments, array: NdArray, axis: number, width: number): NdArray {
  if (width < 1 || !Number.isInteger(width)) throw args.fault('size', 'must be a whole number from 1 up');
  const means = (line: Samples) => mapParts(line, (part) => runningMeans(part, width));
  return filterLines(args, array, axis, reach(args, width, true), means);
}

function gaussian(args: Arguments, array: NdArray, axis: number, deviation: number): NdArray {
  const order = args.integer('order', 0);
  if (!(deviation > 0)) throw args.fault('sigma', 'must be positive');
  if (order < 0) throw args.fault('order', 'must not be negative');
  const radius = args.integer('radius', Math.floor(args.number('truncate', 4) * deviation + 0.5));
  session().spend(checkedLength(2 * radius + 1) * (order + 10));
  return weighted(args, array, axis, gaussianKernel(deviation, order, radius), false);
}

/** One value of the parameter for all the axes, or one for each. An axis whose value is `idle` is left alone. */
function alongEach(args: Arguments, input: NdArray, values: ArrayLike<number>, idle: number, filter: typeof uniform) {
  if (values.length !== 1 && values.length !== input.rank) throw args.fault('input', 'needs one width for each axis');
  return input.shape.reduce((array, _, axis) => {
    const value = values[axis % values.length];
    return value === idle ? array : filter(args, array, axis, value);
  }, input.copy());
}

function entry(name: string, parameters: string, run: (args: Arguments, input: NdArray) => NdArray): Builtin {
  return python(`scipy.ndimage.${name} scipy.ndimage.filters.${name}`, `input, ${parameters}`, (args) => {
    const input = args.array('input');
    const grid = input.grid && regridded(input.grid, 0, 1);
    return run(args, input).with({ grid, origin: undefined, formula: undefined });
  });
}

const edges = '*, mode?, cval?';

export const ndimage = allFresh([
  ...['convolve', 'correlate'].flatMap((name) => {
    const correlates = name === 'correlate';
    return [
      entry(`${name}1d`, `weights, axis?, ${edges}, origin?`, (args, input) =>
        weighted(args, input, axisOf(args, input), args.reals('weights'), correlates),
      ),
      entry(name, `weights, ${edges}, origin?`, (args, input) => {
        const weights = realArray(args, 'weights');
        if (weights.rank !== input.rank) throw args.fault('weights', 'must have as many dimensions as the input');
        const extended = withMargins(input, (axis) => reach(args, weights.shape[axis], correlates), boundaryOf(args));
        return convolveArrays(extended, weights, { selection: validSelection, type: input.type, correlates });
      }),
    ];
  }),
  entry('uniform_filter1d', `size, axis?, ${edges}, origin?`, (args, input) =>
    uniform(args, input, axisOf(args, input), args.integer('size')),
  ),
  entry('uniform_filter', `size?, ${edges}, origin?`, (args, input) =>
    alongEach(args, input, args.has('size') ? args.integers('size') : [3], 1, uniform),
  ),
  entry('gaussian_filter1d', `sigma, axis?, order?, ${edges}, truncate?, radius?`, (args, input) =>
    gaussian(args, input, axisOf(args, input), args.number('sigma')),
  ),
  entry('gaussian_filter', `sigma, order?, ${edges}, truncate?, radius?`, (args, input) =>
    alongEach(args, input, args.reals('sigma'), 0, gaussian),
  ),
]);
