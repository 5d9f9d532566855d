import type * as vscode from 'vscode';
import type { StartWorker } from '../worker/protocol';
import { registerAssistantTool } from './assistant-tool';
import { Commands } from './commands';
import { exampleInputs } from './examples';
import { followCursor } from './follow-cursor';
import { registerHover } from './hover/provider';
import { LineSummaries } from './line-summaries';
import { LookupWorker } from './lookup-worker';
import { registerFileEditors } from './panel/file-editor';
import { PanelManager } from './panel/manager';
import { reveal, revealNeighbour } from './reveal';
import { SecondInputs } from './second-input';
import { trackEdits } from './sources/edit-tracking';
import { restoreInput } from './sources/restore-input';
import { serveSnapshots } from './sources/snapshot-input';

/** Registers all that the extension offers, in either host. It computes nothing and starts no worker. */
export function startEditor(context: vscode.ExtensionContext, startWorker: StartWorker): void {
  const worker = new LookupWorker(startWorker);
  const seconds = new SecondInputs(worker);
  const panels = new PanelManager(context, {
    startWorker,
    restoreInput,
    pickSecondInput: (first) => seconds.pick(first),
    followCursor: (shown, onInput) => followCursor(worker, shown, onInput),
    reveal,
    revealNeighbour,
    exampleInputs,
  });
  const commands = new Commands(panels, seconds, worker);
  context.subscriptions.push(
    worker,
    seconds,
    panels,
    registerFileEditors(panels),
    trackEdits(),
    serveSnapshots(),
    commands.register(context),
    registerHover(worker, (request) => commands.show(request)),
    new LineSummaries(startWorker),
    ...[registerAssistantTool(startWorker) ?? []].flat(),
  );
}
