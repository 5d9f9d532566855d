import * as vscode from 'vscode';
import { languageOf } from '../../core/language';
import { Refusal } from '../../core/refusal';
import type { Span, TextSource } from '../../core/source';
import { type EditFollower, enrol } from './edit-tracking';
import { statFile } from './file-input';
import type { SavedInput } from './saved-input';
import { cellOf, documentName, earlierCells, textSourceOf } from './text-source';
import { narrowEdit, TrackedSpans } from './tracked-spans';
import { baseName, isInFileSystem, openDocumentAt, sameUri, tabShowing, watchFile } from './uris';
import { WatchedInput } from './watched-input';

/** Data rather than code: a cursor there means the whole of it, and a literal has no place in it. */
function isDataFile(document: vscode.TextDocument): boolean {
  const language = languageOf({ name: document.uri.path, language: document.languageId });
  return language === 'json' || /\.(csv|tsv|tab|dat|log|jsonl|coe)$/i.test(document.uri.path);
}

/** A selection, a column selection or a cursor in a document or notebook cell, unsaved edits included. */
export class TextInput extends WatchedInput<TextSource> implements EditFollower {
  private closings = 0;
  /** False for a restored input until it has found its document, whose tab may not have been loaded yet. */
  private hasBeenOpen: boolean;
  /** The text at the last load, until the next edit. */
  private knownText: WeakRef<TextSource> | undefined;

  constructor(
    readonly uri: vscode.Uri,
    private readonly tracked: TrackedSpans,
    private lastLabel: string,
  ) {
    super();
    this.hasBeenOpen = openDocumentAt(uri) !== undefined;
    enrol(this);
  }

  /** One empty span is a cursor. */
  static at(document: vscode.TextDocument, spans: Span[]): TextInput {
    const tracked = new TrackedSpans(spans);
    tracked.settle(document.getText());
    return new TextInput(document.uri, tracked, documentName(document));
  }

  get label(): string {
    const document = openDocumentAt(this.uri);
    if (document) {
      const { isCursor, extent } = this.tracked;
      const whole = cellOf(document) !== undefined || (isCursor && isDataFile(document));
      this.lastLabel = documentName(document) + (whole ? '' : `:${document.positionAt(extent.start).line + 1}`);
    }
    return this.lastLabel;
  }

  /** The start of what is pointed at, or the cursor's line. */
  get preview(): string {
    return this.tracked.anchor?.head ?? '';
  }

  /** Whether it starts within this span of a document. */
  liesIn(document: vscode.TextDocument, { start, end }: Span): boolean {
    return sameUri(document.uri, this.uri) && start <= this.tracked.extent.start && this.tracked.extent.start <= end;
  }

  /** Whether it is a cursor whose text is still there, within this span of a document. */
  isCursorIn(document: vscode.TextDocument, span: Span): boolean {
    if (!sameUri(document.uri, this.uri) || this.isDiscarded || !this.tracked.isCursor) return false;
    return this.tracked.settle(document.getText()) && this.liesIn(document, span);
  }

  async load(): Promise<TextSource> {
    const document = await this.open();
    this.hasBeenOpen = true;
    const versions = [...earlierCells(document), document].map(({ uri, version }) => `${uri.fragment}@${version}`);
    return this.reuse(`${this.closings} ${document.languageId} ${versions.join()}`, () => {
      const source = textSourceOf(document);
      const { tracked } = this;
      if (tracked.settle(source.text)) {
        if (tracked.isCursor) source.cursor = tracked.extent.start;
        else source.selection = tracked.spans;
      } else if (!(tracked.isCursor && isDataFile(document))) {
        throw new Refusal(`What was analysed is no longer in ${source.name}. Undo the change, or point at it again.`);
      }
      this.knownText = new WeakRef(source);
      return source;
    });
  }

  save(): SavedInput | undefined {
    const { spans, anchor } = this.tracked;
    if (!anchor || this.isDiscarded) return undefined;
    return { version: 1, kind: 'text', uri: this.uri.toString(), label: this.label, spans, anchor };
  }

  insertionPoint(): { document: vscode.TextDocument; line: number } | undefined {
    const document = openDocumentAt(this.uri);
    if (!document || this.isDiscarded || isDataFile(document)) return undefined;
    return { document, line: document.positionAt(this.tracked.extent.end).line };
  }

  follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    const before = contentChanges.length === 1 ? this.knownText?.deref()?.text : undefined;
    this.knownText = undefined;
    for (const { range, rangeOffset, rangeLength, text } of contentChanges) {
      const edit = { start: rangeOffset, end: rangeOffset + rangeLength, text };
      if (before === undefined || range.isSingleLine) this.tracked.follow(edit, !range.isSingleLine);
      else {
        const narrow = narrowEdit(edit, before);
        this.tracked.follow(narrow, before.slice(narrow.start, narrow.end).includes('\n'));
      }
    }
    // Text that comes back, by an undo or a paste, is found at once: the next edit may change it.
    if (this.tracked.adrift) this.tracked.settle(document.getText());
  }

  close(): void {
    this.closings++;
    this.knownText = undefined;
    this.tracked.loseSight();
  }

  protected listen(onChange: () => void): vscode.Disposable[] {
    const { workspace } = vscode;
    // The cells of a notebook differ only in their fragments, and any of them may hold a definition.
    const concerns = ({ uri }: { uri: vscode.Uri }) => uri.path === this.uri.path;
    return [
      workspace.onDidChangeTextDocument((e) => concerns(e.document) && e.contentChanges.length > 0 && onChange()),
      workspace.onDidChangeNotebookDocument((e) => concerns(e.notebook) && e.contentChanges.length > 0 && onChange()),
      workspace.onDidCloseTextDocument((document) => concerns(document) && onChange()),
      ...(isInFileSystem(this.uri) ? [watchFile(this.uri, onChange)] : []),
    ];
  }

  /** The name of a closed untitled document passes to the next one, which is another text, and opening it makes one. */
  private get isDiscarded(): boolean {
    if (this.uri.scheme !== 'untitled') return false;
    return this.closings > 0 || !(this.hasBeenOpen ? openDocumentAt(this.uri) : tabShowing(this.uri));
  }

  /** A file whose editor was closed is opened again, unseen. */
  private async open(): Promise<vscode.TextDocument> {
    const closed = new Refusal(`${baseName(this.uri)} has been closed.`);
    if (this.isDiscarded) throw closed;
    const document = openDocumentAt(this.uri);
    if (isInFileSystem(this.uri) && !document?.isDirty) await statFile(this.uri);
    try {
      return document && !document.isClosed ? document : await vscode.workspace.openTextDocument(this.uri);
    } catch {
      const isCell = this.uri.scheme === 'vscode-notebook-cell';
      throw isCell ? new Refusal(`The cell is no longer in ${baseName(this.uri)}.`) : closed;
    }
  }
}
