/** Lines printed from one template, such as "n = 16, err = 1e-2" or "x[3] = 0.5;": what varies in them is a table. */
import { excerpt, plural } from '../../core/format';
import { info, warning } from '../../core/note';
import { placeOf } from '../../core/place';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { Values } from '../values';
import { isUnit, unitSymbolOf } from '../columns/heading';
import { headingsOf } from './header';
import { lineEnd, nextLine } from './lines';

/** A number that stands by itself: not the digits of a name, a date, an address or an octal constant. */
const value = /((?<![\w.+-])(?:[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?(?:f(?=;))?|nan|--)(?![\w.+-]))/i;
/** After a number: an operator, a factor or an exponent, which make it part of an expression. */
const goesOn = /^(?:[+*^([]|-(?!>)|\/(?![a-z]{1,3}\b)|[a-z](?:$|[-+*/^;]))/;
/** A comment, or the end of a row in LaTeX. */
const lineEnding = /(?:\s\/\/|;\s?[%#]).*|\\\\\s?(?:\\hline)?\s*$/;
const longestLine = 500;
/** A title and a header may come before the first line with numbers. */
const mostLeadingLines = 8;

/** The text before, between and after the values of a line. */
type Template = string[];

function splitLine(line: string): { template: Template; values: number[] } {
  const pieces = line.split(value);
  return {
    template: pieces.filter((_, at) => at % 2 === 0).map((piece) => piece.trim().replace(/\s+/g, ' ')),
    values: pieces.filter((_, at) => at % 2 === 1).map((piece) => parseFloat(piece)),
  };
}

/** The heading of the value between two pieces of a template; undefined where they do not set it apart as a value. */
function headingBetween(before: string, after: string, previous = ''): string | undefined {
  if (goesOn.test(after) && !isUnit(after)) return undefined;
  if (/[[(]$/.test(before)) return /^[\])]/.test(after) ? 'index' : undefined;
  if (before.endsWith('&') || after.startsWith('&')) return '';
  const named = /^[\])]/.test(before) && !/\p{L}/u.test(before) ? previous.replace(/[[(]$/, '') : before;
  const name = /([\p{L}_][\p{L}\w.]*) ?[:=#]?$/u.exec(named.slice(-60))?.[1] ?? (/[:=]$/.test(before) ? '' : undefined);
  const unit = /^[^\s,;]+(?=$|[,;])/.exec(after)?.[0] ?? '';
  return name && isUnit(unit) ? `${name} (${unitSymbolOf(unit)})` : name;
}

/** Undefined unless there are three lines or more, and all that have numbers follow one template that labels them. */
export function readRepeatedLines(source: TextSource, span: Span): Dataset | undefined {
  const { text, name } = source;
  let template: Template | undefined;
  let columns: Values[] = [];
  const passedOver: Span[] = [];
  for (let start = span.start, end; start < span.end; start = nextLine(text, end)) {
    end = Math.min(lineEnd(text, start), span.end);
    if (end - start > longestLine || (!template && passedOver.length > mostLeadingLines)) return undefined;
    const line = splitLine(text.slice(start, end).replace(lineEnding, ''));
    if (line.values.length === 0) {
      if (/\d/.test(line.template[0]) && template) return undefined;
      if (line.template[0]) passedOver.push({ start, end });
      continue;
    }
    if (!template) [template, columns] = [line.template, line.values.map(() => new Values())];
    if (line.template.join('\n') !== template.join('\n') || !/[:=&]/.test(template.join(''))) return undefined;
    line.values.forEach((each, at) => columns[at].push(each));
  }
  if (!template || columns[0].count < 3) return undefined;

  const varying = columns
    .map((column, at) => ({
      re: column.finish().re,
      heading: headingBetween(template[at], template[at + 1], template[at - 1]),
    }))
    .filter(({ re }, at) => at === columns.length - 1 || re.some((each) => each !== re[0]));
  if (varying.some(({ heading }) => heading === undefined) || varying.at(-1)?.heading === 'index') return undefined;
  // A bracketed number with a fraction is the time of a line in a log.
  const names = varying.map(({ heading = '', re }) =>
    heading === 'index' && !re.every(Number.isInteger) ? 'time' : heading,
  );
  const channels = headingsOf(names, [], names.length).map((heading, at) => ({ ...heading, re: varying[at].re }));
  const notes = [
    info(`The lines differ only in their numbers, which were read as ${plural(channels.length, 'column')}.`),
  ];
  const remark = passedOver.find(({ start, end }) => !/^\s*\\|&/.test(text.slice(start, end)));
  if (remark) {
    const message = `Lines without numbers, such as “${excerpt(text.slice(remark.start, remark.end))}”, were passed over.`;
    notes.push({ ...warning(message), place: placeOf(source, remark) });
  }
  const place = placeOf(source, { start: span.start, end: lineEnd(text, span.start) });
  return { kind: 'dataset', name, form: 'lines of a log', place, notes, channels, tabular: true };
}
