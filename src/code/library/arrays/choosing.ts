/** Comparing arrays, choosing among them, and mapping the script's own functions over them. */
import { mapParts, modulus, tabulate } from '../../../core/samples';
import { Fault } from '../../syntax/fault';
import { broadcastShape, broadcastTo, checkedAxis, rounded } from '../../values/axes';
import { cast, castArray } from '../../values/cast';
import { elementAt, itemsOf, simplified, toArray } from '../../values/convert';
import { bool, realOf } from '../../values/element-type';
import { primitive, toNumeric } from '../../values/elementwise';
import { commonGrid } from '../../values/grids';
import { getItem, setItem } from '../../values/index-numpy';
import { NdArray, sizeOf } from '../../values/ndarray';
import { session } from '../../values/session';
import { Callable, isNumeric, isScalar, known, List, Struct, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin, Context } from '../builtin';
import { atLeastRank, matlab, numpy, onGridOf, range, toMatrix, viewing } from './conventions';
import { MadeFunction } from './made-function';

/** |a − b| ≤ absolute + relative·|b|. */
function closeness(a: NdArray, b: NdArray, relative: number, absolute: number, areNaNsEqual: boolean): NdArray {
  const shape = broadcastShape([a.shape, b.shape]);
  const [x, y] = [a, b].map((array) => broadcastTo(array, shape).samples());
  const answers = tabulate(sizeOf(shape), (j) => {
    const [xi, yi] = [x.im?.[j] ?? 0, y.im?.[j] ?? 0];
    const distance = modulus(x.re[j] - y.re[j], xi - yi);
    if (Number.isFinite(distance)) return Number(distance <= absolute + relative * modulus(y.re[j], yi));
    return Number(
      (x.re[j] === y.re[j] && xi === yi) || (areNaNsEqual && Number.isNaN(x.re[j]) && Number.isNaN(y.re[j])),
    );
  });
  return onGridOf(a, NdArray.of(answers, shape, bool));
}

const isclose = (args: Arguments) =>
  closeness(
    args.array('a'),
    args.array('b'),
    args.number('rtol', 1e-5),
    args.number('atol', 1e-8),
    args.flag('equal_nan'),
  );
const holdsThroughout = (answers: NdArray) => !answers.samples().re.includes(0);
const areEqualArrays = (a: NdArray, b: NdArray, areNaNsEqual = false) =>
  a.shape.join() === b.shape.join() && holdsThroughout(closeness(a, b, 0, 0, areNaNsEqual));

function isEqual(left: Value, right: Value, depth = 0): boolean {
  const [a, b] = [known(left), known(right)];
  session().spend(10);
  if (depth > 200) throw new Fault('These values are nested too deeply to be compared.');
  if (a instanceof List && b instanceof List)
    return a.items.length === b.items.length && a.items.every((item, at) => isEqual(item, b.items[at], depth + 1));
  if (a instanceof Struct && b instanceof Struct)
    return (
      a.fields.size === b.fields.size &&
      [...a.fields].every(([name, value]) => b.fields.has(name) && isEqual(value, b.fields.get(name)!, depth + 1))
    );
  const areArrays = [a, b].every((each) => isNumeric(each) || typeof each === 'string');
  return areArrays ? areEqualArrays(toMatrix(a), toMatrix(b)) : a === b;
}

function select(args: Arguments): Value {
  const [conditions, choices] = [itemsOf(args.value('condlist')), itemsOf(args.value('choicelist'))];
  if (conditions.length !== choices.length) throw args.fault('choicelist', 'must have one choice for each condition');
  return conditions.reduceRight(
    (otherwise, condition, k) => primitive('where', condition, choices[k], otherwise),
    args.raw('default') ?? false,
  );
}

/** A later condition wins over an earlier one, and one piece more than there are conditions serves where none holds. */
function piecewise(args: Arguments, context: Context): Value {
  const [x, given, pieces] = [toNumeric(args.value('x')), args.value('condlist'), itemsOf(args.value('funclist'))];
  const isOne = given instanceof NdArray ? given.rank === toArray(x).rank : !(given instanceof List);
  const conditions = isOne ? [given] : itemsOf(given);
  if (pieces.length !== conditions.length && pieces.length !== conditions.length + 1)
    throw args.fault('funclist', 'must have one piece for each condition, or one more');
  const valueOf = (piece: Value, at: Value) =>
    piece instanceof Callable ? context.apply(piece, [at, ...args.rest]) : piece;
  if (x instanceof Symbolic || (x instanceof NdArray && pieces.every(isScalar))) {
    const otherwise = valueOf(pieces[conditions.length] ?? 0, x);
    const chosen = conditions.reduce(
      (before, condition, k) => primitive('where', condition, valueOf(pieces[k], x), before),
      otherwise,
    );
    return x instanceof Symbolic
      ? chosen
      : castArray(broadcastTo(toArray(chosen), x.shape).like(toArray(chosen)), x.type);
  }
  const points = atLeastRank(toArray(x), 1);
  const masks = conditions.map((condition) => atLeastRank(toArray(cast(condition, bool)), 1));
  const holds = masks.map((mask) => broadcastTo(mask, points.shape).samples().re);
  masks.push(
    NdArray.of(
      tabulate(points.size, (j) => Number(holds.every((each) => each[j] === 0))),
      points.shape,
      bool,
    ),
  );
  const result = NdArray.zeros(points.shape, points.type);
  pieces.forEach((piece, k) => {
    if (masks[k].samples().re.includes(1)) setItem(result, [masks[k]], valueOf(piece, getItem(points, [masks[k]])));
  });
  return onGridOf(points, result).reshaped(toArray(x).shape);
}

function nanToNum(args: Arguments): NdArray {
  const x = args.array('x');
  const largest = x.type.bits === 64 ? Number.MAX_VALUE : x.type.bits === 32 ? 2 ** 128 - 2 ** 104 : 65504;
  const [gap, high, low] = [args.number('nan', 0), args.number('posinf', largest), args.number('neginf', -largest)];
  const values = mapParts(x.samples(), (part) =>
    part.map((value) => (Number.isFinite(value) ? value : value > 0 ? high : value < 0 ? low : gap)),
  );
  return onGridOf(x, NdArray.of(rounded(values, x.type), x.shape, x.type));
}

function realIfClose(args: Arguments): Value {
  const [array, given] = [args.array('a'), args.number('tol', 100)];
  const tolerance = given > 1 ? given * (array.type.bits === 32 ? 2 ** -23 : Number.EPSILON) : given;
  return array.samples().im?.every((part) => Math.abs(part) < tolerance) ? castArray(array, realOf(array.type)) : array;
}

/** As in numpy, the first result decides the type of all. */
function vectorize(args: Arguments, context: Context): Value {
  const callee = args.value('pyfunc');
  const [named] = args.has('otypes') ? itemsOf(args.value('otypes')) : [];
  if (named !== undefined && !(named instanceof Callable && named.type))
    throw args.fault('otypes', 'must be a list of types');
  return new MadeFunction('vectorize', '...arguments', ({ rest }) => {
    if (rest.some((each) => each instanceof Symbolic)) return context.apply(callee, rest);
    const arrays = rest.map(toArray);
    const shape = broadcastShape([[], ...arrays.map((array) => array.shape)]);
    const offsets = arrays.map((array) => broadcastTo(array, shape).offsets());
    const items = range(sizeOf(shape)).map((j) =>
      context.apply(
        callee,
        arrays.map((array, k) => elementAt(array, offsets[k][j])),
      ),
    );
    const all = toArray(new List(items));
    if (all.rank !== 1) throw new Fault('A vectorized function can be followed only if it gives one number.');
    const type = named?.type ?? toArray(new List(items.slice(0, 1))).type;
    const grid = commonGrid(arrays, shape);
    return simplified(
      castArray(all, type)
        .reshaped(shape)
        .with({ grid: grid && { ...grid, node: undefined } }),
    );
  });
}

function applyAlongAxis(args: Arguments, context: Context): NdArray {
  const array = args.array('arr');
  const axis = checkedAxis(args.integer('axis'), array.rank);
  const starts = array.sliced(axis, 0, 1).offsets();
  const lines = Array.from(starts, (start) => array.view([array.shape[axis]], [array.strides[axis]], start));
  const items = lines.map((line) => toNumeric(context.apply(args.value('func1d'), [line, ...args.rest])));
  const all = toArray(new List(items));
  const [outer, inner] = [array.shape.toSpliced(axis, 1), all.shape.slice(1)];
  const order = range(outer.length).toSpliced(axis, 0, ...inner.map((_, k) => outer.length + k));
  return castArray(all, toArray(items[0] ?? 0).type)
    .reshaped([...outer, ...inner])
    .transposed(order);
}

export const choosing: Builtin[] = [
  numpy('isclose', 'a, b, rtol?, atol?, equal_nan?', isclose),
  numpy('allclose', 'a, b, rtol?, atol?, equal_nan?', (args) => holdsThroughout(isclose(args))),
  numpy('array_equal', 'a1, a2, equal_nan?', (args) =>
    areEqualArrays(args.array('a1'), args.array('a2'), args.flag('equal_nan')),
  ),
  numpy('select', 'condlist, choicelist, default?', select),
  numpy('piecewise', 'x, condlist, funclist, ...args', piecewise),
  numpy('nan_to_num', 'x, *, nan?, posinf?, neginf?', nanToNum),
  viewing('real_if_close', 'a, tol?', realIfClose),
  numpy('vectorize', 'pyfunc, otypes?', vectorize),
  numpy('apply_along_axis', 'func1d, axis, arr, ...args', applyAlongAxis),

  matlab('isequal', 'A, B, ...others', (args) =>
    [args.value('B'), ...args.rest].every((other) => isEqual(args.value('A'), other)),
  ),
];
