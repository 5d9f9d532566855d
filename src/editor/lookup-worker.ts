import { type ParamsOf, type ResultOf, WorkerClient } from '../worker/client';
import type { lookups } from '../worker/lookups';
import type { StartWorker } from '../worker/protocol';
import { Neighbourhood } from './files/neighbourhood';

type Lookup = keyof typeof lookups | 'catalogue' | 'brief';

/** Look-ups send the whole document each time, so a longer one gets none. */
export const longestLookedUp = 4_000_000;
const idleMs = 60_000;

/** The worker for small questions, apart from the panels' so that neither waits for the other. It ends when idle. */
export class LookupWorker {
  private readonly files: Neighbourhood;
  private readonly client: WorkerClient;
  private idle: ReturnType<typeof setTimeout> | undefined;

  /** `onFilesChange` is called when a file that a script has read is no longer as it was. */
  constructor(startWorker: StartWorker, onFilesChange?: () => void) {
    this.files = new Neighbourhood(onFilesChange);
    this.client = new WorkerClient(startWorker, this.files);
  }

  call<Method extends Lookup>(method: Method, params: ParamsOf<Method>): Promise<ResultOf<Method>> {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => (this.client.stop(), this.files.keepOnly([])), idleMs);
    return this.client.call(method, params);
  }

  dispose(): void {
    clearTimeout(this.idle);
    this.client.dispose();
    this.files.keepOnly([]);
  }
}
