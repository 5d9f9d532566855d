import * as vscode from 'vscode';
import { isProgramming, languageOf } from '../core/language';
import { limits } from '../core/limits';
import type { LineSummary } from '../worker/line-summaries';
import type { StartWorker } from '../worker/protocol';
import { LookupWorker } from './lookup-worker';
import { readSettings } from './settings';
import { earlierCells, textSourceOf } from './sources/text-source';

const pauseMs = 300;
/** Lines beyond those in view, so that a little scrolling needs no new run. */
const marginLines = 30;

interface Shown {
  /** The lines that were asked for. */
  ranges: vscode.Range[];
  summaries: LineSummary[];
}

/** Summaries at the ends of the lines in view. They have a worker of their own, which has one question at a time. */
export class LineSummaries {
  private readonly worker: LookupWorker;
  private readonly style = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor('editorCodeLens.foreground'), fontStyle: 'italic', margin: '0 0 0 2em' },
  });
  private readonly listeners: vscode.Disposable[];
  private readonly shown = new WeakMap<vscode.TextEditor, Shown>();
  private pause: ReturnType<typeof setTimeout> | undefined;
  private work = Promise.resolve();

  constructor(startWorker: StartWorker) {
    const { commands, window, workspace } = vscode;
    this.worker = new LookupWorker(startWorker, () => this.outdateAll());
    this.listeners = [
      commands.registerCommand('fourierLens.toggleLineSummaries', toggle),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('fourierLens') && this.outdateAll()),
      workspace.onDidChangeTextDocument((event) => this.onEdit(event)),
      window.onDidChangeVisibleTextEditors(() => this.refreshAfterPause()),
      window.onDidChangeTextEditorVisibleRanges(() => this.refreshAfterPause()),
    ];
    this.refreshAfterPause();
  }

  dispose(): void {
    clearTimeout(this.pause);
    for (const each of [...this.listeners, this.style, this.worker]) each.dispose();
  }

  /** What an edit may have made untrue goes at once: all from its line on. */
  private onEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    const first = contentChanges.reduce((line, { range }) => Math.min(line, range.start.line), Infinity);
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document === document) this.outdate(editor, first);
      else if (this.shown.has(editor) && earlierCells(editor.document).includes(document)) this.outdate(editor, 0);
    }
  }

  private outdateAll(): void {
    for (const editor of vscode.window.visibleTextEditors) this.outdate(editor, 0);
  }

  private outdate(editor: vscode.TextEditor, from: number): void {
    const shown = this.shown.get(editor);
    if (shown) this.show(editor, { ranges: [], summaries: shown.summaries.filter(({ line }) => line < from) });
    this.refreshAfterPause();
  }

  private show(editor: vscode.TextEditor, shown: Shown): void {
    this.shown.set(editor, shown);
    const decorations = shown.summaries.map(({ line, text }) => {
      const { end } = editor.document.lineAt(line).range;
      return { range: new vscode.Range(end, end), renderOptions: { after: { contentText: text } } };
    });
    editor.setDecorations(this.style, decorations);
  }

  private refreshAfterPause(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      for (const editor of vscode.window.visibleTextEditors)
        this.work = this.work.then(() => this.refresh(editor)).catch(console.error);
    }, pauseMs);
  }

  private async refresh(editor: vscode.TextEditor): Promise<void> {
    const { document, visibleRanges } = editor;
    const { lineSummariesEnabled, hoverMinimumLength: minimumLength } = readSettings(document);
    const isCode = isProgramming(languageOf({ name: document.uri.path, language: document.languageId }));
    const length = document.offsetAt(new vscode.Position(document.lineCount, 0));
    if (!lineSummariesEnabled || !isCode || length > limits.glanceCharacters) return;
    const before = this.shown.get(editor) ?? { ranges: [], summaries: [] };
    if (visibleRanges.every((visible) => before.ranges.some((range) => range.contains(visible)))) return;
    this.shown.set(editor, before);
    const ranges = visibleRanges.map(
      ({ start, end }) => new vscode.Range(Math.max(0, start.line - marginLines), 0, end.line + marginLines, 0),
    );
    const spans = ranges.map(({ start, end }) => ({ start: document.offsetAt(start), end: document.offsetAt(end) }));
    const summaries = await this.worker.call('lineSummaries', { source: textSourceOf(document), spans, minimumLength });
    // Whatever outdates the answer in the meantime replaces `before`, and asks again.
    if (this.shown.get(editor) === before) this.show(editor, { ranges, summaries });
  }
}

/** Changes the setting where it is in force, so that the command always has an effect. */
async function toggle(): Promise<void> {
  const key = 'lineSummaries.enabled';
  const settings = vscode.workspace.getConfiguration('fourierLens', vscode.window.activeTextEditor?.document);
  const { workspaceFolderLanguageValue, workspaceLanguageValue, globalLanguageValue, ...plain } =
    settings.inspect(key)!;
  const forLanguage = [workspaceFolderLanguageValue, workspaceLanguageValue, globalLanguageValue];
  const isForLanguage = forLanguage.some((value) => value !== undefined);
  const [inFolder, inWorkspace] = isForLanguage ? forLanguage : [plain.workspaceFolderValue, plain.workspaceValue];
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  const target = inWorkspace !== undefined ? Workspace : inFolder !== undefined ? WorkspaceFolder : Global;
  await settings.update(key, !settings.get(key), target, isForLanguage);
}
