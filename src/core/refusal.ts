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
