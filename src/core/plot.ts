import type { Complex } from './samples';

export interface PlotAxis {
  label: string;
  unit?: string | undefined;
  /** Points at or below zero are not drawn on a log axis. */
  scale?: 'linear' | 'log' | undefined;
  /** Bounds of the first view; by default, those of the data. */
  min?: number | undefined;
  max?: number | undefined;
  /** A view that is fitted to the data leaves out what lies below `floor` or above `ceiling`. */
  floor?: number | undefined;
  ceiling?: number | undefined;
  /** Ticks only at whole numbers. */
  integer?: boolean | undefined;
  /** Values in "s" or "day" are shown as dates. This is the moment of 0, in milliseconds since 1970. */
  epoch?: number | undefined;
}

/** Point j is at start + j·step, with step > 0. */
export interface EvenSpacing {
  start: number;
  step: number;
}

export interface Series {
  label: string;
  /** Ascending. */
  x: Float64Array | EvenSpacing;
  /** NaN leaves a gap. */
  y: Float64Array;
  /** `auto`, the default, is stems when few points show and a line otherwise; `reference` is dashed, for fits and bounds. */
  style?: 'auto' | 'line' | 'stems' | 'points' | 'line-points' | 'reference' | undefined;
  /** An index into the palette, to tie a fit to its data; by default, the series' position. */
  colour?: number | undefined;
  /** Drawn pale: values that are not to be trusted. */
  faint?: boolean | undefined;
}

/** A labelled point, such as a peak. The most important come first, and win where labels collide. One above the view is an arrow at its top. */
export interface Marker {
  x: number;
  y: number;
  label: string;
}

/** A labelled line across the plot at one value of an axis, such as the round-off floor. */
export interface Guide {
  axis: 'x' | 'y';
  at: number;
  label: string;
}

interface TitledPlot {
  /** Stable from run to run, so that zoom and pinned overlays find the same plot. */
  id: string;
  title: string;
  /** What the plot shows, for someone who cannot see it. */
  description: string;
  /** The key of the table that holds its numbers. */
  table?: string | undefined;
}

export interface CurvePlot extends TitledPlot {
  kind: 'curves';
  x: PlotAxis;
  y: PlotAxis;
  series: Series[];
  markers?: Marker[] | undefined;
  guides?: Guide[] | undefined;
  /** The x axis is the input's own, so a range dragged on it can become the `range` option. */
  selectsRange?: boolean | undefined;
  /** Context for the main plots: drawn lower. */
  minor?: boolean | undefined;
  /** Of little interest for this input: only its title shows until it is opened. */
  folded?: boolean | undefined;
}

export interface HeatMap extends TitledPlot {
  kind: 'heatmap';
  x: PlotAxis;
  y: PlotAxis;
  /** The colour scale. */
  z: PlotAxis & { min: number; max: number };
  /** Centres of the cells. */
  columns: EvenSpacing & { count: number };
  rows: EvenSpacing & { count: number };
  /** The cell in column c and row r is at c·rows.count + r. */
  values: Float32Array;
}

/** A value after one stage: the sum over `inputs` of ω^power times that row of the stage before. */
export interface ButterflyNode {
  value: Complex;
  inputs: { row: number; power: number }[];
}

/** The flow graph of a small FFT. ω = e^(−2πi/N), where N is the number of rows. */
export interface ButterflyDiagram extends TitledPlot {
  kind: 'butterflies';
  /** Row r starts as x[source]. */
  start: { source: number; value: Complex }[];
  stages: { radix: number; nodes: ButterflyNode[] }[];
}

/** Poles and zeros in the z-plane with its unit circle, or in the s-plane. */
export interface PoleZeroPlot extends TitledPlot {
  kind: 'roots';
  plane: 'z' | 's';
  /** Each root once, with how many times it occurs, and its `text` for a reader. */
  sets: {
    label: string;
    mark: 'pole' | 'zero';
    colour: number;
    roots: (Complex & { count: number; text: string })[];
  }[];
}

export type Plot = CurvePlot | HeatMap | ButterflyDiagram | PoleZeroPlot;
