/** Arrays in order, and as sets. */
import { info } from '../../../core/note';
import { mapParts, type Samples } from '../../../core/samples';
import { comparison, countBelow, isNaNAt, sortedPlaces, type ComplexOrder } from '../../../numerics/reductions';
import { alongAxis, concatenate } from '../../values/axes';
import { bool, float64, int64 } from '../../values/element-type';
import { writeAt } from '../../values/index-numpy';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';
import { List, results, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import {
  alongDimension,
  axisOf,
  flat,
  indexArray,
  matlab,
  matrixArgument,
  numpy,
  optionsOf,
  realValues,
} from './conventions';
import { entriesAt } from './rearranging';
import { checkExact } from './reducing';

function placesInOrder(line: Samples, order: ComplexOrder, sign = 1): number[] {
  session().spend(4 * line.re.length * Math.log2(1 + line.re.length));
  return sortedPlaces(line, order, sign);
}

function sortedLine(line: Samples, order: ComplexOrder, sign: number): Samples {
  if (!line.im) {
    session().spend(line.re.length * Math.log2(1 + line.re.length));
    return { re: sign > 0 ? line.re.toSorted() : line.re.toSorted().reverse() };
  }
  const places = placesInOrder(line, order, sign);
  return mapParts(line, (part) => part.map((_, j) => part[places[j]]));
}

function sorted(array: NdArray, axis: number, order: ComplexOrder, sign = 1): NdArray {
  checkExact(array.samples().re, array.type);
  return alongAxis(array, axis, (line) => sortedLine(line, order, sign), array.type);
}

function numpyLines(args: Arguments): [NdArray, number] {
  const array = args.raw('axis') === null ? flat(args.array('a')) : args.array('a');
  return [array, axisOf(args, array)];
}

function argsort(args: Arguments): NdArray {
  const isStable = ['stable', 'mergesort'].includes(args.text('kind', '')) || args.flag('stable');
  const work = (line: Samples) => {
    const places = placesInOrder(line, 'parts');
    const compare = comparison(line, 'parts');
    if (!isStable && places.some((place, j) => j > 0 && compare(place, places[j - 1]) === 0))
      session().say(info('argsort leaves equal values in their order here. numpy may give them in another.'));
    return { re: Float64Array.from(places) };
  };
  return alongAxis(...numpyLines(args), work, int64);
}

/** The first place of each different value, in order; for each value, which of those it is; and how many each has. */
function groupsOf(values: Samples, order: ComplexOrder, areNaNsEqual: boolean) {
  const compare = comparison(values, order);
  const [firsts, counts]: number[][] = [[], []];
  const groups = new Int32Array(values.re.length);
  for (const place of placesInOrder(values, order)) {
    const isNew =
      firsts.length === 0 ||
      compare(place, firsts[firsts.length - 1]) !== 0 ||
      (!areNaNsEqual && isNaNAt(values, place));
    if (isNew) counts[firsts.push(place) - 1] = 0;
    groups[place] = firsts.length - 1;
    counts[firsts.length - 1]++;
  }
  return { firsts, groups, counts };
}

function numpyUnique(args: Arguments): Value {
  const array = args.array('ar');
  const { firsts, groups, counts } = groupsOf(array.samples(), 'parts', true);
  const extras = [indexArray(firsts), indexArray(groups, array.shape), indexArray(counts)].filter((_, k) =>
    args.flag(['return_index', 'return_inverse', 'return_counts'][k]),
  );
  const values = entriesAt(flat(array), 0, firsts);
  return extras.length > 0 ? tuple(values, ...extras) : values;
}

/** Values are a row if they came from one; their places are always columns. */
function matlabUnique(array: NdArray, isStable: boolean): [NdArray, NdArray, NdArray] {
  const all = flat(array, 'F');
  const { firsts, groups } = groupsOf(all.samples(), 'modulus', false);
  const places = isStable ? firsts.toSorted((a, b) => a - b) : firsts;
  const inverse = isStable ? groups.map((group) => countBelow(places, firsts[group], false)) : groups;
  const shape = array.rank === 2 && array.shape[0] === 1 ? [1, places.length] : [places.length, 1];
  return [
    entriesAt(all, 0, places).reshaped(shape),
    indexArray(places, [places.length, 1]),
    indexArray(inverse, [all.size, 1]),
  ];
}

/** For each value, its first place in the set counted from 1, or 0. */
function placesIn(array: NdArray, set: NdArray, callee: string): Float64Array {
  session().spend(10 * (array.size + set.size));
  const places = new Map<number, number>();
  realValues(set, callee).forEach((value, at) => value === value && !places.has(value) && places.set(value, at + 1));
  return realValues(array, callee).map((value) => places.get(value) ?? 0);
}

const membership = (places: Float64Array, { shape }: NdArray, isIn = true) =>
  NdArray.of(
    places.map((place) => Number(place > 0 === isIn)),
    shape,
    bool,
  );

type SetOperation = 'union' | 'intersect' | 'setdiff';

/** Of two flat arrays, with repeats still in it. */
function combined(operation: SetOperation, a: NdArray, b: NdArray): NdArray {
  if (operation === 'union') return concatenate([a, b], 0);
  const kept = [...placesIn(a, b, operation)].flatMap((place, at) =>
    place > 0 === (operation === 'intersect') ? at : [],
  );
  return entriesAt(a, 0, kept);
}

const setOperations = (operation: SetOperation): Builtin[] => [
  numpy(`${operation}1d`, 'ar1, ar2', (args) => {
    const all = combined(operation, flat(args.array('ar1')), flat(args.array('ar2')));
    return entriesAt(all, 0, groupsOf(all.samples(), 'parts', true).firsts);
  }),
  matlab(operation, 'A, B', (args) => {
    const [a, b] = [matrixArgument(args, 'A'), matrixArgument(args, 'B')];
    const all = combined(operation, flat(a, 'F'), flat(b, 'F'));
    const isRow = (operation === 'setdiff' ? [a] : [a, b]).every(({ shape, size }) => shape[0] === 1 || size === 0);
    return matlabUnique(all.reshaped(isRow ? [1, all.size] : [all.size, 1]), false)[0];
  }),
];

function matlabSort(args: Arguments): Value {
  const { numbers, words } = optionsOf(args, ['ascend', 'descend']);
  const [array, axis] = alongDimension(args.array('A'), numbers[0]);
  const sign = words.has('descend') ? -1 : 1;
  const values = sorted(array, axis, 'modulus', sign);
  if (args.results < 2) return values;
  const places = (line: Samples) => ({
    re: Float64Array.from(placesInOrder(line, 'modulus', sign), (place) => place + 1),
  });
  return results(values, alongAxis(array, axis, places, float64));
}

function sortInPlace(args: Arguments): null {
  const array = args.array('a');
  writeAt(array, array.offsets(), array.shape, sorted(array, axisOf(args, array), 'parts'));
  return null;
}

export const sorting: Builtin[] = [
  numpy('sort', 'a, axis?, kind?', (args) => sorted(...numpyLines(args), 'parts')),
  numpy('#sort', 'a, axis?, kind?', sortInPlace, { changes: 'first' }),
  numpy('argsort #argsort', 'a, axis?, kind?, *, stable?', argsort),
  numpy('unique', 'ar, return_index?, return_inverse?, return_counts?', numpyUnique),
  numpy('isin in1d', 'element, test_elements, *, invert?', (args) =>
    membership(
      placesIn(args.array('element'), args.array('test_elements'), args.callee),
      args.array('element'),
      !args.flag('invert'),
    ),
  ),
  ...(['union', 'intersect', 'setdiff'] as const).flatMap(setOperations),

  matlab('sort', 'A, ...options', matlabSort),
  matlab('unique', 'A, ...options', (args) =>
    results(...matlabUnique(args.array('A'), optionsOf(args, ['sorted', 'stable'], 0).words.has('stable'))),
  ),
  matlab('ismember', 'A, B', (args) => {
    const [array, set] = [args.value('A'), args.value('B')];
    if (typeof array === 'string' && set instanceof List)
      return results(set.items.includes(array), set.items.indexOf(array) + 1);
    const values = matrixArgument(args, 'A');
    const places = placesIn(values, flat(matrixArgument(args, 'B'), 'F'), args.callee);
    return results(membership(places, values), NdArray.of(places, values.shape));
  }),
];
