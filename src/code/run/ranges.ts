/** `from:step:to`, with the length and the rounding that its language gives it. */
import { Fault } from '../syntax/fault';
import type { Syntax } from '../syntax/tree';
import { progression, simplified, toNumber } from '../values/convert';
import { float64, int64, isInteger, type ElementType } from '../values/element-type';
import { commonTypeOf, toNumeric } from '../values/elementwise';
import { closedCount } from '../values/grids';
import type { Unknown } from '../values/unknown';
import { Range, type Value } from '../values/value';
import type { Compiler, Evaluator } from './compiler';
import type { Frame } from './scope';

export interface Steps {
  first: number;
  step: number;
  count: number;
  type: ElementType;
}

export function compileSteps(compiler: Compiler, node: Syntax<'range'>): (frame: Frame) => Steps | Unknown {
  const { machine, rules } = compiler;
  const site = compiler.site(node);
  const parts = [node.from, node.to, node.step].flatMap((part) => (part ? compiler.expression(part, 'operand') : []));
  const stepsOf = (values: Value[]): Steps => {
    const [first, to, step = rules.language === 'r' && to < first ? -1 : 1] = values.map(toNumber);
    if (Number.isNaN(first + to + step)) throw new Fault('A range needs finite numbers at its ends.');
    const count = Math.max(0, node.closed ? closedCount(first, step, to) : Math.ceil((to - first) / step));
    const common = commonTypeOf(values.map(toNumeric));
    return { first, step, count, type: isInteger(common) ? common : float64 };
  };
  return (frame) => {
    const values = parts.map((part) => part(frame));
    return machine.attempt(site, () => stepsOf(values));
  };
}

export function compileRange(compiler: Compiler, node: Syntax<'range'>): Evaluator {
  const { machine, rules } = compiler;
  const site = compiler.site(node);
  const evaluate = compileSteps(compiler, node);
  return (frame) => {
    const steps = evaluate(frame);
    if (!('count' in steps)) return steps;
    const { first, step, count, type } = steps;
    if (rules.language === 'rust') return new Range(first, step, count);
    return machine.attempt(site, () =>
      simplified(progression(first, step, count, type.bits === Infinity ? int64 : type)),
    );
  };
}
