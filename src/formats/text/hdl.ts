/** Tables of constants in Verilog and VHDL: a list in brackets, assignments to the elements of an array, or the arms of a case. */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { warning } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Span, TextSource } from '../../core/source';
import { upToLimit } from '../size';
import { type Literal, parseLiteral } from './hdl-literal';
import type { TextFormat } from './lines';
import { withoutComments, wordsDataset } from './words';

interface Entry extends Span {
  /** Absent where the place in the list is the index. */
  index?: string | undefined;
  text: string;
}

interface Table extends Span {
  name: string;
  entries: Entry[];
}

const hdlName = /\.(s?vh?|vhdl?)$/i;
const sizedLiteral = /\d's?[bodh][\da-f]|\bx"[\da-f]+"/gi;
const list =
  /(\w{1,80})(?:\s{0,8}\[[^\]\n]{0,40}\]){0,2}\s{0,80}=\s{0,80}'?\{|(\w{1,80})\s{0,80}:[^;:=]{1,200}:=\s{0,80}\(/g;
const element = /\b(\w{1,80})\s{0,8}[[(]\s{0,8}([\w']{1,40})\s{0,8}[\])]\s{0,80}[<:]?=([^;]{1,200});/g;
const arm =
  /(?:\bwhen\s{1,8}([\w"#]{1,80})\s{0,80}=>|(?<![\w'])(\d{0,3}'[\w]{2,80}|\d{1,9})\s{0,80}:(?:\s{0,80}begin)?)\s{0,80}(\w{1,80})\s{0,80}[<:]?=([^;]{1,200});/gi;

/** VHDL's `y <= a when i = 0 else b when …`, and `y <= a when 0, b when …`. */
const choice =
  /(?:(\w{1,80})\s{0,80}<=|else|,)\s{0,80}([^\s,;]{1,80})\s{1,80}when\s{1,8}(?:\w{1,80}\s{0,8}=\s{0,8})?([\w"#]{1,80})(?=\s{0,80}(?:else|[,;]))/gi;

/** The items from an opening bracket to its closing one, or to `end`. */
function itemsFrom(text: string, start: number, end: number): Entry[] {
  const entries: Entry[] = [];
  for (let [at, from, depth] = [start, start, 0]; at <= end; at++) {
    if (at < end && '({'.includes(text[at])) depth++;
    const isLast = at === end || text[at] === ';' || (')}'.includes(text[at]) && depth-- === 0);
    if (!isLast && (text[at] !== ',' || depth > 0)) continue;
    const item = text.slice(from, at);
    const [, index, value] = /^\s*([\w' ]{1,40}?)\s{0,40}(?:=>|:)([^]*)$/.exec(item) ?? [];
    if (item.trim()) entries.push({ index, text: value ?? item, start: from + item.search(/\S/), end: at });
    from = at + 1;
    if (isLast) break;
  }
  return entries;
}

function tablesIn(text: string): Table[] {
  const tables: Table[] = [];
  for (const { 0: head, 1: verilog, 2: vhdl, index } of text.matchAll(list)) {
    if (index < (tables.at(-1)?.end ?? 0)) continue;
    const entries = itemsFrom(text, index + head.length, text.length);
    tables.push({ name: verilog ?? vhdl, entries, start: index, end: (entries.at(-1)?.end ?? index) + 1 });
  }
  const open = new Map<string, Table>();
  const add = (name: string, index: string, value: string, { 0: whole, index: start }: RegExpExecArray) => {
    const entry = { index, text: value, start, end: start + whole.length };
    // The first index again starts another table of the same name.
    if (!open.has(name) || open.get(name)!.entries[0].index === index) {
      open.set(name, { name, entries: [], start, end: start });
      tables.push(open.get(name)!);
    }
    open.get(name)!.entries.push(entry);
    open.get(name)!.end = entry.end;
  };
  for (const match of text.matchAll(element)) if (parseLiteral(match[2])) add(match[1], match[2], match[3], match);
  open.clear();
  for (const match of text.matchAll(arm))
    if (parseLiteral(match[1] ?? match[2])) add(match[3], match[1] ?? match[2], match[4], match);
  open.clear();
  let target = '';
  for (const match of text.matchAll(choice)) {
    target = match[1] ?? target;
    if (parseLiteral(match[3])) add(target, match[3], match[2], match);
  }
  return tables.filter(
    ({ entries }) => entries.length > 1 && entries.filter(({ text }) => parseLiteral(text)).length > entries.length / 2,
  );
}

/** The tables that are pointed at; else all, the longest first. A selection of bare items is a table of its own. */
function pointedTables({ selection, cursor, name }: TextSource, text: string): Table[] {
  const tables = tablesIn(text);
  const span = selection?.find(({ start, end }) => start < end);
  const at = cursor ?? selection?.at(0)?.start;
  const lineStart = (offset: number) => text.lastIndexOf('\n', offset) + 1;
  const around =
    span || at === undefined ? [] : tables.filter(({ start, end }) => lineStart(start) <= at && at <= end + 1);
  if (around.length > 0) return around;
  const { start, end } = span ?? { start: 0, end: text.length };
  const inside = tables
    .map((table) => ({ ...table, entries: table.entries.filter((entry) => entry.start < end && entry.end > start) }))
    .filter(({ entries }) => entries.length > 1);
  if (inside.length > 0) return inside.sort((a, b) => b.entries.length - a.entries.length);
  const entries = itemsFrom(text, start + /^\s*('?\{|\()?/.exec(text.slice(start, end))![0].length, end);
  return entries.length > 1 && parseLiteral(entries[0].text) ? [{ name, entries, start, end }] : [];
}

/** Whether the declaration of the name, or of its type, says `signed`. */
function declaredSigned(text: string, name: string): boolean | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const type = new RegExp(`\\b${name}\\s*:\\s*(\\w+)`, 'i').exec(text)?.[1] ?? name;
  const declaration = new RegExp(
    `\\b(un)?signed\\b[^;=,]{0,80}\\b${name}\\b|\\b(?:type\\s+${type}\\b|${name}\\s*:)[^;=]{0,200}?\\b(un)?signed\\b`,
    'i',
  ).exec(text);
  return declaration ? !(declaration[1] ?? declaration[2]) : undefined;
}

function valuesOf(source: TextSource, { entries }: Table) {
  const refuse = (entry: Entry, what: string): never => {
    throw new Refusal(`“${excerpt(source.text.slice(entry.start, entry.end))}” ${what}.`, {
      place: placeOf(source, entry),
    });
  };
  const listed = entries.filter(({ index }) => !/^(others|default)$/i.test(index ?? ''));
  const literals: Literal[] = listed.map(
    (entry) => parseLiteral(entry.text) ?? refuse(entry, 'is not a constant that can be read'),
  );
  const indices = listed.map((entry, at) =>
    entry.index === undefined
      ? at
      : (parseLiteral(entry.index)?.value ?? refuse(entry, 'has an index that cannot be read')),
  );
  const lowest = indices.reduce((least, index) => Math.min(least, index), Infinity);
  const values: number[] = [];
  indices.forEach((index, at) => {
    if (
      !Number.isInteger(index) ||
      index - lowest >= Math.min(limits.samples, 64 * indices.length) ||
      index - lowest in values
    )
      refuse(listed[at], 'repeats an index, or lies far from the rest');
    values[index - lowest] = literals[at].value;
  });
  const isWhole = values.length === listed.length && listed.length === entries.length;
  const notes = isWhole
    ? []
    : [warning('Only the elements that are written out were read, with zeros in any gaps between them.')];
  return { literals, values: Float64Array.from(values, (value) => value ?? 0), notes };
}

export const hdl: TextFormat = {
  recognises: ({ name, language = '' }, opening) =>
    hdlName.test(name) || /verilog|vhdl/i.test(language) || (opening.match(sizedLiteral)?.length ?? 0) > 1,
  read(source, options) {
    const text = withoutComments(source.text, /\/\/.*|--.*|\/\*[^]*?(?:\*\/|$(?![^]))/g);
    const datasets = pointedTables(source, text)
      .slice(0, limits.arrays + 1)
      .map((table) => {
        const { literals, values, notes } = valuesOf(source, table);
        const bits = literals.reduce((most, literal) => Math.max(most, literal.bits ?? 0), 0);
        const isSigned = literals.some(({ signed, value }) => signed ?? value < 0);
        const signed = isSigned || declaredSigned(text, table.name);
        const place = placeOf(source, table);
        return wordsDataset({ name: table.name, form: 'HDL constants', place, values, bits, signed, notes }, options);
      });
    if (datasets.length > 0) return upToLimit(datasets);
    if (source.selection || source.cursor !== undefined || !hdlName.test(source.name)) return undefined;
    throw new Refusal(`${source.name} has no table of constants: no list, case or run of assignments to an array.`);
  },
};
