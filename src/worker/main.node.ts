import { parentPort } from 'node:worker_threads';
import { createMethods } from './methods';
import { HeldFiles } from './neighbours';
import { serve } from './serve';

const files = new HeldFiles();
parentPort?.on(
  'message',
  serve(createMethods(files), (reply) => parentPort?.postMessage(reply), files),
);
