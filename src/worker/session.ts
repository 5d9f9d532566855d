import type { Progress } from '../analyses/analysis';
import type { AnalysisRequest } from '../analyses/outcome';
import type { Source } from '../core/source';
import type { ParamsOf, ResultOf, WorkerClient } from './client';
import { Cancelled } from './protocol';
import type { ResultView } from './views';

/** How long superseded work may go on. Stopping it costs a new worker, which must read the sources again. */
const patienceMs = 1000;

/** A result with all that is needed to compute it again in a new worker. */
interface Recipe {
  id: number;
  request: AnalysisRequest;
  pinned: Recipe | undefined;
  /** The generation of the worker that holds it. */
  heldBy: number | undefined;
}

interface RunHooks {
  onProgress?: Progress;
  /** Throws to turn a result down, which leaves the one before it as the result shown. */
  vet?: (view: ResultView) => void;
}

type ResultMethod = 'traces' | 'tile' | 'rows' | 'tableFile' | 'literal' | 'numpy';

/** One panel's dealings with its worker: one job at a time, the newest wins, and the last good result stays at hand. */
export class AnalysisSession {
  private queue: Promise<unknown> = Promise.resolve();
  private lastId = 0;
  private wanted: Recipe | undefined;
  private running: Recipe | undefined;
  private shown: Recipe | undefined;
  private pinned: Recipe | undefined;
  private impatience: ReturnType<typeof setTimeout> | undefined;
  private sent = { generation: -1, ids: new Map<Source, number>() };

  constructor(private readonly client: WorkerClient) {}

  /** Rejects with Cancelled if another run starts, or `cancel` is called, before this one ends. */
  run(request: AnalysisRequest, pixels: number, { onProgress, vet }: RunHooks = {}): Promise<ResultView> {
    const recipe: Recipe = { id: ++this.lastId, request, pinned: this.pinned, heldBy: undefined };
    this.wanted = recipe;
    if (this.running) this.impatience ??= setTimeout(() => this.client.stop(), patienceMs);
    return this.enqueue(async () => {
      if (this.wanted !== recipe) throw new Cancelled();
      this.running = recipe;
      try {
        const view = await this.compute(recipe, pixels, onProgress);
        if (this.wanted !== recipe) throw new Cancelled();
        vet?.(view);
        this.shown = recipe;
        return view;
      } catch (error) {
        throw this.wanted === recipe ? error : new Cancelled();
      } finally {
        clearTimeout(this.impatience);
        this.running = this.impatience = undefined;
        if (recipe.heldBy === this.client.generation) this.dropUnused();
      }
    });
  }

  /** Asks about the result shown, computing it again first if its worker has been replaced. */
  ask<Method extends ResultMethod>(method: Method, params: ParamsOf<Method>): Promise<ResultOf<Method>> {
    return this.enqueue(async () => {
      if (this.shown?.id !== params.result) throw new Cancelled();
      await this.restore(this.shown);
      return this.client.call(method, params);
    });
  }

  cancel(): void {
    this.wanted = undefined;
    if (this.running) this.client.stop();
  }

  /** Later runs draw the result now shown over their own, or with `false` no longer do. */
  pin(on: boolean): void {
    this.pinned = on && this.shown ? { ...this.shown, pinned: undefined } : undefined;
  }

  private enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(job);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async restore(recipe: Recipe): Promise<void> {
    if (recipe.heldBy !== this.client.generation) await this.compute(recipe, 1);
  }

  private async compute(recipe: Recipe, pixels: number, onProgress?: Progress): Promise<ResultView> {
    if (recipe.pinned) await this.restore(recipe.pinned);
    const { analysis, sources, options } = recipe.request;
    const { generation } = this.client;
    const view = await this.client.call(
      'analyse',
      { result: recipe.id, analysis, sources: this.name(sources), options, pinned: recipe.pinned?.id, pixels },
      onProgress,
    );
    recipe.heldBy = generation;
    return view;
  }

  /** Numbers the sources, and includes only those that the worker does not hold already. */
  private name(sources: Source[]): ParamsOf<'analyse'>['sources'] {
    const { generation } = this.client;
    const held = this.sent.generation === generation ? this.sent.ids : undefined;
    const named = sources.map((source) => {
      const id = held?.get(source);
      return id === undefined ? { id: ++this.lastId, source } : { id };
    });
    this.sent = { generation, ids: new Map(sources.map((source, position) => [source, named[position].id])) };
    return named;
  }

  private dropUnused(): void {
    const ids = [this.shown, this.pinned].flatMap((recipe) => recipe?.id ?? []);
    // If the worker dies meanwhile, it holds nothing anyway.
    this.client.call('keepOnly', ids).catch(() => undefined);
  }
}
