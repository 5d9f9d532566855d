/** The assignments and declarations in one statement, in any of the languages. */
import type { Span } from '../../core/source';
import { closingOf } from '../syntax/brackets';
import type { Dialect } from '../syntax/dialect';
import { parameterNames } from '../syntax/lambdas';
import { headOf, type Statement } from './outline';
import { readWithoutSign, readTarget } from './targets';

export interface Assignment {
  name: string;
  /** From the start of the declaration to the end of this value. */
  whole: Span;
  /** Absent where there is none, or it is one of several results of a call. */
  value?: Span | undefined;
  /** The operator of `+=` and its kin. */
  update?: string | undefined;
  /** Present in a declaration: its type, or "" for `let` and the like. */
  type?: string | undefined;
  /** What is in the brackets of `x[i] = …` or `float x[8]`. */
  subscript?: Span | undefined;
  /** Those of `f(x) = …` or a macro. */
  parameters?: string[] | undefined;
  isMacro?: boolean;
}

const macro = /^#\s*define\s+(\w+)(?:\(([^)]*)\))?/;
const operator = /<<?-|:=|(?:\*\*|\/\/|<<|>>|\.?[-+*/^%&|]|\.)?=(?![=>])|[=<>!~]=+|=>|[,;([{)\]}]/g;
const cache = new WeakMap<Statement, Assignment[]>();

export function trimmed(text: string, { start, end }: Span): Span {
  while (start < end && /\s/.test(text[start])) start++;
  while (end > start && /\s/.test(text[end - 1])) end--;
  return { start, end };
}

/** The commas and assignment operators outside all brackets. */
function marksIn(text: string, { start, end }: Span, { language }: Dialect): (Span & { mark: string })[] {
  const marks = [];
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start, end).matchAll(operator)) {
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
    else if (mark === ';' && language !== 'julia') continue;
    else if (depth === 0 && !/^([=<>!~]=+|=>)$/.test(mark) && (!mark.endsWith('-') || language === 'r')) {
      marks.push({ mark: mark === ';' ? ',' : mark, start: start + index, end: start + index + mark.length });
    }
  }
  return marks;
}

/** The parts of a list, without the brackets round it if it has any. */
export function itemsOf(text: string, list: Span, dialect: Dialect): Span[] {
  let span = trimmed(text, list);
  let commas = marksIn(text, span, dialect).filter(({ mark }) => mark === ',');
  if (
    commas.length === 0 &&
    /[([]/.test(text[span.start] ?? '') &&
    closingOf(text, span.start, span.end)?.end === span.end
  ) {
    const inner = { start: span.start + 1, end: span.end - 1 };
    commas = marksIn(text, inner, dialect).filter(({ mark }) => mark === ',');
    if (commas.length > 0) span = inner;
  }
  return [{ end: span.start }, ...commas].map(({ end }, at) =>
    trimmed(text, { start: end, end: commas[at]?.start ?? span.end }),
  );
}

export function assignmentsOf(statement: Statement, dialect: Dialect): Assignment[] {
  if (!cache.has(statement)) cache.set(statement, statement.opens ? [] : findAssignments(statement, dialect));
  return cache.get(statement)!;
}

function findAssignments(statement: Statement, dialect: Dialect): Assignment[] {
  const { start, end, sheet } = statement;
  const text = sheet.bare;
  const head = headOf(statement);
  const defined = macro.exec(head);
  if (defined) {
    const parameters = defined[2] === undefined ? undefined : parameterNames(defined[2], true);
    return [
      {
        name: defined[1],
        whole: statement,
        value: trimmed(text, { start: start + defined[0].length, end }),
        parameters,
        isMacro: true,
      },
    ];
  }
  if (/^(return|import|from|use|using|#|assert|yield|throw|raise|lambda|delete|call)\b/.test(head)) return [];
  const typed = dialect.language === 'fortran' ? /^(\w+)[^:]*::|^parameter\s*\(/i.exec(head) : null;
  const body = { start: start + (typed?.[0].length ?? 0), end: end - Number(typed?.[0].endsWith('(') ?? 0) };
  const listsDeclarators =
    typed !== null || (/^(c|java|csharp|javascript)$/.test(dialect.language) && !/^[^=]*</.test(head));
  const found: Assignment[] = [];
  for (const part of listsDeclarators ? itemsOf(text, body, dialect).slice(0, 1000) : [body]) {
    const inherited = typed?.[1]?.toLowerCase() ?? found[0]?.type;
    for (const each of readPart(text, part, dialect, inherited))
      found.push({ ...each, whole: { start: found.length > 0 ? part.start : start, end: part.end } });
  }
  return found;
}

function readPart(
  text: string,
  part: Span,
  dialect: Dialect,
  inherited: string | undefined,
): Omit<Assignment, 'whole'>[] {
  const signs = marksIn(text, part, dialect).filter(({ mark }) => mark !== ',');
  if (signs.length === 0) return readWithoutSign(text, part, dialect, inherited);
  // In `a = b = 0` every name gets the value; a sign inside a lambda is not part of the chain.
  const links = signs
    .slice(0, 20)
    .findIndex((sign, at) => at > 0 && !/^[\s\w.]+$/.test(text.slice(signs[at - 1].end, sign.start)));
  const chain = signs.slice(0, links < 0 ? 20 : links);
  const value = trimmed(text, { start: chain[chain.length - 1].end, end: part.end });
  return chain.flatMap(({ mark, start: end }, at) => {
    const left = trimmed(text, { start: chain[at - 1]?.end ?? part.start, end });
    if (left.end - left.start > 400) return [];
    const update = /^(<<?-|:=|\.?=)$/.test(mark) || dialect.language === 'latex' ? undefined : mark.slice(0, -1);
    const keyword = /^(let|const|var|auto)\s*(?=[[({])/.exec(text.slice(left.start, left.end))?.[0];
    const targets = /<.*,.*>/s.test(text.slice(left.start, left.end))
      ? [left]
      : itemsOf(text, { start: left.start + (keyword?.length ?? 0), end: left.end }, dialect);
    const type = inherited ?? (keyword || (mark === ':=' && dialect.language === 'go') ? '' : undefined);
    if (/^[[{]/.test(text.slice(targets[0].start, targets[0].end))) {
      return (text.slice(targets[0].start, targets[0].end).match(/\w+/g) ?? []).map((each) => ({ name: each, type }));
    }
    const values = targets.length > 1 ? itemsOf(text, value, dialect) : [value];
    return targets.flatMap((each, k) => {
      const read = readTarget(text, each, dialect);
      return read
        ? { ...read, type: read.type ?? type, update, value: values.length === targets.length ? values[k] : undefined }
        : [];
    });
  });
}
