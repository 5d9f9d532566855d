/** Arrays that a counted loop fills. */
import { formatCount, plural } from '../../core/format';
import { Refusal, unlessRefused } from '../../core/refusal';
import { realConstant } from '../../formula/graph/graph';
import { lineOf as straightLine } from '../../formula/graph/polynomial';
import { converted } from '../meaning/conversions';
import { freeNames } from '../meaning/free-names';
import { isClosure, type Site, type Value } from '../meaning/value';
import { countsFromOne } from '../syntax/dialect';
import { named, stored, valueAt } from './assigned-value';
import type { Effect } from './effects';
import { historyOf, positionOf } from './history';
import { alongLoop, runsEveryPass, sequences, usesName } from './loops';
import { headOf, type Statement } from './outline';
import type { Program } from './program';
import type { Scope } from './scope';
import { lineOf } from './wording';

/** Whether the statement sets one element on every pass of its loop, without reading the array. */
export function isFill(effect: Effect, name: string, program: Program): boolean {
  const { statement } = effect;
  return (
    effect.kind === 'element' &&
    !!effect.value &&
    !usesName(statement, effect.value, name) &&
    runsEveryPass(statement, name, program)
  );
}

export function filledArray(
  name: string,
  fill: Effect & { kind: 'element' },
  type: string | undefined,
  scope: Scope,
): Value {
  const { program, reader } = scope;
  const { statement, subscript } = fill;
  const header = program.statements[statement.block.first];
  const site = scope.siteAt(positionOf(statement), statement.sheet);
  const counters = sequences(header, scope);
  const element = asElement(valueAt(fill.value!, site), name, type, statement, scope, site);
  const position = subscript && alongLoop(valueAt(subscript, site), counters, reader).node;
  const line = position && freeNames(position).length === 0 ? straightLine(position) : undefined;
  const isInOrder = !position || (line?.slope === 1 && line.intercept === Number(countsFromOne(program.dialect)));
  if (element.extent || !isInOrder)
    throw new Refusal('The loop does not fill it one element after another, from the first.');
  const array = alongLoop(element, counters, reader);
  const before = madeBefore(name, header, scope).length;
  if (before !== undefined && (subscript ? before > array.extent!.count : before > 0)) {
    const part = `the ${formatCount(array.extent!.count)} values that the loop on ${lineOf(header, program)} sets`;
    scope.warn(`${name} has ${plural(before, 'value')} before its loop, but only ${part} are used.`, header);
  }
  return named(name, array, site);
}

/** The length in `float x[8]`, `vector<float> x(8)` or `array<float, 8> x`. */
export function declaredLength(origin: Effect, scope: Scope): number | undefined {
  if (origin.kind !== 'assigns' || origin.assignment.type === undefined) return undefined;
  const { statement, assignment } = origin;
  const [start, end] = /\barray<[^,]+,([^<>]+)>/d.exec(headOf(statement))?.indices?.[1] ?? [];
  const span =
    start === undefined ? assignment.subscript : { start: statement.start + start, end: statement.start + end! };
  return (
    span && unlessRefused(() => realConstant(valueAt(span, scope.siteAt(positionOf(statement), statement.sheet)).node))
  );
}

/** How the array was made, before the statement: its length, and the type of its elements if that is an integer. */
function madeBefore(
  name: string,
  statement: Statement,
  scope: Scope,
): { length?: number | undefined; type?: string | undefined } {
  const { origin } = historyOf(scope.program.key(name), positionOf(statement), scope.program, () => false);
  if (origin?.kind !== 'assigns') return {};
  if (origin.assignment.subscript) return { length: declaredLength(origin, scope) };
  const array = unlessRefused(() => scope.define(name, origin, undefined, positionOf(statement)));
  if (!array || isClosure(array)) return {};
  const isNumpy = scope.program.dialect.language === 'python' && array.integer && !array.isList;
  return { length: array.extent?.count, type: array.storage ?? (isNumpy ? 'int' : undefined) };
}

/** A value as an element of the array holds it. */
export function asElement(
  value: Value,
  name: string,
  type: string | undefined,
  statement: Statement,
  scope: Scope,
  site: Site,
): Value {
  // The array's making is no definition that the formula uses.
  const storage = madeBefore(name, statement, scope.aside()).type;
  return storage ? converted(value, storage, site) : stored(value, type, site);
}
