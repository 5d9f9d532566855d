/** The page's line to the extension. */
import type { GivenOptions } from '../src/analyses/options';
import type { PageMessage } from '../src/editor/panel/messages';
import type { Queries } from '../src/worker/views';

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const editor = acquireVsCodeApi();

export function send(message: PageMessage): void {
  editor.postMessage(message);
}

/** What sliders were moved to while a result was being computed. It is sent before anything that the user does later. */
let heldBack: GivenOptions | undefined;

/** Waits for the run under way, so that a drag shows one result after another instead of superseding them all. */
export function changeInTurn(options: GivenOptions): void {
  heldBack = { ...heldBack, ...options };
  if (document.body.dataset.state !== 'busy') sendHeldBack();
}

export function heldBackOptions(): GivenOptions | undefined {
  return heldBack;
}

export function dropHeldBack(): void {
  heldBack = undefined;
}

export function sendHeldBack(): void {
  const options = heldBack;
  dropHeldBack();
  if (options) change(options);
}

export function cancel(): void {
  sendHeldBack();
  send({ type: 'cancel' });
}

/** Runs again with other options, or as another analysis. The page counts as busy from now, not from the host's reply. */
export function change(options: GivenOptions, analysis?: string): void {
  sendHeldBack();
  document.body.dataset.state = 'busy';
  send({ type: 'change', analysis, options });
}

const waiting = new Map<number, (value: unknown) => void>();
let lastId = 0;

export function receiveAnswer(id: number, value: unknown): void {
  waiting.get(id)?.(value);
  waiting.delete(id);
}

/** Asks one kind of question for one part of the page. Only one is under way at a time, and then only the newest. */
export class Asker<Query extends keyof Queries> {
  private next: { params: unknown; use: (answer: ReturnType<Queries[Query]>) => void } | undefined;
  isAsking = false;
  private era = 0;

  /** `part` is marked as busy until it has its answer. */
  constructor(
    private readonly query: Query,
    private readonly part: Element,
  ) {}

  ask(params: Parameters<Queries[Query]>[0], use: (answer: ReturnType<Queries[Query]>) => void): void {
    this.next = { params, use };
    if (!this.isAsking) this.askNext();
  }

  /** Ignores the answers to all that has been asked so far. */
  forget(): void {
    this.next = undefined;
    this.era++;
  }

  private askNext(): void {
    const { next, era } = this;
    this.next = undefined;
    this.isAsking = next !== undefined;
    this.part.ariaBusy = String(this.isAsking);
    if (!next) return;
    waiting.set(++lastId, (answer) => {
      try {
        if (answer !== undefined && era === this.era) next.use(answer as ReturnType<Queries[Query]>);
      } finally {
        this.askNext();
      }
    });
    editor.postMessage({ type: this.query, id: lastId, params: next.params });
  }
}
