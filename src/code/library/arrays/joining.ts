/** Arrays put together, and taken apart. */
import { Fault } from '../../syntax/fault';
import { broadcastTo, checkedAxis, concatenate } from '../../values/axes';
import { castArray } from '../../values/cast';
import { itemsOf, toArray } from '../../values/convert';
import { NdArray } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { isScalar, List, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import {
  atLeastRank,
  axisOf,
  axisOfDimension,
  axisOrFlat,
  flat,
  integersOf,
  matlab,
  numpy,
  onGridOf,
  range,
  toMatrix,
  withTrailingAxes,
  viewing,
} from './conventions';
import { wrapped as checkedPlace } from '../../values/index-numpy';
import { entriesAt } from './rearranging';
import { expanded } from './shaping';

function partsOf(args: Arguments, name: string, shape: (part: NdArray) => NdArray = (part) => part): NdArray[] {
  const parts = itemsOf(args.value(name)).map((item) => shape(toArray(item)));
  if (parts.length === 0) throw new Fault('There are no arrays to join.');
  return parts;
}

function joined(args: Arguments): NdArray {
  const parts = partsOf(args, 'arrays', args.raw('axis') === null ? flat : undefined);
  const result = concatenate(parts, axisOf(args, parts[0], 0));
  return args.has('dtype') ? castArray(result, args.type('dtype', result.type)) : result;
}

function insert(args: Arguments): NdArray {
  const [array, axis] = axisOrFlat(args, args.array('arr'));
  const length = array.shape[axis];
  const given = integersOf(args.value('obj')).map((at) => (at === length ? at : checkedPlace(at, length)));
  let values = atLeastRank(castArray(args.array('values'), array.type), array.rank);
  // With one index, the first axis of the values counts the new entries.
  if (isScalar(args.value('obj'))) values = values.transposed(range(array.rank).slice(1).toSpliced(axis, 0, 0));
  const places = given.length === 1 ? range(values.shape[axis]).map(() => given[0]) : given;
  const all = concatenate([array, broadcastTo(values, array.shape.with(axis, places.length))], axis);
  const key = (at: number) => (at < length ? at : places[at - length] - 0.5);
  return entriesAt(
    all,
    axis,
    range(length + places.length).sort((a, b) => key(a) - key(b)),
  );
}

function without(args: Arguments): NdArray {
  const [array, axis] = axisOrFlat(args, args.array('arr'));
  const [length, chosen] = [array.shape[axis], args.array('obj')];
  const { re } = chosen.samples();
  if (chosen.type.kind === 'bool' && chosen.size !== length) throw args.fault('obj', 'must be as long as the axis');
  const gone = new Set(
    chosen.type.kind === 'bool'
      ? range(length).filter((at) => re[at])
      : integersOf(chosen).map((at) => checkedPlace(at, length)),
  );
  const kept = range(length).filter((at) => !gone.has(at));
  const step = kept[1] - kept[0];
  const result = entriesAt(array, axis, kept);
  return kept.every((at, j) => at === kept[0] + j * step) ? onGridOf(array, result, axis, kept[0], step) : result;
}

/** Views. Of a number of sections, the first ones are longer by one if they cannot be equal. */
function split(args: Arguments, axis: number, mustBeEqual: boolean): List {
  const [array, given] = [args.array('ary'), args.value('indices_or_sections')];
  const length = array.shape[checkedAxis(axis, array.rank)];
  const along = checkedAxis(axis, array.rank);
  let cuts = integersOf(given).map((at) => Math.max(0, Math.min(length, at < 0 ? at + length : at)));
  if (isScalar(given)) {
    const sections = checkedLength(args.integer('indices_or_sections'));
    if (sections === 0 || (mustBeEqual && length % sections !== 0))
      throw new Fault(`${length} values cannot be split into ${sections} equal parts.`);
    session().allocate(200 * sections);
    cuts = range(sections - 1).map((k) => (k + 1) * Math.floor(length / sections) + Math.min(k + 1, length % sections));
  }
  return new List(
    [0, ...cuts].map((from, k) =>
      onGridOf(array, array.sliced(along, from, Math.max(0, (cuts[k] ?? length) - from)), along, from),
    ),
  );
}

/** MATLAB passes over an empty array that does not fit. */
function matlabJoined(values: Value[], axis: number): Value {
  if (values.some((value) => typeof value === 'string')) {
    if (axis === 1 && values.every((value) => typeof value === 'string')) return values.join('');
    throw new Fault('Texts can be joined only to each other, in a row.');
  }
  const all = values.map(toMatrix);
  const parts = all.some(({ size }) => size > 0) ? all.filter(({ size }) => size > 0) : all.slice(0, 1);
  const rank = parts.reduce((most, part) => Math.max(most, part.rank), axis + 1);
  return parts.length === 0
    ? NdArray.zeros([0, 0])
    : concatenate(
        parts.map((part) => withTrailingAxes(part, rank)),
        axis,
      );
}

const splitting = 'ary, indices_or_sections';

export const joining: Builtin[] = [
  numpy('concatenate concat', 'arrays, axis?, *, dtype?', joined),
  numpy('stack', 'arrays, axis?', (args) => {
    const parts = partsOf(args, 'arrays', (part) => expanded(part, args.integer('axis', 0)));
    return concatenate(parts, axisOf(args, parts[0], 0));
  }),
  numpy('hstack', 'tup', (args) => {
    const parts = partsOf(args, 'tup', (part) => atLeastRank(part, 1));
    return concatenate(parts, parts[0].rank === 1 ? 0 : 1);
  }),
  numpy('vstack row_stack', 'tup', (args) =>
    concatenate(
      partsOf(args, 'tup', (part) => atLeastRank(part, 2)),
      0,
    ),
  ),
  numpy('dstack', 'tup', (args) =>
    concatenate(
      partsOf(args, 'tup', (part) => withTrailingAxes(atLeastRank(part, 2), 3)),
      2,
    ),
  ),
  numpy('column_stack', 'tup', (args) =>
    concatenate(
      partsOf(args, 'tup', (part) => withTrailingAxes(part, 2)),
      1,
    ),
  ),
  numpy('append', 'arr, values, axis?', (args) => {
    const [array, axis] = axisOrFlat(args, args.array('arr'));
    return concatenate([array, axisOrFlat(args, args.array('values'))[0]], axis);
  }),
  numpy('insert', 'arr, obj, values, axis?', insert),
  numpy('delete', 'arr, obj, axis?', without),
  viewing('split', `${splitting}, axis?`, (args) => split(args, args.integer('axis', 0), true)),
  viewing('array_split', `${splitting}, axis?`, (args) => split(args, args.integer('axis', 0), false)),
  viewing('hsplit', splitting, (args) => split(args, args.array('ary').rank > 1 ? 1 : 0, true)),
  viewing('vsplit', splitting, (args) => split(args, 0, true)),

  matlab('cat', 'dim, ...arrays', (args) => matlabJoined(args.rest, axisOfDimension(args.integer('dim')))),
  matlab('horzcat', '...arrays', (args) => matlabJoined(args.rest, 1)),
  matlab('vertcat', '...arrays', (args) => matlabJoined(args.rest, 0)),
];
