/** The script's own functions. */
import { excerpt, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { Fault } from '../syntax/fault';
import type { FunctionDefinition, Parameter } from '../syntax/tree';
import { contains, walk } from '../syntax/walk';
import { isInteger } from '../values/element-type';
import { Unknown } from '../values/unknown';
import { Callable, List, share, Struct, Symbolic, type Invocation, type Value } from '../values/value';
import { PastLimit } from './budget';
import { LostControl, Raised, type Compiler, type Evaluator } from './compiler';
import { declareTarget, declareVariable } from './declarations';
import { compileType, copied, growing } from './declared-types';
import { spoil } from './foreign';
import { localsOf } from './inventory';
import { costOf } from './loops';
import { chosen } from './operators';
import { Frame, Scope } from './scope';
import { definitionOf } from './slice';
import { spoilEffects } from './spoiling';
import { compileLoad } from './variables';

/** What a function's text comes to. It is compiled at its first call, when all that is around it has been declared. */
function compileBody(
  outer: Compiler,
  definition: FunctionDefinition,
  members: Set<string> | undefined,
  captured: string[],
) {
  const { rules, watch } = outer;
  const { name, parameters, body, results, returnType } = definition;
  const isMatlab = rules.language === 'matlab';
  const scope = new Scope('function', outer.scope, isMatlab);
  scope.members = members;
  const owner = outer.survey.inventory.owners.get(definition);
  if (owner !== undefined) scope.method = { owner, self: rules.language === 'python' ? parameters[0]?.name : 'this' };
  const isOnTheWay = !!watch?.path.some(
    (node) => (node.kind === 'function' || node.kind === 'lambda') && node.definition === definition,
  );
  const compiler = outer.with({ scope, inLoop: false, lists: isOnTheWay, remarks: outer.remarks && name === '' });
  const own = (each: string) => scope.variables.get(each) ?? scope.declare(each);
  const captures = captured.map(own);
  const hasThis =
    rules.language !== 'python' &&
    (!!members ||
      (!outer.scope.find('this') && contains(body, (node) => node.kind === 'name' && node.name === 'this')));
  const self = hasThis ? own('this') : undefined;
  const counts = isMatlab && name !== '' ? [own('nargin'), own('nargout')] : undefined;
  const quiet = compiler.with({ lists: false });
  const binders = parameters.map((parameter) => ({
    fallback: parameter.fallback && rules.language !== 'python' ? quiet.expression(parameter.fallback) : undefined,
    bind: parameter.pattern
      ? declareTarget(quiet, parameter.pattern)
      : declareVariable(quiet, parameter.name, parameter.type, parameter, { isParameter: true }),
    load: compileLoad(quiet, own(parameter.name)),
  }));
  if (!rules.declares) for (const local of localsOf(definition, rules)) own(local);
  scope.firstResult = results?.[0];
  const outputs = results?.map((result) => compileLoad(compiler, own(result)));
  return {
    compiler,
    captures,
    self,
    counts,
    binders,
    outputs,
    run: compiler.block(body),
    isTraced: watch?.approach.traced?.kind === 'lambda' && watch.approach.traced.definition === definition,
    cost: costOf(body) + 10,
    spoil: spoilEffects(compiler, body),
    returned:
      returnType && rules.promotion === 'c' && !returnType.isReference ? compileType(compiler, returnType) : undefined,
    yields: contains(body, ({ kind }) => kind === 'yield'),
  };
}

type Body = ReturnType<typeof compileBody>;

export class UserFunction extends Callable {
  readonly name: string;
  /** The parameters as the last call left them, for those that are references. */
  left: (Value | undefined)[] = [];

  constructor(
    readonly definition: FunctionDefinition,
    private readonly outer: Compiler,
    private readonly body: () => Body,
    private readonly frame: Frame,
    /** Python's defaults, and what a MATLAB handle captures, as they were when it was made. */
    private readonly defaults: (Value | undefined)[],
    private readonly captured: (Value | undefined)[],
  ) {
    super();
    this.name = definition.name || 'the function';
  }

  override get arity(): number {
    return this.definition.parameters.length;
  }

  /** Whether it can be called with this many arguments. */
  takes(length: number): boolean {
    const { parameters } = this.definition;
    return parameters.filter(({ fallback }) => !fallback).length <= length && length <= parameters.length;
  }

  /** Calls it with its defaults, but for `variable`, and with a symbol for each other parameter. */
  callWithSymbols(variable?: string, receiver?: Value): Value {
    const { machine, rules } = this.outer;
    const parameters = this.definition.parameters.slice(receiver !== undefined && rules.language === 'python' ? 1 : 0);
    const symbolFor = ({ name, type }: Parameter): Value => {
      const declared =
        type && rules.promotion === 'c'
          ? compileType(this.outer, { ...type, pointers: 0, dimensions: [] })(this.frame)
          : undefined;
      if (declared && (type!.pointers > 0 || type!.dimensions.length > 0)) return growing(declared);
      return new Symbolic(
        machine.graph.symbol(name),
        declared?.element && isInteger(declared.element) ? declared.element : undefined,
      );
    };
    const free = parameters.filter(({ name, fallback, gathers }) => !gathers && (!fallback || name === variable));
    return this.call({
      args: [],
      keywords: new Map(free.map((parameter) => [parameter.name, symbolFor(parameter)])),
      receiver,
    });
  }

  call(invocation: Invocation): Value {
    const { machine } = this.outer;
    const { rules, site, frames } = machine;
    if (frames.length > limits.callDepth)
      throw new PastLimit(
        `${excerpt(this.name)} is defined through itself, or its calls nest deeper than the limit of ${limits.callDepth}.`,
      );
    const body = this.body();
    const frame = new Frame([], this.frame);
    machine.spend(body.cost);
    machine.rules = this.outer.rules;
    frames.push(frame);
    try {
      this.bind(body, frame, invocation);
      if (body.yields) frame.yielded = new List([]);
      if (body.isTraced) this.outer.watch!.beginTracedPass(frame, body.compiler.scope);
      body.run(frame);
      return this.resultOf(body, frame, invocation.results ?? 1);
    } catch (error) {
      if (!(error instanceof LostControl)) return machine.failed(error, site!);
      if (error instanceof Raised && machine.tries > 0) throw error;
      const { watch } = this.outer;
      // The pointed line is in this function, past the place where its course is lost.
      if (
        watch?.count === 0 &&
        !(error instanceof Raised) &&
        watch.path.some((node) => definitionOf(node) === this.definition)
      )
        watch.value ??= error.unknown;
      return body.spoil(frame, error.unknown);
    } finally {
      if (this.outer.rules.promotion === 'c') {
        this.left = body.binders.map(({ load }) => load(frame));
        // A mutable lambda keeps what it did to its copies.
        body.captures.forEach(({ slot }, at) => (this.captured[at] = frame.slots[slot]));
      }
      frames.pop();
      machine.rules = rules;
      machine.site = site;
    }
  }

  private bind(
    { binders, captures, self, counts }: Body,
    frame: Frame,
    { args: given, keywords, receiver, results = 1 }: Invocation,
  ): void {
    const { rules } = this.outer;
    const { parameters } = this.definition;
    const args = receiver !== undefined && rules.language === 'python' ? [receiver, ...given] : given;
    captures.forEach(({ slot }, at) => (frame.slots[slot] = this.captured[at]));
    if (self) frame.slots[self.slot] = receiver;
    counts?.forEach(({ slot }, at) => (frame.slots[slot] = at === 0 ? args.length + (keywords?.size ?? 0) : results));
    const others = keywords && new Map(keywords);
    let next = 0;
    parameters.forEach(({ name, gathers, keywordOnly }, at) => {
      const { bind, fallback } = binders[at];
      if (gathers === 'keywords') return (bind(frame, new Struct(new Map(others), 'dict')), others?.clear());
      if (gathers)
        return bind(
          frame,
          new List(
            args.slice(next, (next = Infinity)),
            rules.language === 'matlab' ? 'cell' : rules.language === 'python' ? 'tuple' : 'list',
          ),
        );
      let value: Value | undefined = keywordOnly ? undefined : args[next++];
      if (value === undefined && others?.has(name)) {
        value = others.get(name);
        others.delete(name);
      }
      if (value === undefined || (value === null && rules.language === 'javascript'))
        value = fallback ? fallback(frame) : this.defaults[at];
      if (value !== undefined || rules.language === 'javascript') return bind(frame, value ?? null);
      const missing = `${excerpt(this.name)} is called without its argument “${excerpt(name)}”.`;
      if (rules.language === 'python') throw new Fault(missing);
      // MATLAB's `exist` and `nargin` may yet give it a value.
      return rules.language === 'matlab' ? undefined : bind(frame, new Unknown(missing, this.outer.machine.site));
    });
    const [stray] = others?.keys() ?? [];
    if (stray !== undefined)
      throw new Fault(`The argument “${excerpt(stray)}” of ${excerpt(this.name)} is not supported.`);
    if (args.length > next && rules.language !== 'javascript')
      throw new Fault(`${excerpt(this.name)} takes ${plural(next, 'argument')} here, not ${args.length}.`);
  }

  private resultOf({ outputs, returned }: Body, frame: Frame, wanted: number): Value {
    if (frame.yielded) return frame.yielded;
    const outputAt = (at: number): Value =>
      outputs?.[at]?.(frame) ??
      new Unknown(`${excerpt(this.name)} does not set its result ${at + 1}.`, this.outer.machine.site);
    let result = !outputs ? (frame.result ?? null) : outputs.length === 0 ? null : outputAt(0);
    if (outputs && this.definition.results?.at(-1) === 'varargout') {
      const rest = outputAt(outputs.length - 1);
      result = new List(
        [...outputs.slice(0, -1).map((_, at) => outputAt(at)), ...(rest instanceof List ? rest.items : [rest])],
        'results',
      );
    } else if (outputs && wanted > 1)
      result = new List(
        outputs.map((_, at) => outputAt(at)),
        'results',
      );
    for (const [condition, value] of frame.exits?.toReversed() ?? [])
      result = condition instanceof Symbolic ? chosen(condition, value, result) : result;
    return returned && result !== null ? returned(frame).convert(result) : result;
  }
}

/** C++'s functions of one name, told apart by the number of their arguments. */
export class Overloads extends Callable {
  readonly name: string;

  constructor(
    readonly members: UserFunction[],
    private readonly failure: Unknown,
  ) {
    super();
    this.name = members[0].name;
  }

  call(invocation: Invocation): Value {
    const fitting = this.members.filter((member) => member.takes(invocation.args.length));
    if (fitting.length === 1) return fitting[0].call(invocation);
    for (const value of [invocation.receiver, ...invocation.args]) spoil(value, this.failure);
    return this.failure;
  }
}

/** The function, beside those that already have its name. */
export function overloaded(compiler: Compiler, earlier: Value | undefined, added: UserFunction): Callable {
  const others = earlier instanceof Overloads ? earlier.members : earlier instanceof UserFunction ? [earlier] : [];
  const members = others.filter(({ definition }) => definition !== added.definition);
  if (members.length === 0 || !/^(c|java|csharp|julia)$/.test(compiler.rules.language)) return added;
  const cause = `Several functions are named ${excerpt(added.name)}, and their types are not told apart.`;
  return new Overloads([...members, added], new Unknown(cause, compiler.site(added.definition)));
}

/** Gives what makes the function. `members` are the names of `this` that a method may use bare. */
export function compileFunction(
  compiler: Compiler,
  definition: FunctionDefinition,
  members?: Set<string>,
): (frame: Frame) => UserFunction {
  const { rules, scope, watch } = compiler;
  const { name, parameters, body, capturesValues } = definition;
  const mentioned = new Set<string>();
  // An R function reads the outer variable until it has given its own a value, which comes to a copy at the start.
  if (capturesValues || (rules.language === 'matlab' && name === ''))
    walk(body, (node) => void (node.kind === 'name' && mentioned.add(node.name)));
  else if (rules.language === 'r') for (const local of localsOf(definition, rules)) mentioned.add(local);
  const captured = [...mentioned].filter(
    (each) =>
      !parameters.some((parameter) => parameter.name === each) &&
      (!rules.declares || (scope.find(each)?.home.kind ?? 'module') !== 'module'),
  );
  const loads = captured.map((each) => compileLoad(compiler, scope.resolve(each)));
  const defaults = parameters.map(({ fallback }): Evaluator | undefined =>
    fallback && rules.language === 'python' ? compiler.expression(fallback) : undefined,
  );
  let compiled: Body | undefined;
  const getBody = () => (compiled ??= compileBody(compiler, definition, members, captured));
  const isOnTheWay = watch?.path.some(
    (node) => (node.kind === 'function' || node.kind === 'lambda') && node.definition === definition,
  );
  return (frame) => {
    const values = loads
      .map((load) => load(frame))
      .map((value) => (value === undefined ? value : (rules.copiesArrays && share(value), copied(value))));
    const made = new UserFunction(
      definition,
      compiler,
      getBody,
      frame,
      defaults.map((each) => each?.(frame)),
      values,
    );
    if (isOnTheWay) watch!.functions.set(definition, { callable: made });
    return made;
  };
}
