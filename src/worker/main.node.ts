import { parentPort } from 'node:worker_threads';
import { createMethods } from './methods';
import { serve } from './serve';

parentPort?.on(
  'message',
  serve(createMethods(), (reply) => parentPort?.postMessage(reply)),
);
