/** What a command was aimed at. Each menu passes its own kind of argument; the palette and keys pass none. */
import * as vscode from 'vscode';
import { languageOf, maskComments } from '../../core/language';
import { Refusal } from '../../core/refusal';
import { isSigmf } from '../../formats/binary/sigmf';
import type { PanelInput } from '../panel-input';
import { FileInput } from './file-input';
import { groupSelections } from './group-selections';
import { OutputInput } from './output-input';
import { terminalInput } from './snapshot-input';
import { TextInput } from './text-input';
import { cellOf, textSourceOf } from './text-source';
import { openDocumentAt, sameUri, uriOfTab } from './uris';

function has<Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === 'object' && value !== null && key in value;
}

function isCell(value: unknown): value is vscode.NotebookCell {
  return has(value, 'notebook') && has(value, 'outputs');
}

function isTerminal(value: unknown): boolean {
  return has(value, 'sendText') || has(value, 'instanceId');
}

/** Whether a command's argument came from a menu, and so is not its options. */
export function isMenuArgument(value: unknown): boolean {
  return value instanceof vscode.Uri || isCell(value) || isTerminal(value);
}

function selectionsIn({ document, selections }: vscode.TextEditor): PanelInput[] {
  if (isSigmf(document.uri.path) && selections[0].isEmpty) return [new FileInput(document.uri)];
  const selected = selections.map((selection) => ({
    start: document.offsetAt(selection.start),
    end: document.offsetAt(selection.end),
    line: selection.start.line,
    text: document.getText(selection),
  }));
  return groupSelections(selected).map((spans) => TextInput.at(document, spans));
}

/** The selection in the cell, or else its last statement, which is what a notebook shows as a cell's value. */
function inputsOfCell({ document }: vscode.NotebookCell): PanelInput[] {
  const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
  if (editor && !editor.selection.isEmpty) return selectionsIn(editor);
  const source = textSourceOf(document);
  const last = Math.max(0, maskComments(source.text, languageOf(source)).trimEnd().length - 1);
  return [TextInput.at(document, [{ start: last, end: last }])];
}

function activeCell(): vscode.NotebookCell | undefined {
  const editor = vscode.window.activeNotebookEditor;
  return editor?.notebook.getCells(editor.selection).at(0);
}

export function outputPointedAt(argument: unknown): PanelInput {
  const document = argument instanceof vscode.Uri ? openDocumentAt(argument) : undefined;
  const cell = isCell(argument) ? argument : ((document && cellOf(document)) ?? activeCell());
  if (!cell) throw new Refusal('Select a notebook cell first.');
  return new OutputInput(cell.notebook.uri, cell.index);
}

function inputsInFocus(): PanelInput[] {
  const { activeTextEditor, visibleTextEditors, tabGroups } = vscode.window;
  if (activeTextEditor) return selectionsIn(activeTextEditor);
  const cell = activeCell();
  if (cell) return inputsOfCell(cell);
  // A binary file, or one over 50 MB, has a tab but no editor that extensions can see.
  const shown = uriOfTab(tabGroups.activeTabGroup.activeTab);
  if (shown) return [new FileInput(shown)];
  // The focus is in a panel, and the text beside it is meant.
  const beside = visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  return beside.length === 1 ? selectionsIn(beside[0]) : [];
}

export async function inputsPointedAt([first, second]: unknown[]): Promise<PanelInput[]> {
  if (isTerminal(first)) return [await terminalInput()];
  if (isCell(first)) return inputsOfCell(first);
  if (!(first instanceof vscode.Uri)) return inputsInFocus();
  // Only the explorer passes a list: that of all the selected files.
  if (Array.isArray(second))
    return (second.length > 0 ? (second as vscode.Uri[]) : [first]).map((uri) => new FileInput(uri));
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((open) => sameUri(open?.document.uri, first));
  return editor ? selectionsIn(editor) : [new FileInput(first)];
}
