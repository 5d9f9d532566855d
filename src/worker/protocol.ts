/** What passes between a worker and its client. Every call is answered by one `result` or `failure`, or by the files `wanted`. */
import type { Remedy } from '../core/note';
import { Refusal } from '../core/refusal';
import type { Place } from '../core/source';

export interface Call {
  id: number;
  method: string;
  params: unknown;
  files?: FileNews | undefined;
}

/** A file by its path from the folder of a script. */
export interface FileName {
  document: string;
  path: string;
}

/** It has one of `bytes`, the `names` in the script's folder, and a `refusal`. */
export interface SentFile extends FileName {
  bytes?: Uint8Array;
  names?: Set<string>;
  refusal?: string;
  isMissing?: boolean;
}

export interface FileNews {
  forgotten?: FileName[] | undefined;
  sent?: SentFile[];
}

/** The side that has the files. */
export interface FileHost {
  /** It never rejects. */
  fetch(name: FileName): Promise<SentFile>;
  /** Those that have changed since this was last called. */
  takeForgotten(): FileName[];
}

/** An error as plain data. A `refusal` is about the input; a `fault` is ours; `memory` ends the worker. */
export interface Failure {
  kind: 'refusal' | 'fault' | 'memory';
  message: string;
  place?: Place | undefined;
  remedies: Remedy[];
}

export type Reply =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'failure'; id: number; failure: Failure }
  | { type: 'wanted'; id: number; files: FileName[] }
  | { type: 'progress'; id: number; fraction: number; stage: string };

export interface WorkerHandle {
  post(call: Call): void;
  terminate(): void;
}

interface WorkerEvents {
  onReply: (reply: Reply) => void;
  /** The worker has ended without being asked to. */
  onDeath: (cause: unknown) => void;
}

/** Starts a worker in the way of one host: see start.node.ts and start.web.ts. */
export type StartWorker = (events: WorkerEvents) => WorkerHandle | Promise<WorkerHandle>;

/** The call was superseded or stopped. Nobody needs to be told. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

/** How V8, Node and WebAssembly each say that there is no memory left. */
const outOfMemory = /out of memory|allocation failed|could not allocate|maximum memory size|unable to grow/i;

export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) {
    return { kind: 'refusal', message: error.message, place: error.place, remedies: error.remedies };
  }
  const message = error instanceof Error ? error.message : String(error);
  return { kind: outOfMemory.test(message) ? 'memory' : 'fault', message, remedies: [] };
}
