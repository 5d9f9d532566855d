/** The entries of the table as values. */
import { Arguments } from '../library/arguments';
import type { Builtin } from '../library/builtin';
import { findBuiltin, isNamespace } from '../library/table';
import { simplified } from '../values/convert';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import type { Site } from '../values/unknown';
import {
  Callable,
  isScalar,
  known,
  List,
  Namespace,
  Pointer,
  Range,
  Struct,
  Symbolic,
  type Invocation,
  type Value,
} from '../values/value';
import { spoil, UnknownName } from './foreign';
import type { Machine } from './machine';
import { callWithSeries, isSeries } from './series';

export class BuiltinFunction extends Callable {
  override readonly type;

  constructor(
    readonly name: string,
    readonly entry: Builtin,
    private readonly machine: Machine,
    private readonly receiver?: Value,
    /** Its whole name, under which the table holds its own members, such as `numpy.add.outer`. */
    readonly path = entry.names.find((each) => each.endsWith(name)) ?? name,
  ) {
    super();
    this.type = entry.type;
  }

  get isBound(): boolean {
    return this.receiver !== undefined;
  }

  call(invocation: Invocation): Value {
    const { entry, machine, receiver } = this;
    const site = machine.site!;
    const args = receiver === undefined ? invocation.args : [receiver, ...invocation.args];
    machine.settings.onBuiltin?.(entry);
    machine.spend(20);
    try {
      if (!entry.takesUnknowns) {
        for (const value of args) known(value);
        invocation.keywords?.forEach(known);
      }
      const call = (args: Value[]) =>
        entry.run(new Arguments(this.name, entry.parameters, { ...invocation, args }), machine);
      const result = args.some(isSeries) ? callWithSeries(entry, args, call) : call(args);
      if (entry.changes === 'noise' && isScalar(result)) machine.hasDrawn = true;
      if (result instanceof List && result.form === 'results') return new List(result.items.map(tidied), 'results');
      return tidied(result);
    } catch (error) {
      const unknown = machine.failed(error, site);
      const { changes = '' } = entry;
      const changed = changes === 'first' ? args.slice(0, 1) : changes.includes('arguments') ? args : [];
      const out = invocation.keywords?.get('out') ?? args[entry.parameters.split(', ').indexOf('out?')];
      for (const value of [...changed, out]) spoil(value, unknown);
      if (changes === 'variables') machine.obscure(unknown);
      return unknown;
    }
  }
}

const tidied = (value: Value): Value =>
  value instanceof NdArray && (value.rank !== 0 || session().rules.language === 'matlab') ? simplified(value) : value;

/** A constant's value, or the function. */
export function valueOfEntry(machine: Machine, entry: Builtin, name: string, receiver?: Value): Value {
  const callable = new BuiltinFunction(name, entry, machine, receiver);
  return entry.isAttribute ? callable.call({ args: [] }) : callable;
}

/** A name within a library. */
export function libraryMember(machine: Machine, path: string, site: Site, written = path): Value {
  const { language } = machine.rules;
  const entry =
    findBuiltin(language, path) ??
    (machine.rules.widens && language !== 'matlab' ? findBuiltin('python', path) : undefined);
  machine.site = site;
  if (entry?.isAttribute) return valueOfEntry(machine, entry, written);
  if (entry) return new BuiltinFunction(written, entry, machine, undefined, path);
  return isNamespace(language, path) ? new Namespace(path) : new UnknownName(path, site);
}

/** The kinds under which the table may hold a method of this value, the nearest first. */
function kindsOf(value: Value): string[] {
  if (value instanceof NdArray) return value.labels ? ['series', 'array'] : ['array'];
  if (value instanceof List || value instanceof Range) return ['list'];
  if (value instanceof Struct) return [value.form];
  if (value instanceof Callable) return value.methodsOf ? [value.methodsOf] : [];
  if (value instanceof Pointer) return ['pointer'];
  if (isScalar(value) || value instanceof Symbolic) return ['number', 'array'];
  return typeof value === 'string' ? ['text'] : [];
}

/** The entry that takes over indexing or assignment, such as "frame#[]", as a function of the keys. */
export function hookOf(machine: Machine, value: Value, name: string): BuiltinFunction | undefined {
  const entry = value instanceof Struct || isSeries(value) ? methodOf(machine, value, name) : undefined;
  return entry && new BuiltinFunction(name, entry, machine, value);
}

export function methodOf(machine: Machine, value: Value, name: string): Builtin | undefined {
  const { language, widens } = machine.rules;
  const languages = widens && language !== 'matlab' ? ([language, 'python'] as const) : [language];
  for (const each of languages)
    for (const kind of kindsOf(value)) {
      const entry = findBuiltin(each, `${kind}#${name}`);
      if (entry) return entry;
    }
  return undefined;
}
