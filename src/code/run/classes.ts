/** Classes, structs and dataclasses, and the decorators of functions. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import type { Expression, FunctionDefinition, StatementOf } from '../syntax/tree';
import { dottedName } from '../syntax/walk';
import { layoutOf } from '../values/layout';
import { Unknown, type Site } from '../values/unknown';
import { Callable, known, List, Scalar, Struct, unknownIn, type Invocation, type Value } from '../values/value';
import { Flow, type Compiler, type Declared, type Executor } from './compiler';
import { notePointee } from './declarations';
import { compileType, copied } from './declared-types';
import { UnknownName } from './foreign';
import { compileFunction, overloaded, UserFunction } from './functions';
import type { Machine } from './machine';
import { Class, inherited, Method, setMember, setterKey } from './members';
import { functionKey, Scope, type Frame } from './scope';
import { compileLoad, compilePut, compileStore } from './variables';

interface Field {
  name: string;
  /** Undefined for a field of a dataclass that has no default. */
  initial: () => Value | undefined;
  declared?: () => Declared;
}

class UserClass extends Class {
  readonly declared: Declared;

  constructor(
    readonly name: string,
    readonly members: Struct,
    readonly fields: Field[],
    private readonly machine: Machine,
    private readonly site: Site,
    /** That of its objects. */
    private readonly form: string,
  ) {
    super();
    const construct = (args: Value[]) => this.call({ args });
    const convert = (value: Value): Value => {
      if (unknownIn(value) || value === null) return value;
      if (value instanceof Struct)
        return value.parent
          ? copied(value)
          : this.call({ args: [], keywords: new Map([...value.fields].map(([key, field]) => [String(key), field])) });
      // Arithmetic takes `{re, im}` for a complex number.
      const isPair =
        value instanceof Scalar &&
        value.type.complex &&
        fields.length === 2 &&
        !fields[0].declared?.().element?.complex;
      return construct(value instanceof List ? value.items : isPair ? [value.re, value.im] : [value]);
    };
    const bytes = () => layoutOf(this.blankObject()).bytes;
    const isValue = /^(c|go|rust|fortran)$/.test(machine.rules.language);
    this.declared = {
      convert,
      construct,
      blank: () => (isValue ? construct([]) : null),
      get bytes() {
        return bytes();
      },
    };
  }

  /** With a receiver it is a base class, whose constructor goes on with that object. */
  call({ args, keywords, receiver }: Invocation): Value {
    return this.machine.attempt(this.machine.site ?? this.site, () => {
      const object = receiver instanceof Struct ? receiver : this.blankObject();
      const constructor = inherited(this.members, 'constructor', object);
      if (constructor instanceof Callable) known(constructor.call({ args, keywords }));
      else this.fill(object, args, keywords);
      return object;
    });
  }

  blankObject(): Struct {
    const object = new Struct(new Map(), this.form, this.members);
    if (this.machine.rules.promotion === 'c') object.converters = new Map();
    for (const { name, initial, declared } of this.fields) {
      const type = declared?.();
      const given = initial();
      const value = type ? (given === undefined ? type.blank() : type.convert(given)) : given;
      if (type) object.converters?.set(name, type.convert);
      if (value !== undefined || this.form === 'namedtuple') object.fields.set(name, value ?? null);
    }
    return object;
  }

  /** With no constructor, the arguments are the fields in order. */
  private fill(object: Struct, args: Value[], keywords: Map<string, Value> | undefined): void {
    const { language } = this.machine.rules;
    if (args.length > this.fields.length)
      throw new Fault(`${excerpt(this.name)} has fewer fields than it is given values.`);
    args.forEach((value, at) =>
      value === null && language === 'c' ? value : setMember(object, this.fields[at].name, value, language),
    );
    keywords?.forEach((value, name) => setMember(object, name, value, language));
    const after = inherited(this.members, '__post_init__', object);
    if (after instanceof Callable) known(after.call({ args: [] }));
  }
}

/** A dataclass's `field(…)` stands for its default, which a factory makes anew for each object. */
function defaultOf(value: Value | undefined, machine: Machine): Value | undefined {
  if (!(value instanceof Struct && value.form === 'field')) return value;
  const factory = value.fields.get('default_factory');
  return factory ? machine.apply(factory, []) : value.fields.get('default');
}

const decoratorName = (decorator: Expression): string =>
  dottedName(decorator.kind === 'call' ? decorator.callee : decorator)?.replace(/.*\./, '') ?? '';
/** These change how fast a function is, or how a class holds it, and not what it gives. */
const neutralDecorators =
  /^(n?jit|lru_cache|cache|cached_property|wraps|profile|override|abstractmethod|dataclass|property|staticmethod|classmethod|final|no_grad|setter)$/;

function compileDecorated(
  compiler: Compiler,
  definition: FunctionDefinition,
  members?: Set<string>,
): (frame: Frame) => Value {
  const make = compileFunction(compiler, definition, members);
  const decorators = (definition.decorators ?? [])
    .filter((each) => !neutralDecorators.test(decoratorName(each)))
    .toReversed();
  const applied = decorators.map((decorator) => ({
    evaluate: compiler.expression(decorator, 'callee'),
    site: compiler.site(decorator),
  }));
  const { machine } = compiler;
  return (frame) =>
    applied.reduce<Value>(
      (inner, { evaluate, site }) =>
        machine.attempt(site, () => {
          const decorator = evaluate(frame);
          if (decorator instanceof UnknownName)
            throw new Fault(`The decorator “${excerpt(decorator.path)}” is not known.`);
          return machine.apply(decorator, [inner]);
        }),
      make(frame),
    );
}

/** Whether a variable may have the name of a function without hiding it. */
const keepsFunctionsApart = ({ rules }: Compiler): boolean => !/^(python|javascript|r)$/.test(rules.language);

export function compileFunctionStatement(compiler: Compiler, { definition }: StatementOf<'function'>): Executor {
  const { scope } = compiler;
  const [owner, own] = definition.name.includes('.')
    ? definition.name.split('.').slice(-2)
    : [undefined, definition.name];
  if (owner !== undefined) {
    const loadClass = compileLoad(compiler, scope.resolve(functionKey(owner)));
    const names = new Set<string>();
    const make = compileFunction(compiler, definition, names);
    return (frame) => {
      const type = loadClass(frame);
      if (!(type instanceof UserClass)) return Flow.next;
      for (const name of [...type.fields.map((field) => field.name), ...compiler.survey.inventory.methodsOf(owner)])
        names.add(name);
      addMethod(compiler, type, own === owner ? 'constructor' : own, make(frame), definition);
      return Flow.next;
    };
  }
  const make = compileDecorated(compiler, definition);
  const name = keepsFunctionsApart(compiler) ? functionKey(own) : own;
  const variable = keepsFunctionsApart(compiler)
    ? scope.module.resolve(name)
    : compiler.rules.declares && scope.kind !== 'module'
      ? scope.declare(name)
      : scope.resolve(name);
  const [load, put] = [compileLoad(compiler, variable), compilePut(compiler, variable)];
  return (frame) => {
    const made = make(frame);
    put(frame, made instanceof UserFunction ? overloaded(compiler, load(frame), made) : made);
    return Flow.next;
  };
}

function addMethod(
  compiler: Compiler,
  type: UserClass,
  name: string,
  made: Value,
  definition: FunctionDefinition,
): void {
  const decorators = (definition.decorators ?? []).map(decoratorName);
  if (decorators.includes('setter')) return void type.members.fields.set(setterKey(name), made);
  const earlier = type.members.fields.get(name);
  const callable =
    made instanceof UserFunction
      ? overloaded(compiler, earlier instanceof Method ? earlier.inner : undefined, made)
      : made;
  const isGetter = definition.isGetter || decorators.some((each) => each.endsWith('property'));
  const isPlain = definition.isStatic || decorators.includes('staticmethod') || !(callable instanceof Callable);
  type.members.fields.set(
    name,
    isPlain
      ? callable
      : new Method(callable, isGetter ? 'getter' : decorators.includes('classmethod') ? 'class' : 'object'),
  );
  const pointed = compiler.watch?.functions.get(definition);
  if (!pointed || isPlain) return;
  pointed.receiver = () => {
    const object = type.blankObject();
    const constructor = type.members.fields.get('constructor');
    if (name !== 'constructor' && constructor instanceof Method && constructor.inner instanceof UserFunction)
      constructor.inner.callWithSymbols(undefined, object);
    return object;
  };
}

export function compileClass(outer: Compiler, node: StatementOf<'class'>): Executor {
  const { machine, rules, watch } = outer;
  const isPython = rules.language === 'python';
  const site = outer.site(node);
  const bases = node.bases.map((base) => outer.expression(base, 'callee'));
  const isTuple = node.bases.some((base) => decoratorName(base) === 'NamedTuple');
  const isData = isTuple || node.decorators.some((each) => decoratorName(each) === 'dataclass');
  const foreign = node.decorators.find((each) => !neutralDecorators.test(decoratorName(each)));
  // A JavaScript member that is not followed, such as a setter, may change what any other does.
  const unread = rules.language === 'javascript' ? node.body.find((each) => each.kind === 'invalid') : undefined;
  const unknown = unread
    ? new Unknown(unread.message, outer.site(unread.at))
    : foreign && new Unknown(`The decorator of ${excerpt(node.name)} is not known.`, outer.site(foreign));
  const variables = [functionKey(node.name), node.name].map((name) =>
    (rules.declares || !isPython ? outer.scope.module : outer.scope).resolve(name),
  );
  // What belongs to the class and not to an object is run as statements: in Java, in the scope around the class.
  const compiler = rules.promotion === 'c' ? outer : outer.with({ scope: new Scope('block', outer.scope) });
  const isShared = (each: (typeof node.body)[number]) =>
    each.kind === 'function'
      ? !!each.definition.isStatic && rules.promotion === 'c'
      : isPython || each.kind !== 'declare' || each.scope === 'static';
  const holdsPointed = node.body.some((each) => each === watch?.probe.statement);
  const statements = node.body.filter((each) => isShared(each) || (holdsPointed && each.kind === 'declare'));
  const sharedNames = [...new Set(statements.flatMap((each) => [...outer.survey.of(each).writes]))];
  const shared = sharedNames.map((name) => ({
    name,
    variable: compiler === outer ? undefined : compiler.scope.declare(name),
  }));
  const run = compiler.block(statements);
  const loads = shared.map(({ name, variable }) =>
    [(variable ? compiler : outer).scope.resolve(name), outer.scope.module.resolve(functionKey(name))].map((each) =>
      compileLoad(compiler, each),
    ),
  );
  const declarators = node.body.flatMap((each) =>
    each.kind === 'declare' && (isPython ? isData : !isShared(each)) ? each.declarators : [],
  );
  for (const { target, type } of declarators)
    if (target.kind === 'name') notePointee(outer.scope.module, `.${target.name}`, type);
  const fields = declarators.flatMap(({ target, type, value }) =>
    target.kind === 'name'
      ? {
          name: target.name,
          value: value && compiler.expression(value),
          type: type && rules.promotion === 'c' ? compileType(compiler, type) : undefined,
        }
      : [],
  );
  const definitions = node.body.flatMap((each) => (each.kind === 'function' && !isShared(each) ? each.definition : []));
  const names = new Set(
    rules.promotion === 'c' ? [...fields.map(({ name }) => name), ...outer.survey.inventory.methodsOf(node.name)] : [],
  );
  const methods = definitions.map((definition) => ({ definition, make: compileDecorated(outer, definition, names) }));
  const stores = [
    compilePut(outer, variables[0]),
    ...(rules.language === 'c' ? [] : [compileStore(outer.with({ lists: false }), variables[1], node)]),
  ];
  return (frame) => {
    const base = bases.map((each) => each(frame)).find((each) => each instanceof UserClass);
    const own = fields.map(({ name, value, type }): Field => ({
      name,
      initial: () => defaultOf(value?.(frame), machine),
      declared: type && (() => type(frame)),
    }));
    const type = new UserClass(
      node.name,
      new Struct(new Map(), 'class', base?.members),
      [...(base?.fields ?? []), ...own],
      machine,
      site,
      rules.promotion === 'c' ? 'struct' : isTuple ? 'namedtuple' : 'object',
    );
    type.members.fields.set('#class', type);
    if (rules.promotion === 'c')
      for (const name of [...(base?.fields.map((field) => field.name) ?? []), ...(base?.members.fields.keys() ?? [])])
        names.add(String(name));
    for (const store of stores) store(frame, unknown ?? type);
    for (const { definition, make } of methods) addMethod(outer, type, definition.name, make(frame), definition);
    run(frame);
    shared.forEach(({ name }, at) => {
      const value = loads[at][0](frame) ?? loads[at][1](frame);
      if (value !== undefined) type.members.fields.set(name, value);
    });
    return Flow.next;
  };
}
