/** `--out`: a plot as SVG, or a table as CSV or .npy, by the ending of the file's name. */
import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Outcome } from '../analyses/outcome';
import { excerpt, plural } from '../core/format';
import type { Plot } from '../core/plot';
import { Refusal } from '../core/refusal';
import type { Report, Table } from '../core/report';
import { plotToSvg } from '../drawing/svg/document';
import { columnHeading, csvLines } from '../export/csv';
import { rowCount } from '../export/json';
import { isNumeric, npyPieces } from '../export/npy';
import { plotTable } from '../worker/plot-table';
import type { CommandLine } from './arguments.node';
import { printable } from './text-report';

interface Content {
  description: string;
  pieces: Iterable<string | Uint8Array>;
}

const endingOf = (path: string) => extname(path).toLowerCase();

function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Before the analysis, which may be long. */
export function refuseBadOutputs({ outputs, inputs, plot, table }: CommandLine): void {
  const read = inputs.map((input) => 'path' in input && identityOf(input.path));
  for (const path of outputs) {
    if (!['.svg', '.csv', '.npy'].includes(endingOf(path))) {
      throw new Refusal(`--out must end in .svg, .csv or .npy, and “${excerpt(path)}” does not.`);
    }
    if (read.includes(identityOf(path) ?? '')) throw new Refusal(`--out would overwrite the input ${path}.`);
  }
  if (plot !== undefined && outputs.length === 0) throw new Refusal('--plot chooses what --out writes: add --out.');
  if (table !== undefined && outputs.every((path) => endingOf(path) === '.svg')) {
    throw new Refusal('--table chooses what --out writes: add --out with a .csv or .npy file.');
  }
}

function named<Item>(kind: string, name: string, items: [string, Item][]): Item {
  const found = items.find(([key]) => key === name);
  if (found) return found[1];
  const names = items.map(([key]) => key).join(', ') || 'none';
  throw new Refusal(`This result has no ${kind} “${excerpt(name)}”. It has ${names}.`);
}

function chosenPlot(plots: Plot[], name: string | undefined): Plot | undefined {
  if (name === undefined) return plots.find((plot) => !(plot.kind === 'curves' && plot.minor)) ?? plots.at(0);
  const byName = plots.map((plot): [string, Plot] => [plot.id, plot]);
  return named('plot', name, byName);
}

/** The numbers that a plot shows. A heat map names the table of its ridge, and its cells are in the one of its own name. */
function tableOf({ tables }: Report, plot: Plot | undefined): Table {
  const key = plot?.kind === 'heatmap' ? plot.id : plot?.table;
  if (key !== undefined && Object.hasOwn(tables, key)) return tables[key];
  if (plot?.kind === 'curves' || plot?.kind === 'heatmap') return plotTable(plot);
  const first = Object.values(tables).at(0);
  if (!first) throw new Refusal('This result has no table to write.');
  return first;
}

function describeTable(table: Table): string {
  const headings = Object.values(table.columns).map(columnHeading).join(', ');
  return `${table.title}, ${plural(rowCount(table), 'row')} of ${headings}`;
}

function asNpy(whole: Table): Content {
  const columns = Object.entries(whole.columns).filter(([, column]) => isNumeric(column));
  if (columns.length === 0) throw new Refusal(`${whole.title} holds only text. Write it to a .csv file.`);
  const table = { ...whole, columns: Object.fromEntries(columns) };
  const others = Object.entries(whole.columns).flatMap(([key, { label }]) => (key in table.columns ? [] : label));
  const omitted = others.length > 0 ? `; left out as text: ${others.join(', ')}` : '';
  return { description: describeTable(table) + omitted, pieces: npyPieces(table) };
}

function contentOf(ending: string, line: CommandLine, { report, inputs }: Outcome, plot: Plot | undefined): Content {
  if (ending === '.svg') {
    if (!plot) throw new Refusal('This result has no plot to write.');
    const warnings = report.notes.flatMap(({ severity, message }) =>
      severity === 'warning' ? `Warning: ${message}` : [],
    );
    const caption = [inputs.map(({ description }) => description).join('; '), report.summary, ...warnings];
    return { description: plot.title, pieces: [plotToSvg(plot, caption)] };
  }
  const table =
    line.table === undefined ? tableOf(report, plot) : named('table', line.table, Object.entries(report.tables));
  return ending === '.npy' ? asNpy(table) : { description: describeTable(table), pieces: inBlocks(csvLines(table)) };
}

function* inBlocks(lines: Iterable<string>): Generator<string> {
  let block = '';
  for (const line of lines) {
    block += line;
    if (block.length < 2 ** 16) continue;
    yield block;
    block = '';
  }
  yield block;
}

const fileProblems = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
]);

function write(path: string, { pieces }: Content): void {
  let file: number | undefined;
  try {
    file = openSync(path, 'w');
    for (const piece of pieces) writeFileSync(file, piece);
  } catch (error) {
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    throw code && syscall ? new Refusal(`Cannot write ${path}: ${fileProblems.get(code) ?? message}.`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Writes the files, once the content of each is settled, and gives a line about each. */
export function writeOutputs(line: CommandLine, outcome: Outcome): string {
  if (line.outputs.length === 0) return '';
  const plot = chosenPlot(outcome.report.plots(), line.plot);
  const contents = line.outputs.map((path) => contentOf(endingOf(path), line, outcome, plot));
  line.outputs.forEach((path, index) => write(path, contents[index]));
  return printable(line.outputs.map((path, index) => `Wrote ${path}: ${contents[index].description}.\n`).join(''));
}
