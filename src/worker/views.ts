/** What the worker shows of a result: as much as a screen holds, and never the samples themselves. */
import type { AnalysisInfo } from '../analyses/analysis';
import type { OptionSpecs } from '../analyses/options';
import type { InputSummary } from '../analyses/outcome';
import type { Note } from '../core/note';
import type { ButterflyDiagram, CurvePlot, HeatMap, PoleZeroPlot, Series } from '../core/plot';
import type { Cell, ControlHint, Snippet } from '../core/report';

export interface Catalogue {
  analyses: AnalysisInfo[];
  inputOptions: OptionSpecs;
}

/** The least and the greatest value on an axis. */
export type Bounds = [number, number];

/** True points of one series, in ascending x. A NaN in `y` is a gap. */
export interface Trace {
  x: Float64Array;
  y: Float64Array;
  /** How many of the series' points lie in view; more than are here if it was thinned. */
  inView: number;
}

export interface SeriesView extends Pick<Series, 'label' | 'style' | 'faint'> {
  colour: number;
  pinned: boolean;
}

export interface CurvesView extends Omit<CurvePlot, 'series'> {
  series: SeriesView[];
  /** The x range of all that can be drawn. */
  extent: Bounds;
  /** The first view, sent along so that painting needs no second round trip. */
  first: { x: Bounds; pixels: number; traces: Trace[] };
}

export interface HeatMapView extends Omit<HeatMap, 'values'> {
  extent: { x: Bounds; y: Bounds };
}

/** A heat map's cells, pooled. `x` and `y` are its outer edges; the value of column c, row r is at c·height + r. */
export interface HeatTile {
  x: Bounds;
  y: Bounds;
  width: number;
  height: number;
  values: Float32Array;
}

export type PlotView = CurvesView | HeatMapView | ButterflyDiagram | PoleZeroPlot;

export interface TableView {
  key: string;
  title: string;
  /** It only lists the points of a plot, and is no table of the report. */
  ofPlot: boolean;
  columns: { key: string; label: string; unit?: string | undefined }[];
  rowCount: number;
  firstPage: Cell[][];
}

export const rowsPerPage = 12;

export interface ResultView {
  id: number;
  analysis: string;
  inputs: InputSummary[];
  summary: string;
  /** `text` is for reading, and `exact` has every digit. */
  values: { key: string; label: string; text: string; exact: string }[];
  notes: Note[];
  snippets: Snippet[];
  hints: Record<string, ControlHint>;
  plots: PlotView[];
  tables: TableView[];
  hasLiteral: boolean;
  hasNumpy: boolean;
}

/** What a page may ask about the result that it shows. */
export interface Queries {
  traces: (params: { result: number; plot: string; x: Bounds; pixels: number }) => Trace[];
  tile: (params: { result: number; plot: string; x: Bounds; y: Bounds; width: number; height: number }) => HeatTile;
  rows: (params: { result: number; table: string; first: number }) => Cell[][];
}
