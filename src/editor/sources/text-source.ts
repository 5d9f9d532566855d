import * as vscode from 'vscode';
import type { TextSource } from '../../core/source';
import { baseName } from './uris';

export function cellOf(document: vscode.TextDocument): vscode.NotebookCell | undefined {
  if (document.uri.scheme !== 'vscode-notebook-cell') return undefined;
  return vscode.workspace.notebookDocuments
    .flatMap((notebook) => notebook.getCells())
    .find((cell) => cell.document === document);
}

/** The code above a notebook cell, where its names may be defined. Nothing for any other document. */
export function earlierCells(document: vscode.TextDocument): vscode.TextDocument[] {
  const cell = cellOf(document);
  if (!cell) return [];
  return cell.notebook
    .getCells(new vscode.NotebookRange(0, cell.index))
    .filter(({ kind }) => kind === vscode.NotebookCellKind.Code)
    .map((earlier) => earlier.document)
    .filter(({ languageId }) => languageId === document.languageId);
}

/** "filter.c", "notes.ipynb, cell 3". */
export function documentName(document: vscode.TextDocument): string {
  const cell = cellOf(document);
  return cell ? `${baseName(cell.notebook.uri)}, cell ${cell.index + 1}` : baseName(document.uri);
}

/** A whole document, with nothing pointed at. */
export function textSourceOf(document: vscode.TextDocument): TextSource {
  const earlier = earlierCells(document).map((cell) => ({ document: cell.uri.toString(), text: cell.getText() }));
  return {
    kind: 'text',
    name: documentName(document),
    document: document.uri.toString(),
    // VS Code says "plaintext" when no extension knows the language; the file's name may still tell.
    language: document.languageId === 'plaintext' ? undefined : document.languageId,
    text: document.getText(),
    earlierCells: earlier.length > 0 ? earlier : undefined,
  };
}
