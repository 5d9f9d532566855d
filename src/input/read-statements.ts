/** Several statements in one selection: which of them are the inputs. */
import { excerpt } from '../core/format';
import { limits } from '../core/limits';
import { info, warning } from '../core/note';
import type { Dataset, Reading } from '../core/signal';
import type { Span } from '../core/source';
import { withNotes } from './literal';
import { documentSpan, type Code } from './literal/code';

const assigned = /^\s*(?:(?:const|let|var|mut) )*([A-Za-z_][\w.]*)\s*(?:=(?![=>])|<-|:=)/;

interface Statement extends Span {
  text: string;
  name: string | undefined;
  words: Set<string>;
}

function statementsOf(code: Code): Statement[] | undefined {
  const statements: Statement[] = [];
  const marks = /[()[\]{};\n]|$/g;
  let [start, depth] = [0, 0];
  for (let mark = marks.exec(code.text); mark && start <= code.text.length; mark = marks.exec(code.text)) {
    if (/[([{]/.test(mark[0])) depth++;
    else if (/[)\]}]/.test(mark[0])) depth--;
    else if (depth <= 0 || !mark[0]) {
      const text = code.text.slice(start, mark.index);
      const head = assigned.exec(text);
      const words = new Set(text.slice(head?.[0].length, 20_000).match(/[A-Za-z_]\w*/g));
      if (/\S/.test(text))
        statements.push({ ...documentSpan(code, { start, end: mark.index }), text, name: head?.[1], words });
      if (statements.length > limits.statements) return undefined;
      start = mark.index + 1;
    }
  }
  return statements;
}

/** An array, a formula over a grid, or one of just two formulas; not a constant, nor an expression in unknown names. */
function isSequence(
  reading: Reading,
  { words }: Statement,
  earlier: Set<string | undefined>,
  isOfPair: boolean,
): boolean {
  if (reading.parameters?.length) return false;
  if (reading.kind === 'dataset') return true;
  const { formula } = reading;
  return (
    formula.polynomial()?.re.length !== 1 && (isOfPair || !words.has(formula.variable) || earlier.has(formula.variable))
  );
}

function changes(text: string, name: string): boolean {
  const rest = text.trimStart();
  return (
    rest.startsWith(name) &&
    /^\s*(?:(?:\[[^=]*\]|\([^=]*\))\s*\.?[-+*/]?=|\.?[-+*/]=|\.(?:append|push|extend|insert|sort|reverse)\b)/.test(
      rest.slice(name.length, 400),
    )
  );
}

/**
 * The literals, in order with the other sequences that the statements assign. What only feeds a later sequence is
 * left out, as `t` is in `t = 0:9; y = sin(t)`; of two or more literals none is, as they are the likeliest inputs.
 */
export function readStatements(
  code: Code,
  literals: (Span & { dataset: Dataset })[],
  readOther: (span: Span) => Reading | undefined,
): Reading[] {
  const statements = statementsOf(code);
  if (!statements) {
    const note = info(
      `The text has more than ${limits.statements} statements, so arrays are read as they are written out, and none is computed.`,
    );
    return literals.map(({ dataset }, index) => withNotes(dataset, index === 0 ? [note] : []));
  }
  if (literals.length >= limits.arrays) return literals.map(({ dataset }) => dataset);
  const found: { statement: Statement; reading: Reading; isLiteral: boolean }[] = [];
  const isPair = statements.length === 2 && statements.every(({ name }) => name);
  for (const statement of statements) {
    const own = literals.filter(({ start }) => statement.start <= start && start < statement.end);
    found.push(...own.map(({ dataset }) => ({ statement, reading: dataset, isLiteral: true })));
    const mayAssign =
      statement.name ||
      (statement === statements.at(-1) && found.some(({ reading }) => statement.words.has(reading.name)));
    const reading = !own.length && mayAssign && statements.length > 1 ? readOther(statement) : undefined;
    const earlier = new Set(found.map((entry) => entry.statement.name));
    if (reading && isSequence(reading, statement, earlier, isPair))
      found.push({ statement, reading, isLiteral: false });
  }
  if (found.filter(({ isLiteral }) => isLiteral).length < literals.length)
    return literals.map(({ dataset }) => dataset);
  // Without literals, what the text is about is its last assignment; the grids that lead up to it are no substitute.
  const lastAssignment = statements.findLast(({ name }) => name);
  if (!literals.length && !found.some(({ statement }) => statement === lastAssignment)) return [];
  return found.flatMap(({ statement, reading, isLiteral }, index) => {
    const name = statement.name ?? reading.name;
    const feedsLater = found
      .slice(index + 1)
      .some((later) => later.statement !== statement && later.statement.words.has(name));
    if (feedsLater && !(isLiteral && literals.length > 1)) return [];
    const change = statements.find(({ start, text }) => start > statement.start && changes(text, name));
    return withNotes(
      reading,
      change
        ? [warning(`“${excerpt(change.text)}” is not applied: ${excerpt(name)} is shown as it was first given.`)]
        : [],
    );
  });
}
