import type { Parameter, UsedDefinition } from '../core/formula';
import type { Report } from '../core/report';
import type { Samples } from '../core/samples';
import type { Place, Source } from '../core/source';
import type { GivenOptions } from './options';

export interface AnalysisRequest {
  analysis: string;
  /** One source may hold both inputs of an analysis that takes two. */
  sources: Source[];
  /** The analysis's own options and the input options, together. */
  options: GivenOptions;
}

/** What was read, as plain data. It is also an entry of `inputs` in the JSON output. */
export interface InputSummary {
  name: string;
  /** What it is to the analysis: "signal", "kernel". */
  role: string;
  /** The `name` of the source that held it. */
  source: string;
  form: string;
  /** One line: "taps · filter.c:12 · 29 real samples · 48 kHz from FS". */
  description: string;
  place?: Place | undefined;
  /** Absent for a formula that was not sampled. */
  length?: number | undefined;
  complex?: boolean | undefined;
  unit?: string | undefined;
  /** Samples per `axisUnit`; absent when unknown. */
  sampleRate?: number | undefined;
  axisUnit?: string | undefined;
  columns?: string[] | undefined;
  formula?: string | undefined;
  definitions?: UsedDefinition[] | undefined;
  /** The files that the script read, by their paths from its folder. */
  files?: string[] | undefined;
  parameters?: Parameter[] | undefined;
}

export interface Outcome {
  analysis: string;
  inputs: InputSummary[];
  /** The inputs' samples, where they have any, for scripts that reproduce the result. */
  samples: (Samples | undefined)[];
  /** Its notes start with those from reading, and its hints cover the input options too. */
  report: Report;
}
