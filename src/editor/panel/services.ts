import type * as vscode from 'vscode';
import type { Place } from '../../core/source';
import type { StartWorker } from '../../worker/protocol';
import type { PanelInput } from '../panel-input';

/** What panels need from the rest of the extension. */
export interface PanelServices {
  startWorker: StartWorker;
  /** Rebuilds an input from what its `save` gave; undefined if that is not possible. */
  restoreInput(saved: unknown): PanelInput | undefined;
  pickSecondInput(first: PanelInput): Promise<PanelInput | undefined>;
  /** Calls back with each array that the cursor moves into, other than the one `shown`. */
  followCursor(shown: () => PanelInput | undefined, onInput: (input: PanelInput) => void): vscode.Disposable;
  reveal(place: Place): Promise<void>;
  revealNeighbour(document: string, path: string): Promise<void>;
  exampleInputs: { label: string; analysis: string; open(): Promise<PanelInput[]> }[];
}
