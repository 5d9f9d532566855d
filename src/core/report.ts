import type { Note, OptionValue } from './note';
import type { Plot } from './plot';
import type { Samples } from './samples';

/** Null, NaN and the infinities all show as an empty cell. */
export type Cell = number | string | null;

/** Arrays and typed arrays fit; so does `computedCells`, for long columns that may never be looked at. */
export interface Cells {
  readonly length: number;
  at(row: number): Cell | undefined;
}

export function computedCells(length: number, at: (row: number) => Cell): Cells {
  return { length, at };
}

export interface Column {
  label: string;
  unit?: string | undefined;
  cells: Cells;
}

/** The keys of `columns` are public: they are the names in the JSON output. */
export interface Table {
  title: string;
  columns: Record<string, Column>;
}

export interface Value {
  label: string;
  value: number | string | boolean;
  unit?: string | undefined;
}

/** Text to show and copy, such as a series written out. */
export interface Snippet {
  label: string;
  text: string;
}

/** What a control can know only after a run. */
export interface ControlHint {
  /** The value in effect when the option is left to be chosen automatically. */
  chosen?: OptionValue | undefined;
  /** Makes an integer option a slider from its minimum to this. */
  sliderMax?: number | undefined;
  /** What to call the control for this input, in place of the option's label. */
  label?: string | undefined;
  /** Suggestions for a text option, such as the column names. */
  choices?: string[] | undefined;
  /** The option has no effect on this input or with the other options as they are. */
  hidden?: boolean | undefined;
}

/** What an analysis finds. The keys of `values` and `tables` are public. Front ends draw it and do no mathematics. */
export interface Report {
  /** The answer, in one sentence. */
  summary: string;
  /** An undefined entry is left out. */
  values: Record<string, Value | undefined>;
  tables: Record<string, Table>;
  /** A function, so that the command line never pays for pictures. */
  plots(): Plot[];
  notes: Note[];
  snippets?: Snippet[] | undefined;
  hints?: Record<string, ControlHint> | undefined;
  /** The sequence that Copy and Insert write as a literal; `name` is a valid identifier. */
  result?: { name: string; samples: Samples } | undefined;
  /** Python lines that compute `result` with numpy (`np`) and scipy (`signal`) from the inputs `a` and `b`. */
  numpy?: string[] | undefined;
  /** Other names for the inputs in those lines. */
  numpyInputs?: string[] | undefined;
}
