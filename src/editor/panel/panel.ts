import * as vscode from 'vscode';
import type { GivenOptions } from '../../analyses/options';
import { excerpt } from '../../core/format';
import { Cancelled, failureOf } from '../../worker/protocol';
import type { PanelInput } from '../panel-input';
import { Choices } from './choices';
import { copyNumpy, copyResult, copyText, insertionPoint, insertResult, savePlot, saveTable } from './exports';
import { Neighbourhood } from '../files/neighbourhood';
import { LiveAnalysis } from './live-analysis';
import type { PageMessage } from './messages';
import { PageLink } from './page-link';
import { parseSavedState, type SavedPanel, stateVersion } from './saved-state';
import type { PanelServices } from './services';

export interface PanelRequest {
  analysis: string;
  inputs: PanelInput[];
  options?: GivenOptions | undefined;
}

/** One panel: it ties a page to a live analysis, which has a worker of its own that ends with it. */
export class Panel {
  private readonly live: LiveAnalysis;
  private readonly link: PageLink;
  private following: vscode.Disposable | undefined;
  /** Why a restored panel is empty. */
  private notice: string | undefined;

  constructor(
    readonly view: vscode.WebviewPanel,
    private readonly services: PanelServices,
    private readonly openAnother: (request: PanelRequest) => Promise<void>,
    /** A file's own tab keeps the file's name, and its input. */
    private readonly isFileTab = false,
  ) {
    this.link = new PageLink(view, (message) => void this.receive(message));
    this.live = new LiveAnalysis(
      services.startWorker,
      {
        onChange: () => this.publish(),
        onProgress: (fraction, stage) => this.link.post({ type: 'progress', fraction, stage }),
      },
      (onChange) => new Neighbourhood(onChange),
    );
    view.onDidDispose(() => {
      this.following?.dispose();
      this.live.dispose();
    });
  }

  get isEmpty(): boolean {
    return this.live.inputs.length === 0;
  }

  /** A command starts from the defaults, unless a pinned result waits to be compared on equal terms. */
  show({ analysis, inputs, options = {} }: PanelRequest): Promise<void> {
    if (this.live.pinned === undefined) this.live.choices = new Choices();
    return this.turnTo(inputs, options, analysis);
  }

  restore(state: unknown): void {
    const { saved, notice } = parseSavedState(state);
    this.notice = notice;
    if (!saved) return;
    const inputs = saved.inputs.flatMap((input) => this.services.restoreInput(input) ?? []);
    this.follow(saved.following);
    if (inputs.length < saved.inputs.length) {
      this.notice = 'What this panel showed did not outlive the window. Point at it again to analyse it.';
      return;
    }
    this.live.choices = new Choices(saved);
    this.live.setInputs(inputs, saved.subject);
    void this.live.change({});
  }

  private turnTo(inputs: PanelInput[], options: GivenOptions = {}, analysis?: string): Promise<void> {
    this.live.choices.forgetInputOptions();
    this.live.setInputs(inputs);
    return this.live.change(options, analysis);
  }

  private follow(on: boolean): void {
    this.following?.dispose();
    const onInput = (input: PanelInput) => void this.turnTo([input, ...this.live.inputs.slice(1)]);
    this.following =
      on && !this.isFileTab ? this.services.followCursor(() => this.live.inputs.at(0), onInput) : undefined;
  }

  private publish(): void {
    const { catalogue, choices, inputs, subject, busy, problem, pinned, shown } = this.live;
    const { isFileTab } = this;
    const following = this.following !== undefined;
    if (this.isEmpty) {
      const examples = this.services.exampleInputs.map(({ label }) => label);
      return this.link.post({ type: 'empty', examples, notice: this.notice, following });
    }
    const { analysis, options } = choices;
    const labels = inputs.map(({ label }) => label);
    const title = catalogue?.analyses.find(({ id }) => id === analysis)?.title ?? 'Fourier';
    if (!this.isFileTab) this.view.title = `${title}: ${excerpt(labels.join(', '))}`;
    const canInsert = insertionPoint(this.live) !== undefined;
    const status = {
      analysis,
      options,
      inputs: labels,
      subject,
      busy,
      problem,
      following,
      pinned,
      canInsert,
      isFileTab,
    };
    const savedInputs = inputs.map((input) => input.save() ?? null);
    const saved: SavedPanel = { version: stateVersion, ...choices.save(), inputs: savedInputs, subject, following };
    this.link.postStatus(catalogue, status, saved, shown?.result ?? null);
  }

  private async receive(message: PageMessage): Promise<void> {
    try {
      const text = await this.act(message);
      if (text) this.link.post({ type: 'done', text });
    } catch (error) {
      if ('id' in message) this.link.post({ type: 'answer', id: message.id });
      if (!(error instanceof Cancelled)) this.link.post({ type: 'failed', text: failureOf(error).message });
    }
  }

  /** Does what the page asks, and gives a word of success where nothing else would show it. */
  private async act(message: PageMessage): Promise<string | void> {
    const { live, services } = this;
    switch (message.type) {
      case 'ready':
        live.pixels = message.pixels;
        return this.publish();
      case 'resize':
        live.pixels = message.pixels;
        return;
      case 'change':
        return live.change(message.options, message.analysis);
      case 'cancel':
        return live.cancel();
      case 'reveal':
        return services.reveal(message.place);
      case 'openFile':
        if (!live.shown?.sources.some(({ document }) => document === message.document)) return;
        return services.revealNeighbour(message.document, message.path);
      case 'follow':
        this.follow(message.on);
        return this.publish();
      case 'pin':
        return live.pin(message.on);
      case 'pickSecond':
        return this.pickSecond();
      case 'duplicate':
        return this.openAnother({
          analysis: live.choices.analysis,
          inputs: live.inputs,
          options: live.choices.options,
        });
      case 'example':
        return this.openExample(message.index);
      case 'copyText':
        return copyText(message.text);
      case 'copyResult':
        return copyResult(live);
      case 'copyNumpy':
        return copyNumpy(live);
      case 'insertResult':
        return insertResult(live);
      case 'saveTable':
        return saveTable(live, message.table, message.format);
      case 'savePlot':
        return savePlot(live, message.plot, message.png);
      default: {
        const value = await live.session.ask(message.type, message.params);
        return this.link.post({ type: 'answer', id: message.id, value });
      }
    }
  }

  private async pickSecond(): Promise<void> {
    const [first] = this.live.inputs;
    const second = first && (await this.services.pickSecondInput(first));
    if (!second || first !== this.live.inputs[0]) return;
    this.live.setInputs([first, second]);
    await this.live.change({ swap: null, secondColumn: null });
  }

  private async openExample(index: number): Promise<void> {
    const example = this.services.exampleInputs.at(index);
    if (!example) return;
    const inputs = await example.open();
    this.view.reveal(this.view.visible ? undefined : vscode.ViewColumn.Beside, true);
    await this.show({ analysis: example.analysis, inputs });
  }
}
