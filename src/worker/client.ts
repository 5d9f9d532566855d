import type { Progress } from '../analyses/analysis';
import { Refusal } from '../core/refusal';
import type { Methods } from './methods';
import { Cancelled, failureOf, type Reply, type StartWorker, type WorkerHandle } from './protocol';

export type ParamsOf<Method extends keyof Methods> = Parameters<Methods[Method]>[0];
export type ResultOf<Method extends keyof Methods> = ReturnType<Methods[Method]>;

interface PendingCall {
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
  onProgress: Progress | undefined;
}

/** Calls methods in a worker, which starts on first use and is replaced after it has died or been stopped. */
export class WorkerClient {
  private worker: Promise<WorkerHandle> | undefined;
  private readonly pending = new Map<number, PendingCall>();
  private lastId = 0;
  private ended = 0;
  private disposed = false;

  constructor(private readonly startWorker: StartWorker) {}

  /** Changes whenever a worker ends, and all that it held is gone. */
  get generation(): number {
    return this.ended;
  }

  /** Rejects with a Refusal for bad input, with Cancelled after `stop`, and otherwise with a message fit to show. */
  call<Method extends keyof Methods>(
    method: Method,
    params: ParamsOf<Method>,
    onProgress?: Progress,
  ): Promise<ResultOf<Method>> {
    if (this.disposed) return Promise.reject(new Cancelled());
    const id = ++this.lastId;
    const { generation } = this;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve: resolve as PendingCall['resolve'], reject, onProgress });
      this.worker ??= this.start();
      this.worker.then((worker) => worker.post({ id, method, params })).catch((cause) => this.bury(generation, cause));
    });
  }

  /** Ends the worker at once, which is the only way to interrupt it, and gives its memory back. */
  stop(): void {
    this.end(new Cancelled());
  }

  dispose(): void {
    this.disposed = true;
    this.stop();
  }

  private async start(): Promise<WorkerHandle> {
    const { generation } = this;
    return this.startWorker({
      onReply: (reply) => this.receive(reply),
      onDeath: (cause) => this.bury(generation, cause),
    });
  }

  private receive(reply: Reply): void {
    const call = this.pending.get(reply.id);
    if (!call) return;
    if (reply.type === 'progress') return call.onProgress?.(reply.fraction, reply.stage);
    if (reply.type === 'failure' && reply.failure.kind === 'memory') {
      return this.bury(this.generation, reply.failure.message);
    }
    this.pending.delete(reply.id);
    if (reply.type === 'result') return call.resolve(reply.value);
    const { kind, message } = reply.failure;
    call.reject(
      kind === 'refusal' ? new Refusal(message, reply.failure) : new Error(`Fourier Lens made an error: ${message}`),
    );
  }

  private bury(generation: number, cause: unknown): void {
    if (generation !== this.generation) return;
    const { kind, message } = failureOf(cause);
    this.end(
      new Error(
        kind === 'memory'
          ? 'The computation ran out of memory. Analyse a shorter range, or use the power spectral density, which works segment by segment.'
          : `The computation stopped unexpectedly (${message}). The next one starts afresh.`,
      ),
    );
  }

  private end(error: Error): void {
    this.ended++;
    // A worker that failed to start has already been reported through its calls.
    this.worker?.then((worker) => worker.terminate()).catch(() => undefined);
    this.worker = undefined;
    for (const call of this.pending.values()) call.reject(error);
    this.pending.clear();
  }
}
