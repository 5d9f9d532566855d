import type { Reply, StartWorker } from './protocol';

/** Runs the bundle of main.web.ts from a Blob, as the web extension host refuses a worker from the extension's URI. */
export function webWorkerStarter(readScript: () => PromiseLike<Uint8Array>): StartWorker {
  return async ({ onReply, onDeath }) => {
    const script = new TextDecoder().decode(await readScript());
    const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
    worker.onmessageerror = () => onDeath('a reply could not be read');
    worker.onerror = (event) => onDeath(event.message || 'the worker did not start');
    return {
      post: (call) => worker.postMessage(call),
      terminate() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  };
}
