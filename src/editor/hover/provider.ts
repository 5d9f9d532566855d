import * as vscode from 'vscode';
import { isProgramming, languageOf } from '../../core/language';
import type { Span } from '../../core/source';
import { longestLookedUp, type LookupWorker } from '../lookup-worker';
import type { PanelManager } from '../panel/manager';
import { readSettings } from '../settings';
import { TextInput } from '../sources/text-input';
import { textSourceOf } from '../sources/text-source';
import { commandLink, hoverMarkdown } from './markdown';

const openCommand = 'fourierLens.openHovered';
const nearbyCharacters = 400;
const fewestNumbers = 4;

/** A cheap first test, so that resting the pointer on prose starts no worker. */
function hasNumbersNear(text: string, offset: number): boolean {
  const nearby = text.slice(Math.max(0, offset - nearbyCharacters), offset + nearbyCharacters);
  return (nearby.match(/\d[\w.)]{0,8}[,;\s]\s*(?=[-+.(\d])/g)?.length ?? 0) >= fewestNumbers - 1;
}

async function hoverAt(worker: LookupWorker, document: vscode.TextDocument, position: vscode.Position) {
  const { hoverEnabled, hoverMinimumLength: minimumLength } = readSettings(document);
  const length = document.offsetAt(new vscode.Position(document.lineCount, 0));
  if (!hoverEnabled || length > longestLookedUp) return undefined;
  const source = textSourceOf(document);
  const offset = document.offsetAt(position);
  const mayBeName = isProgramming(languageOf(source)) && /[\p{L}\d_]/u.test(source.text.charAt(offset));
  if (!mayBeName && !hasNumbersNear(source.text, offset)) return undefined;
  const glance = await worker.call('glanceAt', { source, offset, minimumLength });
  if (!glance) return undefined;
  const span = glance.nameSpan ?? { start: offset, end: offset };
  const link = commandLink(openCommand, source.document, span, glance.analysis);
  const markdown = new vscode.MarkdownString(hoverMarkdown(glance, link));
  markdown.isTrusted = { enabledCommands: [openCommand] };
  return new vscode.Hover(markdown);
}

export function registerHover(worker: LookupWorker, show: PanelManager['show']): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider('*', {
      provideHover: (document, position) => hoverAt(worker, document, position),
    }),
    vscode.commands.registerCommand(openCommand, async (uri: string, span: Span, analysis: string) => {
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri, true));
      await show({ analysis, inputs: [TextInput.at(document, [span])] });
    }),
  );
}
