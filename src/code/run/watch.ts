/** Catches the pointed value as the script runs. */
import type { Expression, FunctionDefinition, Statement } from '../syntax/tree';
import type { Node } from '../syntax/walk';
import type { Rules } from '../languages/rules';
import { toScalar, typeOf } from '../values/convert';
import { float64 } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { Unknown, type Site } from '../values/unknown';
import { isScalar, List, Pointer, Struct, Symbolic, type Callable, type Value } from '../values/value';
import { limits } from '../../core/limits';
import type { Frame, Scope } from './scope';
import type { Slice } from './slice';

/** What is pointed at. */
export interface Probe {
  statement: Statement;
  /** `within`: the expression is a node of the statement. Otherwise it is evaluated before or after it, in its scope. */
  when: 'before' | 'within' | 'after';
  expression: Expression;
  /** For an expression that is in another text or language, such as the `formula` option. */
  foreign?: { source: Site['source']; rules: Rules } | undefined;
  /** What the statement stores in each pass of a loop, where it fills an array. */
  element?: Expression | undefined;
}

export interface Approach {
  /** Takes the branches and calls the functions that lead to the statement, although the script does not. */
  forces?: boolean | undefined;
  /** Calls the function around the statement with symbols, although the script calls it too. */
  ignoresCalls?: boolean | undefined;
  /** Stops at this run of the statement, counted from 1. */
  stopAt?: number | undefined;
  /** A loop, comprehension or lambda whose second pass is run on symbols, to find the formula of all its passes. */
  traced?: Node | undefined;
}

/** Ends the run: the value is caught. */
export class Stop extends Error {}

const holderOf = (value: Value) => {
  const target = value instanceof Pointer ? value.target : value;
  return target instanceof NdArray
    ? target.storage
    : target instanceof List || target instanceof Struct
      ? target
      : undefined;
};

export class Watch {
  value: Value | undefined = undefined;
  count = 0;
  /** The numbers caught since the loop around the statement last began. */
  passes: Value[] = [];
  /** Why the loop around it has no known range, where its counter is a symbol for that reason. */
  openLoop: Unknown | undefined = undefined;
  /** The functions around it, once they are defined, each with the object to call it on. */
  readonly functions = new Map<FunctionDefinition, { callable: Callable; receiver?: () => Value }>();
  /** The counters of the traced pass, as lines in `#`. */
  readonly counters = new Map<string, Symbolic>();
  readonly spine: Set<Node>;
  /** The innermost loop on the way. */
  readonly loop: Node | undefined;
  private version = 0;
  private firstPass: Frame['slots'] | undefined;

  constructor(
    readonly probe: Probe,
    readonly path: Node[],
    readonly slice: Slice,
    readonly approach: Approach,
  ) {
    this.spine = new Set(path);
    const around = path.slice(0, -1).findLast(({ kind }) => /^(each|loop|function|lambda)$/.test(kind));
    this.loop = around?.kind === 'each' || around?.kind === 'loop' ? around : undefined;
  }

  /** Whether the value was written into after it was caught. */
  get isStale(): boolean {
    const holder = holderOf(this.value ?? null);
    const parts = holder instanceof List ? holder.items : holder instanceof Struct ? [...holder.fields.values()] : [];
    return !!holder && (holder.version !== this.version || parts.some(holderOf));
  }

  catch(value: Value): void {
    if (this.approach.traced) return;
    this.value = value;
    if (isScalar(value)) {
      if (this.loop && this.passes.length < limits.samples) this.passes.push(value);
    } else this.version = holderOf(value)?.version ?? 0;
    if (++this.count === this.approach.stopAt) throw new Stop();
  }

  /** What one pass stores, which is the value itself where it is a formula in the loop's counter. */
  catchElement(value: Value): void {
    if (this.counters.size === 0 && !this.openLoop) return;
    this.value = value instanceof Symbolic || value instanceof Unknown ? value : (this.openLoop ?? value);
    this.count++;
    throw new Stop();
  }

  /** In the second pass, each number that differs from the first becomes the line through both. */
  beginTracedPass(frame: Frame, scope: Scope): void {
    const first = this.firstPass;
    if (this.counters.size > 0) throw new Stop();
    if (!first) return void (this.firstPass = frame.slots.slice());
    const { graph } = session();
    for (let inner: Scope | undefined = scope; inner?.home === scope.home; inner = inner.parent) {
      for (const { name, slot, home } of inner.variables.values()) {
        const [before, now] = [first[slot], frame.slots[slot]];
        if (home !== scope.home || before === undefined || now === undefined || !isScalar(before) || !isScalar(now))
          continue;
        const [start, type] = [toScalar(before).re, typeOf(now)];
        const step = toScalar(now).re - start;
        if (step === 0 || type.complex) continue;
        const line = new Symbolic(
          graph.apply('add', start, graph.apply('multiply', graph.symbol('#'), step)),
          type === float64 ? undefined : type,
        );
        this.counters.set(name, (frame.slots[slot] = line));
      }
    }
    if (this.counters.size === 0) throw new Stop();
  }
}
