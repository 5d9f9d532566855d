import * as vscode from 'vscode';
import * as v from 'valibot';
import type { PanelInput } from '../panel-input';
import { FileInput } from './file-input';
import { OutputInput } from './output-input';
import { savedInputSchema } from './saved-input';
import { snapshotInput } from './snapshot-input';
import { TextInput } from './text-input';
import { TrackedSpans } from './tracked-spans';

/** Undefined for state that is corrupt or of another version. */
export function restoreInput(state: unknown): PanelInput | undefined {
  try {
    const saved = v.parse(savedInputSchema, state);
    const uriOf = (text: string) => vscode.Uri.parse(text, true);
    switch (saved.kind) {
      case 'text':
        return new TextInput(uriOf(saved.uri), new TrackedSpans(saved.spans, saved.anchor), saved.label);
      case 'file':
        return new FileInput(uriOf(saved.uri));
      case 'output':
        return new OutputInput(uriOf(saved.notebook), saved.cell);
      case 'snapshot':
        return snapshotInput(saved.label, saved.text);
    }
  } catch {
    return undefined;
  }
}
