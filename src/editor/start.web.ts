import * as vscode from 'vscode';
import { webWorkerStarter } from '../worker/start.web';
import { startEditor } from './start';

/** The extension's own bundle, which is a CommonJS module, as a script that makes it a worker. */
async function workerScript(extensionUri: vscode.Uri): Promise<Uint8Array> {
  const bundle = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist/web/extension.js'));
  const script = `var module = {};${new TextDecoder().decode(bundle)}\nmodule.exports.becomeWorker();`;
  return new TextEncoder().encode(script);
}

export function startInBrowser(context: vscode.ExtensionContext): void {
  startEditor(
    context,
    webWorkerStarter(() => workerScript(context.extensionUri)),
  );
}
