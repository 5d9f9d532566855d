/** How to read a source. Each is declared, with its label and help, in analyses/input-options.ts. */
export interface ReadOptions {
  /** The variable, sheet, run or plot of a file that has several, by name or by number from 1. */
  variable?: string | undefined;
  /** The signal's column, by name or by number from 1. */
  column?: string | undefined;
  /** Further columns to draw with it, separated by commas. */
  overlay?: string | undefined;
  /** The time column, by name or number, or "none". */
  time?: string | undefined;
  /** Samples per second; overrides any rate that was found. */
  rate?: number | undefined;
  /** Sample type and pairing: "int16", "uint8", "q15", "float32be", "iq", "int16,iq", … */
  as?: string | undefined;
  /** Interleaved channels in a raw file. */
  channels?: number | undefined;
  /** Whether the channels of a 2-D block are its rows or its columns, or it is one flat list. */
  layout?: 'rows' | 'columns' | 'flat' | undefined;
  decimal?: 'point' | 'comma' | undefined;
  dates?: 'dmy' | 'mdy' | undefined;
  radix?: 'binary' | 'decimal' | 'hexadecimal' | undefined;
  encoding?: string | undefined;
  gaps?: 'fill' | 'keep' | undefined;
  from?: number | undefined;
  to?: number | undefined;
  n?: number | undefined;
  /** Replaces the formula pointed at; names still resolve from there. */
  formula?: string | undefined;
  /** Values for names, as "a=2, b=0.5"; they override the document's. */
  let?: string | undefined;
  /** No option, but how a long script reports the share of its limit that it has used. */
  progress?: ((fraction: number) => void) | undefined;
}
