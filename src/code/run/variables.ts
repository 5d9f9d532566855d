/** Reading and writing variables, and what a name means when it holds nothing. */
import { excerpt, formatNumber, plural } from '../../core/format';
import type { Span } from '../../core/source';
import { lineOf } from '../../formula/graph/polynomial';
import { replaceItems, setField } from '../library/items';
import { customaryModules, findBare, findBuiltin, isNamespace } from '../library/table';
import { isMathematics } from '../languages/rules';
import { castScalar } from '../values/cast';
import { count, typeOf } from '../values/convert';
import { float64, isInteger } from '../values/element-type';
import { underName } from '../values/grids';
import { NdArray } from '../values/ndarray';
import { Unknown } from '../values/unknown';
import {
  Callable,
  complexScalar,
  isNumeric,
  isScalar,
  List,
  Namespace,
  Pointer,
  share,
  Scalar,
  Struct,
  Symbolic,
  unknownIn,
  type Value,
} from '../values/value';
import { pointee, setPointee } from './access';
import { BuiltinFunction, libraryMember, valueOfEntry } from './builtins';
import type { Compiler, Evaluator, Use } from './compiler';
import { UnknownName } from './foreign';
import type { Definition } from './machine';
import { functionKey, type Frame, type Variable } from './scope';

/** Undefined while the variable holds nothing. */
export function compileLoad({ scope, machine }: Compiler, variable: Variable): (frame: Frame) => Value | undefined {
  const { slot, home } = variable;
  const slotsOf = scope.slotsOf(variable);
  if (variable.isIndirect) {
    return (frame) => {
      const held = slotsOf(frame)[slot];
      return held instanceof Pointer ? machine.attempt(machine.site!, () => pointee(held)) : held;
    };
  }
  const fixed = home.frame?.slots;
  if (fixed) return () => fixed[slot];
  return home === scope.home ? (frame) => frame.slots[slot] : (frame) => slotsOf(frame)[slot];
}

/** A struct or a vector that a pointer or a reference also reaches takes the new contents in place. */
function overwrote(old: Value | undefined, value: Value): boolean {
  if (old === value || old === undefined || unknownIn(old)) return false;
  if (old instanceof List && old.form === 'vector' && value instanceof List && !value.unknown)
    replaceItems(old, value.items);
  else if (old instanceof Struct && old.converters && value instanceof Struct && !value.unknown)
    value.fields.forEach((field, name) => setField(old, name, old.converters?.get(String(name))?.(field) ?? field));
  else return false;
  return true;
}

/** Puts a value into a variable as it is. */
export function compilePut({ scope }: Compiler, variable: Variable): (frame: Frame, value: Value) => void {
  const { slot } = variable;
  const slotsOf = scope.slotsOf(variable);
  return (frame, value) => {
    const slots = slotsOf(frame);
    const held = slots[slot];
    if (!variable.isIndirect) slots[slot] = value;
    else if (
      !variable.isPointer &&
      overwrote(held instanceof Pointer && held.target instanceof List ? held.target.items[held.position] : held, value)
    )
      return;
    else if (held instanceof Pointer) setPointee(held, value);
    else slots[slot] = value;
  };
}

function describe({ size, shape, isVector, formula }: NdArray): string {
  const line = formula && lineOf(formula);
  if (!isVector) return `${shape.join(' × ')} values`;
  if (line && line.slope !== 0)
    return `${plural(size, 'point')} from ${formatNumber(line.intercept, 6)}, step ${formatNumber(line.slope, 6)}`;
  return plural(size, 'value');
}

/** What `let` or a slider makes of the value that the script gives a name: its own number, in the type of the script's. */
export function compileOverride({ machine, rules }: Compiler, name: string): ((value: Value) => Value) | undefined {
  const { given, freed } = machine.settings;
  if (name === freed) return () => new Symbolic(machine.graph.symbol(name));
  const key = [...(given?.keys() ?? [])].find(
    (each) => (rules.language === 'fortran' ? each.toLowerCase() : each) === name,
  );
  if (key === undefined) return undefined;
  return (value) => {
    const number = machine.parameter(key);
    if (!Number.isInteger(number)) return number;
    if (isScalar(value)) return isInteger(typeOf(value)) ? castScalar(number, typeOf(value)) : number;
    return rules.promotion === 'numpy' ? count(number) : number;
  };
}

/** An assignment to a variable, with all that goes with it. It gives the value as the variable holds it. */
export function compileStore(
  compiler: Compiler,
  variable: Variable,
  span: Span,
): (frame: Frame, value: Value) => Value {
  const { machine, rules, lists } = compiler;
  const { name } = variable;
  const site = compiler.site(span);
  const put = compilePut(compiler, variable);
  const override = compileOverride(compiler, name);
  const definition: Definition = { name, site, value: null, description: undefined, times: undefined };
  let isListed = !lists;
  const slotsOf = compiler.scope.slotsOf(variable);
  const general = (frame: Frame, given: Value): Value => {
    let value = override ? override(given) : given;
    if (variable.convert) {
      machine.site = site;
      try {
        value = variable.convert(value);
      } catch (error) {
        value = machine.failed(error, site);
      }
    }
    if (typeof value === 'object' && !isScalar(value)) {
      if (value instanceof NdArray) value = underName(value, name);
      else if (value instanceof Unknown) value = value.named(name);
      if (rules.copiesArrays) share(value);
      definition.description =
        value instanceof NdArray && lists
          ? describe(value)
          : value instanceof List
            ? plural(value.items.length, 'value')
            : undefined;
    }
    definition.times =
      value instanceof NdArray && value.grid?.measure === 'time' ? { grid: value.grid, length: value.size } : undefined;
    definition.value = value instanceof NdArray || value instanceof List ? null : value;
    if (!isListed && (isNumeric(value) || value instanceof List)) {
      machine.definitions.delete(name);
      isListed = !!machine.definitions.set(name, definition);
    }
    put(frame, value);
    return value;
  };
  if (override) return general;
  // Most assignments in a long loop put one number into a plain variable.
  return (frame, value) => {
    const isPlain =
      typeof value === 'number'
        ? !variable.convert || variable.holds === float64
        : value instanceof Scalar && (!variable.convert || variable.holds === value.type);
    if (!isPlain || !isListed || variable.isIndirect) return general(frame, value);
    definition.description = undefined;
    return (slotsOf(frame)[variable.slot] = definition.value = value);
  };
}

function fromLibrary(compiler: Compiler, name: string, span: Span, use: Use): Value | undefined {
  const { machine, rules, scope } = compiler;
  const { language } = rules;
  const site = (machine.site = compiler.site(span));
  for (const module of scope.module.starred) {
    const value =
      module instanceof Struct
        ? module.fields.get(name)
        : libraryMember(machine, `${(module as Namespace).path}.${name}`, site, name);
    if (value !== undefined && !(value instanceof UnknownName && !value.isOutput)) return value;
  }
  const customary = language === 'python' || isMathematics(language) ? customaryModules.get(name) : undefined;
  if ((use === 'qualifier' || name === 'Math') && (customary || isNamespace(language, name)))
    return new Namespace(customary ?? name);
  const entry = machine.opaque ? findBuiltin(language, name) : findBare(language, name);
  if (!entry) return undefined;
  const value = valueOfEntry(machine, entry, name);
  if (!(value instanceof BuiltinFunction) || use === 'callee') return value;
  const needsArguments = /^\w+(,|$)/.test(entry.parameters);
  // In mathematics, a name such as `normal` or `seed` is the writer's own unless it is called.
  if (language === 'matlab' || (isMathematics(language) && /^(randn?|random)$/.test(name)))
    return needsArguments ? undefined : callBare(value);
  // A type is compared, as in `x.dtype == float`.
  const isType = language === 'python' && entry.type !== undefined;
  // A fragment of Python may lack its imports, but `angle` in `np.sin(angle)` is no function.
  const isImported = language === 'python' && !entry.names.includes(name) && !/^(abs|round|complex)$/.test(name);
  return ((use === 'value' && !isImported) || isType) && !isMathematics(language) ? value : undefined;
}

function callBare(callable: Callable): Value {
  const value = callable.call({ args: [] });
  return value instanceof List && value.form === 'results' ? (value.items[0] ?? null) : value;
}

function undefinedName(compiler: Compiler, name: string, span: Span, use: Use): Value {
  const { machine } = compiler;
  const { opaque, settings, graph } = machine;
  const site = compiler.site(span);
  const override = compileOverride(compiler, name);
  if (override && use !== 'callee') return override(null);
  if (use === 'callee') return opaque && compiler.rules.indexesWithParentheses ? opaque : new UnknownName(name, site);
  if (opaque)
    return new Unknown(
      `${excerpt(name)} is defined by nothing that can be followed. ${opaque.cause}`,
      opaque.site,
      opaque.remedies,
      name,
    );
  machine.undefinedNames.add(name);
  if (name === 'e') return Math.E;
  return settings.hasImaginaryUnit && /^[ij]$/.test(name) ? complexScalar(0, 1) : new Symbolic(graph.symbol(name));
}

/** What a name means where no variable has it: a function of the script, a built-in, or a symbol. */
export function compileFallback(compiler: Compiler, name: string, span: Span, use: Use): Evaluator {
  const { scope, rules, machine } = compiler;
  const own = compileLoad(compiler, scope.find(functionKey(name)) ?? scope.module.resolve(functionKey(name)));
  let lasting: Value | undefined;
  return (frame) => {
    if (lasting !== undefined) return lasting;
    const callable = own(frame) ?? (rules.language === 'matlab' ? compiler.functionFile(name) : undefined);
    machine.site = compiler.site(span);
    if (callable !== undefined)
      return rules.language === 'matlab' && use !== 'callee' && callable instanceof Callable
        ? callBare(callable)
        : callable;
    const value = fromLibrary(compiler, name, span, use);
    if (value === undefined) return undefinedName(compiler, name, span, use);
    const isConstant =
      value instanceof Callable || value instanceof Namespace || findBare(rules.language, name)?.isAttribute;
    return isConstant ? (lasting = value) : value;
  };
}

export function compileName(compiler: Compiler, name: string, span: Span, use: Use = 'value'): Evaluator {
  const { scope, machine, rules } = compiler;
  if (name === 'end' && rules.base === 1)
    return () => machine.end ?? new Unknown('“end” stands outside an index.', compiler.site(span));
  const variable = scope.resolve(name);
  let fallback: Evaluator | undefined;
  const missing: Evaluator = (frame) => (fallback ??= compileFallback(compiler, name, span, use))(frame);
  const { slot, home } = variable;
  const fixed = home.frame?.slots;
  if (fixed && !variable.isIndirect) {
    return (frame) => {
      const value = fixed[slot];
      return value === undefined ? missing(frame) : value;
    };
  }
  const load = compileLoad(compiler, variable);
  return (frame) => {
    const value = load(frame);
    return value === undefined ? missing(frame) : value;
  };
}
