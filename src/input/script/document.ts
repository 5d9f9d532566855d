/** A document's program, and the statement at a place in it. */
import { parseScript, type Script } from '../../code/run/script';
import { guessLanguage } from '../../code/languages';
import type { Statement } from '../../code/syntax/tree';
import { blocksOf, walk, type Node } from '../../code/syntax/walk';
import { languageOf, type Language } from '../../core/language';
import { limits } from '../../core/limits';
import type { Span, TextSource } from '../../core/source';

const parsed = new WeakMap<TextSource, Map<Language, Script>>();

/** Where the document has no language, the text at the span, or else that before it, shows one. */
export function scriptOf(source: TextSource, { start, end }: Span): Script {
  const stated = languageOf(source);
  const guessed = stated === 'plain' || stated === 'json';
  const own = guessed
    ? guessLanguage(source.text.slice(start, Math.min(end, start + limits.formulaCharacters)))
    : stated;
  const language = own === 'plain' ? guessLanguage(source.text.slice(Math.max(0, start - 2000), start)) : own;
  const scripts = parsed.get(source) ?? new Map<Language, Script>();
  if (!scripts.has(language)) scripts.set(language, parseScript(source, language, guessed));
  parsed.set(source, scripts);
  return scripts.get(language)!;
}

export const around = (offset: number): Span => ({ start: Math.max(0, offset - 1000), end: offset + 1000 });
export const covers = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The statements that stand directly in a node, be it a statement or a lambda. */
function statementsIn(node: Node): Statement[] {
  if (node.kind === 'class') return node.body;
  if (node.kind !== 'function' && node.kind !== 'lambda') return blocksOf(node as Statement).flat();
  const { body } = node.definition;
  // The expression of `lambda x: …` or `f(x) = …` is a part of the statement around it.
  const [only] = body;
  return body.length === 1 && only.kind === 'return' && only.start === only.value?.start ? [] : body;
}

/** Every statement, in the order of the text, each before those within it. */
export function allStatements(body: Statement[]): Statement[] {
  const statements = new Set<Node>(body);
  const ordered: Statement[] = [];
  walk(body, (node) => {
    if (statements.has(node)) ordered.push(node as Statement);
    for (const inner of statementsIn(node)) statements.add(inner);
  });
  return ordered.filter(({ start, end }) => end > start);
}

export const isCompound = (statement: Statement): boolean => statementsIn(statement).length > 0;

/** The innermost statement at a cursor; between statements, the one before or after it on its line. */
export function statementNear({ source, body }: Script, offset: number): Statement | undefined {
  const sharesLine = (from: number, to: number): boolean => !/[\r\n]/.test(source.text.slice(from, to));
  const statements = allStatements(
    body.filter(
      ({ start, end }) =>
        (start <= offset && offset <= end) || (end < offset ? offset - end < 2000 : start - offset < 2000),
    ),
  );
  const inner = statements.findLast(({ start, end }) => start <= offset && offset < end);
  if (inner && !isCompound(inner)) return inner;
  const within = statements.filter((each) => each !== inner && (!inner || covers(inner, each)));
  const before = within.findLast(({ end }) => end <= offset && sharesLine(end, offset));
  const isOnHeader = !!inner && sharesLine(inner.start, offset);
  return (
    before ?? (isOnHeader ? inner : (within.find(({ start }) => start > offset && sharesLine(offset, start)) ?? inner))
  );
}

/** The statement at a cursor, or the one before it on the same line. Of one with a body, only its first line. */
export function statementAt(source: TextSource, offset: number): Span | undefined {
  const statement = statementNear(scriptOf(source, around(offset)), offset);
  if (!statement) return undefined;
  const { start, end } = statement;
  const header = isCompound(statement)
    ? source.text.slice(start, statementsIn(statement)[0].start).trimEnd()
    : undefined;
  return { start, end: header ? start + header.length : end };
}
