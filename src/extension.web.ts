/**
 * The entry for the web worker host, as on vscode.dev. That host loads one file only, so this one holds the engine,
 * and serves as the workers' script too. The bundler runs each module below at its first use, not at loading.
 */
import type * as vscode from 'vscode';
import { type Api, lazyApi } from './lazy-api';

export async function activate(context: vscode.ExtensionContext): Promise<Api> {
  const { startInBrowser } = await import('./editor/start.web');
  startInBrowser(context);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The transforms are synchronous.
  return lazyApi(() => require('./api') as Api);
}

export async function becomeWorker(): Promise<void> {
  await import('./worker/main.web');
}
