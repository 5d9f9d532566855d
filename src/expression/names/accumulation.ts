/** A value that a counted loop builds up, as in `for k in range(1, 10, 2): y += sin(k*t)/k`. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { gather } from '../meaning/arrays';
import { interpret } from '../meaning/interpret';
import { refusing } from '../meaning/reader';
import { atom, isClosure, withNames, type Value } from '../meaning/value';
import { assignedExpression, stored } from './assigned-value';
import type { Effect } from './effects';
import { positionOf } from './history';
import { runsEveryPass, sequences, usesName } from './loops';
import type { Program } from './program';
import type { Scope } from './scope';

/** Whether the statement, and it alone, makes the name's next value from its last on every pass. */
export function accumulates(effect: Effect, name: string, program: Program): boolean {
  if (effect.kind !== 'assigns' || !effect.assignment.value || effect.assignment.type !== undefined) return false;
  const { statement, assignment } = effect;
  return (
    (!!assignment.update || usesName(statement, assignment.value!, name)) && runsEveryPass(statement, name, program)
  );
}

export function accumulated(
  name: string,
  step: Effect & { kind: 'accumulates' },
  type: string | undefined,
  scope: Scope,
): Value {
  const { graph } = scope.reader;
  const { statement, assignment } = step;
  const header = scope.program.statements[statement.block.first];
  const counters = [...sequences(header, scope)];
  const passes = Math.min(...counters.map(([, { extent }]) => extent!.count));
  const first = scope.lookup(name, positionOf(header));
  if (!first || isClosure(first) || first.isList)
    throw new Refusal('Its value before the loop is not a number or an array.');
  if (passes > limits.formulaTerms)
    throw new Refusal(`The loop has more than the limit of ${formatCount(limits.formulaTerms)} passes.`);

  const last = graph.symbol(`#${scope.reader.fresh()}`);
  const site = withNames(
    scope.siteAt(positionOf(statement), statement.sheet),
    new Map([[name, { ...first, node: last }]]),
  );
  const next = stored(
    refusing(site, () => interpret(assignedExpression(assignment, site), site)),
    type,
    site,
  );
  let { node } = first;
  for (let pass = 0; pass < passes; pass++) {
    const values = counters.map(
      ([counter, array]) => [graph.symbol(counter), gather(array, graph.constant(pass), 1, site).node] as const,
    );
    node = graph.substitute(next.node, new Map([...values, [last, node]]));
  }
  return { ...atom(node, name), extent: next.extent, integer: next.integer };
}
