import type { FilterContext } from './filter';
import type { Formula, Interval, Parameter, UsedDefinition } from './formula';
import type { Note } from './note';
import type { Samples } from './samples';
import type { Place } from './source';

/** A filter as it was designed. Coefficients are in descending powers of z or s. */
export interface Design {
  /** Rows of b₀ b₁ b₂ a₀ a₁ a₂, or else one `b` and `a`. */
  coefficients: { sections: Float64Array } | { b: Float64Array; a: Float64Array };
  analog?: boolean | undefined;
  /** Samples per second, where the design was given it. */
  rate?: number | undefined;
  /** The function that made it: "butter". */
  by: string;
}

/** What a script's value is the result of, where an analysis may do better to start from that. */
export type Derivation =
  | { kind: 'transform'; input: Dataset }
  /** Values at the bins of a transform, such as its magnitudes. */
  | { kind: 'bins' }
  | { kind: 'convolution'; operands: [Dataset, Dataset] }
  | { kind: 'design'; design: Design }
  | { kind: 'filter'; context: FilterContext };

/** How an input was read: all that the panel says about it. */
export interface Provenance {
  /** The variable, column or file, as the user knows it. */
  name: string;
  /** What it was taken to be, in a few words: "C array", "CSV", "24-bit WAV", "formula". */
  form: string;
  place?: Place | undefined;
  definitions?: UsedDefinition[] | undefined;
  parameters?: Parameter[] | undefined;
  /** The other files that a script read, by their paths from its folder. */
  files?: string[] | undefined;
  derivation?: Derivation | undefined;
  notes: Note[];
}

/** Where samples lie: sample j is at start + j / rate. */
export interface Axis {
  /** "t", "x", "YEAR"; "sample" when there is only the index. */
  name: string;
  /** "s" (ms and µs are converted), "day", "year", "m", …; "" for a bare number; "sample" when the rate is unknown. */
  unit: string;
  start: number;
  /** Samples per unit; 1 when the rate is unknown. */
  rate: number;
  /** Completes "48 kHz from …": "FS", "the time column", "the WAV header". */
  origin?: string | undefined;
  /** Where positions are dates, in "s" or "day": the moment of position 0, in milliseconds since 1970. */
  epoch?: number | undefined;
}

export const indexAxis: Axis = { name: 'sample', unit: 'sample', start: 0, rate: 1 };

export function hasRate(axis: Axis): boolean {
  return axis.unit !== indexAxis.unit;
}

/** One numeric column, matrix row or audio channel. A missing value is NaN. */
export interface Channel extends Samples {
  name: string;
  /** "" when unknown. */
  unit: string;
  /** The amplitude at which the samples clip, where their format states it. */
  fullScale?: number | undefined;
  /** Where the samples were interpolated: the readings that they came from. */
  measured?: TimedSamples | undefined;
}

/** Real values at strictly ascending positions on an axis. */
export interface TimedSamples {
  times: Float64Array;
  values: Float64Array;
}

/** Numbers as a reader found them, before a channel is chosen and anything is repaired. */
export interface Dataset extends Provenance {
  kind: 'dataset';
  /** Every numeric column in the order found, time and index columns included. All are equally long. */
  channels: Channel[];
  /** Whether one of the channels may be time or an index: true of tables, false of literals and audio. */
  tabular: boolean;
  /** The name of the channel that is the signal unless `column` says otherwise. */
  preferred?: string | undefined;
  /** The file's variables, sheets, runs or plots, among which `variable` chooses. */
  parts?: { names: string[]; chosen: string; noun: 'Variable' | 'Sheet' | 'Run' | 'Plot' | 'Capture' } | undefined;
  /** An axis stated outside the channels: in a preamble, a file header, or a definition such as `fs`. */
  axis?: Axis | undefined;
}

/** A formula as it was read, not yet evaluated. */
export interface FunctionSignal extends Provenance {
  kind: 'function';
  formula: Formula;
  /** It is an array over an index, and so a list of values more than a function. */
  isSequence?: boolean | undefined;
  /** Samples on the grid that the options, the document or the formula's own period give. */
  sample(): Signal;
}

/** What a source holds. */
export type Reading = Dataset | FunctionSignal;

/** Equally spaced samples, at least one, and finite unless gaps were kept. */
export interface Signal extends Provenance, Channel {
  kind: 'signal';
  axis: Axis;
  /** The channels that `column` can choose from, where there are several. */
  columns?: string[] | undefined;
  /** Channels to draw with it, at the same rate: those that `overlay` asked for, and further inputs. */
  overlays?: Channel[] | undefined;
  /** Present when the samples are a formula's values on `gridPoints(interval, length)`; `sizeChosen` if nobody gave the length. */
  sampled?: { formula: Formula; interval: Interval; sizeChosen?: boolean } | undefined;
}
