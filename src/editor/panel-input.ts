import type * as vscode from 'vscode';
import type { Source } from '../core/source';

/** Something that a panel analyses and keeps following: a range of a document, a file, a debugger's variable. */
export interface PanelInput {
  /** For the panel's title and for lists of recent inputs. */
  readonly label: string;
  /** Its content now. Resolves to the same object while nothing has changed, and rejects with a Refusal when it is gone. */
  load(): Promise<Source>;
  /** Calls back whenever `load` would give something new. */
  watch(onChange: () => void): vscode.Disposable;
  /** JSON from which `restoreInput` rebuilds it after a reload; undefined if it cannot outlive the window. */
  save(): unknown;
  /** The document and the line below which a result can be inserted, for an input that stands in code. */
  insertionPoint?(): { document: vscode.TextDocument; line: number } | undefined;
}
