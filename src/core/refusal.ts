import type { Remedy } from './note';
import type { Place } from './source';

/**
 * The input or the options cannot give a right answer. The message names the cause and leaves the
 * line and column to `place`, which each front end shows in its own way. Any other error is our bug.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly place: Place | undefined;
  readonly remedies: Remedy[];

  constructor(message: string, details: { place?: Place | undefined; remedies?: Remedy[] } = {}) {
    super(message);
    this.place = details.place;
    this.remedies = details.remedies ?? [];
  }
}

/** The error as something to tell the user: a Refusal, or a failed allocation. Undefined for a bug of ours. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (!(error instanceof RangeError && /allocat|memory/i.test(error.message))) return undefined;
  return new Refusal('There is not enough memory for this input. Analyse a shorter range of it, or use psd.');
}

/** Undefined in place of a Refusal, for an attempt that has an alternative. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
