/** What a numpy array tells of itself, and its conversions to Python's own values. */
import { Fault } from '../../syntax/fault';
import { castArray } from '../../values/cast';
import { count, elementAt, lineOf, putScalar, toScalar } from '../../values/convert';
import { isInteger, unbounded } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';
import { complexScalar, isScalar, List, Scalar, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { axisOf, flat, numpy, range, shapeTuple, viewing } from './conventions';
import { symbolicSize } from './sizes';

/** Python's own int, float, complex or bool. */
function plainNumber(value: Value): Value {
  if (!(value instanceof Scalar)) return value;
  if (isInteger(value.type)) return new Scalar(unbounded, value.re, 0, value.exact);
  return value.type.complex ? complexScalar(value.re, value.im) : value.re;
}

function toList(value: Value): Value {
  if (!(value instanceof NdArray)) return plainNumber(value);
  if (value.rank === 0) return plainNumber(elementAt(value, value.offset));
  session().allocate(48 * value.shape[0]);
  return new List(range(value.shape[0]).map((at) => toList(lineOf(value, at))));
}

function item(args: Arguments): Value {
  if (isScalar(args.value('a'))) return plainNumber(args.value('a'));
  const array = flat(args.array('a'));
  const at = args.integer('index', 0);
  if (args.has('index') ? at < -array.size || at >= array.size : array.size !== 1)
    throw new Fault(`An array of ${array.size} values has no such item.`);
  return plainNumber(lineOf(array, at < 0 ? at + array.size : at));
}

/** The same bits as another integer type of one width. Here that is a copy, so a write to one does not reach the other. */
function view(args: Arguments): NdArray {
  const array = args.array('a');
  const type = args.type('dtype', array.type);
  if (type === array.type) return array.with({});
  if (!isInteger(type) || !isInteger(array.type) || type.bits !== array.type.bits)
    throw args.fault('dtype', 'can be followed only from one integer type to another of the same width');
  return castArray(array.with({ origin: undefined }), type).with({ origin: array.origin });
}

const measuring = (measure: (array: NdArray, args: Arguments) => Value) => (args: Arguments) =>
  args.value('a') instanceof Symbolic ? symbolicSize() : measure(args.array('a'), args);

const shape = measuring((array) => shapeTuple(array.shape));
const size = measuring((array, args) => count(args.has('axis') ? array.shape[axisOf(args, array)] : array.size));
const rank = (args: Arguments) => count(args.array('a').rank);
const bytesOf = ({ type }: NdArray) => (type.bits / 8) * (type.complex ? 2 : 1);
const attribute = { isAttribute: true };

export const attributes: Builtin[] = [
  numpy('#shape number#shape', 'a', shape, attribute),
  numpy('shape', 'a', shape),
  numpy('#size number#size', 'a', size, attribute),
  numpy('size', 'a, axis?', size),
  numpy('#ndim number#ndim', 'a', rank, attribute),
  numpy('ndim', 'a', rank),
  numpy('#dtype number#dtype', 'a', (args) => args.array('a').type.name, attribute),
  numpy('#itemsize', 'a', (args) => count(bytesOf(args.array('a'))), attribute),
  numpy('#nbytes', 'a', (args) => count(bytesOf(args.array('a')) * args.array('a').size), attribute),
  numpy('isscalar', 'element', (args) => isScalar(args.value('element')) || typeof args.value('element') === 'string'),
  numpy('iscomplexobj', 'x', (args) => args.array('x').isComplex),
  numpy('isrealobj', 'x', (args) => !args.array('x').isComplex),
  numpy('copy #copy #clone number#copy', 'a', (args) =>
    args.value('a') instanceof Symbolic ? args.value('a') : args.array('a').copy(),
  ),
  numpy('#tolist number#tolist', 'a', (args) => toList(args.value('a'))),
  numpy('#item number#item', 'a, index?', item),
  viewing('#view', 'a, dtype?', view),
  numpy(
    '#fill',
    'a, value',
    (args) => {
      const [array, value] = [args.array('a'), toScalar(args.value('value'))];
      session().spend(array.size);
      for (const offset of array.offsets()) putScalar(array, offset, value);
      return null;
    },
    { changes: 'first' },
  ),
];
