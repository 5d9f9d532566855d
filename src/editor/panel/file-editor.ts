import * as vscode from 'vscode';
import { FileInput, statFile } from '../sources/file-input';
import type { PanelManager } from './manager';

/** The first opens its files by default; the second is offered under "Open With…". */
const viewTypes = ['fourierLens.file', 'fourierLens.optionalFile'];

/** Game engines call their materials .mat too. These are small, and are YAML, XML or JSON. */
async function isMaterial(uri: vscode.Uri): Promise<boolean> {
  const stat = /\.mat$/i.test(uri.path) ? await statFile(uri).catch(() => undefined) : undefined;
  if (!stat || stat.size > 2 ** 20) return false;
  return /^\s*(%YAML|[<{])/.test(new TextDecoder().decode((await vscode.workspace.fs.readFile(uri)).subarray(0, 40)));
}

/** Shows a data file as a panel in its own tab. The file is never written. */
export function registerFileEditors(panels: PanelManager): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose() {} }),
    async resolveCustomEditor({ uri }, view) {
      if (await isMaterial(uri)) {
        const reopen = () => vscode.commands.executeCommand('vscode.openWith', uri, 'default', view.viewColumn);
        // The tab can be replaced only once it has opened.
        return void setTimeout(() => void reopen().then(() => void view.dispose()));
      }
      void panels.showInTab(view, { analysis: 'spectrum', inputs: [new FileInput(uri)] });
    },
  };
  const options = { supportsMultipleEditorsPerDocument: true };
  return vscode.Disposable.from(
    ...viewTypes.map((type) => vscode.window.registerCustomEditorProvider(type, provider, options)),
  );
}
