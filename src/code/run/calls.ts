/** Calls, and in MATLAB and Fortran the elements that are written like them. */
import { excerpt } from '../../core/format';
import { findBare } from '../library/table';
import { Fault } from '../syntax/fault';
import type { Expression, Syntax } from '../syntax/tree';
import { dottedName } from '../syntax/walk';
import { broadcastShape, broadcastTo } from '../values/axes';
import { itemsOf, toArray } from '../values/convert';
import { commonGrid } from '../values/grids';
import { NdArray } from '../values/ndarray';
import { recycle } from '../values/spare-buffers';
import { Unknown } from '../values/unknown';
import {
  Callable,
  describeKind,
  isScalar,
  known,
  List,
  Namespace,
  Struct,
  Symbolic,
  type Invocation,
  type Value,
} from '../values/value';
import { BuiltinFunction } from './builtins';
import type { Compiler, Evaluator } from './compiler';
import { checkTemplate } from './declared-types';
import { callForeign, spoil, UnknownName } from './foreign';
import { UserFunction } from './functions';
import { compileElement } from './indices';
import { compileItem, failedSpread } from './literals';
import type { Machine } from './machine';
import { Class, inherited, memberOf, Method } from './members';
import { isTemporary } from './operators';
import { compileTarget, type Store } from './places';
import { functionKey, type Frame } from './scope';
import { spoilEffects } from './spoiling';
import { compileLoad } from './variables';

function compileArguments(compiler: Compiler, { args }: Syntax<'call'>): (frame: Frame) => Invocation | Unknown {
  const isKeywords = (value: Expression) => value.kind === 'spread' && !!value.keywords;
  const positional = args
    .filter(({ name, value }) => name === undefined && !isKeywords(value))
    .map(({ value }) => compileItem(compiler, value));
  const named = args
    .filter(({ name, value }) => name !== undefined || isKeywords(value))
    .map(({ name, value }) => ({ name, evaluate: compiler.expression(value.kind === 'spread' ? value.value : value) }));
  return (frame) => {
    const values: Value[] = [];
    for (const append of positional) append(frame, values);
    if (named.length === 0) return failedSpread(values) ?? { args: values };
    const keywords = new Map<string, Value>();
    for (const { name, evaluate } of named) {
      const value = evaluate(frame);
      if (name !== undefined) keywords.set(name, value);
      else if (value instanceof Struct && !value.unknown)
        value.fields.forEach((field, key) => keywords.set(String(key), field));
      else
        return value instanceof Unknown
          ? value
          : new Unknown('These keyword arguments are not known.', compiler.machine.site);
    }
    return failedSpread(values) ?? { args: values, keywords };
  };
}

/** `super()` and `super`: the object, with the methods of the base of the method's class. */
function compileSuper(compiler: Compiler, node: Expression): Evaluator | undefined {
  const { scope } = compiler;
  const { method } = scope.enclosingFunction;
  if (
    !method ||
    dottedName(node.kind === 'call' && compiler.rules.language === 'python' ? node.callee : node) !== 'super'
  )
    return undefined;
  const [self, owner] = [method.self, functionKey(method.owner)].map((name) =>
    compileLoad(compiler, scope.resolve(name)),
  );
  return (frame) => {
    const type = owner(frame);
    return new Struct(
      new Map([['#self', self(frame) ?? null]]),
      'super',
      type instanceof Class ? type.members.parent : undefined,
    );
  };
}

/** Julia's `f.(x)`, for a function that takes one number at a time. */
function broadcast(machine: Machine, callee: Callable, { args, keywords }: Invocation): Value {
  const arrays = args.filter((each) => each instanceof NdArray);
  const shape = broadcastShape(arrays.map((array) => array.shape));
  const lists = args.map((each) =>
    each instanceof NdArray
      ? itemsOf(
          broadcastTo(each, shape)
            .copy()
            .reshaped([shape.reduce((a, b) => a * b)]),
        )
      : undefined,
  );
  const results = lists
    .find(Boolean)!
    .map((_, j) => known(callee.call({ args: args.map((each, at) => lists[at]?.[j] ?? each), keywords })));
  machine.spend(results.length);
  return toArray(new List(results))
    .reshaped(shape)
    .with({ grid: commonGrid(arrays, shape) });
}

/** `results` is how many the caller takes. */
export function compileCall(compiler: Compiler, node: Syntax<'call'>, results = 1): Evaluator {
  const { machine, rules, scope, source, remarks } = compiler;
  const site = compiler.site(node);
  const isImplicit = node.callee.kind === 'name' && scope.isMember(node.callee.name);
  const callee: Expression =
    isImplicit && node.callee.kind === 'name'
      ? { ...node.callee, kind: 'member', object: { ...node.callee, name: 'this' } }
      : node.callee;
  const written =
    dottedName(node.callee) ?? excerpt(source.text.slice(Math.max(callee.start, callee.end - 60), callee.end));
  const asSuper = compileSuper(compiler, callee.kind === 'member' ? callee.object : callee);
  const method = callee.kind === 'member' ? callee.name.replace(/^__init__$/, 'constructor') : asSuper && 'constructor';
  const subject =
    asSuper ??
    (callee.kind === 'member'
      ? compiler.expression(callee.object, 'qualifier')
      : compiler.expression(callee, 'callee'));
  const values = node.args.map(({ value }) => value);
  // Of a name that is both indexed and called, each use is compiled only when it is met.
  let element: ReturnType<typeof compileElement> | undefined;
  let evaluateArguments: ReturnType<typeof compileArguments> | undefined;
  let only: Evaluator | undefined;
  const stores: (Store | undefined)[] = [];

  const lookUp = (object: Value, name: string): Value => {
    // `m.sin(x)`, where nothing defines m, is a library under a name that is not seen.
    const isUnseen =
      object instanceof Symbolic && object.node.op === 'symbol' && values.length > 0 && rules.language !== 'rust';
    const entry = isUnseen ? findBare(rules.language, name) : undefined;
    if (entry) return new BuiltinFunction(written, entry, machine);
    machine.site = site;
    const member = machine.attempt(site, () => memberOf(machine, object, name, written, site));
    return member ?? (asSuper && name === 'constructor' ? null : new UnknownName(written, site));
  };
  /** What a function did to its references is done to the variables that they stand for. */
  const writeBack = (frame: Frame, { definition, left }: UserFunction, args: Value[]): void =>
    definition.parameters.forEach(({ type }, at) => {
      const value = left[at];
      const isPlace =
        /^(name|index|member)$/.test(values[at]?.kind ?? '') ||
        (rules.language === 'fortran' && values[at]?.kind === 'call');
      const isChanged =
        value !== undefined &&
        value !== args[at] &&
        (rules.language === 'fortran' || (type?.isReference && !type.isConstant));
      if (isPlace && isChanged) (stores[at] ??= compileTarget(compiler, values[at]))(frame, value);
    });

  const invoke = (frame: Frame, target: Value, object: Value | undefined, invocation: Invocation): Value => {
    machine.site = site;
    if (target instanceof Unknown || target instanceof Namespace) {
      const unknown = target instanceof Namespace ? new UnknownName(target.path, site) : target;
      const result = callForeign(machine, unknown, written, { ...invocation, receiver: object }, site);
      // What is not known may be one of the script's own functions.
      if (
        !(target instanceof UnknownName) &&
        callee.kind !== 'name' &&
        callee.kind !== 'member' &&
        compiler.survey.of(callee).calls.size > 0
      )
        spoilEffects(compiler, [node])(frame, result);
      if (/^(exec|eval|evalin|evalc|run|execfile|source|include|load|globals)$/.test(written)) machine.obscure(result);
      return result;
    }
    const callable =
      target instanceof Struct
        ? (inherited(target.parent, '__call__', target) ?? inherited(target.parent, 'operator()', target))
        : target;
    if (callable === null && asSuper) return null;
    if (!(callable instanceof Callable))
      throw new Fault(`“${excerpt(written)}” is ${describeKind(target)}, which cannot be called.`);
    if (callable instanceof BuiltinFunction) {
      if (remarks) machine.meanings.set(node, callable.entry);
      machine.caller = { scope, frame };
    }
    if (callable instanceof UserFunction && node.typeArguments) checkTemplate(node.typeArguments, rules.language);
    const [first] = invocation.args;
    // MATLAB's `cellfun('length', c)` names its function in a text.
    if (
      typeof first === 'string' &&
      callable instanceof BuiltinFunction &&
      /^func,/.test(callable.entry.parameters) &&
      rules.language === 'matlab'
    )
      invocation.args[0] = compiler.expression({ ...node, kind: 'handle', name: first })(frame);
    invocation.results = results;
    if (rules.language === 'javascript' && object instanceof Struct && !(callable instanceof Class))
      invocation.receiver = object;
    const isMapped =
      node.broadcasts && callable instanceof UserFunction && invocation.args.some((each) => each instanceof NdArray);
    const result = isMapped ? broadcast(machine, callable, invocation) : callable.call(invocation);
    if (callable instanceof BuiltinFunction && callable.entry.resizes && values[0])
      (stores[0] ??= compileTarget(compiler, values[0]))(frame, result);
    const own = callable instanceof Method ? callable.inner : callable;
    if (own instanceof UserFunction && rules.promotion === 'c') writeBack(frame, own, invocation.args);
    return results <= 1 && result instanceof List && result.form === 'results' ? (result.items[0] ?? null) : result;
  };

  return (frame) => {
    const object = subject(frame);
    const target = method === undefined ? object : lookUp(object, method);
    const isElement =
      rules.indexesWithParentheses &&
      (target instanceof NdArray ||
        target instanceof List ||
        typeof target === 'string' ||
        (rules.base === 1 && (isScalar(target) || target instanceof Struct)));
    if (isElement) return (element ??= compileElement(compiler, node, callee, values))(frame, target);
    const ofNumber =
      target instanceof BuiltinFunction && !target.isBound && !remarks && !machine.settings.onBuiltin
        ? target.entry.ofNumber
        : undefined;
    let invocation: Invocation | Unknown;
    if (ofNumber && node.args.length === 1 && node.args[0].name === undefined && values[0].kind !== 'spread') {
      const value = (only ??= compiler.expression(values[0]))(frame);
      const result = typeof value === 'number' ? ofNumber(value) : NaN;
      if (!Number.isNaN(result)) return result;
      invocation = { args: [value] };
      if (value instanceof NdArray && isTemporary(compiler, values[0])) {
        const array = invoke(frame, target, undefined, invocation);
        recycle(value, array);
        return array;
      }
    } else invocation = (evaluateArguments ??= compileArguments(compiler, node))(frame);
    if (invocation instanceof Unknown) {
      if (!(target instanceof Unknown && target.isOutput))
        for (const each of [
          object,
          ...values.map((value) => (value.kind === 'name' ? compiler.expression(value)(frame) : null)),
        ])
          spoil(each, invocation);
      return invocation;
    }
    try {
      return invoke(frame, target, method === undefined ? undefined : object, invocation);
    } catch (error) {
      return machine.failed(error, site);
    }
  };
}
