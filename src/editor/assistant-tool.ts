/** The tool through which an editor's assistant asks for an analysis. */
import * as vscode from 'vscode';
import * as v from 'valibot';
import { excerpt } from '../core/format';
import { MissingFile } from '../core/neighbours';
import { Refusal } from '../core/refusal';
import { selectedText, type Source } from '../core/source';
import { companionOf } from '../formats/binary/sigmf';
import type { StartWorker } from '../worker/protocol';
import { readableFile, refusalFor } from './files/guard';
import { LookupWorker } from './lookup-worker';
import { optionsSchema } from './settings';
import { textSourceOf } from './sources/text-source';
import { baseName, openDocumentAt } from './sources/uris';

/** What VS Code 1.95 added, which the types of the oldest version that we run on lack. */
interface ToolApi {
  lm?: { registerTool?: (name: string, tool: { invoke: Invoke }) => vscode.Disposable };
  LanguageModelToolResult: new (parts: unknown[]) => unknown;
  LanguageModelTextPart: new (text: string) => unknown;
}
type Invoke = (call: { input: unknown }, token: vscode.CancellationToken) => Promise<unknown>;

const fromOne = v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)));
const inputSchema = v.strictObject({
  analysis: v.optional(v.string(), 'spectrum'),
  file: v.optional(v.string()),
  line: fromOne,
  column: fromOne,
  text: v.optional(v.string()),
  options: v.optional(optionsSchema, {}),
});

/** A path is taken from the first folder of the workspace that has it. */
async function findFile(path: string): Promise<vscode.Uri | undefined> {
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    try {
      return await readableFile(path, uri);
    } catch (error) {
      if (!(error instanceof MissingFile)) throw error;
    }
  }
  return undefined;
}

async function readFile(path: string): Promise<Source> {
  const uri = await findFile(path);
  if (!uri) throw new Refusal(`There is no file “${excerpt(path, 120)}” in the workspace.`);
  const edited = openDocumentAt(uri);
  if (edited?.isDirty) return textSourceOf(edited);
  const otherPath = companionOf(path);
  const other = otherPath === undefined ? undefined : await findFile(otherPath);
  try {
    const { fs } = vscode.workspace;
    const [bytes, companion] = [await fs.readFile(uri), other && (await fs.readFile(other))];
    return { kind: 'bytes', name: baseName(uri), document: uri.toString(), bytes, companion };
  } catch (error) {
    throw refusalFor(path, error);
  }
}

async function answer(worker: LookupWorker, input: unknown): Promise<string> {
  const parsed = v.safeParse(inputSchema, input);
  if (!parsed.success) throw new Refusal(`${v.getDotPath(parsed.issues[0]) ?? 'input'}: ${parsed.issues[0].message}.`);
  const { file, text, ...request } = parsed.output;
  if (!file === !text) throw new Refusal('Give either file or text.');
  if (request.column && !request.line) throw new Refusal('A column needs a line.');
  return worker.call('brief', { ...request, source: file ? await readFile(file) : selectedText(text!, 'text') });
}

/** Undefined where the editor has no such tools, or does not let us add one. */
export function registerAssistantTool(startWorker: StartWorker): vscode.Disposable | undefined {
  const api = vscode as unknown as ToolApi;
  const invoke: Invoke = async ({ input }, token) => {
    // Ending its worker is the only way to interrupt a call, so each has its own.
    const worker = new LookupWorker(startWorker);
    const cancelling = token.onCancellationRequested(() => worker.dispose());
    const textResult = (text: string) => new api.LanguageModelToolResult([new api.LanguageModelTextPart(text)]);
    try {
      return textResult(await answer(worker, input));
    } catch (error) {
      if (error instanceof Refusal) return textResult(`Not analysed: ${excerpt(error.message, 600)}`);
      throw token.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      cancelling.dispose();
      worker.dispose();
    }
  };
  try {
    return api.lm?.registerTool?.('fourierLens_analyze', { invoke });
  } catch {
    // Before 1.95 the function may be there, and throw because it is only proposed.
    return undefined;
  }
}
