/** What the parts of the compiler share. The tree becomes closures; none of them is made from text. */
import type { Span } from '../../core/source';
import type { Rules } from '../languages/rules';
import type { Expression, Statement } from '../syntax/tree';
import type { ElementType } from '../values/element-type';
import type { Site, Unknown } from '../values/unknown';
import type { Value } from '../values/value';
import type { Survey } from './effects';
import type { Machine } from './machine';
import type { Frame, Scope } from './scope';
import type { Watch } from './watch';

/** Never throws for a fault of the script: it gives an Unknown. */
export type Evaluator = (frame: Frame) => Value;

export const Flow = { next: 0, break: 1, continue: 2, return: 3 } as const;
export type Flow = (typeof Flow)[keyof typeof Flow];
export type Executor = (frame: Frame) => Flow;

/** A jump may or may not have been taken. The loop or the call around it is unknown from here on. */
export class LostControl extends Error {
  constructor(readonly unknown: Unknown) {
    super(unknown.cause);
  }
}

/** The script's own `raise` or `throw`. */
export class Raised extends LostControl {}

/** What a declared type does with values. */
export interface Declared {
  /** For an initialiser, an argument or an assigned value. An Unknown stays one. */
  convert: (value: Value) => Value;
  /** The value of a variable that has no initialiser. */
  blank: () => Value;
  /** `T(a, b)` and `new T[n]`, where that is more than a conversion. */
  construct?: (args: Value[]) => Value;
  /** Present for a single number. */
  element?: ElementType | undefined;
  bytes: number;
}

/** How a name is used, which decides what it means if nothing defines it: an operand is no function, even if one has its name. */
export type Use = 'value' | 'operand' | 'callee' | 'qualifier';

/** May put work of its own around a statement, as that is compiled. */
export type Observer = (compiler: Compiler, node: Statement, execute: Executor) => Executor;

export interface Surroundings {
  source: Site['source'];
  rules: Rules;
  scope: Scope;
  survey: Survey;
  /** Absent in a module that the script brings in. */
  watch: Watch | undefined;
  observer?: Observer | undefined;
  inLoop: boolean;
  /** Whether readings that may surprise are pointed out, as they are in the pointed statement. */
  remarks: boolean;
  /** Whether the names that are given values here are listed in the panel. */
  lists: boolean;
}

export interface Compiler extends Surroundings {
  machine: Machine;
  expression(node: Expression, use?: Use): Evaluator;
  statement(node: Statement): Executor;
  block(nodes: Statement[]): Executor;
  with(changes: Partial<Surroundings>): Compiler;
  site(span: Span): Site;
  /** The function that a MATLAB script keeps in a file of this name, if there is one. */
  functionFile(name: string): Value | undefined;
}

/** An operation on the values of some operands, which gives an Unknown where it fails. */
export function operation(
  compiler: Compiler,
  span: Span,
  operands: Evaluator[],
  work: (values: Value[], frame: Frame) => Value,
): Evaluator {
  const { machine } = compiler;
  const site = compiler.site(span);
  return (frame) => {
    const values = operands.map((operand) => operand(frame));
    return machine.attempt(site, () => work(values, frame));
  };
}
