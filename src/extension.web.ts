/** The entry for the web worker host, as on vscode.dev. */
import * as vscode from 'vscode';
import { startEditor } from './editor/start';
import { type Api, lazyApi } from './lazy-api';
import { webWorkerStarter } from './worker/start.web';

export function activate(context: vscode.ExtensionContext): Api {
  const script = vscode.Uri.joinPath(context.extensionUri, 'dist/web/worker.js');
  startEditor(
    context,
    webWorkerStarter(() => vscode.workspace.fs.readFile(script)),
  );
  // This host loads one file only. The bundler puts a required module in it, and runs that module at the first call.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return lazyApi(() => require('./api') as Api);
}
