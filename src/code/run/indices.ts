/** Indices, with `end` among them, and the reading of elements. */
import type { Expression, Syntax } from '../syntax/tree';
import { contains } from '../syntax/walk';
import { sidesOf } from '../values/cells';
import { operate } from '../values/arithmetic';
import { count, elementAt, toInteger } from '../values/convert';
import { float64 } from '../values/element-type';
import { isFrame, rowCount } from '../values/frames';
import { extentsOf } from '../values/index-matlab';
import { NdArray } from '../values/ndarray';
import { Callable, List, Namespace, Scalar, Slice, Struct, tuple, unknownIn, type Value } from '../values/value';
import { getIndexed } from './access';
import { BuiltinFunction, hookOf } from './builtins';
import { findBuiltin } from '../library/table';
import { operation, type Compiler, type Evaluator } from './compiler';
import { UnknownName } from './foreign';
import { inherited } from './members';
import type { Frame } from './scope';

export interface Keys {
  /** The indices into a value, whose lengths `end` stands for. */
  all: (frame: Frame, whole: Value) => Value[];
  /** The only index as a number, or NaN, if it has no `end` and evaluating it twice does no harm. */
  position: ((frame: Frame) => number) | undefined;
}

function lengthAlong(whole: Value, axis: number, axes: number): number {
  if (whole instanceof NdArray) return extentsOf(whole.shape, axes)[axis];
  if (isFrame(whole)) return axis === 0 ? rowCount(whole) : whole.fields.size;
  if (whole instanceof List) return axes === 1 ? whole.items.length : (sidesOf(whole)[axis] ?? 1);
  return axis === axes - 1 && typeof whole === 'string' ? whole.length : 1;
}

export function compileSlice(compiler: Compiler, node: Syntax<'slice'>): Evaluator {
  const parts = [node.from, node.to, node.step].map((part) => (part ? compiler.expression(part) : () => null));
  return operation(
    compiler,
    node,
    parts,
    (values) => new Slice(...values.map((value) => (value === null ? undefined : toInteger(value)))),
  );
}

const numberIn = (value: Value): number =>
  typeof value === 'number' ? value : value instanceof Scalar && value.im === 0 ? value.re : NaN;

/** `n - 1` makes no value of its own. A sum that would wrap is far outside any array. */
function compilePosition(
  compiler: Compiler,
  index: Expression | undefined,
  evaluate: Evaluator,
): (frame: Frame) => number {
  const isShift =
    index?.kind === 'binary' &&
    /^[-+]$/.test(index.operator) &&
    [index.left, index.right].every(({ kind }) => kind === 'name' || kind === 'number');
  // numpy's narrow integers wrap sooner, and MATLAB's saturate.
  const wide = (value: Value) => (value instanceof Scalar && value.type.bits < 32 ? NaN : numberIn(value));
  if (!isShift) return (frame) => numberIn(evaluate(frame));
  const [left, right] = [index.left, index.right].map((side) => compiler.expression(side, 'operand'));
  return index.operator === '+'
    ? (frame) => wide(left(frame)) + wide(right(frame))
    : (frame) => wide(left(frame)) - wide(right(frame));
}

export function compileKeys(compiler: Compiler, indices: Expression[], object?: Expression): Keys {
  const { machine, rules } = compiler;
  const inner = compiler.with({ remarks: false });
  const variable =
    object?.kind === 'name' && rules.language === 'fortran' ? compiler.scope.find(object.name) : undefined;
  const evaluators = indices.map((index, axis): Evaluator => {
    const isPart = index.kind === 'range' && rules.language === 'rust' && !index.closed;
    const key = inner.expression(isPart ? { ...index, kind: 'slice' } : index);
    if (!variable) return key;
    return operation(compiler, index, [key], ([at]) =>
      at instanceof Slice ? at : operate('+', at, count(1 - (variable.lowerBounds?.[axis] ?? 1))),
    );
  });
  const hasEnd = rules.base === 1 && contains(indices, (node) => node.kind === 'name' && node.name === 'end');
  const isPure =
    indices.length === 1 &&
    !hasEnd &&
    !contains(indices, ({ kind }) => /^(call|assign|increment|slice|range)$/.test(kind)) &&
    !contains(indices, (node) => node === compiler.watch?.probe.expression);
  const all = (frame: Frame, whole: Value): Value[] => {
    if (!hasEnd) return evaluators.map((key) => key(frame));
    const outer = machine.end;
    const keys = evaluators.map(
      (key, axis) => ((machine.end = count(lengthAlong(whole, axis, indices.length))), key(frame)),
    );
    machine.end = outer;
    return keys;
  };
  return {
    all,
    position: isPure ? compilePosition(inner, variable ? undefined : indices[0], evaluators[0]) : undefined,
  };
}

/** The place in the storage of one element of a vector whose values are known, or −1 if it is not that simple. */
export function offsetOfElement(
  { shape, strides, size, storage, offset, labels }: NdArray,
  position: number,
  base: number,
): number {
  if (!(position >= 0 && position < size) || (position | 0) !== position || storage.unknown) return -1;
  if (labels && labels[position] !== position) return -1;
  if (shape.length === 1) return offset + position * strides[0];
  if (base === 0 || shape.length !== 2) return -1;
  return shape[0] === 1 ? offset + position * strides[1] : shape[1] === 1 ? offset + position * strides[0] : -1;
}

/** Reads an element of the value that it is handed. */
export function compileElement(
  compiler: Compiler,
  node: Expression,
  object: Expression,
  indices: Expression[],
  braces = false,
): (frame: Frame, whole: Value) => Value {
  const { machine, rules } = compiler;
  const { base, language } = rules;
  const site = compiler.site(node);
  const { all, position } = compileKeys(compiler, indices, object);
  const general = (whole: Value, keys: Value[]): Value =>
    machine.attempt(site, () => {
      const path = whole instanceof UnknownName || whole instanceof Namespace ? whole.path : undefined;
      const entry = path && findBuiltin(language, `${path}[]`);
      const hook = entry ? new BuiltinFunction(path, entry, machine) : hookOf(machine, whole, '[]');
      if (hook) return hook.call({ args: keys });
      const own = whole instanceof Struct && !whole.unknown ? inherited(whole.parent, '__getitem__', whole) : undefined;
      if (own instanceof Callable) return own.call({ args: [keys.length === 1 ? keys[0] : tuple(...keys)] });
      return unknownIn(whole) ?? getIndexed(whole, keys, braces);
    });
  if (!position) return (frame, whole) => general(whole, all(frame, whole));
  return (frame, whole) => {
    const at = position(frame) - base;
    if (whole instanceof NdArray) {
      const offset = offsetOfElement(whole, at, base);
      if (offset >= 0)
        return whole.type === float64 || (language === 'javascript' && whole.type.bits <= 32)
          ? whole.storage.re[offset]
          : elementAt(whole, offset);
    } else if (whole instanceof List && base === 0 && !whole.unknown) {
      const item = whole.items[at] as Value | undefined;
      if (item !== undefined) return item;
    }
    return general(whole, all(frame, whole));
  };
}
