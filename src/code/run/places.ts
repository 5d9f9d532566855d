/** Assignment: to a variable, an element, a field, or several of them at once. */
import { plural } from '../../core/format';
import type { Span } from '../../core/source';
import { Fault } from '../syntax/fault';
import { binary, numberNode } from '../syntax/nodes';
import { ungrouped, type BinaryOperator, type Expression, type Syntax } from '../syntax/tree';
import { dottedName } from '../syntax/walk';
import { operate } from '../values/arithmetic';
import { elementAt, itemsOf, toKey, typeOf } from '../values/convert';
import { float64, isInteger, stored as asStored } from '../values/element-type';
import { isFrame } from '../values/frames';
import { underName } from '../values/grids';
import { setItem } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { Unknown } from '../values/unknown';
import {
  Callable,
  isScalar,
  known,
  List,
  Scalar,
  share,
  Struct,
  Symbolic,
  unknownIn,
  type Value,
} from '../values/value';
import { getIndexed, owned, setIndexed } from './access';
import { hookOf } from './builtins';
import type { Compiler, Evaluator } from './compiler';
import { spoil } from './foreign';
import { compileKeys, offsetOfElement, type Keys } from './indices';
import { getMember, inherited, setMember } from './members';
import { binaryFunction, pythonOperators } from './operators';
import type { Frame } from './scope';
import { compileLoad, compileName, compileOverride, compilePut, compileStore } from './variables';

/** Stores a value, and gives what the place then holds. */
export type Store = (frame: Frame, value: Value) => Value;
/** Makes the new value of a place from the old one and the right side. */
type Combine = (old: Value, right: Value) => Value;

type Step = { keys: Keys; braces: boolean } | { name: string; written: string };

/** A place as the expression that holds it and the steps from there. */
export function stepsOf(compiler: Compiler, target: Expression): { root: Expression; steps: Step[] } {
  const node = ungrouped(target.kind === 'macro' ? target.body : target);
  const after = (object: Expression, step: Step) => {
    const { root, steps } = stepsOf(compiler, object);
    return { root, steps: [...steps, step] };
  };
  const indexed = (object: Expression, indices: Expression[], braces = false) =>
    after(object, { keys: compileKeys(compiler, indices, object), braces });
  if (node.kind === 'name' && compiler.scope.isMember(node.name))
    return after({ ...node, name: 'this' }, { name: node.name, written: node.name });
  if (node.kind === 'member') return after(node.object, { name: node.name, written: dottedName(node) ?? node.name });
  if (node.kind === 'index') return indexed(node.object, node.indices, node.braces);
  if (node.kind === 'unary' && node.operator === 'dereference')
    return indexed(node.operand, [{ ...node, kind: 'number', value: 0, imaginary: false, integer: true }]);
  if (node.kind !== 'call') return { root: node, steps: [] };
  const indices = node.args.map(({ value }) => value);
  if (compiler.rules.indexesWithParentheses) return indexed(node.callee, indices);
  const isOwn =
    node.callee.kind === 'member' && compiler.survey.inventory.functionsOf(`.${node.callee.name}`).length > 0;
  if (node.callee.kind !== 'member' || (isOwn && indices.length === 0)) return { root: node, steps: [] };
  const { object, name } = node.callee;
  const size: Expression = { ...node, callee: { ...node.callee, name: 'size' } };
  const places =
    name === 'front'
      ? [numberNode(node, 0)]
      : name === 'back'
        ? [binary('-', size, numberNode(node, 1))]
        : name === 'at'
          ? indices
          : undefined;
  return places ? indexed(object, places) : { root: node, steps: [] };
}

/** What an element or a field is written into where there is nothing yet. */
function blankFor(step: Step, { base, language }: Compiler['rules']): Value {
  if ('name' in step) return new Struct();
  if (base === 1) return NdArray.zeros(language === 'matlab' ? [0, 0] : [0]);
  return Object.assign(new List([]), { grows: true });
}

function compilePath(
  compiler: Compiler,
  root: Expression,
  steps: Step[],
  span: Span,
  combine: Combine | undefined,
): Store {
  const { machine, rules, scope } = compiler;
  const site = compiler.site(span);
  const variable = root.kind === 'name' ? scope.resolve(root.name) : undefined;
  const load = variable ? compileLoad(compiler, variable) : compiler.expression(root);
  const put = variable && compilePut(compiler, variable);
  const last = steps.at(-1)!;
  const override = 'name' in last ? compileOverride(compiler, last.written) : undefined;
  let stored: Value = null;
  /** The innermost array or list that the write has reached. */
  let reached: Value | undefined;

  const read = (whole: Value, step: Step, keys: Value[]): Value =>
    'name' in step
      ? getMember(machine, whole, step.name, step.written, site)
      : (hookOf(machine, whole, '[]')?.call({ args: keys }) ?? getIndexed(whole, keys, step.braces));
  /** MATLAB makes a field or an element that is not there yet. */
  const readOrBlank = (whole: Value, at: number, keys: Value[]): Value => {
    const part = rules.copiesArrays
      ? machine.attempt(site, () => read(whole, steps[at], keys))
      : read(whole, steps[at], keys);
    return rules.copiesArrays && part instanceof Unknown && part.site === site ? blankFor(steps[at + 1], rules) : part;
  };
  const descend = (frame: Frame, given: Value, at: number, right: Value): Value => {
    const step = steps[at];
    const whole = known(rules.copiesArrays ? owned(given) : given);
    if (!isScalar(whole)) reached = whole;
    const keys = 'keys' in step ? step.keys.all(frame, whole) : [];
    machine.site = site;
    let value: Value;
    if (step === last) {
      value = combine ? combine(read(whole, step, keys), right) : (override?.(right) ?? right);
      if (value instanceof NdArray && 'name' in step) value = underName(value, step.name);
      if (rules.copiesArrays && !(whole instanceof NdArray)) share(value);
      stored = value;
    } else {
      const part = readOrBlank(whole, at, keys);
      value = descend(frame, part, at + 1, right);
      // An attribute of an array, such as its real part, is a copy.
      if (value === part && !rules.copiesArrays && !('name' in step && whole instanceof NdArray)) return whole;
      reached = whole;
    }
    const hook =
      'keys' in step || isFrame(whole) ? hookOf(machine, whole, 'name' in step ? `${step.name}=` : '[]=') : undefined;
    if (!hook)
      return 'name' in step
        ? setMember(whole, step.name, value, rules.language)
        : setIndexed(whole, keys, value, step.braces);
    known(hook.call({ args: [...keys, value] }));
    return whole;
  };

  const general: Store = (frame, right) => {
    const held = load(frame);
    const isBlank = held === undefined || (held instanceof Symbolic && held.node.op === 'symbol');
    reached = undefined;
    const whole = machine.attempt(site, () => {
      if (held === undefined && machine.opaque && !rules.declares) return machine.opaque;
      return descend(frame, isBlank ? blankFor(steps[0], rules) : held, 0, right);
    });
    if (!(whole instanceof Unknown)) {
      if (whole !== held) put?.(frame, whole);
      return stored;
    }
    const unknown = variable ? whole.named(variable.name) : whole;
    if (rules.copiesArrays || isBlank || isScalar(held)) put?.(frame, unknown);
    else spoil(reached, unknown);
    return unknown;
  };

  const [first] = steps;
  const index = steps.length === 1 && variable && 'keys' in first ? first.keys.position : undefined;
  if (!index) return general;
  const isNarrow = ({ type }: NdArray) => rules.base === 0 && type.bits <= 32 && !type.complex;
  // Nearly all the writes of a long loop are one real number into a vector.
  return (frame, right) => {
    const array = load(frame);
    const offset =
      array instanceof NdArray && !array.storage.shared && (array.type === float64 || isNarrow(array))
        ? offsetOfElement(array, index(frame) - rules.base, rules.base)
        : -1;
    if (offset < 0) return general(frame, right);
    const { storage } = array as NdArray;
    const { type } = array as NdArray;
    const value = combine ? combine(elementAt(array as NdArray, offset), right) : right;
    const number =
      typeof value === 'number'
        ? value
        : value instanceof Scalar && value.im === 0 && value.exact === undefined
          ? value.re
          : NaN;
    if (Number.isNaN(number) || (rules.base === 1 && typeof value !== 'number')) return general(frame, right);
    storage.version++;
    storage.re[offset] = type === float64 ? number : asStored(number, type);
    return type === float64 ? number : elementAt(array as NdArray, offset);
  };
}

/** Python's `x += y` and Julia's `x .= y` write into the array or list that x is. */
function inPlace(compiler: Compiler, operator: BinaryOperator | undefined, span: Span): Combine {
  const { machine } = compiler;
  const site = compiler.site(span);
  const plain = operator ? binaryFunction(compiler, operator, span, true) : (_: Value, right: Value) => right;
  const hook = `__i${pythonOperators.get(operator ?? '')}__`;
  return (old, right) => {
    const own = old instanceof Struct && !old.unknown ? inherited(old.parent, hook, old) : undefined;
    if (own instanceof Callable) return own.call({ args: [right] });
    if (!(old instanceof NdArray || (old instanceof List && old.form === 'list'))) return plain(old, right);
    const result = machine.attempt(site, () => {
      if (old instanceof List) {
        const added =
          operator === '+'
            ? itemsOf(right).slice()
            : itemsOf(operate(operator!, known(old), right)).slice(old.items.length);
        added.forEach((item) => old.push(item));
        return old;
      }
      const value = known(plain(known(old), right));
      const isSameKind =
        !(value instanceof NdArray) ||
        (value.isComplex <= old.isComplex && !(isInteger(old.type) && value.type.kind === 'float'));
      if (!isSameKind)
        throw new Fault(
          `The result is ${typeOf(value).name}, which an array of ${old.type.name} cannot hold in place.`,
        );
      setItem(old, [], value);
      return value instanceof NdArray && value.type === old.type ? old.like(value) : old;
    });
    if (result instanceof Unknown) spoil(old, result);
    return result;
  };
}

/** `a, *b = …`, `[q, r] = …` and `{x, y} = …`. */
function compilePattern(
  compiler: Compiler,
  pattern: Syntax<'list'> | Syntax<'matrix'> | Syntax<'record'>,
  single: (target: Expression) => Store,
): Store {
  const { machine, rules } = compiler;
  const site = compiler.site(pattern);
  const targets =
    pattern.kind === 'list'
      ? pattern.items
      : pattern.kind === 'matrix'
        ? pattern.rows.flat()
        : pattern.entries.map(({ value }) => value);
  const keys =
    pattern.kind === 'record' ? pattern.entries.map(({ key }) => key && compiler.expression(key)) : undefined;
  const star = targets.findIndex(({ kind }) => kind === 'spread');
  const stores = targets.map((target): Store => {
    if (target.kind !== 'assign')
      return compileTarget(compiler, target.kind === 'spread' ? target.value : target, single);
    const [store, fallback] = [compileTarget(compiler, target.target, single), compiler.expression(target.value)];
    return (frame, value) => store(frame, value ?? fallback(frame));
  });
  const partsOf = (frame: Frame, value: Value): Value[] => {
    if (keys) {
      const names = keys.map((key) => key && String(toKey(key(frame))));
      const others = () =>
        [...(value instanceof Struct ? value.fields : [])].filter(([name]) => !names.includes(String(name)));
      return names.map((name) =>
        name === undefined ? new Struct(new Map(others()), 'object') : getMember(machine, value, name, '', site),
      );
    }
    const isOne = rules.language === 'matlab' && !(known(value) instanceof List && (value as List).form === 'results');
    const items = isOne
      ? [value]
      : value instanceof Struct && rules.language === 'c'
        ? [...value.fields.values()]
        : itemsOf(value);
    const spare = items.length - targets.length;
    if (star >= 0 && spare >= -1)
      return items.toSpliced(star, spare + 1, new List(items.slice(star, star + spare + 1)));
    if (rules.language === 'javascript' || spare === 0 || (spare > 0 && rules.language !== 'python'))
      return items.slice();
    throw new Fault(
      `There ${items.length === 1 ? 'is' : 'are'} ${plural(items.length, 'value')} for ${plural(targets.length, 'name')}.`,
    );
  };
  return (frame, value) => {
    const parts = unknownIn(value) ?? machine.attempt(site, () => partsOf(frame, value));
    stores.forEach((store, at) => store(frame, parts instanceof Unknown ? parts : (parts[at] ?? null)));
    return value;
  };
}

/** `single` compiles each name or element within the target. */
export function compileTarget(
  compiler: Compiler,
  target: Expression,
  single = (each: Expression) => compilePlace(compiler, each, each),
): Store {
  const node = ungrouped(target);
  if (node.kind === 'name' && node.name === '~') return (_, value) => value;
  return node.kind === 'list' || node.kind === 'matrix' || node.kind === 'record'
    ? compilePattern(compiler, node, single)
    : single(node);
}

function compilePlace(compiler: Compiler, target: Expression, span: Span, combine?: Combine): Store {
  const { root, steps } = stepsOf(compiler, target);
  if (steps.length > 0) return compilePath(compiler, root, steps, span, combine);
  if (root.kind !== 'name') {
    const unknown = new Unknown('This cannot be assigned to.', compiler.site(target));
    const holder =
      root.kind === 'call' && root.callee.kind === 'member' ? compiler.expression(root.callee.object) : undefined;
    return (frame) => (spoil(holder?.(frame), unknown), unknown);
  }
  const store = compileStore(compiler, compiler.scope.resolve(root.name), span);
  if (!combine) return store;
  const load = compileName(compiler, root.name, root, 'operand');
  return (frame, right) => store(frame, combine(load(frame), right));
}

export function compileAssignment(compiler: Compiler, node: Syntax<'assign'>, right: Evaluator): Evaluator {
  const { target, operator } = node;
  const writesInto = node.inPlace || (operator && compiler.rules.language === 'python');
  const combine = writesInto
    ? inPlace(compiler, operator, node)
    : operator && binaryFunction(compiler, operator, node, false);
  const store = combine
    ? compilePlace(compiler, target, node, combine)
    : compileTarget(compiler, target, (each) => compilePlace(compiler, each, node));
  return (frame) => store(frame, right(frame));
}

export function compileIncrement(compiler: Compiler, node: Syntax<'increment'>): Evaluator {
  const add = binaryFunction(compiler, node.by > 0 ? '+' : '-', node, false);
  let before: Value = null;
  const store = compilePlace(compiler, node.target, node, (old) => {
    before = old;
    return add(old, typeof old === 'number' ? 1 : old instanceof Scalar ? new Scalar(old.type, 1) : true);
  });
  return (frame) => {
    const after = store(frame, null);
    return node.prefix || after instanceof Unknown ? after : before;
  };
}
