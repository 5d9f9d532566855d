/** The entry for desktop VS Code and remote windows. */
import { createRequire } from 'node:module';
import type * as vscode from 'vscode';
import { resolveLinksWith } from './editor/files/guard';
import { startEditor } from './editor/start';
import { type Api, lazyApi } from './lazy-api';
import { resolveLocalFile } from './worker/local-files.node';
import { nodeWorkerStarter } from './worker/start.node';

export function activate(context: vscode.ExtensionContext): Api {
  resolveLinksWith(resolveLocalFile);
  startEditor(context, nodeWorkerStarter(context.asAbsolutePath('dist/worker.js')));
  return lazyApi(() => createRequire(__filename)('./worker.js') as Api);
}
