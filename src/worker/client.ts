import type { Progress } from '../analyses/analysis';
import { forbidden } from '../core/neighbours';
import { Refusal } from '../core/refusal';
import type { Methods } from './methods';
import {
  Cancelled,
  failureOf,
  type Call,
  type FileHost,
  type FileName,
  type Reply,
  type SentFile,
  type StartWorker,
  type WorkerHandle,
} from './protocol';

export type ParamsOf<Method extends keyof Methods> = Parameters<Methods[Method]>[0];
export type ResultOf<Method extends keyof Methods> = ReturnType<Methods[Method]>;

/** More are asked for again, if the script still needs them. */
const mostBytesAtOnce = 2 ** 28;

interface PendingCall {
  request: Call;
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

  constructor(
    private readonly startWorker: StartWorker,
    private readonly files?: FileHost,
  ) {}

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
    const request = { id, method, params };
    return new Promise((resolve, reject) => {
      this.pending.set(id, { request, resolve: resolve as PendingCall['resolve'], reject, onProgress });
      this.post({ ...request, files: { forgotten: this.files?.takeForgotten() } });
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

  private post(call: Call): void {
    const { generation } = this;
    this.worker ??= this.start();
    this.worker.then((worker) => worker.post(call)).catch((cause) => this.bury(generation, cause));
  }

  /** Makes the call again, with the files that it lacked. */
  private async supply(request: Call, wanted: FileName[]): Promise<void> {
    const sent: SentFile[] = [];
    let bytes = 0;
    for (const name of wanted) {
      if (bytes > mostBytesAtOnce) break;
      const file = await this.files?.fetch(name);
      sent.push(file ?? { ...name, refusal: forbidden(name.path, 'unsaved').message, isMissing: true });
      bytes += file?.bytes?.length ?? 0;
    }
    if (this.pending.has(request.id)) this.post({ ...request, files: { sent } });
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
    if (reply.type === 'wanted') return void this.supply(call.request, reply.files).catch(call.reject);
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
