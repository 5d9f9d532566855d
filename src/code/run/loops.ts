/** Loops and comprehensions. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { warning } from '../../core/note';
import type { Expression, Statement, StatementOf, Syntax } from '../syntax/tree';
import { ungrouped } from '../syntax/tree';
import { contains, rootOf, targetsOf, walk, type Node } from '../syntax/walk';
import { inRows } from '../values/cells';
import { count, isTrue, itemsOf, lineOf, needsValue, scalarOf, toArray, toKey, typeOf } from '../values/convert';
import { float64 } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { Unknown } from '../values/unknown';
import { isNumeric, known, List, Pointer, Range, Stream, Struct, Symbolic, tuple, type Value } from '../values/value';
import { PastLimit } from './budget';
import { Flow, LostControl, Raised, type Compiler, type Evaluator, type Executor } from './compiler';
import { declareTarget } from './declarations';
import { compileTest } from './operators';
import { compileTarget } from './places';
import { compileSteps } from './ranges';
import { Frame, Scope } from './scope';
import { isLoop, jumpsOut } from './slice';
import { spoilEffects } from './spoiling';
import { compileLoad, compilePut } from './variables';
import { Stop } from './watch';

/** The values of a loop, one at a time. A list may grow on the way. */
interface Sequence {
  length(): number;
  at(pass: number): Value;
}

function sequenceOf(given: Value, language: string): Sequence {
  const value = known(given);
  if (value instanceof Range)
    return { length: () => value.count, at: (pass) => count(value.first + pass * value.step) };
  const array = language === 'matlab' && isNumeric(value) ? toArray(value) : value;
  if (array instanceof NdArray && array.rank > 0) {
    const length = language === 'matlab' ? array.size / array.shape[0] || 0 : array.shape[0];
    return { length: () => length, at: (pass) => array.storage.unknown ?? lineOf(array, pass) };
  }
  if (value instanceof List && value.live && value.version === 0)
    return { length: () => value.items.length, at: value.live };
  if (value instanceof Stream) return { length: () => (value.isDone ? 0 : Infinity), at: () => value.next() };
  const [items, rows] = [itemsOf(value), value instanceof List ? value.rows : 1];
  return {
    length: () => items.length / rows,
    at: (pass) =>
      language === 'matlab' ? inRows(items.slice(pass * rows, (pass + 1) * rows), 'cell', rows) : items[pass],
  };
}

function compileSequence(compiler: Compiler, over: Expression): (frame: Frame) => Sequence | Unknown {
  const range = ungrouped(over);
  if (range.kind === 'range' && compiler.watch?.probe.expression !== range) {
    const evaluate = compileSteps(compiler, range);
    return (frame) => {
      const steps = evaluate(frame);
      if (steps instanceof Unknown) return steps;
      return {
        length: () => steps.count,
        at: (pass) => scalarOf(steps.first + pass * steps.step, undefined, steps.type),
      };
    };
  }
  const [evaluate, site] = [compiler.expression(over), compiler.site(over)];
  return (frame) => {
    const value = evaluate(frame);
    return compiler.machine.attempt(site, () => sequenceOf(value, compiler.rules.language));
  };
}

/** The steps that one pass counts for: its nodes, but for those of inner loops, which count their own. */
export function costOf(nodes: Node[]): number {
  let cost = 2;
  walk(nodes, (node) => (cost++, !isLoop(node) && node.kind !== 'lambda'));
  return cost;
}

/** What all loops share: the cost of a pass, and what is done when the passes are not known. */
function loopParts(
  outer: Compiler,
  node: StatementOf<'each'> | StatementOf<'loop'>,
  inner: Compiler,
  counters: Expression[],
) {
  const { machine, watch } = outer;
  const [body, otherwise] = [inner.with({ inLoop: true }).block(node.body), outer.block(node.otherwise ?? [])];
  const cost = costOf([...node.body, ...(node.kind === 'loop' ? [node.test ?? [], node.step ?? []].flat() : [])]);
  const spoil = spoilEffects(
    inner,
    node.kind === 'loop' ? [...node.body, node.step ?? [], node.test ?? []].flat() : [node],
  );
  const isOnTheWay = !!watch?.spine.has(node) && watch.probe.statement !== node;
  const isTraced = watch?.approach.traced === node;
  const site = outer.site(node);

  const abandon = (frame: Frame, unknown: Unknown): Flow => {
    spoil(frame, unknown);
    if (isOnTheWay) watch!.catch(unknown);
    if (jumpsOut(node, ['return'])) throw new LostControl(unknown);
    return Flow.next;
  };
  /** One pass, in which all that the loop changes is unknown. Where it only lacks a number, its counters are symbols. */
  const open = (frame: Frame, unknown: Unknown): Flow => {
    if (!isOnTheWay) return abandon(frame, unknown);
    const lacksNumber = unknown.remedies.some(({ options }) => 'let' in options);
    const names = lacksNumber ? counters.flatMap((each) => (each.kind === 'name' ? each.name : [])) : [];
    spoil(frame, unknown, new Set(names));
    for (const name of names) {
      const variable = inner.scope.resolve(name);
      const held = compileLoad(inner, variable)(frame) ?? null;
      const type = isNumeric(held) && typeOf(held) !== float64 ? typeOf(held) : undefined;
      compilePut(inner, variable)(frame, new Symbolic(machine.graph.symbol(name), type));
    }
    if (names.length > 0) watch!.openLoop = unknown;
    body(frame);
    spoil(frame, unknown);
    return Flow.next;
  };
  const pass: Executor = (frame) => {
    if ((machine.budget.left -= cost) < 0) {
      machine.site = site;
      machine.budget.checkpoint();
    }
    if (isTraced) watch.beginTracedPass(frame, inner.scope);
    return body(frame);
  };
  /** `own` is the frame of the loop's own scope. */
  const guarded =
    (run: (frame: Frame, own: Frame) => Flow): Executor =>
    (frame) => {
      const own = inner.scope.kind === 'pass' ? new Frame([], frame) : frame;
      if (watch?.loop === node) watch.passes = [];
      try {
        const flow = run(frame, own);
        if (own !== frame) frame.result = own.result;
        return flow;
      } catch (error) {
        if (error instanceof LostControl && !(error instanceof Raised)) return abandon(own, error.unknown);
        throw error;
      }
    };
  return { pass, otherwise, open, guarded, site };
}

/** A closure keeps the variables of the pass in which it was made, so each pass has a frame of its own. */
function loopScope(compiler: Compiler, node: Statement): Compiler {
  if (!compiler.rules.declares) return compiler;
  const kind =
    compiler.rules.language === 'javascript' && contains(node, (each) => each.kind === 'lambda') ? 'pass' : 'block';
  return compiler.with({ scope: new Scope(kind, compiler.scope) });
}

/** Runs a pass in a copy of the frame, and takes its changes back. */
function inFreshFrame(own: Frame, pass: Executor): Flow {
  const fresh = new Frame(own.slots.slice(), own.parent);
  const flow = pass(fresh);
  fresh.slots.forEach((value, slot) => (own.slots[slot] = value));
  own.result = fresh.result;
  return flow;
}

export function compileEach(outer: Compiler, node: StatementOf<'each'>): Executor {
  const { machine } = outer;
  const compiler = loopScope(outer, node);
  const byReference = !!node.type?.isReference && !node.type.isConstant && node.target.kind === 'name';
  const whole = byReference || node.yields ? outer.expression(node.over) : undefined;
  const evaluate = whole ? undefined : compileSequence(outer, node.over);
  const quiet = compiler.with({ lists: false });
  const bind = node.declares ? declareTarget(quiet, node.target, node.type) : compileTarget(quiet, node.target);
  const { pass, otherwise, open, guarded, site } = loopParts(outer, node, compiler, targetsOf(node.target));
  const keyed = (value: Value): Sequence => {
    const keys = value instanceof Struct ? [...value.fields.keys()] : undefined;
    const values = sequenceOf(
      value instanceof Struct ? new List([...value.fields.values()]) : value,
      outer.rules.language,
    );
    const isPair = node.yields === 'pairs' && node.target.kind === 'list';
    const key = (at: number): Value => keys?.[at] ?? count(at);
    return {
      ...values,
      at: (at) => (byReference ? new Pointer(value as List, at) : isPair ? tuple(key(at), values.at(at)) : key(at)),
    };
  };
  const isFresh = compiler.scope.kind === 'pass';
  return guarded((frame, own) => {
    const value = whole?.(frame) ?? null;
    const sequence = evaluate?.(frame) ?? machine.attempt(site, () => keyed(value));
    if (sequence instanceof Unknown) return open(own, sequence);
    for (let at = 0; at < sequence.length(); at++) {
      bind(own, sequence.at(at));
      const flow = isFresh ? inFreshFrame(own, pass) : pass(own);
      if (flow === Flow.break) return Flow.next;
      if (flow === Flow.return) return flow;
    }
    return otherwise(frame);
  });
}

const isAlwaysTrue = (test: Expression | undefined): boolean =>
  !test ||
  (test.kind === 'number' && test.value !== 0) ||
  (test.kind === 'name' && /^true$/i.test(test.name)) ||
  (test.kind === 'group' && isAlwaysTrue(test.inner));

export function compileLoop(outer: Compiler, node: StatementOf<'loop'>): Executor {
  const { machine, watch } = outer;
  const compiler = loopScope(outer, node);
  const quiet = compiler.with({ lists: false });
  const initial = node.initial && quiet.statement(node.initial);
  const [condition, step] = [node.test, node.step].map((part) => part && quiet.expression(part));
  const test = compileTest(compiler, node.test ?? node);
  const counters: Expression[] = [];
  walk(
    node.step ?? [],
    (each) => void ((each.kind === 'assign' || each.kind === 'increment') && counters.push(rootOf(each.target))),
  );
  const { pass, otherwise, open, guarded, site } = loopParts(outer, node, compiler, counters);
  const isEndless = isAlwaysTrue(node.test) && !node.body.some((each) => jumpsOut(each, ['break', 'return', 'throw']));
  const isFresh = compiler.scope.kind === 'pass';
  return guarded((frame, own) => {
    initial?.(own);
    if (isEndless) {
      // The main loop of firmware: what it has computed by the end of one pass is all that there is to show.
      const caught = watch?.count;
      pass(own);
      machine.site = site;
      if (!watch?.count)
        throw new PastLimit(
          `This loop is endless, so it would pass the limit of ${formatCount(limits.scriptSteps)} steps.`,
        );
      if (watch.count !== caught) machine.say(warning('This loop is endless, so the value is that of its first pass.'));
      throw new Stop();
    }
    for (let isFirst = true; ; isFirst = false) {
      const goesOn = !condition || (isFirst && node.testsLast) ? true : test(condition(own));
      if (goesOn === false) return otherwise(frame);
      if (goesOn !== true)
        return open(own, goesOn instanceof Unknown ? goesOn : machine.failed(needsValue(goesOn), site));
      const flow = isFresh ? inFreshFrame(own, pass) : pass(own);
      if (flow === Flow.break) return Flow.next;
      if (flow === Flow.return) return flow;
      step?.(own);
    }
  });
}

export function compileComprehension(outer: Compiler, node: Syntax<'comprehension'>): Evaluator {
  const { machine, rules, watch } = outer;
  const scope = new Scope('block', outer.scope);
  const compiler = outer.with({ scope, lists: false });
  const clauses = node.clauses.map(({ target, over, conditions }) => {
    const sequence = compileSequence(compiler, over);
    return {
      sequence,
      bind: declareTarget(compiler, target),
      conditions: conditions.map((each) => compiler.expression(each)),
    };
  });
  const [key, element] = [node.key && compiler.expression(node.key), compiler.expression(node.element)];
  const [test, site, cost] = [compileTest(compiler, node), compiler.site(node), costOf([node])];
  const spoil = spoilEffects(outer, [node]);
  const isTraced = watch?.approach.traced === node;
  const gather = (frame: Frame, depth: number, items: List, keys: Value[]): void => {
    if (depth === clauses.length) {
      if (isTraced) watch.beginTracedPass(frame, scope);
      if (key) keys.push(key(frame));
      return items.push(element(frame));
    }
    const { sequence, bind, conditions } = clauses[depth];
    const values = sequence(frame);
    if (values instanceof Unknown) return known(values);
    for (let at = 0; at < values.length(); at++) {
      machine.spend(cost);
      bind(frame, values.at(at));
      if (conditions.every((condition) => isTrue(test(condition(frame))))) gather(frame, depth + 1, items, keys);
    }
  };
  return (frame) => {
    const result = machine.attempt(site, () => {
      const [items, keys]: [List, Value[]] = [new List([]), []];
      gather(frame, 0, items, keys);
      if (key) return new Struct(new Map(keys.map((each, at) => [toKey(each), items.items[at]])), 'dict');
      return rules.language === 'julia' && !items.items.some((each) => each instanceof Symbolic)
        ? toArray(items)
        : items;
    });
    return result instanceof Unknown ? spoil(frame, result) : result;
  };
}
