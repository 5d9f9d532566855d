import type { Remedy } from '../../core/note';
import type { Span } from '../../core/source';

/**
 * Why a piece of code has no value. The interpreter turns it into an Unknown, at the place of the operation if it has no
 * `span`; it reaches the user only if the pointed value depends on it.
 */
export class Fault extends Error {
  readonly span: Span | undefined;
  readonly remedies: Remedy[];

  constructor(message: string, details: { span?: Span | undefined; remedies?: Remedy[] } = {}) {
    // A loop may fault in each pass, and collecting the stack would be most of the cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.span = details.span;
    this.remedies = details.remedies ?? [];
  }
}
