/** Values as texts: `str`, f-strings, template literals and printf. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { toInteger, toKey, toNumber, toScalar } from '../values/convert';
import { isInteger } from '../values/element-type';
import { checkedText } from '../values/object-operators';
import { session } from '../values/session';
import { describeKind, known, List, Scalar, Struct, type Value } from '../values/value';
import { exponentText, fixedText, generalText, shortestText } from './number-text';

/** Counts a text of this length against the budget, before it is made. */
export function reserveText(length: number): void {
  session().allocate(2 * checkedText(length));
}

export function joinTexts(parts: string[], separator = ''): string {
  reserveText(parts.reduce((sum, { length }) => sum + length + separator.length, 0));
  return parts.join(separator);
}

const isWhole = (value: Value): value is Scalar => value instanceof Scalar && isInteger(value.type);

/** As Python's `str`, or `repr` if `quoted`; in other languages, as JavaScript's `String`. */
export function textOf(given: Value, quoted = false, depth = 0): string {
  const value = known(given);
  const isPython = session().rules.language === 'python';
  if (typeof value === 'string') return quoted && isPython ? `'${value}'` : value;
  if (typeof value === 'boolean') return isPython ? (value ? 'True' : 'False') : String(value);
  if (value === null && isPython) return 'None';
  if (isWhole(value)) return String(value.exact ?? value.re);
  if (value instanceof List && depth < 20) {
    session().spend(10 * value.items.length);
    const items = value.items.map((item) => textOf(item, true, depth + 1));
    const text = joinTexts(items, isPython ? ', ' : ',');
    return !isPython ? text : value.form === 'tuple' ? `(${text}${items.length === 1 ? ',' : ''})` : `[${text}]`;
  }
  if (typeof value === 'number' || (value instanceof Scalar && !value.type.complex))
    return isPython ? shortestText(toNumber(value)) : String(toNumber(value));
  throw new Fault(`The text of ${describeKind(value)} cannot be followed.`);
}

interface Layout {
  fill: string;
  /** `=` puts the filling between the sign and the digits. */
  align: string;
  sign: string;
  /** `#` */
  prefixed: boolean;
  width: number;
  precision: number | undefined;
  conversion: string;
  grouping?: string | undefined;
}

const radixes = new Map(Object.entries({ d: 10, i: 10, u: 10, b: 2, o: 8, x: 16 }));

/** The digits of a number's magnitude. */
function digitsOf(value: Value, { conversion, precision }: Layout): string {
  const x = Math.abs(toNumber(value));
  const letter = conversion.toLowerCase();
  const radix = radixes.get(letter);
  if (!Number.isFinite(x)) {
    const word = Number.isNaN(x) ? 'NaN' : 'Inf';
    return session().rules.language === 'matlab' ? word : word.toLowerCase();
  }
  if (radix) {
    const digits = (toScalar(value).exact ?? BigInt(Math.trunc(x))).toString(radix).replace('-', '');
    return digits.padStart(Math.min(precision ?? 0, 100), '0');
  }
  if (letter === 'f') return fixedText(x, precision ?? 6);
  if (letter === '%') return `${fixedText(100 * x, precision ?? 6)}%`;
  if (letter === 'e') return exponentText(x, precision ?? 6);
  if (letter === 'g') return generalText(x, precision ?? 6);
  if (letter !== '') throw new Fault(`The format “${conversion}” cannot be followed.`);
  if (precision === undefined) return textOf(value).replace('-', '');
  const general = generalText(x, precision);
  return /^\d+$/.test(general)
    ? general.length < precision
      ? `${general}.0`
      : exponentText(x, precision - 1).replace(/\.?0*e/, 'e')
    : general;
}

function laidOut(value: Value, layout: Layout): string {
  const { fill, width, conversion, precision, grouping } = layout;
  const isText = typeof value === 'string' || /[src]/.test(conversion);
  let sign = '';
  let body: string;
  if (conversion === 'c' && typeof value !== 'string') body = String.fromCharCode(toInteger(value));
  else if (isText) body = textOf(value, conversion === 'r').slice(0, precision);
  else {
    const x = toNumber(value);
    sign = x < 0 || Object.is(x, -0) ? '-' : layout.sign;
    if (layout.prefixed && /[box]/i.test(conversion)) sign += `0${conversion}`;
    body = digitsOf(value, layout);
    if (grouping) body = body.replace(/^\d{1,400}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, grouping));
    if (/[A-Z]/.test(conversion)) body = body.toUpperCase();
  }
  reserveText(width + body.length);
  const spare = Math.max(0, width - sign.length - body.length);
  const align = layout.align || (isText ? '<' : '>');
  if (align === '=') return sign + fill.repeat(spare) + body;
  const before = align === '<' ? 0 : align === '^' ? spare >> 1 : spare;
  return fill.repeat(before) + sign + body + fill.repeat(spare - before);
}

const specification = /^(?:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([a-zA-Z%]?)$/;

/** A value in an f-string or a template literal; `format` is in Python's mini-language. */
export function formatValue(value: Value, format?: string): string {
  if (!format) return textOf(value);
  const match = specification.exec(format);
  if (!match) throw new Fault(`The format “${excerpt(format)}” cannot be followed.`);
  const [, fill, align, sign, prefixed, zero, width, grouping, precision, conversion] = match as (string | undefined)[];
  return laidOut(known(value), {
    fill: fill ?? (zero ? '0' : ' '),
    align: align ?? (zero ? '=' : ''),
    sign: sign?.replace('-', '') ?? '',
    prefixed: !!prefixed,
    width: Number(width),
    precision: precision ? Number(precision) : undefined,
    conversion: conversion ?? '',
    grouping,
  });
}

/** One conversion of a printf template, or the text between two. */
export type Piece = string | { key: string | undefined; conversion: string; write(value: Value, as?: string): string };

export function piecesOf(template: string): Piece[] {
  session().spend(10 * template.length);
  return template.split(/(%(?:\(\w*\))?[-+ #0]{0,5}\d*(?:\.\d*)?[hlLz]{0,2}[^])/).map((part, at) => {
    if (at % 2 === 0) return part;
    if (part === '%%') return '%';
    const [, key, flags, width, precision, conversion] = /^%(?:\((\w*)\))?([-+ #0]*)(\d*)(\.\d*)?[hlLz]*([^])$/.exec(
      part,
    )!;
    const align = flags.includes('-') ? '<' : flags.includes('0') ? '=' : '>';
    const write = (value: Value, as = conversion) =>
      laidOut(known(value), {
        fill: align === '=' ? '0' : ' ',
        align,
        sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
        prefixed: flags.includes('#'),
        width: Number(width),
        precision: precision ? Number(precision.slice(1)) : undefined,
        conversion: as,
      });
    return { key, conversion, write };
  });
}

/** Python's `template % value`. */
export function formatPercent(template: string, value: Value): string {
  const values = value instanceof List && value.form === 'tuple' ? value.items : [value];
  let used = 0;
  const parts = piecesOf(template).map((piece) => {
    if (typeof piece === 'string') return piece;
    const item =
      piece.key !== undefined && value instanceof Struct ? value.fields.get(toKey(piece.key)) : values[used++];
    if (item === undefined) throw new Fault('The format asks for more values than it is given.');
    return piece.write(item);
  });
  return joinTexts(parts);
}
