/** What the header of a function or a loop declares. */
import type { Span } from '../../core/source';
import { closingOf } from '../syntax/brackets';
import type { Dialect } from '../syntax/dialect';
import { parameterNames } from '../syntax/lambdas';
import { itemsOf, trimmed } from './assignments';
import { headOf, type Statement } from './outline';

export interface FunctionHeader {
  name: string | undefined;
  parameters: { name: string; type: string; fallback: Span | undefined }[];
  /** The variable that holds the result, in MATLAB and Fortran. */
  result: string | undefined;
}

export function functionHeader(statement: Statement, dialect: Dialect): FunctionHeader {
  const { sheet, start, end } = statement;
  const head = headOf(statement);
  const assigned =
    dialect.language === 'matlab' ? undefined : /^[^(=]*?(\w+)\s*(?::[^=(]*)?(?:=(?!>)|<-)/.exec(head)?.[1];
  const lone = /(\w+)\s*=>$/.exec(head)?.[1];
  if (lone) return { name: assigned, parameters: [{ name: lone, type: '', fallback: undefined }], result: undefined };
  // A callback's list is the last in its header, and a Go method's comes after the receiver.
  const opening =
    /(?:\bfunction\s*|[(,]\s*)\([^()]*\)\s*(?:=>)?$/.exec(head) ?? /^func\s*\([^()]*\)\s*\w+\(/.exec(head);
  const open = opening ? opening.index + opening[0].lastIndexOf('(') : head.indexOf('(');
  const close = open < 0 ? undefined : closingOf(sheet.bare, start + open, end)?.end;
  const items = close === undefined ? [] : itemsOf(sheet.bare, { start: start + open + 1, end: close - 1 }, dialect);
  const parameters = items.flatMap((item) => {
    const text = sheet.bare.slice(item.start, item.end);
    const [name] = parameterNames(text, dialect.language === 'go');
    const sign = text.indexOf('=');
    const fallback = sign < 0 ? undefined : trimmed(sheet.bare, { start: item.start + sign + 1, end: item.end });
    const type =
      name &&
      text
        .split('=')[0]
        .replace(new RegExp(String.raw`\b(${name}|const|mut)\b|:`, 'g'), '')
        .trim();
    return name === undefined || name === 'self' ? [] : [{ name, type, fallback }];
  });
  const name = assigned ?? /([\p{L}_][\p{L}\d_]*)(?:<[^<>]*>)?\s*$/u.exec(open < 0 ? head : head.slice(0, open))?.[1];
  const result =
    dialect.language === 'matlab'
      ? /^function\s*\[?\s*(\w+)[^=(]*=/.exec(head)?.[1]
      : dialect.language === 'fortran'
        ? (/\bresult\s*\((\w+)/i.exec(head)?.[1] ?? name)
        : undefined;
  return { name: name === 'function' ? undefined : name, parameters, result };
}

export interface LoopHeader {
  names: string[];
  /** What a for-each loop runs over. */
  over?: Span;
  /** The bounds of a counting loop. */
  counting?: { from: Span; to: Span; step: Span | undefined; closed: boolean };
}

const counted =
  /^for\s*\(?[^=;(]*?(\w+)\s*:?=([^;,]+);\s*\1\s*(<=?|!=)([^;]+);\s*(?:\+\+\1|\1\s*\+\+|\1\s*\+=([^;,]+?))\s*\)?$/d;
const fortranDo = /^do\s+(\w+)\s*=([^,]+),()([^,]+)(?:,(.+))?$/di;
const forEach = /^(?:@\w+ )*(?:par)?for(?:each)?\s*(\(?)([^;]*?)(?:\s(?:in|of)\b|∈|:?=(?:\s*range\b(?!\())?|:)(.*)$/ds;

export function loopHeader(statement: Statement, dialect: Dialect): LoopHeader {
  const head = headOf(statement);
  const spanOf = (match: RegExpExecArray, group: number): Span => {
    const [start, end] = match.indices![group]!;
    return { start: statement.start + start, end: statement.start + end };
  };
  const counting = counted.exec(head) ?? fortranDo.exec(head);
  if (counting) {
    const step = counting[5] === undefined ? undefined : spanOf(counting, 5);
    const closed = counting[3] === '<=' || counting[3] === '';
    return { names: [counting[1]], counting: { from: spanOf(counting, 2), to: spanOf(counting, 4), step, closed } };
  }
  const each = forEach.exec(head);
  if (!each) return { names: [] };
  const names = parameterNames(each[2], false);
  if (head.includes(';') || dialect.language === 'go' || (dialect.language === 'javascript' && /\sin\b/.test(head)))
    return { names };
  const over = spanOf(each, 3);
  return { names, over: { start: over.start, end: over.end - Number(each[1] === '(' && !each[2].includes(')')) } };
}
