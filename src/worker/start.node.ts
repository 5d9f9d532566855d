import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { StartWorker } from './protocol';

/** Runs the bundle of main.node.ts on a thread of the extension host. Past its heap limit, only that thread ends. */
export function nodeWorkerStarter(scriptPath: string, resourceLimits: ResourceLimits = {}): StartWorker {
  return ({ onReply, onDeath }) => {
    const worker = new Worker(scriptPath, { resourceLimits });
    worker.on('message', onReply);
    worker.on('messageerror', onDeath);
    worker.on('error', onDeath);
    worker.on('exit', (code) => onDeath(`exit code ${code}`));
    return { post: (call) => worker.postMessage(call), terminate: () => void worker.terminate() };
  };
}
