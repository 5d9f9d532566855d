/** The left side of an assignment, and declarations that have no right side. */
import type { Span } from '../../core/source';
import { hasBraces, isMathematics, type Dialect } from '../syntax/dialect';
import { parameterNames } from '../syntax/lambdas';
import { type Assignment, trimmed } from './assignments';

const name = String.raw`[\p{L}_$][\p{L}\d_$₀-₉]*(?:\.[\p{L}_][\p{L}\d_]*)*`;
const target = new RegExp(String.raw`^([^([]*?)(?<![\p{L}\d_$.])(${name})\s*(?:([[(])(.*)[\])])?$`, 'su');
const qualifiers =
  /\b(static|const|constexpr|final|volatile|extern|inline|public|private|protected|readonly|export|pub|let|var|val|mut|auto|global|local|parameter)\b|std::/g;

/** `i++`, `float x[8]`, and C++'s `double fs{8000}`. */
export function readWithoutSign(
  text: string,
  part: Span,
  dialect: Dialect,
  inherited: string | undefined,
): Omit<Assignment, 'whole'>[] {
  if (!hasBraces(dialect) && inherited === undefined) return [];
  const head = text.slice(part.start, Math.min(part.end, part.start + 400));
  const stepped = /^(?:\+\+|--)(\w+)$|^(\w+)(?:\+\+|--)$/.exec(head);
  if (stepped) return [{ name: stepped[1] ?? stepped[2], update: '++' }];
  const brace = head.indexOf('{');
  const read = readTarget(
    text,
    trimmed(text, { start: part.start, end: part.start + (brace < 0 ? head.length : brace) }),
    dialect,
  );
  const type = read?.type ?? inherited;
  if (!read || type === undefined || (head.includes('(') && !/vector|array/.test(type) && inherited === undefined))
    return [];
  const isScalar = !read.subscript && !/[<[]/.test(type);
  return [
    {
      ...read,
      type,
      value: brace < 0 ? undefined : { start: part.start + brace + Number(isScalar), end: part.end - Number(isScalar) },
    },
  ];
}

export function readTarget(
  text: string,
  span: Span,
  dialect: Dialect,
): Pick<Assignment, 'name' | 'type' | 'subscript' | 'parameters'> | undefined {
  const { language } = dialect;
  let left = text.slice(span.start, span.end);
  if (language === 'latex') left = left.replace(/\\left|\\right|\\\[|[\\&{}]/g, '').trim();
  const annotation = /^(python|javascript|rust|java|julia)$/.test(language)
    ? /^([^[(:]*?)\s*::?(.*)$/s.exec(left)
    : language === 'go'
      ? /^((?:var |const )?\w+) (?<!^(?:var|const) )(.+)$/.exec(left)
      : null;
  if (annotation) left = annotation[1];
  // Java's and C#'s `double[] x`.
  const match = target.exec(left.replace(/\[\](?=\s+\w)/, '<>'));
  if (!match) return undefined;
  const [, prefix, found, bracket, inside] = match;
  if (!/^[\w\s:<>,*&]*$/.test(prefix) || (prefix !== '' && isMathematics(dialect) && !/^(let|const)\s+$/i.test(prefix)))
    return undefined;
  const subscript = bracket
    ? { start: span.start + left.length - 1 - inside.length, end: span.start + left.length - 1 }
    : undefined;
  if (/^\*+$|->$/.test(prefix)) return { name: found, subscript: span };
  const declared = annotation?.[2] ?? prefix;
  const type = prefix !== '' || annotation ? declared.replace(qualifiers, '').trim() : undefined;
  const definesFunction =
    bracket === '(' && (isMathematics(dialect) || language === 'julia' || (dialect.guessed && /^[xtz]$/.test(inside)));
  return definesFunction ? { name: found, parameters: parameterNames(inside, true) } : { name: found, type, subscript };
}
