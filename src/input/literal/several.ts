/** Several statements in one selection, or a whole file of code: which of their values are the inputs. */
import type { Script } from '../../code/run/script';
import type { Expression, Statement } from '../../code/syntax/tree';
import { contains, dottedName, rootOf, walk } from '../../code/syntax/walk';
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { warning, withNotes, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Reading } from '../../core/signal';
import type { Span } from '../../core/source';
import { tooManyArrays } from '../../formats/size';
import { describesArray } from '../../formats/text-kinds';
import { readPointed } from '../script';
import { covers } from '../script/document';
import { inSelection } from '../script/pointing';
import { literalsIn, type Literal } from './literals';
import { readLiteral } from './read-literal';

/** One value that cannot be read does not keep the others from it. */
function outcomeOf(read: () => Reading): Reading | Refusal {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

const leftOut = (name: string | undefined, { message, place }: Refusal): Note => ({
  ...warning(`${excerpt(name ?? 'An array')} is left out. ${message}`),
  place,
});
const noting = ([first, ...others]: Reading[], notes: Note[]): Reading[] => [withNotes(first, notes), ...others];

function assignmentOf(statement: Statement): { name: string; value: Expression } | undefined {
  const node =
    statement.kind === 'expression'
      ? statement.expression
      : statement.kind === 'declare'
        ? statement.declarators[0]
        : undefined;
  const name = node && 'target' in node ? dottedName(node.target) : undefined;
  const value = node && 'target' in node && 'value' in node ? node.value : undefined;
  return name === undefined || !value ? undefined : { name, value };
}

const mentions = (statement: Statement, name: string): boolean =>
  contains(statement, (node) => dottedName(node as Expression) === name);

/** For each name, the last place that writes into it. */
function changesIn(statements: Statement[]): Map<string, Span> {
  const changes = new Map<string, Span>();
  walk(statements, (node) => {
    const isWrite =
      node.kind === 'increment' || (node.kind === 'assign' && (node.operator || dottedName(node.target) === undefined));
    const isMethod =
      node.kind === 'call' &&
      node.callee.kind === 'member' &&
      /^(append|push|extend|insert|sort|reverse)$/.test(node.callee.name);
    if (isWrite || isMethod) changes.set(dottedName(rootOf('target' in node ? node.target : node)) ?? '', node);
  });
  return changes;
}

function readLiterals(
  script: Script,
  literals: Literal[],
  statements: Statement[],
  options: ReadOptions,
): [Span, Reading][] {
  const changes = changesIn(statements);
  const outcomes = literals
    .slice(0, limits.arrays)
    .map((literal) => outcomeOf(() => readLiteral(script, literal, options)));
  const failed = outcomes.findIndex((outcome) => outcome instanceof Refusal);
  const failure = outcomes[failed];
  if (failure instanceof Refusal && (literals.length <= 2 || outcomes.every((each) => each instanceof Refusal)))
    throw failure;
  const notes = [
    ...(literals.length > limits.arrays ? [tooManyArrays()] : []),
    ...(failure instanceof Refusal ? [leftOut(literals[failed].name, failure)] : []),
  ];
  return outcomes.flatMap((outcome, at): [Span, Reading][] => {
    if (outcome instanceof Refusal) return [];
    const { name = '', span } = literals[at];
    const change = changes.get(name);
    const written = change && change.start > span.end && excerpt(script.source.text.slice(change.start, change.end));
    const own = written
      ? [warning(`“${written}” is not applied: ${excerpt(name)} is shown as it was first given.`)]
      : [];
    return [[span, withNotes(outcome, [...notes.splice(0), ...own])]];
  });
}

/** An array, a formula over a grid, or one of just two formulas; not a constant, nor an expression in unknown names. */
function isSequence(reading: Reading, isOfPair: boolean, statements: Statement[]): boolean {
  if (reading.parameters?.length) return false;
  if (reading.kind === 'dataset') return true;
  const { formula } = reading;
  const hasGrid =
    reading.isSequence !== undefined || statements.some((each) => assignmentOf(each)?.name === formula.variable);
  return formula.polynomial()?.re.length !== 1 && (isOfPair || hasGrid);
}

/**
 * Two or more literals are the likeliest inputs, and all are read. Otherwise what only feeds a later statement is left
 * out, as `t` is in `t = 0:9; y = sin(t)`.
 */
export function readSeveral(script: Script, span: Span, options: ReadOptions, readLast: () => Reading): Reading[] {
  const statements = script.body.filter((each) => each.start < span.end && each.end > span.start);
  const standing = literalsIn(statements, span).filter(({ role, list }) => role === 'whole' && covers(span, list));
  const literals = standing.filter(
    ({ name }) => !(script.rules.guessed && standing.length > 1 && describesArray(name)),
  );
  const isOnly = statements.length === 1 && (literals.length === 0 || literals[0].statement === statements[0]);
  if (isOnly && literals.length < 2)
    return [
      literals.length > 0 && covers(span, statements[0]) ? readLiteral(script, literals[0], options) : readLast(),
    ];
  if (literals.length === 0 && (statements.length < 2 || statements.length > limits.statements)) return [readLast()];

  const isPair = statements.length === 2 && statements.every(assignmentOf);
  const feeds = (statement: Statement, name: string) =>
    statements.some(
      (later) =>
        later.start > statement.start &&
        (later.kind !== 'expression' || later.expression.kind === 'assign' || later === last) &&
        mentions(later, name),
    );
  const last = literals.length > 1 ? undefined : inSelection(script, span).probe.statement;
  const usesLiteral = (statement: Statement) =>
    literals.length > 1 && literals.some(({ name }) => name && mentions(statement, name));
  const others = (statements.length > limits.statements ? [] : statements).flatMap((statement): [Span, Reading][] => {
    const { name, value } = assignmentOf(statement) ?? {};
    const isLiteral = literals.some((literal) => literal.statement === statement);
    if (
      !name ||
      value?.kind === 'number' ||
      statement === last ||
      isLiteral ||
      !covers(span, statement) ||
      feeds(statement, name) ||
      usesLiteral(statement)
    )
      return [];
    const reading = outcomeOf(() => readPointed(inSelection(script, statement), options));
    return !(reading instanceof Refusal) && isSequence(reading, isPair, statements) ? [[statement, reading]] : [];
  });
  const inOrder = (found: [Span, Reading][]) =>
    found.sort(([a], [b]) => a.start - b.start).map(([, reading]) => reading);
  // A table at the top of a compiled program is what its functions work on.
  const isTable = script.rules.declares && statements.includes(literals[0]?.statement) && !statements.includes(last!);
  if (!last || isTable || last === literals[0]?.statement)
    return inOrder([...readLiterals(script, literals, statements, options), ...others]);

  const result = outcomeOf(readLast);
  if (!(result instanceof Refusal) && isSequence(result, isPair, statements)) {
    const kept = literals.filter(
      ({ statement, name }) => !(name && feeds(statement, name)) && statements.includes(statement),
    );
    return inOrder([...readLiterals(script, kept, statements, options), ...others, [last, result]]);
  }
  const isFormula =
    !(result instanceof Refusal) && (result.kind === 'dataset' || result.formula.polynomial()?.re.length !== 1);
  if (literals.length > 0 && !(isFormula && feeds(literals[0].statement, literals[0].name ?? ''))) {
    const notes = result instanceof Refusal && assignmentOf(last) ? [leftOut(assignmentOf(last)!.name, result)] : [];
    return noting(inOrder([...readLiterals(script, literals, statements, options), ...others]), notes);
  }
  if (result instanceof Refusal) throw result;
  const isOneNumber =
    !isFormula && statements.length > 2 && statements.every((each) => !contains(each, ({ kind }) => kind === 'call'));
  return [
    withNotes(
      result,
      isOneNumber ? [warning('Only the last statement is read, and it is one number, not a list.')] : [],
    ),
  ];
}
