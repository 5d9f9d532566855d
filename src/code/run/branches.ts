/** `if`, `switch` and `try`. */
import { info } from '../../core/note';
import type { Statement, StatementOf } from '../syntax/tree';
import { inverted, operate, truthOf } from '../values/arithmetic';
import { isTrue } from '../values/convert';
import { primitive } from '../values/elementwise';
import { Unknown } from '../values/unknown';
import { isScalar, known, List, Symbolic, type Numeric, type Value } from '../values/value';
import { Flow, LostControl, Raised, type Compiler, type Executor } from './compiler';
import { chosen, compileTest } from './operators';
import { Scope, type Frame } from './scope';
import { jumpsOut } from './slice';
import { spoilEffects } from './spoiling';

/** Statements with a scope of their own, where the language gives them one. */
export const scoped = (compiler: Compiler): Compiler =>
  compiler.rules.declares ? compiler.with({ scope: new Scope('block', compiler.scope) }) : compiler;

/** What a choice among blocks does when the script's own choice is not known, or leads away from the pointed line. */
function choiceParts(compiler: Compiler, node: Statement, blocks: Statement[][]) {
  const { machine, watch, inLoop } = compiler;
  const way = blocks.findIndex((block) => block.some((each) => watch?.spine.has(each)));
  const spoil = spoilEffects(compiler, blocks.flat());
  const site = compiler.site(node);
  const isBefore =
    !!watch &&
    !inLoop &&
    watch.path.some((each) => each.start <= node.start && node.end <= each.end) &&
    node.end <= watch.probe.statement.start;
  // The program would not have got any further through a block that ends in an error or, before the pointed line, returns.
  const onward = blocks.flatMap((block, at) =>
    block.at(-1)?.kind === 'throw' || (isBefore && block.at(-1)?.kind === 'return') ? [] : at,
  );
  return {
    /** The block that is taken in place of the script's own choice, or −1. */
    forced: (taken: number): number => {
      if (way < 0 || taken === way || !watch?.approach.forces) return -1;
      machine.say(info('The script does not take this branch. The value is shown as if it did.'), site);
      return way;
    },
    /** The block that is taken where the choice is not known, or −1. */
    assumed: way >= 0 && !inLoop ? way : way < 0 && onward.length === 1 ? onward[0] : -1,
    abandon: (frame: Frame, unknown: Unknown): Flow => {
      spoil(frame, unknown);
      if (way >= 0) watch!.catch(unknown);
      if (jumpsOut(node)) throw new LostControl(unknown);
      return Flow.next;
    },
  };
}

/** Runs both arms under a condition that is a formula, and merges the variables. A return is kept with its condition. */
function runBoth(compiler: Compiler, node: Statement, test: Symbolic, arms: Executor[], frame: Frame): Flow {
  const { slots, guard } = frame;
  const before = slots.slice();
  const conditions: Numeric[] = [truthOf(test), inverted(test)].map((each) =>
    guard === undefined ? each : primitive('multiply', guard, each),
  );
  const ends = arms.map((arm, at) => {
    slots.splice(0, slots.length, ...before);
    frame.guard = conditions[at];
    if (arm(frame) !== Flow.return) return slots.slice();
    (frame.exits ??= []).push([conditions[at], frame.result ?? null]);
    return undefined;
  });
  frame.guard = guard;
  const [first, second] = ends;
  if (!first && !second) return Flow.return;
  const site = compiler.site(node);
  for (let slot = 0; slot < Math.max(first?.length ?? 0, second?.length ?? 0); slot++) {
    const [a, b] = [first?.[slot], second?.[slot]];
    slots[slot] =
      a === undefined || b === undefined ? (a ?? b) : compiler.machine.attempt(site, () => chosen(test, a, b));
  }
  return Flow.next;
}

export function compileIf(compiler: Compiler, node: StatementOf<'if'>): Executor {
  const { machine, scope, survey } = compiler;
  const condition = compiler.expression(node.test);
  const test = compileTest(compiler, node.test);
  const blocks = [node.then, node.otherwise];
  const arms = blocks.map((block) => scoped(compiler).block(block));
  const { forced, assumed, abandon } = choiceParts(compiler, node, blocks);
  const mayForce = !!compiler.watch?.approach.forces;
  /** Both arms can be run if all that they change is numbers in this frame. */
  const canMerge = (frame: Frame): boolean => {
    const { writes, mutates } = survey.ofAll(blocks.flat());
    const isOwnNumber = (name: string) => {
      const { home, slot, isIndirect } = scope.find(name) ?? { home: scope.home, slot: -1 };
      const held = frame.slots[slot] ?? 0;
      return (
        home === scope.home &&
        !isIndirect &&
        (!mutates.has(name) || (writes.has(name) && (isScalar(held) || held instanceof Symbolic)))
      );
    };
    return !jumpsOut(node, ['break', 'continue']) && [...writes, ...mutates].every(isOwnNumber);
  };
  return (frame) => {
    const value = condition(frame);
    let decided = typeof value === 'boolean' ? value : test(value);
    if (typeof decided !== 'boolean') {
      if (assumed >= 0 && (decided instanceof Unknown || compiler.watch?.spine.has(node))) return arms[assumed](frame);
      const formula = decided;
      if (formula instanceof Symbolic && canMerge(frame)) return runBoth(compiler, node, formula, arms, frame);
      if (assumed >= 0) return arms[assumed](frame);
      decided = machine.attempt(compiler.site(node.test), () => isTrue(formula));
      if (decided instanceof Unknown) return abandon(frame, decided);
    }
    const taken = decided ? 0 : 1;
    return arms[mayForce && forced(taken) >= 0 ? 1 - taken : taken](frame);
  };
}

export function compileSwitch(outer: Compiler, node: StatementOf<'switch'>): Executor {
  const { machine } = outer;
  const compiler = scoped(outer);
  const subject = compiler.expression(node.subject);
  const labels = node.cases.map(({ values }) => values.map((each) => compiler.expression(each)));
  const bodies = node.cases.map(({ body }) => compiler.block(body));
  const fallback = node.cases.findIndex(({ values }) => values.length === 0);
  const { forced, assumed, abandon } = choiceParts(compiler, node, [
    ...node.cases.map(({ body }) => body),
    ...(fallback < 0 ? [[]] : []),
  ]);
  const site = compiler.site(node.subject);
  const matches = (value: Value, label: Value): boolean =>
    label instanceof List
      ? label.items.some((each) => matches(value, each))
      : typeof known(value) === 'string'
        ? value === known(label)
        : isTrue(operate('==', value, label));
  return (frame) => {
    const value = subject(frame);
    const found = machine.attempt(site, () =>
      labels.findIndex((list) => list.some((label) => matches(value, label(frame)))),
    );
    if (found instanceof Unknown && assumed < 0) return abandon(frame, found);
    const own = found instanceof Unknown ? assumed : found < 0 ? fallback : found;
    const first = forced(own) >= 0 ? forced(own) : own;
    try {
      for (let at = first; at >= 0 && at < bodies.length; at++) {
        const flow = bodies[at](frame);
        if (!node.fallsThrough || flow !== Flow.next)
          return node.fallsThrough && flow === Flow.break ? Flow.next : flow;
      }
    } catch (error) {
      if (error instanceof LostControl && !(error instanceof Raised)) return abandon(frame, error.unknown);
      throw error;
    }
    return Flow.next;
  };
}

/** Only the script's own `raise` is caught. What cannot be followed is not an error that the program would have met. */
export function compileTry(compiler: Compiler, node: StatementOf<'try'>): Executor {
  const { machine } = compiler;
  const [body, otherwise, always, ...handlers] = [node.body, node.otherwise, node.always, ...node.handlers].map(
    (block) => scoped(compiler).block(block),
  );
  const { forced, abandon } = choiceParts(compiler, node, node.handlers);
  return (frame) => {
    let flow: Flow | Raised;
    machine.tries++;
    try {
      flow = body(frame);
    } catch (error) {
      if (!(error instanceof Raised) || handlers.length === 0) throw error;
      flow = error;
    } finally {
      machine.tries--;
    }
    if (forced(-1) >= 0) flow = handlers[forced(-1)](frame);
    else if (flow instanceof Raised) flow = handlers.length === 1 ? handlers[0](frame) : abandon(frame, flow.unknown);
    else if (flow === Flow.next) flow = otherwise(frame);
    return always(frame) || flow;
  };
}
