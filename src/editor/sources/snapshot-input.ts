/** Text that stands in no document: the clipboard, a terminal's selection, a cell's output. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import type { TextSource } from '../../core/source';
import type { PanelInput } from '../panel-input';
import type { SavedInput } from './saved-input';

export const snapshotScheme = 'fourier-lens';
/** A longer text would weigh on the state that VS Code stores for every panel. */
const longestSaved = 200_000;

const sources = new Map<string, WeakRef<TextSource>>();
let lastId = 0;

/** Gives the text an address, so that a click on a line and column in the panel can show it, read-only. */
export function snapshotSource(name: string, text: string): TextSource {
  for (const [id, source] of sources) if (!source.deref()) sources.delete(id);
  const id = `${Date.now()}-${++lastId}`;
  const document = vscode.Uri.from({ scheme: snapshotScheme, path: name, query: id }).toString();
  const source: TextSource = { kind: 'text', name, document, text };
  sources.set(id, new WeakRef(source));
  return source;
}

export function serveSnapshots(): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(snapshotScheme, {
    provideTextDocumentContent: ({ query }) => sources.get(query)?.deref()?.text ?? 'This text is no longer kept.',
  });
}

export function snapshotInput(label: string, text: string): PanelInput {
  const source = snapshotSource(label, text);
  return {
    label,
    load: () => Promise.resolve(source),
    watch: () => vscode.Disposable.from(),
    save: (): SavedInput | undefined =>
      text.length <= longestSaved ? { version: 1, kind: 'snapshot', label, text } : undefined,
  };
}

export async function clipboardInput(): Promise<PanelInput> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw new Refusal('The clipboard holds no text. Copy some numbers or a formula first.');
  return snapshotInput('clipboard', text);
}

/** No stable API gives a terminal's selection, so it passes through the clipboard, whose text is then put back. */
export async function terminalInput(): Promise<PanelInput> {
  const { clipboard } = vscode.env;
  const before = await clipboard.readText();
  // A browser ignores an empty text, so a space stands for "nothing was copied".
  await clipboard.writeText(' ');
  try {
    await vscode.commands.executeCommand('workbench.action.terminal.copySelection');
    const text = await clipboard.readText();
    if (text.trim() === '') throw new Refusal('Nothing is selected in the terminal. Select some numbers there first.');
    return snapshotInput('terminal', text);
  } finally {
    await clipboard.writeText(before);
  }
}
