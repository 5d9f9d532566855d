import * as vscode from 'vscode';

const styleSheets = ['panel.css', 'report.css', 'controls.css', 'plots.css'];

/** Loads the page. It holds no user's text, and may run nothing but our own script. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const resource = (folder: string, file: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(extensionUri, folder, file)).toString();
  const nonce = crypto.randomUUID();
  webview.options = {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: ['dist', 'media'].map((folder) => vscode.Uri.joinPath(extensionUri, folder)),
  };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Fourier Lens</title>
    ${styleSheets.map((file) => `<link rel="stylesheet" href="${resource('media', file)}">`).join('\n    ')}
  </head>
  <body>
    <script nonce="${nonce}" src="${resource('dist', 'panel.js')}"></script>
  </body>
</html>`;
}
