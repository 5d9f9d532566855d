/** Which files may be read on behalf of a script or a tool. */
import * as vscode from 'vscode';
import { checkSize, checkSpelling, forbidden, MissingFile, unreadable } from '../../core/neighbours';
import { Refusal } from '../../core/refusal';

type ResolveLocalFile = (path: string, folder: string, roots: string[]) => string;
let resolveLocalFile: ResolveLocalFile | undefined;

/** `workspace.fs` cannot tell where a link leads. A host that can says how; any other refuses every link. */
export function resolveLinksWith(resolve: ResolveLocalFile): void {
  resolveLocalFile = resolve;
}

const isBeside = (a: vscode.Uri, b: vscode.Uri): boolean => a.scheme === b.scheme && a.authority === b.authority;
const holds = (root: vscode.Uri, { path }: vscode.Uri): boolean =>
  `${path}/`.startsWith(root.path.replace(/\/?$/, '/'));
const workspaceFolders = () => vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];

/** Undefined for what lies in no folder: an unsaved text, a revision, an address. */
export function folderOf(document: vscode.Uri): vscode.Uri | undefined {
  const isOfCell = (cell: vscode.NotebookCell) => cell.document.uri.toString() === document.toString();
  const { uri } = vscode.workspace.notebookDocuments.find((each) => each.getCells().some(isOfCell)) ?? {
    uri: document,
  };
  const isFile = uri.scheme === 'file' || workspaceFolders().some((root) => isBeside(root, uri));
  return isFile && !/^https?$/.test(uri.scheme) && !uri.query ? vscode.Uri.joinPath(uri, '..') : undefined;
}

/** Where the path points as it is spelt, if that is inside the folder or the workspace. Nothing is looked at. */
export function spelledPlace(path: string, folder: vscode.Uri): { uri: vscode.Uri; root: vscode.Uri } | undefined {
  const way = path.replaceAll('\\', '/').replace(/^[a-z](?=:\/)/i, (drive) => `/${drive.toLowerCase()}`);
  const uri = vscode.Uri.joinPath(way.startsWith('/') ? folder.with({ path: '/' }) : folder, way);
  const root = [folder, ...workspaceFolders()].find((each) => isBeside(each, uri) && holds(each, uri));
  return root && { uri, root };
}

export function refusalFor(path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const code = error instanceof vscode.FileSystemError ? error.code : undefined;
  if (code === 'FileNotFound' || code === 'FileNotADirectory') return new MissingFile(path);
  if (code === 'NoPermissions') return forbidden(path, 'denied');
  return unreadable(path, error instanceof Error ? error.message : String(error));
}

async function withoutLinks(path: string, folder: vscode.Uri): Promise<vscode.Uri> {
  const place = spelledPlace(path, folder);
  if (!place) throw forbidden(path, 'outside');
  let [uri, status]: [vscode.Uri, vscode.FileStat?] = [place.root];
  for (const name of place.uri.path.slice(place.root.path.length).split('/').filter(Boolean)) {
    uri = vscode.Uri.joinPath(uri, name);
    status = await vscode.workspace.fs.stat(uri);
    if (status.type & vscode.FileType.SymbolicLink) throw forbidden(path, 'unresolved');
  }
  if (!status || status.type === vscode.FileType.Directory) throw forbidden(path, 'folder');
  if (status.type !== vscode.FileType.File) throw forbidden(path, 'special');
  checkSize(path, status.size);
  return uri;
}

/**
 * The file that a path from `folder` names, if it may be read: a regular file inside that folder or the workspace, with
 * links resolved, in a trusted window. Otherwise it rejects with a Refusal that names the path and the cause. The folder
 * is itself allowed, so it must be the script's own or one of the workspace.
 */
export async function readableFile(path: string, folder: vscode.Uri): Promise<vscode.Uri> {
  checkSpelling(path);
  if (!vscode.workspace.isTrusted) throw forbidden(path, 'restricted');
  if (folder.scheme === 'file' && folder.authority) throw forbidden(path, 'share');
  try {
    if (folder.scheme !== 'file' || !resolveLocalFile) return await withoutLinks(path, folder);
    const roots = [folder, ...workspaceFolders()].flatMap((root) => (isBeside(root, folder) ? root.fsPath : []));
    return vscode.Uri.file(resolveLocalFile(path, folder.fsPath, roots));
  } catch (error) {
    throw refusalFor(path, error);
  }
}
