import * as vscode from 'vscode';
import { excerpt, plural } from '../core/format';
import { longestLookedUp, type LookupWorker } from './lookup-worker';
import type { PanelInput } from './panel-input';
import { withoutIcons, withoutLinks } from './plain-text';
import { FileInput } from './sources/file-input';
import { clipboardInput } from './sources/snapshot-input';
import { TextInput } from './sources/text-input';
import { textSourceOf } from './sources/text-source';
import { openDocumentAt } from './sources/uris';

const recentCount = 6;

interface Offer extends vscode.QuickPickItem {
  take?: () => PanelInput | Promise<PanelInput | undefined>;
}

function section(label: string, offers: Offer[]): Offer[] {
  return offers.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...offers] : [];
}

function previewOf(input: PanelInput): string {
  return input instanceof TextInput ? withoutIcons(excerpt(input.preview, 60)) : '';
}

async function chooseFile(): Promise<PanelInput | undefined> {
  const uri = (await vscode.window.showOpenDialog({ openLabel: 'Use as Second Input' }))?.at(0);
  return uri && new FileInput(uri);
}

/** Where a second input comes from when it was not selected with the first: set aside earlier, or picked from a list. */
export class SecondInputs {
  private held: PanelInput | undefined;
  private recent: PanelInput[] = [];
  private readonly status = vscode.window.createStatusBarItem('secondInput', vscode.StatusBarAlignment.Left);

  constructor(private readonly worker: LookupWorker) {
    this.status.name = 'Fourier Lens: Second Input';
    this.status.command = 'fourierLens.clearSecondInput';
    this.status.tooltip = 'The next analysis that takes two inputs will use this as its second. Click to clear it.';
  }

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  hold(input: PanelInput | undefined): void {
    this.held = input;
    void vscode.commands.executeCommand('setContext', 'fourierLens.hasSecondInput', input !== undefined);
    if (!input) return this.status.hide();
    this.status.text = `$(pulse) Second input: ${withoutIcons(excerpt(input.label))} $(close)`;
    this.status.show();
  }

  /** The input that was set aside serves once, so that it cannot slip into a later analysis unnoticed. */
  takeHeld(): PanelInput[] {
    const { held } = this;
    this.hold(undefined);
    return held ? [held] : [];
  }

  remember(inputs: PanelInput[]): void {
    const key = (input: PanelInput) => `${input.label} ${previewOf(input)}`;
    const fresh = new Set(inputs.map(key));
    this.recent = [...inputs, ...this.recent.filter((input) => !fresh.has(key(input)))].slice(0, recentCount);
  }

  async pick(first: PanelInput): Promise<PanelInput | undefined> {
    const offerOf = (input: PanelInput): Offer => ({
      label: withoutIcons(input.label),
      description: previewOf(input),
      take: () => input,
    });
    const earlier = new Set([...(this.held ? [this.held] : []), ...this.recent]);
    earlier.delete(first);
    const offers = this.otherArrays(first).then((arrays) => [
      ...section('in this document', arrays),
      ...section('recent', [...earlier].map(offerOf)),
      ...section('elsewhere', [
        { label: '$(clippy) Clipboard', take: clipboardInput },
        { label: '$(file) File…', take: chooseFile },
      ]),
    ]);
    const title = `Second input, to go with ${withoutLinks(first.label)}`;
    const offer = await vscode.window.showQuickPick(offers, { title, matchOnDescription: true });
    const second = await offer?.take?.();
    if (second) this.remember([second]);
    if (second === this.held) this.hold(undefined);
    return second;
  }

  dispose(): void {
    this.status.dispose();
  }

  private async otherArrays(first: PanelInput): Promise<Offer[]> {
    if (!(first instanceof TextInput)) return [];
    const document = openDocumentAt(first.uri);
    if (!document || document.getText().length > longestLookedUp) return [];
    const arrays = await this.worker.call('listArrays', textSourceOf(document));
    return arrays
      .filter(({ span }) => !first.liesIn(document, span))
      .map(({ name, span, count }) => {
        // A cursor rather than a selection, so that it still means the whole array after any edit.
        const inside = Math.max(span.start, span.end - 1);
        return {
          label: withoutIcons(name),
          description: `${plural(count, 'value')}, line ${document.positionAt(span.start).line + 1}`,
          take: () => TextInput.at(document, [{ start: inside, end: inside }]),
        };
      });
  }
}
