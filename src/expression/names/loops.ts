/** Loop counters, and arrays that a counted loop fills. */
import { formatCount } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { realConstant } from '../graph/graph';
import { lineOf as straightLine } from '../graph/polynomial';
import { sequencesOf } from '../meaning/comprehensions';
import { freeNames } from '../meaning/free-names';
import { closedCount, numberFrom, openCount, progression } from '../meaning/grids';
import { PastLimit, refusing, type Reader } from '../meaning/reader';
import { atom, isClosure, type Value } from '../meaning/value';
import { countsFromOne } from '../syntax/dialect';
import { parse } from '../syntax/parser';
import { named, stored, valueAt } from './assigned-value';
import { effectOn, type Effect } from './effects';
import { loopHeader } from './headers';
import { historyOf, positionOf } from './history';
import { headOf, type Statement } from './outline';
import type { Program } from './program';
import type { Scope } from './scope';
import { lineOf, placeOfStatement } from './wording';

const longestBody = 200;

/** The values that each of a loop's counters takes. */
export function sequences(header: Statement, scope: Scope): Map<string, Value> {
  const { names, over, counting } = loopHeader(header, scope.program.dialect);
  const site = scope.siteAt(positionOf(header), header.sheet);
  const read = (span: Span) => parse(site.text, span, site.dialect);
  const arrays = refusing(site, (): Value[] => {
    if (over) return sequencesOf({ kind: 'comprehension', names, over: read(over), body: read(over), ...over }, site);
    if (!counting) return [];
    const [from, to, step = 1] = [counting.from, counting.to, counting.step].map(
      (span) => span && numberFrom(read(span), site),
    );
    const count = (counting.closed ? closedCount : openCount)(from!, step, to!);
    const values = progression(from!, step, count, read(counting.to), site);
    return [{ ...values, integer: values.integer && !/\b(double|float)\b/.test(headOf(header).split('=')[0]) }];
  });
  if (arrays.length === 0 || arrays.some(({ extent }) => !extent))
    throw new Refusal('The bounds of its loop are not known.');
  return new Map(names.map((name, at) => [name, named(name, arrays[at], site)]));
}

/** A counter is a free name until it is known whether the formula runs along it. */
export function counterValue(name: string, header: Statement, scope: Scope): Value {
  const { reader, program } = scope;
  let values: Map<string, Value> | undefined;
  try {
    values = sequences(header, scope);
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof PastLimit) throw error;
  }
  const reason = `${name} changes with each pass of the loop on ${lineOf(header, program)}.`;
  reader.unknowns.set(name, { reason, place: placeOfStatement(header), varies: true, isCounter: true, values });
  const isInteger =
    values?.get(name)?.integer ??
    (/\b(int|long|size_t|unsigned)\b|:=|\.\./.test(headOf(header)) || /^[i-n]$/.test(name));
  return { ...atom(reader.graph.symbol(name), name), integer: isInteger };
}

/** The value on every pass of a loop, as an array. */
export function alongLoop(value: Value, counters: Map<string, Value>, reader: Reader): Value {
  const { graph } = reader;
  const replacements = new Map([...counters].map(([name, { node }]) => [graph.symbol(name), node]));
  const extents = [...counters.values()].map(({ extent }) => extent!);
  const times = reader.times.map(({ name, node }) => ({ name, node: graph.substitute(node, replacements) }));
  const extent = {
    count: Math.min(...extents.map(({ count }) => count)),
    grids: [...extents.flatMap(({ grids }) => grids), ...times],
  };
  return { ...value, node: graph.substitute(value.node, replacements), extent };
}

export function usesName({ sheet }: Statement, { start, end }: Span, name: string): boolean {
  return sheet.bare
    .slice(start, end)
    .split(/[^\p{L}\d_]+/u)
    .includes(name);
}

/** Whether the statement runs once on every pass of a counted loop, in which nothing else changes the name. */
export function runsEveryPass(statement: Statement, name: string, program: Program): boolean {
  const { block } = statement;
  if (block.kind !== 'loop' || block.last - block.first > longestBody) return false;
  const { names, over, counting } = loopHeader(program.statements[block.first], program.dialect);
  const disturbs = (each: Statement): boolean =>
    /^(break|continue|return|exit|cycle|next)\b/.test(headOf(each)) ||
    (each !== statement && [name, ...names].some((other) => effectOn(other, each, program)));
  return !!(over ?? counting) && !program.statements.slice(block.first + 1, block.last + 1).some(disturbs);
}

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
  const element = stored(valueAt(fill.value!, site), type, site);
  const position = subscript && alongLoop(valueAt(subscript, site), counters, reader).node;
  const line = position && freeNames(position).length === 0 ? straightLine(position) : undefined;
  const isInOrder = !position || (line?.slope === 1 && line.intercept === Number(countsFromOne(program.dialect)));
  if (element.extent || !isInOrder)
    throw new Refusal('The loop does not fill it one element after another, from the first.');
  const array = alongLoop(element, counters, reader);
  const before = lengthBefore(name, header, scope);
  if (before !== undefined && (subscript ? before > array.extent!.count : before > 0)) {
    const part = `the ${formatCount(array.extent!.count)} values that the loop on ${lineOf(header, program)} sets`;
    scope.warn(`${name} has ${formatCount(before)} values before its loop, but only ${part} are used.`, header);
  }
  return named(name, array, site);
}

/** The length that the array was declared or made with, where that is plain. */
function lengthBefore(name: string, header: Statement, scope: Scope): number | undefined {
  const { origin } = historyOf(scope.program.key(name), positionOf(header), scope.program, () => false);
  if (origin?.kind !== 'assigns') return undefined;
  const { statement, assignment } = origin;
  try {
    if (assignment.subscript)
      return realConstant(valueAt(assignment.subscript, scope.siteAt(positionOf(statement), statement.sheet)).node);
    const binding = scope.define(name, origin, undefined, positionOf(header));
    return binding && !isClosure(binding) ? binding.extent?.count : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
