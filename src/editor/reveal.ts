import * as vscode from 'vscode';
import type { Place } from '../core/source';
import { folderOf, readableFile } from './files/guard';
import { snapshotScheme } from './sources/snapshot-input';
import { isInFileSystem, openDocumentAt, tabShowing } from './sources/uris';

/** The group that already has the file, or else one where it will not cover a panel. */
export function columnFor(uri: vscode.Uri): vscode.ViewColumn {
  const showsPanel = ({ activeTab }: vscode.TabGroup) => activeTab?.input instanceof vscode.TabInputWebview;
  const group = tabShowing(uri)?.group ?? vscode.window.tabGroups.all.find((other) => !showsPanel(other));
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** Opens a file that a script has read. */
export async function revealNeighbour(document: string, path: string): Promise<void> {
  const folder = folderOf(vscode.Uri.parse(document, true));
  const uri = folder && (await readableFile(path, folder));
  if (uri) await vscode.commands.executeCommand('vscode.open', uri, { viewColumn: columnFor(uri) });
}

/** Selects a place in its document. The `vscode.open` command also serves files over 50 MB, and notebook cells. */
export async function reveal({ document, line, column, endLine, endColumn }: Place): Promise<void> {
  if (document === undefined) return;
  const uri = vscode.Uri.parse(document, true);
  // The same command would hand a web address to the browser.
  const isDocument = uri.scheme === snapshotScheme || openDocumentAt(uri) !== undefined || isInFileSystem(uri);
  if (!isDocument || /^https?$/.test(uri.scheme)) return;
  const selection = new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
  await vscode.commands.executeCommand('vscode.open', uri, { selection, viewColumn: columnFor(uri) });
}
