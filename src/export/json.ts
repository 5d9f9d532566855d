/** The public JSON form of a result. */
import type { InputSummary, Outcome } from '../analyses/outcome';
import type { Note } from '../core/note';
import type { Cell, Cells, Table } from '../core/report';
import { refuseHugeExport } from './size';

export interface JsonReport {
  analysis: string;
  /** The answer, in one sentence. */
  summary: string;
  inputs: InputSummary[];
  values: Record<string, number | string | boolean>;
  /** Whole tables, by name and column. A missing or non-finite cell is null. */
  tables: Record<string, Record<string, Cell[]>>;
  /** Formulas written out, by their label. */
  snippets: Record<string, string>;
  notes: Note[];
}

export function cellAt(cells: Cells, row: number): Cell {
  const cell = cells.at(row) ?? null;
  return typeof cell === 'number' && !Number.isFinite(cell) ? null : cell;
}

export function rowCount({ columns }: Table): number {
  return Math.max(0, ...Object.values(columns).map(({ cells }) => cells.length));
}

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function wholeColumns({ columns }: Table): Record<string, Cell[]> {
  return mapValues(columns, ({ cells }) => Array.from({ length: cells.length }, (_, row) => cellAt(cells, row)));
}

export function tableToJson(table: Table): string {
  refuseHugeExport(rowCount(table) * Object.keys(table.columns).length);
  return `${JSON.stringify(wholeColumns(table))}\n`;
}

function jsonWithoutTables({ analysis, inputs, report }: Outcome): Omit<JsonReport, 'tables'> {
  // JSON has no infinity, so such a value is spelt out.
  const values = Object.entries(report.values).flatMap(([key, entry]) => {
    if (!entry || Number.isNaN(entry.value)) return [];
    return [[key, entry.value === Infinity || entry.value === -Infinity ? String(entry.value) : entry.value] as const];
  });
  return {
    analysis,
    summary: report.summary,
    inputs,
    values: Object.fromEntries(values),
    snippets: Object.fromEntries((report.snippets ?? []).map(({ label, text }) => [label, text])),
    notes: report.notes,
  };
}

export function toJsonReport(outcome: Outcome): JsonReport {
  return { ...jsonWithoutTables(outcome), tables: mapValues(outcome.report.tables, wholeColumns) };
}

const cellsPerPiece = 65_536;

/** The same report as text, in pieces: the tables of 2^25 samples are longer than any one string can be. */
export function* jsonReportPieces(outcome: Outcome): Generator<string> {
  yield `${JSON.stringify(jsonWithoutTables(outcome)).slice(0, -1)},"tables":{`;
  for (const [tableIndex, [name, { columns }]] of Object.entries(outcome.report.tables).entries()) {
    yield `${tableIndex ? ',' : ''}${JSON.stringify(name)}:{`;
    for (const [columnIndex, [key, { cells }]] of Object.entries(columns).entries()) {
      yield `${columnIndex ? ',' : ''}${JSON.stringify(key)}:[`;
      for (let first = 0; first < cells.length; first += cellsPerPiece) {
        const piece = Array.from({ length: Math.min(cellsPerPiece, cells.length - first) }, (_, row) =>
          cellAt(cells, first + row),
        );
        yield (first ? ',' : '') + JSON.stringify(piece).slice(1, -1);
      }
      yield ']';
    }
    yield '}';
  }
  yield '}}\n';
}
