/** Declarations, casts, and what else names a type or takes an address. */
import { Fault } from '../syntax/fault';
import {
  ungrouped,
  type Declarator,
  type Expression,
  type StatementOf,
  type Syntax,
  type TypeName,
} from '../syntax/tree';
import type { Span } from '../../core/source';
import { operate } from '../values/arithmetic';
import { castScalar } from '../values/cast';
import { count, toInteger, typeOf } from '../values/convert';
import { float64 } from '../values/element-type';
import { layoutOf } from '../values/layout';
import { NdArray } from '../values/ndarray';
import { Unknown } from '../values/unknown';
import { isScalar, known, List, Pointer, Struct, Symbolic, type Value } from '../values/value';
import { getIndexed } from './access';
import { Flow, operation, type Compiler, type Declared, type Evaluator, type Executor } from './compiler';
import { compileType, copied } from './declared-types';
import { spoil } from './foreign';
import { setMember } from './members';
import { compileTarget, type Store } from './places';
import type { Frame, Scope, Variable } from './scope';
import { compileStore } from './variables';

/** Types are checked in these languages, and are only remarks in the others. */
const isTyped = ({ rules }: Compiler): boolean => rules.promotion === 'c';

/** A variable with no declared type keeps that of its first value. */
function likeValue(first: Value): Variable['convert'] {
  const type = isScalar(first) ? typeOf(first) : undefined;
  if (!type || type.bits === Infinity) return first instanceof List || first instanceof Struct ? copied : undefined;
  return (value) =>
    isScalar(value) && !(type === float64 && typeof value === 'number') ? castScalar(value, type) : value;
}

/** Makes a variable. The function that it gives starts its life, with a value or else with its type's blank. */
export function declareVariable(
  compiler: Compiler,
  name: string,
  type: TypeName | undefined,
  span: Span,
  where: { scope?: Scope; home?: Scope; isParameter?: boolean } = {},
): (frame: Frame, value: Value | undefined) => Value {
  const { machine, rules, survey } = compiler;
  const { scope = compiler.scope, home, isParameter } = where;
  const resolve = type && isTyped(compiler) ? compileType(compiler, type) : undefined;
  const variable =
    scope.kind === 'module' || (where.scope && !home)
      ? (scope.variables.get(name) ?? scope.declare(name))
      : scope.declare(name, home);
  const isArray = !!type?.dimensions.length;
  const isReference = rules.language === 'c' && !!type?.isReference;
  const isAddressed = rules.language === 'c' && survey.inventory.addressed.has(name) && !isArray;
  variable.isPointer = rules.language === 'c' && (isArray ? isParameter && !isReference : !!type?.pointers);
  variable.isIndirect = isAddressed || isReference;
  const store = compileStore(compiler, variable, span);
  const slotsOf = compiler.scope.slotsOf(variable);
  const site = compiler.site(span);
  const firstIndices = type?.dimensions.map((side) =>
    side?.kind === 'range' ? compiler.expression(side.from) : () => 1,
  );
  // An array that is passed, or named by a reference, is the caller's own.
  const isShared = (isParameter && isArray) || isReference;
  const start = (frame: Frame, given: Value | undefined): Value => {
    const declared: Declared | undefined = resolve?.(frame);
    if (rules.language === 'fortran') variable.lowerBounds = firstIndices?.map((first) => toInteger(first(frame)));
    if (isShared && given !== undefined && !isScalar(given) && !(given instanceof List && given.spans)) return given;
    const value = given === undefined ? (declared?.blank() ?? null) : declared ? declared.convert(given) : given;
    const keepsType =
      declared && (declared.element || type?.pointers || type?.name !== 'auto') && (!isArray || rules.language !== 'c');
    variable.convert = keepsType ? declared.convert : isTyped(compiler) && !isArray ? likeValue(value) : undefined;
    variable.holds = !isArray && isScalar(value) ? typeOf(value) : undefined;
    return value;
  };
  return (frame, given) => {
    const slots = slotsOf(frame);
    if (isReference && given instanceof Pointer && !type?.pointers) return (slots[variable.slot] = given);
    let value: Value;
    machine.site = site;
    try {
      value = start(frame, given);
    } catch (error) {
      value = machine.failed(error, site);
    }
    if (type?.isConstant && isArray && typeof value === 'object' && value)
      machine.constants.add(value instanceof NdArray ? value.storage : value);
    const { convert } = variable;
    variable.convert = undefined;
    slots[variable.slot] = variable.isIndirect ? new Pointer(new List([null], 'list', convert), 0) : undefined;
    const held = store(frame, value);
    variable.convert = convert;
    return held;
  };
}

/** Declares each name of a target, such as a loop's. */
export function declareTarget(
  compiler: Compiler,
  target: Expression,
  type?: TypeName,
  where?: Parameters<typeof declareVariable>[4],
): Store {
  return compileTarget(compiler, target, (each) =>
    each.kind === 'name'
      ? declareVariable(compiler, each.name, each === target ? type : undefined, each, where)
      : compileTarget(compiler, each),
  );
}

/** `p = malloc(n * sizeof *p)` asks for this before p points at anything. Fields of one name must agree on it. */
export function notePointee({ pointees }: Scope, name: string, type: TypeName | undefined): void {
  if (!type?.pointers || type.dimensions.length > 0) return;
  const other = name.startsWith('.') ? pointees.get(name) : undefined;
  const pointee = { ...type, pointers: type.pointers - 1 };
  pointees.set(
    name,
    other && (other.name !== type.name || other.pointers !== pointee.pointers)
      ? { ...type, name: 'auto', pointers: 0 }
      : pointee,
  );
}

function compileDeclarator(
  compiler: Compiler,
  declarator: Declarator,
  kind: StatementOf<'declare'>['scope'],
): (frame: Frame) => void {
  const { scope, rules } = compiler;
  const { target } = declarator;
  const holdsAddress =
    declarator.value?.kind === 'unary' && declarator.value.operator === 'address' && rules.language === 'c';
  const type = holdsAddress && declarator.type?.name === 'auto' ? { ...declarator.type, pointers: 1 } : declarator.type;
  if (target.kind === 'name') notePointee(scope, target.name, type);
  const isFloating = !!type && /^(float|double|real|f32|f64)/.test(type.name);
  const initialiser =
    declarator.value &&
    (type?.isReference && rules.language === 'c'
      ? { ...declarator.value, kind: 'unary' as const, operator: 'address' as const, operand: declarator.value }
      : declarator.value);
  const value =
    initialiser &&
    compiler
      .with({ remarks: compiler.remarks || (isFloating && !compiler.inLoop && !type.dimensions.length) })
      .expression(initialiser);
  if (!rules.declares && rules.language !== 'fortran' && kind !== 'static') {
    const store = compileTarget(compiler, target);
    return (frame) => void (value && store(frame, value(frame)));
  }
  if (target.kind !== 'name') {
    const store = declareTarget(compiler, target);
    return (frame) => void store(frame, value?.(frame) ?? null);
  }
  const isKept = kind === 'static' && scope.home.kind !== 'module';
  const where =
    kind === 'function'
      ? { scope: scope.enclosingFunction }
      : kind === 'macro'
        ? { scope: scope.module }
        : isKept
          ? { home: scope.module }
          : {};
  const isDeclared = kind === 'function' && !!scope.enclosingFunction.variables.has(target.name);
  const start = declareVariable(compiler, target.name, type, declarator, where);
  const variable = scope.resolve(target.name);
  const slotsOf = scope.slotsOf(variable);
  return (frame) => {
    const held = slotsOf(frame)[variable.slot];
    if (held !== undefined && (isKept || (isDeclared && !value))) return;
    start(frame, value ? value(frame) : rules.language === 'matlab' ? NdArray.zeros([0, 0]) : undefined);
  };
}

export function compileDeclare(compiler: Compiler, node: StatementOf<'declare'>): Executor {
  const { scope } = compiler;
  if (node.scope === 'extern') {
    const unknown = new Unknown('It is declared here, and given its values in another file.', compiler.site(node));
    const variables = node.declarators.flatMap(({ target }) =>
      target.kind === 'name' ? scope.module.resolve(target.name) : [],
    );
    return () => (
      variables.forEach(({ slot, name }) => (scope.module.frame!.slots[slot] ??= unknown.named(name))),
      Flow.next
    );
  }
  const starts = node.declarators.map((declarator) => compileDeclarator(compiler, declarator, node.scope));
  return (frame) => {
    for (const start of starts) start(frame);
    return Flow.next;
  };
}

export function compileCast(compiler: Compiler, node: Syntax<'cast'>): Evaluator {
  const resolve = compileType(compiler, node.type);
  const operand = compiler.expression(node.value, 'operand');
  if (compiler.rules.language === 'javascript') return operand;
  const { machine } = compiler;
  const site = compiler.site(node);
  return (frame) => {
    const value = operand(frame);
    const result = machine.attempt(site, () => {
      const declared = resolve(frame);
      // Julia's `Int16[1, 2]` names the type of the elements.
      return value instanceof NdArray && compiler.rules.base === 1 && !node.type.dimensions.length && !declared.element
        ? value
        : declared.convert(value);
    });
    // Through a pointer that cannot be followed, anything may be written.
    if (result instanceof Unknown && node.type.pointers > 0 && !node.type.isConstant) spoil(value, result);
    return result;
  };
}

export function compileConstruct(compiler: Compiler, node: Syntax<'construct'>): Evaluator {
  const resolve = compileType(compiler, node.type);
  const builtin = compiler.expression({
    ...node,
    kind: 'call',
    callee: { ...node.type, kind: 'name' },
    args: node.args.map((value) => ({ value })),
  });
  const construct = operation(
    compiler,
    node,
    node.args.map((each) => compiler.expression(each)),
    (args, frame) => resolve(frame).construct!(args),
  );
  return (frame) =>
    compiler.machine.attempt(compiler.site(node), () => resolve(frame).construct) ? construct(frame) : builtin(frame);
}

function sized(bytes: number): Value {
  if (Number.isNaN(bytes)) throw new Fault('This size is not known.');
  return count(bytes);
}

export function compileSizeof(compiler: Compiler, node: Syntax<'sizeof'>): Evaluator {
  const operand = 'kind' in node.of ? ungrouped(node.of) : undefined;
  const pointer =
    operand?.kind === 'index'
      ? operand.object
      : operand?.kind === 'unary' && operand.operator === 'dereference'
        ? operand.operand
        : undefined;
  const pointee = pointer?.kind === 'name' ? compiler.scope.pointee(pointer.name) : undefined;
  const ofField = pointer?.kind === 'member' ? compiler.scope.module.pointee(`.${pointer.name}`) : undefined;
  if (pointer && ofField) {
    const [field, resolve] = [compiler.expression(pointer), compileType(compiler, ofField)];
    return operation(compiler, node, [field], ([held], frame) =>
      sized(held === null ? resolve(frame).bytes : layoutOf(getIndexed(held, [0])).bytes),
    );
  }
  if (operand?.kind === 'name' && compiler.scope.find(operand.name)?.isPointer) return () => count(8);
  const isType = !operand || !!pointee || (operand.kind === 'name' && !compiler.scope.find(operand.name));
  const type: TypeName =
    pointee ??
    ('kind' in node.of
      ? { ...node, name: operand?.kind === 'name' ? operand.name : '', parameters: [], dimensions: [], pointers: 0 }
      : node.of);
  const resolve = isType ? compileType(compiler, type) : undefined;
  return operation(compiler, node, isType ? [] : [compiler.expression(operand)], ([value], frame) =>
    sized(resolve ? resolve(frame).bytes : layoutOf(known(value)).bytes),
  );
}

/** A pointer into a list whose one item is the field itself. */
function pointerToField(struct: Struct, name: string): Pointer {
  const items = Object.defineProperty<Value[]>([], 0, {
    enumerable: true,
    get: () => struct.unknown ?? struct.fields.get(name),
    set: (value: Value) => void setMember(struct, name, value, 'c'),
  });
  return new Pointer(
    Object.defineProperty(new List(items), 'unknown', {
      get: () => struct.unknown,
      set: (unknown: Unknown) => spoil(struct, unknown),
    }),
    0,
  );
}

/** `&x`. The address of a struct or of a whole array is that value itself. */
export function compileAddress(compiler: Compiler, node: Syntax<'unary'>): Evaluator {
  const { scope, rules } = compiler;
  const operand = ungrouped(node.operand);
  if (rules.language !== 'c') return compiler.expression(operand);
  if (operand.kind === 'index') {
    return operation(
      compiler,
      node,
      [operand.object, operand.indices[0]].map((each) => compiler.expression(each)),
      ([whole, at]) =>
        whole instanceof List
          ? new Pointer(whole, toInteger(at))
          : whole instanceof Struct
            ? getIndexed(whole, [at])
            : operate('+', whole, at),
    );
  }
  const variable = operand.kind === 'name' && !scope.isMember(operand.name) ? scope.resolve(operand.name) : undefined;
  const evaluate = compiler.expression(operand);
  const holder = operand.kind === 'member' ? compiler.expression(operand.object) : undefined;
  const unknown = new Unknown('The address of this number cannot be followed.', compiler.site(node));
  return (frame) => {
    if (variable?.isPointer && variable.isIndirect) return scope.slotsOf(variable)(frame)[variable.slot] ?? unknown;
    const value = evaluate(frame);
    if (!isScalar(value) && !(value instanceof Symbolic) && !(value instanceof Unknown && variable?.isIndirect))
      return value;
    if (variable?.isIndirect) return scope.slotsOf(variable)(frame)[variable.slot] ?? unknown;
    if (!variable && !holder) return new Pointer(new List([value]), 0);
    const object = holder?.(frame);
    const struct = object instanceof Pointer || object instanceof List ? getIndexed(object, [0]) : object;
    if (struct instanceof Struct && operand.kind === 'member') return pointerToField(struct, operand.name);
    spoil(object, unknown);
    return unknown;
  };
}
