/** Code that is pointed at, followed by the interpreter: a statement, a name, a selection or a formula. */
import { Fault } from '../../code/syntax/fault';
import { definitionOf } from '../../code/run/slice';
import { ungrouped } from '../../code/syntax/tree';
import type { ReadOptions } from '../../core/read-options';
import { Refusal, unlessRefused } from '../../core/refusal';
import type { Reading } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { parseLet } from './constants';
import { allStatements, around, scriptOf, statementNear } from './document';
import { follow } from './follow';
import { atCursor, inSelection, looseExpression, type Pointed } from './pointing';
import { rateAfter, type FoundRate } from './rate';
import { toReading } from './reading';

export { evaluateConstant } from './constants';
export { statementAt } from './document';

/** A cursor's offset, or a selection. */
export type Pointing = number | Span;

export function pointedAt(source: TextSource, pointing: Pointing): Pointed {
  return typeof pointing === 'number'
    ? atCursor(scriptOf(source, around(pointing)), pointing)
    : inSelection(scriptOf(source, pointing), pointing);
}

/** The `formula` option, with the names of the place that it replaces: in a function, that function's own. */
function edited(source: TextSource, pointing: Pointing, text: string): Pointed {
  const original =
    unlessRefused(() => pointedAt(source, pointing)) ?? pointedAt({ ...source, text: '0' }, { start: 0, end: 1 });
  const { statement } = original.probe;
  const definition = definitionOf(statement) ?? (original.formula && definitionOf(ungrouped(original.formula)));
  try {
    const { expression, rules } = looseExpression(text, { start: 0, end: text.length });
    const foreign = { source: { text, name: '' }, rules: { ...rules, guessed: false } };
    const formula =
      expression.kind === 'lambda' && expression.definition.body[0]?.kind === 'return'
        ? (expression.definition.body[0].value ?? expression)
        : expression;
    return {
      ...original,
      isName: false,
      variable: undefined,
      formula,
      notes: [],
      probe: { statement: definition?.body.at(-1) ?? statement, when: 'before', expression: formula, foreign },
    };
  } catch (error) {
    throw error instanceof Fault ? new Refusal(error.message) : error;
  }
}

export function readPointed(pointed: Pointed, options: ReadOptions, asWritten?: 'single' | 'all'): Reading {
  const settings = { given: parseLet(options.let ?? ''), asWritten, progress: options.progress };
  return toReading(pointed, follow(pointed, settings, options.from !== undefined || options.to !== undefined), options);
}

export function readScript(source: TextSource, pointing: Pointing, options: ReadOptions): Reading {
  const formula = options.formula?.trim();
  return readPointed(formula ? edited(source, pointing, formula) : pointedAt(source, pointing), options);
}

/** A sample rate, such as `fs` or `SAMPLE_RATE`, that is defined at the offset. */
export function findRate(source: TextSource, offset: number): FoundRate | undefined {
  // Most data has no such name near it, and need not be parsed as code.
  if (![source, ...(source.earlierCells ?? [])].some(({ text }) => /f_?s|sr|rate|freq|#include/i.test(text)))
    return undefined;
  const script = scriptOf(source, around(offset));
  const statement = statementNear(script, offset) ?? allStatements(script.body).findLast(({ end }) => end <= offset);
  return statement && rateAfter(script, statement, undefined);
}
