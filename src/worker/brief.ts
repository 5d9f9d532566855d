/** An analysis as a short text, for a language model. */
import type { AnalysisRequest } from '../analyses/outcome';
import { runAnalysis } from '../analyses/run';
import { excerpt } from '../core/format';
import { limits } from '../core/limits';
import type { Remedy } from '../core/note';
import { offsetOf } from '../core/place';
import { Refusal } from '../core/refusal';
import type { Cell, Table } from '../core/report';
import type { Place, Source } from '../core/source';
import { rowCount } from '../export/json';
import { decodeText } from '../formats/decode';

export interface BriefRequest extends Omit<AnalysisRequest, 'sources'> {
  source: Source;
  /** A cursor in the source, from 1. Without a column it stands where the line's text starts. */
  line?: number | undefined;
  column?: number | undefined;
}

const longestLine = 600;
const mostRows = 10;

function atCursor({ source, line, column, options }: BriefRequest): Source {
  if (line === undefined || source.kind === 'samples') return source;
  const text = source.kind === 'text' ? source : decodeText(source, { encoding: options.encoding?.toString() }).source;
  const offset = offsetOf(text.text, line, column ?? 1);
  if (offset === undefined) throw new Refusal(`${source.name} has no line ${line}.`);
  const indent = column === undefined ? /^[ \t]*/.exec(text.text.slice(offset, offset + 200))![0].length : 0;
  return { ...text, selection: undefined, cursor: offset + indent };
}

const cellText = (cell: Cell | boolean | undefined): string =>
  typeof cell === 'number' ? String(Number(cell.toPrecision(10))) : String(cell ?? '');

function noteText({
  message,
  place,
  remedies = [],
}: {
  message: string;
  place?: Place | undefined;
  remedies?: Remedy[] | undefined;
}): string {
  const ways = remedies.map(({ label, analysis, options }) => ` ${label}: ${JSON.stringify({ analysis, options })}.`);
  return `${message}${place ? ` (Line ${place.line}.)` : ''}${ways.join('')}`;
}

function tableLines(table: Table): string[] {
  const [rows, columns] = [rowCount(table), Object.values(table.columns)];
  const shown = Math.min(rows, mostRows);
  return [
    `Table “${table.title}”${rows > shown ? `, the first ${shown} of ${rows} rows` : ''}:`,
    columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)).join(' | '),
    ...Array.from({ length: shown }, (_, row) => columns.map(({ cells }) => cellText(cells.at(row))).join(' | ')),
  ];
}

/** The most important first, since the end may be cut. */
function linesOf(request: BriefRequest): string[] {
  const { analysis, options } = request;
  const { inputs, report } = runAnalysis({ analysis, sources: [atCursor(request)], options });
  return [
    report.summary,
    ...inputs.map(({ description }) => `Input: ${description}`),
    ...report.notes.filter(({ severity }) => severity === 'warning').map((note) => `Warning: ${noteText(note)}`),
    ...Object.values(report.values).flatMap((entry) =>
      entry ? `${entry.label}: ${cellText(entry.value)} ${entry.unit ?? ''}` : [],
    ),
    ...report.notes.filter(({ severity }) => severity !== 'warning').map((note) => `Note: ${noteText(note)}`),
    ...Object.values(report.tables).slice(0, 1).flatMap(tableLines),
  ];
}

/** Whole lines, up to the limit. */
function bounded(lines: string[]): string {
  const cut = '\n(The rest is left out.)';
  const text = lines.map((line) => excerpt(line, longestLine)).join('\n');
  if (text.length <= limits.briefCharacters) return text;
  return text.slice(0, text.lastIndexOf('\n', limits.briefCharacters - cut.length)) + cut;
}

/** A refusal is an answer too: it names the options that would help. */
export function brief(request: BriefRequest): string {
  try {
    return bounded(linesOf(request));
  } catch (error) {
    if (error instanceof Refusal) return bounded([`Not analysed: ${noteText(error)}`]);
    throw error;
  }
}
