/** Arrays whose elements each come from another place in an array: flipped, rolled, repeated or picked. */
import { tabulate } from '../../../core/samples';
import { Fault } from '../../syntax/fault';
import { checkedAxis, firstLongAxis } from '../../values/axes';
import { wrapped as checkedPlace } from '../../values/index-numpy';
import { NdArray, sizeOf, type Shape } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import { isScalar, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import {
  alongDimension,
  atLeastRank,
  axisOrFlat,
  flat,
  integersOf,
  matlab,
  moved,
  numpy,
  onGridOf,
  range,
  withTrailingAxes,
  viewing,
} from './conventions';
import { matlabShape } from './creation';
import { isSymbolicSize } from './sizes';

export const wrapped = (at: number, length: number): number => ((at % length) + length) % length;

/** A new array of the entries at these places along an axis. */
export function entriesAt(array: NdArray, axis: number, places: ArrayLike<number>): NdArray {
  const shape = array.shape.with(axis, places.length);
  const offsets = new Int32Array(checkedLength(sizeOf(shape)));
  const starts = array.sliced(axis, 0, offsets.length > 0 ? 1 : 0).offsets();
  const [inner, stride] = [sizeOf(shape.slice(axis + 1)), array.strides[axis]];
  for (let block = 0, to = 0; block < starts.length; block += inner)
    for (let j = 0; j < places.length; j++)
      for (let k = 0; k < inner; k++) offsets[to++] = starts[block + k] + places[j] * stride;
  return array.take(offsets, shape);
}

/** A view. */
export function flipped(array: NdArray, axis: number): NdArray {
  const length = array.shape[axis];
  return length <= 1 ? array.with({}) : onGridOf(array, array.sliced(axis, length - 1, length, -1));
}

function rolled(array: NdArray, axis: number, shift: number): NdArray {
  const length = array.shape[axis];
  return onGridOf(
    array,
    entriesAt(
      array,
      axis,
      tabulate(length, (j) => wrapped(j - shift, length)),
    ),
  );
}

/** Each entry held for several samples has a finer step in time. A count of samples is the new array's own. */
function repeated(array: NdArray, axis: number, counts: number[]): NdArray {
  const length = array.shape[axis];
  if (counts.length !== 1 && counts.length !== length)
    throw new Fault(`There are ${counts.length} counts for ${length} values.`);
  const countAt = (at: number) => checkedLength(counts[counts.length === 1 ? 0 : at]);
  const places = new Int32Array(checkedLength(tabulate(length, countAt).reduce((sum, count) => sum + count, 0)));
  for (let at = 0, done = 0; at < length; at++) places.fill(at, done, (done += countAt(at)));
  const result = entriesAt(array, axis, places);
  const staysEven = counts.length === 1 && (array.grid?.measure !== 'index' || length === 1 || counts[0] === 1);
  return staysEven ? onGridOf(array, result, axis, 0, 1 / counts[0]) : result;
}

function cycled(array: NdArray, axis: number, length: number): NdArray {
  return entriesAt(
    array,
    axis,
    tabulate(checkedLength(length), (j) => j % array.shape[axis]),
  );
}

/** `counts` has one for each axis. */
function tiled(array: NdArray, counts: Shape): NdArray {
  checkedLength(array.size * sizeOf(counts));
  const grown = counts.reduce(
    (done, count, axis) => (count === 1 ? done : cycled(done, axis, count * array.shape[axis])),
    array,
  );
  return grown === array ? array.copy() : onGridOf(array, grown);
}

const axesOf = (args: Arguments, { rank }: NdArray): number[] =>
  integersOf(args.value('axis')).map((axis) => checkedAxis(axis, rank));

function roll(args: Arguments): NdArray {
  const array = args.array('a');
  // numpy drops the fraction of a shift.
  const shifts = Array.from(args.reals('shift'), Math.trunc);
  if (!shifts.every(Number.isFinite)) throw args.fault('shift', 'must be finite');
  const axes = args.has('axis') ? axesOf(args, array) : [0];
  if (shifts.length !== axes.length && Math.min(shifts.length, axes.length) !== 1)
    throw args.fault('shift', 'must have one value for each axis');
  return range(Math.max(shifts.length, axes.length))
    .reduce(
      (done, k) => rolled(done, axes[k] ?? axes[0], shifts[k] ?? shifts[0]),
      args.has('axis') ? array : flat(array),
    )
    .reshaped(array.shape);
}

function take(args: Arguments): NdArray {
  const [array, axis] = axisOrFlat(args, args.array('a'));
  const [length, indices] = [array.shape[axis], args.array('indices')];
  const mode = length === 0 ? 'raise' : args.choice('mode', ['raise', 'wrap', 'clip'], 'raise');
  const place = { raise: checkedPlace, wrap: wrapped, clip: (at: number) => Math.max(0, Math.min(length - 1, at)) }[
    mode
  ];
  const places = integersOf(indices).map((at) => place(at, length));
  return entriesAt(array, axis, places).reshaped(array.shape.toSpliced(axis, 1, ...indices.shape));
}

function trimZeros(args: Arguments): NdArray {
  const [array, ends, { re, im }] = [
    args.array('filt'),
    args.choice('trim', ['fb', 'bf', 'f', 'b'], 'fb'),
    args.vector('filt'),
  ];
  if (array.rank !== 1) throw args.fault('filt', 'must be a vector');
  const isKept = (value: number, j: number) => value !== 0 || !!im?.[j];
  const first = ends.includes('f') ? re.findIndex(isKept) : 0;
  const end = first < 0 ? 0 : ends.includes('b') ? re.findLastIndex(isKept) + 1 : re.length;
  return onGridOf(array, array.sliced(0, Math.max(0, first), end - Math.max(0, first)), 0, first);
}

function circshift(array: NdArray, args: Arguments): NdArray {
  const shifts = integersOf(args.value('K'));
  if (shifts.length === 1) return rolled(...alongDimension(array, args.raw('dim')), shifts[0]);
  if (args.has('dim')) throw args.fault('K', 'must be one number when a dimension is given');
  return shifts.reduce((done, shift, axis) => rolled(done, axis, shift), withTrailingAxes(array, shifts.length));
}

function repelem(array: NdArray, counts: Value[]): NdArray {
  if (counts.length === 1 && !array.isVector) throw new Fault('repelem needs a count for each dimension of a matrix.');
  if (counts.length === 1) return repeated(array, array.size === 1 ? 1 : firstLongAxis(array), integersOf(counts[0]));
  return counts.reduce<NdArray>(
    (done, count, axis) => repeated(done, axis, integersOf(count)),
    withTrailingAxes(array, counts.length),
  );
}

function repmat(args: Arguments): Value {
  const value = args.value('A');
  if ((isScalar(value) || value instanceof Symbolic) && args.rest.some(isSymbolicSize)) return value;
  const counts = matlabShape(args.rest);
  return moved(value, (array) => tiled(withTrailingAxes(array, counts.length), counts));
}

export const rearranging: Builtin[] = [
  viewing('flip', 'm, axis?', (args) => {
    const array = args.array('m');
    return (args.has('axis') ? axesOf(args, array) : range(array.rank)).reduce(flipped, array);
  }),
  ...['flipud', 'fliplr'].map((name, axis) =>
    viewing(name, 'm', (args) => flipped(args.array('m'), checkedAxis(axis, args.array('m').rank))),
  ),
  numpy('roll', 'a, shift, axis?', roll),
  numpy('repeat #repeat', 'a, repeats, axis?', (args) =>
    repeated(...axisOrFlat(args, args.array('a')), Array.from(args.reals('repeats'), Math.trunc)),
  ),
  numpy('tile', 'A, reps', (args) => {
    const counts = integersOf(args.value('reps'));
    const array = atLeastRank(args.array('A'), counts.length);
    return tiled(array, [...range(array.rank - counts.length).map(() => 1), ...counts]);
  }),
  numpy('resize', 'a, new_shape', (args) => {
    const [array, shape] = [flat(args.array('a')), integersOf(args.value('new_shape')).map(checkedLength)];
    return array.size === 0
      ? NdArray.zeros(shape, array.type)
      : onGridOf(array, cycled(array, 0, sizeOf(shape))).reshaped(shape);
  }),
  numpy('take #take', 'a, indices, axis?, *, mode?', take),
  viewing('trim_zeros', 'filt, trim?', trimZeros),

  matlab('flip flipdim', 'A, dim?', (args) =>
    moved(args.value('A'), (array) => flipped(...alongDimension(array, args.raw('dim')))),
  ),
  ...['flipud', 'fliplr'].map((name, axis) =>
    matlab(name, 'A', (args) => moved(args.value('A'), (array) => flipped(array, axis))),
  ),
  matlab('rot90', 'A, k?', (args) =>
    moved(args.value('A'), (array) =>
      range(wrapped(args.integer('k', 1), 4)).reduce(
        (done) => flipped(done, 1).transposed(range(done.rank).with(0, 1).with(1, 0)),
        array,
      ),
    ),
  ),
  matlab('circshift', 'A, K, dim?', (args) => moved(args.value('A'), (array) => circshift(array, args))),
  matlab('repelem', 'A, ...counts', (args) => moved(args.value('A'), (array) => repelem(array, args.rest))),
  matlab('repmat', 'A, ...counts', repmat),
];
