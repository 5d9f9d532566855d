/**
 * What all the operations of one run share: its budget, its graph of formulas and its notes. A run is synchronous, so
 * this is reached through `session()` and not handed to every operation.
 */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Note } from '../../core/note';
import type { Graph } from '../../formula/graph/graph';
import type { Rules } from '../languages/rules';
import { Fault } from '../syntax/fault';
import type { ElementType } from './element-type';

export interface Session {
  /** Those of the code that is running. */
  readonly rules: Rules;
  readonly graph: Graph;
  /** Counts work that makes no array, at about one step for two multiplications. It throws at the limit. */
  spend(steps: number): void;
  /** Counts memory, and the work of filling it. */
  allocate(bytes: number): void;
  /** Whether `nodes` more may go into the formulas of arrays. Past a bound, arrays are only their values. */
  tracks(nodes: number): boolean;
  /** The value of a name that nothing defines, which from now on is a slider. */
  parameter(name: string): number;
  /** Says it once, at the place of the operation under way. */
  say(note: Note): void;
  /** The type that stands in for one that the code names: a literal is shown as it is written, and `as` overrides. */
  effectiveType(type: ElementType): ElementType;
}

let current: Session | undefined;

export function session(): Session {
  if (!current) throw new Error('Values are computed only during a run.');
  return current;
}

export function during<Result>(run: Session, work: () => Result): Result {
  const outer = current;
  current = run;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Refuses a length past the limit. Call it before allocating anything of a size that the user's code gives. */
export function checkedLength(length: number): number {
  if (length >= 0 && length <= limits.samples) return length;
  if (!(length > 0)) throw new Fault('An array cannot have a negative or undefined length.');
  const count = length < 1e15 ? formatCount(length) : 'too many';
  throw new Fault(
    `The array has ${count} values, past the limit of ${formatCount(limits.samples)}. Give a shorter length or a larger step.`,
  );
}

/** Counts memory, if a run is under way: what it leaves may still be looked at afterwards. */
export function countBytes(bytes: number): void {
  current?.allocate(bytes);
}
