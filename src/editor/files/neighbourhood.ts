import * as vscode from 'vscode';
import { forbidden, MissingFile } from '../../core/neighbours';
import { isCodePath, listingPath } from '../../worker/neighbours';
import type { FileHost, FileName, SentFile } from '../../worker/protocol';
import { baseName, openDocumentAt } from '../sources/uris';
import { folderOf, readableFile, refusalFor, spelledPlace } from './guard';

/** What a worker was told about one name, and the files whose change would make that untrue. */
interface Told extends FileName {
  places: Set<string>;
}

/** Sends one worker the files that its scripts ask for, and follows their changes. */
export class Neighbourhood implements FileHost {
  private readonly told = new Set<Told>();
  private readonly watchers = new Map<string, vscode.Disposable>();
  private forgotten: FileName[] = [];
  private listeners: vscode.Disposable[] | undefined;

  constructor(private readonly onChange: () => void = () => undefined) {}

  takeForgotten(): FileName[] {
    return this.forgotten.splice(0);
  }

  async fetch(name: FileName): Promise<SentFile> {
    const { path } = name;
    const folder = folderOf(vscode.Uri.parse(name.document));
    const told = { ...name, places: new Set<string>() };
    this.told.add(told);
    this.listeners ??= this.listen();
    if (path === listingPath) return { ...name, names: folder ? await this.list(told, folder) : new Set() };
    if (!folder) return { ...name, refusal: forbidden(path, 'unsaved').message, isMissing: true };
    // A file that is missing or refused now may be there later.
    const spelled = spelledPlace(path, folder)?.uri;
    try {
      const uri = await readableFile(path, folder);
      const places = [spelled ?? uri, uri];
      for (const place of places) this.watch(told, place);
      const edited = places.map(openDocumentAt).find((document) => document?.isDirty);
      const bytes = edited ? new TextEncoder().encode(edited.getText()) : await vscode.workspace.fs.readFile(uri);
      return { ...name, bytes };
    } catch (error) {
      const refusal = refusalFor(path, error);
      if (spelled && refusal instanceof MissingFile) this.watch(told, spelled);
      return { ...name, refusal: refusal.message, isMissing: refusal instanceof MissingFile };
    }
  }

  /** Lets go of the files of all other scripts. */
  keepOnly(documents: (string | undefined)[]): void {
    this.forget(({ document }) => !documents.includes(document));
    if (this.told.size > 0) return;
    for (const each of [...this.watchers.values(), ...(this.listeners ?? [])]) each.dispose();
    this.watchers.clear();
    this.listeners = undefined;
  }

  /** In lower case, as a file system may ignore case. Only names are looked at, so Restricted Mode allows it too. */
  private async list(told: Told, folder: vscode.Uri): Promise<Set<string>> {
    told.places.add(folder.toString());
    this.watchFolder(folder);
    const entries = await Promise.resolve(vscode.workspace.fs.readDirectory(folder)).catch(() => []);
    return new Set(entries.map(([name]) => name.toLowerCase()));
  }

  private watch(told: Told, file: vscode.Uri): void {
    told.places.add(file.toString());
    this.watchFolder(vscode.Uri.joinPath(file, '..'));
  }

  private watchFolder(folder: vscode.Uri): void {
    if (this.watchers.has(folder.toString())) return;
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const onEntry = (uri: vscode.Uri) => {
      const name = baseName(uri);
      this.changed(uri, ...(isCodePath(name) || !name.includes('.') ? [folder] : []));
    };
    watcher.onDidChange((uri) => this.changed(uri));
    watcher.onDidCreate(onEntry);
    watcher.onDidDelete(onEntry);
    this.watchers.set(folder.toString(), watcher);
  }

  private listen(): vscode.Disposable[] {
    const { workspace } = vscode;
    const onNewRules = () => this.forget(() => true) && this.onChange();
    return [
      workspace.onDidChangeTextDocument(({ document }) => this.changed(document.uri)),
      // Closing an editor may drop its unsaved edits.
      workspace.onDidCloseTextDocument(({ uri }) => this.changed(uri)),
      workspace.onDidGrantWorkspaceTrust(onNewRules),
      workspace.onDidChangeWorkspaceFolders(onNewRules),
    ];
  }

  private changed(...uris: vscode.Uri[]): void {
    if (this.forget(({ places }) => uris.some((uri) => places.has(uri.toString())))) this.onChange();
  }

  private forget(isStale: (told: Told) => boolean): boolean {
    const stale = [...this.told].filter(isStale);
    for (const told of stale) {
      this.told.delete(told);
      this.forgotten.push({ document: told.document, path: told.path });
    }
    return stale.length > 0;
  }
}
