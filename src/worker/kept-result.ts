import type { Outcome } from '../analyses/outcome';
import { formatCount, formatQuantity } from '../core/format';
import { info } from '../core/note';
import type { CurvePlot, HeatMap, Plot } from '../core/plot';
import type { Cell, Table, Value } from '../core/report';
import type { Place, Source } from '../core/source';
import { Curves } from './curves';
import { plotTable } from './plot-table';
import { cellEdges } from './pool';
import { type PlotView, type ResultView, rowsPerPage, type TableView } from './views';

const pinnedNotDrawn = 'The pinned result is not drawn: no plot here shows the same quantity in the same units.';

function valueText({ value, unit }: Value): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return unit ? `${value} ${unit}` : value;
  if (Number.isNaN(value)) return 'none';
  return Number.isSafeInteger(value) && !unit ? formatCount(value).replace('-', '−') : formatQuantity(value, unit, 6);
}

function rowCount(table: Table): number {
  return Object.values(table.columns).reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

function found<Part>(part: Part | undefined, name: string): Part {
  if (part === undefined) throw new Error(`the result has no "${name}"`);
  return part;
}

/** An outcome as the worker keeps it while a panel shows it. */
export class KeptResult {
  private readonly plots: Plot[];
  private readonly tables: Map<string, Table>;
  private readonly missesPinned: boolean;
  private readonly curvesById = new Map<string, Curves>();

  constructor(
    readonly outcome: Outcome,
    private readonly sources: Source[],
    pinned: KeptResult | undefined,
  ) {
    this.tables = new Map(Object.entries(outcome.report.tables));
    this.plots = outcome.report.plots().map((plot) => {
      if (plot.kind === 'butterflies' || plot.kind === 'roots' || this.tables.has(plot.table ?? '')) return plot;
      const table = `${plot.id}-plot`;
      this.tables.set(table, plotTable(plot));
      return { ...plot, table };
    });
    for (const plot of this.plots) {
      if (plot.kind !== 'curves') continue;
      const before = pinned?.plots.find((other): other is CurvePlot => other.kind === 'curves' && other.id === plot.id);
      this.curvesById.set(plot.id, new Curves(plot, before));
    }
    this.missesPinned = pinned !== undefined && ![...this.curvesById.values()].some(({ hasPinned }) => hasPinned);
  }

  curves(id: string): Curves {
    return found(this.curvesById.get(id), id);
  }

  heatMap(id: string): HeatMap {
    return found(
      this.plots.find((plot): plot is HeatMap => plot.kind === 'heatmap' && plot.id === id),
      id,
    );
  }

  table(key: string): Table {
    return found(this.tables.get(key), key);
  }

  rows(key: string, first: number): Cell[][] {
    const table = this.table(key);
    const length = Math.max(0, Math.min(rowsPerPage, rowCount(table) - first));
    return Array.from({ length }, (_, offset) =>
      Object.values(table.columns).map(({ cells }) => {
        const cell = first + offset < cells.length ? cells.at(first + offset) : null;
        return typeof cell === 'string' || Number.isFinite(cell) ? (cell as Cell) : null;
      }),
    );
  }

  view(id: number, pixels: number): ResultView {
    const { analysis, inputs, report } = this.outcome;
    return {
      id,
      analysis,
      inputs: inputs.map((input) => ({ ...input, place: input.place ?? this.startOf(input.source) })),
      summary: report.summary,
      values: Object.entries(report.values).flatMap(([key, value]) =>
        value ? [{ key, label: value.label, text: valueText(value), exact: String(value.value) }] : [],
      ),
      notes: this.missesPinned ? [...report.notes, info(pinnedNotDrawn)] : report.notes,
      snippets: report.snippets ?? [],
      hints: report.hints ?? {},
      plots: this.plots.map((plot) => this.plotView(plot, pixels)),
      tables: [...this.tables].map(([key, table]) => this.tableView(key, table)),
      hasLiteral: report.result !== undefined,
      hasNumpy: report.numpy !== undefined,
    };
  }

  /** A whole file has no place in it, but can still be revealed. */
  private startOf(sourceName: string): Place | undefined {
    const document = this.sources.find(({ name }) => name === sourceName)?.document;
    return document === undefined ? undefined : { document, line: 1, column: 1, endLine: 1, endColumn: 1 };
  }

  private plotView(plot: Plot, pixels: number): PlotView {
    if (plot.kind === 'curves') return this.curves(plot.id).view(pixels);
    if (plot.kind === 'butterflies' || plot.kind === 'roots') return plot;
    const { kind, id, title, description, table, x, y, z, columns, rows } = plot;
    const extent = { x: cellEdges(columns), y: cellEdges(rows) };
    return { kind, id, title, description, table, x, y, z, columns, rows, extent };
  }

  private tableView(key: string, table: Table): TableView {
    return {
      key,
      title: table.title,
      ofPlot: !Object.hasOwn(this.outcome.report.tables, key),
      columns: Object.entries(table.columns).map(([key, { label, unit }]) => ({ key, label, unit })),
      rowCount: rowCount(table),
      firstPage: this.rows(key, 0),
    };
  }
}
