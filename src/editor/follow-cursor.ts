import * as vscode from 'vscode';
import { longestLookedUp, type LookupWorker } from './lookup-worker';
import type { PanelInput } from './panel-input';
import { TextInput } from './sources/text-input';
import { textSourceOf } from './sources/text-source';

const restMs = 150;

/** Calls back with each array in which the cursor comes to rest, starting with the one that it is in, unless that is `shown`. */
export function followCursor(
  worker: LookupWorker,
  shown: () => PanelInput | undefined,
  onInput: (input: PanelInput) => void,
): vscode.Disposable {
  let rest: ReturnType<typeof setTimeout> | undefined;
  let moves = 0;

  async function look({ document, selection }: vscode.TextEditor, move: number): Promise<void> {
    const source = textSourceOf(document);
    if (source.text.length > longestLookedUp) return;
    const offset = document.offsetAt(selection.active);
    const { version } = document;
    const array = await worker.call('arrayAt', { source, offset });
    if (!array || move !== moves || version !== document.version) return;
    const current = shown();
    if (current instanceof TextInput && current.isCursorIn(document, array.span)) return;
    onInput(TextInput.at(document, [{ start: offset, end: offset }]));
  }

  function schedule(editor: vscode.TextEditor | undefined): void {
    clearTimeout(rest);
    const move = ++moves;
    // A selection is on its way to a command, or is the panel's own link being revealed.
    if (editor?.selection.isEmpty) rest = setTimeout(() => void look(editor, move).catch(() => undefined), restMs);
  }

  schedule(vscode.window.activeTextEditor);
  return vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => schedule(textEditor)),
    // The focus going to the panel is no move of the cursor.
    vscode.window.onDidChangeActiveTextEditor((editor) => editor && schedule(editor)),
    new vscode.Disposable(() => schedule(undefined)),
  );
}
