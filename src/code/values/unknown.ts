import type { Remedy } from '../../core/note';
import type { Span } from '../../core/source';

/** A stretch of the script, of an earlier cell, or of a file that it brings in. */
export interface Site extends Span {
  source: { text: string; name: string; document?: string | undefined };
}

/** What could not be followed. It spreads to every value that depends on it. */
export class Unknown {
  constructor(
    /** Whole sentences. */
    readonly cause: string,
    readonly site: Site | undefined,
    readonly remedies: Remedy[] = [],
    /** The first variable that held it: the one to give a value to. */
    readonly name?: string,
    /** It comes from a library that only shows things, so a call of it changes no argument. */
    readonly isOutput = false,
  ) {}

  named(name: string): Unknown {
    return this.name === undefined ? new Unknown(this.cause, this.site, this.remedies, name, this.isOutput) : this;
  }
}

/** Thrown where an operation meets an Unknown that it needs; the Unknown becomes its result. */
export class Unfollowed extends Error {
  constructor(readonly unknown: Unknown) {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(unknown.cause);
    Error.stackTraceLimit = stackTraceLimit;
  }
}
