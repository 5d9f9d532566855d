import type { Note } from './note';
import type { Samples } from './samples';

/** A stretch of text, in UTF-16 offsets from 0, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

/** A stretch of a document as people count it: lines and columns from 1, the end excluded. */
export interface Place {
  /** The `document` of the source or notebook cell that holds it. */
  document?: string | undefined;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/**
 * The bytes of a file that a script names, by its path from the script's folder. It throws a Refusal, which names the
 * file and the cause, for one that is missing or that the host does not allow.
 */
export type ReadNeighbour = (path: string) => Uint8Array;

interface NamedSource {
  /** A file name with its extension, or a label such as "clipboard". */
  name: string;
  /** An opaque identifier, handed back in every Place. The editor puts the URI here. */
  document?: string | undefined;
  /** A VS Code language id. When absent, it comes from the extension of `name`. */
  language?: string | undefined;
  /** The one way from a script to other files. The side that runs the analysis supplies it; it is never posted. */
  readNeighbour?: ReadNeighbour | undefined;
}

/** A whole document, and what is pointed at in it. With neither `selection` nor `cursor`, all of it is. */
export interface TextSource extends NamedSource {
  kind: 'text';
  text: string;
  /** One span, or one for each line of a column (box) selection. */
  selection?: Span[] | undefined;
  cursor?: number | undefined;
  /** The code cells above this one in a notebook, in order; names may be defined there. */
  earlierCells?: { document: string; text: string }[] | undefined;
}

/** A whole file: binary, or text in an encoding still to be found. */
export interface BytesSource extends NamedSource {
  kind: 'bytes';
  bytes: Uint8Array;
  /** The other file of a SigMF pair, if it lies beside this one. */
  companion?: Uint8Array | undefined;
}

/** Numbers that need no reading, from a debugger or a program. */
export interface SamplesSource extends NamedSource, Samples {
  kind: 'samples';
  notes?: Note[] | undefined;
}

/** What the user pointed at, as plain data that can be posted to a worker. */
export type Source = TextSource | BytesSource | SamplesSource;

/** Text that stands alone, read as if all of it were selected. */
export function selectedText(text: string, name: string, language?: string): TextSource {
  return { kind: 'text', text, name, language, selection: [{ start: 0, end: text.length }] };
}
