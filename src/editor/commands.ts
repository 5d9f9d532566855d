import * as vscode from 'vscode';
import * as v from 'valibot';
import type { GivenOptions } from '../analyses/options';
import { Refusal } from '../core/refusal';
import { typedExpressionInput, variableInput } from './debug/pointed-at';
import type { LookupWorker } from './lookup-worker';
import type { PanelInput } from './panel-input';
import type { PanelManager } from './panel/manager';
import { withoutLinks } from './plain-text';
import type { SecondInputs } from './second-input';
import { optionsSchema, readSettings } from './settings';
import { inputsPointedAt, isMenuArgument, outputPointedAt } from './sources/pointed-at';
import { clipboardInput, terminalInput } from './sources/snapshot-input';

type Request = Parameters<PanelManager['show']>[0];
type Handler = (...args: unknown[]) => unknown;

/** A command's argument: the analysis's options, and two of the command's own. */
const argumentSchema = v.objectWithRest(
  { source: v.optional(v.picklist(['clipboard', 'terminal', 'output'])), newPanel: v.optional(v.boolean()) },
  optionsSchema.value,
);

function parseArgument(args: unknown[]): v.InferOutput<typeof argumentSchema> {
  const parsed = v.safeParse(
    argumentSchema,
    args.find((given) => !isMenuArgument(given) && !Array.isArray(given)) ?? {},
  );
  if (parsed.success) return parsed.output;
  const name = v.getDotPath(parsed.issues[0]);
  if (name === 'source') throw new Refusal('"source" must be "clipboard", "terminal" or "output".');
  if (name) throw new Refusal(`The option "${name}" has a value of the wrong type.`);
  throw new Refusal('The argument of a command must be an object of options, such as { "window": "hann" }.');
}

/** Commands whose ids are one word are analyses, so the manifest is the only list of them on this side of the worker. */
function analysisIds({ extension }: vscode.ExtensionContext): string[] {
  const manifest = extension.packageJSON as { contributes: { commands: { command: string }[] } };
  return manifest.contributes.commands.flatMap(({ command }) => /^fourierLens\.([a-z]+)$/.exec(command)?.[1] ?? []);
}

export class Commands {
  constructor(
    private readonly panels: PanelManager,
    private readonly seconds: SecondInputs,
    private readonly worker: LookupWorker,
  ) {}

  register(context: vscode.ExtensionContext): vscode.Disposable {
    const spectrumOf =
      (source: string) =>
      (...args: unknown[]) =>
        this.analyse('spectrum', args, source);
    const handlers: Record<string, Handler> = {
      chooseAnalysis: (...args) => this.analyse(undefined, args),
      analyzeClipboard: spectrumOf('clipboard'),
      analyzeTerminalSelection: spectrumOf('terminal'),
      analyzeCellOutput: spectrumOf('output'),
      analyzeVariable: (argument) => this.analyseVariable(argument),
      analyzeExpression: (...args) => this.analyseExpression(args),
      useAsSecondInput: (...args) => this.holdSecond(args),
      clearSecondInput: () => this.seconds.hold(undefined),
      openPanel: () => this.panels.showEmpty(),
    };
    for (const id of analysisIds(context)) handlers[id] = (...args) => this.analyse(id, args);
    return vscode.Disposable.from(
      ...Object.entries(handlers).map(([id, handler]) =>
        vscode.commands.registerCommand(`fourierLens.${id}`, showingRefusals(handler)),
      ),
    );
  }

  /** The one way to a panel: it adds the user's default options, and the second input if one was set aside. */
  async show({ analysis, inputs, options, newPanel }: Request): Promise<void> {
    if (inputs.length === 1 && this.seconds.isHolding && (await this.takesTwo(analysis))) {
      inputs = [...inputs, ...this.seconds.takeHeld()];
    }
    this.seconds.remember(inputs);
    const all: GivenOptions = { ...readSettings().defaultOptions(analysis), ...options };
    await this.panels.show({ analysis, inputs, options: all, newPanel });
  }

  private async analyse(id: string | undefined, args: unknown[], defaultSource?: string): Promise<void> {
    const { source = defaultSource, newPanel, ...options } = parseArgument(args);
    const inputs = await inputsFrom(source, args);
    if (inputs.length === 0) return this.panels.showEmpty();
    const analysis = id ?? (await this.chooseAnalysis());
    if (analysis) await this.show({ analysis, inputs, options, newPanel });
  }

  /** The argument may give the `expression` and the `analysis`, beside that analysis's options. */
  private async analyseExpression(args: unknown[]): Promise<void> {
    const { expression, analysis = 'spectrum', newPanel, ...options } = parseArgument(args);
    const input = await typedExpressionInput(expression);
    if (input) await this.show({ analysis: String(analysis), inputs: [input], options, newPanel });
  }

  private async analyseVariable(argument: unknown): Promise<void> {
    const input = await variableInput(argument);
    if (input) await this.show({ analysis: 'spectrum', inputs: [input] });
  }

  private async holdSecond(args: unknown[]): Promise<void> {
    const inputs = await inputsFrom(parseArgument(args).source, args);
    if (inputs.length !== 1) throw new Refusal('Select one array, formula or file to use as the second input.');
    this.seconds.hold(inputs[0]);
  }

  private async takesTwo(analysis: string): Promise<boolean> {
    const { analyses } = await this.worker.call('catalogue', undefined);
    return analyses.some(({ id, inputs }) => id === analysis && inputs.roles.length > 1);
  }

  private async chooseAnalysis(): Promise<string | undefined> {
    const items = this.worker
      .call('catalogue', undefined)
      .then(({ analyses }) => analyses.map(({ id, title, description }) => ({ id, label: title, description })));
    const choice = await vscode.window.showQuickPick(items, { placeHolder: 'Analysis', matchOnDescription: true });
    return choice?.id;
  }
}

async function inputsFrom(source: string | undefined, args: unknown[]): Promise<PanelInput[]> {
  if (source === 'clipboard') return [await clipboardInput()];
  if (source === 'terminal') return [await terminalInput()];
  if (source === 'output') return [outputPointedAt(args[0])];
  return inputsPointedAt(args);
}

/** A refusal before there is a panel to show it in becomes a notification. */
function showingRefusals(handler: Handler): Handler {
  return async (...args) => {
    try {
      await handler(...args);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      void vscode.window.showWarningMessage(withoutLinks(error.message));
    }
  };
}
