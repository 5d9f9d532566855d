/** Loop counters, and values along a loop. */
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { sequencesOf } from '../meaning/comprehensions';
import { checkedCount, closedCount, numberFrom, openCount, progression } from '../meaning/grids';
import { PastLimit, refusing, type Reader } from '../meaning/reader';
import { atom, type Value } from '../meaning/value';
import { parse } from '../syntax/parser';
import { named } from './assigned-value';
import { effectOn } from './effects';
import { loopHeader } from './headers';
import { enclosing, positionOf, type Position } from './history';
import { headOf, type Block, type Statement } from './outline';
import type { Program } from './program';
import type { Scope } from './scope';
import { lineOf, placeOfStatement, quote } from './wording';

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
    let count = (counting.closed ? closedCount : openCount)(from!, step, to!);
    if (!Number.isInteger(step) && step > 0 && site.dialect.language !== 'fortran') {
      // Rounding builds up in the counter: `for (t = 0; t < 1; t += 0.1)` makes eleven passes.
      const round = /\bfloat\b/.test(headOf(header).split('=')[0]) ? Math.fround : Number;
      const most = 2 * checkedCount(count, counting.to);
      count = 0;
      for (let at = from!; (counting.closed ? at <= to! : at < to!) && count < most; at = round(at + step)) count++;
    }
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
  return !!(over ?? counting) && !disturbance(block, [name, ...names], statement.index, program);
}

/** A statement of the loop, other than the one at `index`, that leaves a pass early or changes one of the names. */
function disturbance(loop: Block, names: string[], index: number, program: Program): Statement | undefined {
  return program.statements
    .slice(loop.first + 1, Math.min(loop.last + 1, loop.first + longestBody + 1))
    .find(
      (each) =>
        each.index !== index &&
        (/^(break|continue|return|exit|cycle|next)\b/.test(headOf(each)) ||
          names.some((name) => effectOn(name, each, program))),
    );
}

/** Warns where a formula, sampled along its loop, is not what the loop leaves in the array. */
export function checkPasses(position: Position, counters: string[], subscript: string | undefined, scope: Scope): void {
  const { program } = scope;
  const loop = enclosing(position.block, 'loop');
  if (!loop) return;
  const branch = enclosing(position.block, 'branch');
  const cause =
    branch && branch.first > loop.first
      ? program.statements[branch.first]
      : disturbance(loop, counters, position.index, program);
  if (cause)
    scope.warn(
      `The formula is shown for every pass of its loop, but “${quote(cause)}” on ${lineOf(cause, program)} may leave some out.`,
      cause,
    );
  const indices = subscript?.replace(/\s/g, '').split(/(?=[-+])/) ?? [];
  if (indices.some((term) => counters.includes(term.replace(/^-/, '')) && term.startsWith('-')))
    scope.warn(
      'The values are shown in the order of the loop, which fills the array backwards.',
      program.statements[position.index],
    );
}
