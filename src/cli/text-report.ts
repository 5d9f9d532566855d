/** A report for reading in a terminal: the answer, the notes, and the top of each table. */
import type { Outcome } from '../analyses/outcome';
import { formatQuantity, plural } from '../core/format';
import type { Note, Remedy } from '../core/note';
import type { Cell, Table } from '../core/report';
import type { Place } from '../core/source';
import { columnHeading } from '../export/csv';
import { cellAt, rowCount } from '../export/json';

const wholeTableRows = 16;
const longTableRows = 10;
const longestSnippet = 400;

/** Names come from users' files, where a control character could drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

function asFlags({ analysis, options }: Remedy): string {
  const flags = Object.entries(options).map(([name, value]) => {
    if (value === null) return `no --${name}`;
    return `--${name}=${/^[\w.,:+/-]+$/.test(String(value)) ? String(value) : `'${String(value).replaceAll("'", "'\\''")}'`}`;
  });
  return [...(analysis ? [analysis] : []), ...flags].join(' ');
}

/** A note or a refusal, with its place before it and its remedies as flags after it. */
export function describeMessage({
  message,
  place,
  remedies = [],
}: {
  message: string;
  place?: Place | undefined;
  remedies?: Remedy[] | undefined;
}): string {
  const where = place
    ? `${place.document ? `${place.document}, ` : ''}line ${place.line}, column ${place.column}: `
    : '';
  const ways = remedies.map((remedy) => `${remedy.label}: ${asFlags(remedy)}`);
  return printable(where + message + (ways.length > 0 ? ` (${ways.join('; ')})` : ''));
}

function noteLine(note: Note): string {
  return `${note.severity === 'warning' ? 'Warning' : 'Note'}: ${describeMessage(note)}`;
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  return String(Number.isSafeInteger(cell) ? cell : Number(cell.toPrecision(7)));
}

function tableLines(table: Table): string[] {
  const rows = rowCount(table);
  if (rows === 0) return [];
  const shown = rows <= wholeTableRows ? rows : longTableRows;
  const columns = Object.values(table.columns).map((column) => {
    const cells = Array.from({ length: shown }, (_, row) =>
      row < column.cells.length ? cellText(cellAt(column.cells, row)) : '',
    );
    const texts = [columnHeading(column), ...cells];
    const width = Math.max(...texts.map(({ length }) => length));
    return texts.map((text) => text.padStart(width));
  });
  const lines = columns[0].map((_, row) => `  ${columns.map((texts) => texts[row]).join('  ')}`.trimEnd());
  return [
    '',
    table.title,
    ...lines,
    ...(shown < rows ? [`  … ${plural(rows - shown, 'more row')}; --json prints them all`] : []),
  ];
}

export function textReport({ inputs, report }: Outcome): string {
  const values = Object.values(report.values).filter((entry) => entry !== undefined);
  const lines = [
    ...inputs.flatMap(({ description, formula, definitions = [], files }) => [
      description,
      ...(formula ? [`  read as ${formula}`] : []),
      ...(files ? [`  reads ${files.join(', ')}`] : []),
      ...definitions.map(({ name, value, place }) => `  ${name} = ${value} (line ${place.line})`),
    ]),
    '',
    report.summary,
    ...report.notes.map(noteLine),
    ...(values.length > 0 ? [''] : []),
    ...values.map(
      ({ label, value, unit }) =>
        `${label}: ${typeof value === 'number' ? formatQuantity(value, unit, 7) : String(value)}`,
    ),
    ...(report.snippets ?? []).map(
      ({ label, text }) =>
        `${label}: ${text.length > longestSnippet ? `${text.slice(0, longestSnippet)}… (--json prints it all)` : text}`,
    ),
    ...Object.values(report.tables).flatMap(tableLines),
  ];
  return `${printable(lines.join('\n'))}\n`;
}
