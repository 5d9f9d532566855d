import type { GivenOptions } from '../../analyses/options';
import type { Source } from '../../core/source';
import { WorkerClient } from '../../worker/client';
import { Cancelled, failureOf, type StartWorker } from '../../worker/protocol';
import { AnalysisSession } from '../../worker/session';
import type { Catalogue, ResultView } from '../../worker/views';
import type { Neighbourhood } from '../files/neighbourhood';
import type { PanelInput } from '../panel-input';
import { Choices } from './choices';
import { refuseLostDefinition } from './lost-definition';
import { refuseLostSubject } from './lost-subject';
import type { Problem } from './messages';

/** A pause in typing, after which the source is read again. */
const editPauseMs = 120;
/** How long to wait for such a pause: a file that a logger writes never makes one. */
const longestWaitMs = 2000;

interface Listener {
  onChange: () => void;
  onProgress: (fraction: number, stage: string) => void;
}

/** The inputs, the choices and the result of one panel, kept up to date as any of them changes. Knows nothing of the page. */
export class LiveAnalysis {
  readonly client: WorkerClient;
  readonly session: AnalysisSession;
  inputs: PanelInput[] = [];
  choices = new Choices();
  subject = 0;
  catalogue: Catalogue | undefined;
  /** The last good result, stale while there is a `problem`, and the sources that it came from. */
  shown: { result: ResultView; sources: Source[] } | undefined;
  problem: Problem | undefined;
  busy = false;
  pinned: string | undefined;
  /** The width of a plot, as last reported by the page. */
  pixels = 800;

  private readonly files: Neighbourhood | undefined;
  private watchers: { dispose(): unknown }[] = [];
  /** Changes that wait for the catalogue, which tells input options from the analysis's own. */
  private unsorted: GivenOptions = {};
  private lastRun = 0;
  private editPause: ReturnType<typeof setTimeout> | undefined;
  private longestWait: ReturnType<typeof setTimeout> | undefined;

  constructor(
    startWorker: StartWorker,
    private readonly listener: Listener,
    followFiles?: (onChange: () => void) => Neighbourhood,
  ) {
    this.files = followFiles?.(() => this.refreshAfterPause());
    this.client = new WorkerClient(startWorker, this.files);
    this.session = new AnalysisSession(this.client);
  }

  /** Follows other inputs from now on. Call `change` next, to analyse them. */
  setInputs(inputs: PanelInput[], subject = this.subject + 1): void {
    for (const watcher of this.watchers) watcher.dispose();
    this.inputs = inputs;
    this.subject = subject;
    this.watchers = inputs.map((input) => input.watch(() => this.refreshAfterPause()));
    this.shown = this.problem = undefined;
    this.unsorted = {};
  }

  change(options: GivenOptions, analysis = this.choices.analysis): Promise<void> {
    if (analysis !== this.choices.analysis) this.shown = this.problem = undefined;
    this.choices.analysis = analysis;
    this.unsorted = { ...this.unsorted, ...options };
    return this.refresh('request');
  }

  pin(on: boolean): void {
    this.session.pin(on);
    this.pinned = on ? this.shown?.result.inputs.map(({ name }) => name).join(', ') : undefined;
    if (on) this.listener.onChange();
    else void this.refresh('request');
  }

  cancel(): void {
    if (!this.busy) return;
    this.abandonRun();
    this.session.cancel();
    this.settle({ kind: 'cancelled', cause: 'request', message: 'The analysis was cancelled.', remedies: [] });
  }

  dispose(): void {
    this.abandonRun();
    this.setInputs([]);
    this.client.dispose();
    this.files?.keepOnly([]);
  }

  private abandonRun(): number {
    clearTimeout(this.editPause);
    clearTimeout(this.longestWait);
    this.longestWait = undefined;
    return ++this.lastRun;
  }

  private refreshAfterPause(): void {
    clearTimeout(this.editPause);
    this.editPause = setTimeout(() => void this.refresh('edit'), editPauseMs);
    this.longestWait ??= setTimeout(() => void this.refresh('edit'), longestWaitMs);
  }

  private async refresh(cause: Problem['cause']): Promise<void> {
    if (this.inputs.length === 0) return;
    const run = this.abandonRun();
    this.busy = true;
    try {
      if (!this.catalogue) this.listener.onChange();
      this.catalogue ??= await this.client.call('catalogue', undefined);
      if (run !== this.lastRun) return;
      this.choices.change(this.unsorted, this.catalogue.inputOptions);
      this.unsorted = {};
      this.listener.onChange();
      const { analysis, options } = this.choices;
      const sources = await Promise.all(this.inputs.map((input) => input.load()));
      if (run !== this.lastRun) return;
      this.files?.keepOnly(sources.map(({ document }) => document));
      const result = await this.session.run({ analysis, sources, options }, this.pixels, {
        onProgress: this.listener.onProgress,
        vet: (fresh) => {
          // A later run may yet fail to load, and then the session must still hold the result that is shown.
          if (run !== this.lastRun) throw new Cancelled();
          if (cause !== 'edit' || !this.shown) return;
          refuseLostDefinition(this.shown.result, fresh);
          refuseLostSubject(this.shown, { result: fresh, sources });
        },
      });
      if (run !== this.lastRun) return;
      this.shown = { result, sources };
      this.settle(undefined);
    } catch (error) {
      if (run !== this.lastRun || error instanceof Cancelled) return;
      // If the source is gone, an earlier job may still be running, for nobody.
      this.session.cancel();
      this.settle({ ...failureOf(error), cause });
    }
  }

  private settle(problem: Problem | undefined): void {
    this.problem = problem;
    this.busy = false;
    this.listener.onChange();
  }
}
