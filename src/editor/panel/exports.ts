/** The ways out of a panel. Each resolves to a word for the page, or to undefined if the user backed out. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import { dialectOf } from '../../export/literal';
import { textSourceOf } from '../sources/text-source';
import type { LiveAnalysis } from './live-analysis';

const tableForms = new Set(['CSV', 'TSV', 'table', 'column of numbers', 'lines of a log']);

function shownBy(live: LiveAnalysis): NonNullable<LiveAnalysis['shown']> {
  if (!live.shown) throw new Refusal('There is no result yet.');
  return live.shown;
}

export async function copyText(text: string): Promise<string> {
  await vscode.env.clipboard.writeText(text);
  return 'Copied';
}

export async function copyResult(live: LiveAnalysis): Promise<string> {
  const { result, sources } = shownBy(live);
  return copyText(await live.session.ask('literal', { result: result.id, language: dialectOf(sources[0]) }));
}

export async function copyNumpy(live: LiveAnalysis): Promise<string> {
  return copyText(await live.session.ask('numpy', { result: shownBy(live).result.id }));
}

/** Below the lowest of the inputs that stand in the first one's document, so that the result follows its operands. */
export function insertionPoint({
  inputs,
  shown,
}: LiveAnalysis): { document: vscode.TextDocument; line: number } | undefined {
  // A literal has no place among the rows of a table, whatever the file is called.
  if (shown?.result.inputs.every(({ form }) => tableForms.has(form))) return undefined;
  const points = inputs.flatMap((input) => input.insertionPoint?.() ?? []);
  return points.filter(({ document }) => document === points[0].document).sort((a, b) => b.line - a.line)[0];
}

export async function insertResult(live: LiveAnalysis): Promise<string> {
  const point = insertionPoint(live);
  if (!point) throw new Refusal('The source is not open in an editor, so there is nowhere to insert. Copy it instead.');
  // A stale result does not belong to the text as it now stands, whose place may not even be known.
  if (live.problem || live.busy) throw new Refusal('The result is stale, so it was not inserted.');
  const { document } = point;
  const { version } = document;
  const { result } = shownBy(live);
  const source = textSourceOf(document);
  const literal = await live.session.ask('literal', { result: result.id, language: dialectOf(source), into: source });
  const lastLine = await live.client.call('lastLineOfStatement', { source, line: point.line });
  if (document.version !== version) throw new Refusal('The document changed meanwhile, so nothing was inserted.');

  const startLines = result.inputs.flatMap(({ place }) =>
    place && place.document === source.document && place.line - 1 <= lastLine ? place.line - 1 : [],
  );
  const firstLine = document.lineAt(startLines.length > 0 ? Math.max(...startLines) : point.line);
  const newLine = `\n${firstLine.text.slice(0, firstLine.firstNonWhitespaceCharacterIndex)}`;
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, document.lineAt(lastLine).range.end, newLine + literal.trimEnd().split('\n').join(newLine));
  if (!(await vscode.workspace.applyEdit(edit))) throw new Refusal('The document cannot be edited. Copy it instead.');
  return 'Inserted';
}

export function saveTable(live: LiveAnalysis, table: string, format: 'csv' | 'json'): Promise<string | undefined> {
  // Asked for at once: the result may change while the dialog is open.
  const content = live.session.ask('tableFile', { result: shownBy(live).result.id, table, format });
  return save(live, table, format, content);
}

export function savePlot(live: LiveAnalysis, plot: string, base64: string): Promise<string | undefined> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return save(live, plot, 'png', Promise.resolve(bytes));
}

async function save(live: LiveAnalysis, part: string, extension: string, content: Promise<Uint8Array>) {
  const name = `${shownBy(live).result.inputs[0].name}-${part}`.replace(/[^\p{L}\p{N}_-]+/gu, '_').slice(-80);
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const [target, bytes] = await Promise.all([
    vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.${extension}`),
      filters: { [extension.toUpperCase()]: [extension] },
    }),
    content,
  ]);
  if (!target) return undefined;
  await vscode.workspace.fs.writeFile(target, bytes);
  return 'Saved';
}
