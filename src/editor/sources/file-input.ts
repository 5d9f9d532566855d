import * as vscode from 'vscode';
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { companionOf } from '../../formats/binary/sigmf';
import type { SavedInput } from './saved-input';
import { textSourceOf } from './text-source';
import { baseName, openDocumentAt, sameUri, watchFile } from './uris';
import { WatchedInput } from './watched-input';

function unreadable(uri: vscode.Uri, error: unknown): Refusal {
  const name = baseName(uri);
  if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') {
    return new Refusal(`${name} has been deleted, moved or renamed.`);
  }
  return new Refusal(`${name} cannot be read: ${error instanceof Error ? error.message : String(error)}`);
}

export async function statFile(uri: vscode.Uri): Promise<vscode.FileStat> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    throw unreadable(uri, error);
  }
}

function checkFileSize(name: string, size: number): void {
  if (size > limits.fileBytes) {
    const sizes = `${formatCount(size)} bytes, and the limit is ${formatCount(limits.fileBytes)}`;
    throw new Refusal(`${name} has ${sizes}. Save a part of it as a file of its own.`);
  }
}

async function readIfPresent(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  const stat = await statFile(uri).catch(() => undefined);
  if (!stat) return undefined;
  checkFileSize(baseName(uri), stat.size);
  return Promise.resolve(vscode.workspace.fs.readFile(uri)).catch((error) => Promise.reject(unreadable(uri, error)));
}

/** A whole file, text or binary, and of any size. It is read from disk unless an editor has unsaved edits to it. */
export class FileInput extends WatchedInput<Source> {
  readonly label: string;
  /** Counted, because a rewrite within one tick of the file system's clock may change neither time nor size. */
  private changes = 0;
  /** The other file of a SigMF pair. */
  private readonly companion: vscode.Uri | undefined;

  constructor(private readonly uri: vscode.Uri) {
    super();
    this.label = baseName(uri);
    const path = companionOf(uri.path);
    this.companion = path === undefined ? undefined : uri.with({ path });
  }

  async load(): Promise<Source> {
    const { uri, label: name } = this;
    const document = openDocumentAt(uri);
    if (document?.isDirty)
      return this.reuse(`${this.changes} unsaved ${document.version}`, () => textSourceOf(document));
    const { type, size, mtime } = await statFile(uri);
    if (type & vscode.FileType.Directory) throw new Refusal(`${name} is a folder. Choose a file in it.`);
    checkFileSize(name, size);
    return this.reuse(`${this.changes} ${mtime} ${size}`, async () => {
      const companion = this.companion && (await readIfPresent(this.companion));
      try {
        const bytes = await vscode.workspace.fs.readFile(uri);
        return { kind: 'bytes', name, document: uri.toString(), bytes, companion };
      } catch (error) {
        throw unreadable(uri, error);
      }
    });
  }

  save(): SavedInput {
    return { version: 1, kind: 'file', uri: this.uri.toString() };
  }

  protected listen(onChange: () => void): vscode.Disposable[] {
    const onChangeOf = ({ uri }: { uri: vscode.Uri }) => {
      if (!sameUri(uri, this.uri)) return;
      this.changes++;
      onChange();
    };
    return [
      ...[this.uri, this.companion ?? []].flat().map((uri) => watchFile(uri, () => onChangeOf({ uri: this.uri }))),
      vscode.workspace.onDidChangeTextDocument(({ document }) => onChangeOf(document)),
      // Closing an editor may drop its unsaved edits.
      vscode.workspace.onDidCloseTextDocument((document) => this.kept?.source.kind === 'text' && onChangeOf(document)),
    ];
  }
}
