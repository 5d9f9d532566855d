import type { Span } from '../../core/source';

/** `text` replaces the span. */
export interface Edit extends Span {
  text: string;
}

/** The two ends of a stretch of text, by which it is recognised after it has moved unseen. */
export interface Anchor {
  head: string;
  tail: string;
  /** Where the stretch starts, counted from the start of the first span. */
  offset: number;
  length: number;
}

const anchorCharacters = 120;
const lineBreak = /[\r\n]/;

/** An edit without what it leaves as it was. A file that is reloaded or formatted is replaced by whole lines. */
export function narrowEdit({ start, end, text }: Edit, before: string): Edit {
  const most = Math.min(end - start, text.length);
  let head = 0;
  while (head < most && before[start + head] === text[head]) head++;
  let tail = 0;
  while (head + tail < most && before[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** Typing at the edge of a selection extends it; a new line there does not. A cursor stays empty. */
function moveSpan({ start, end }: Span, edit: Edit): Span {
  const growth = edit.text.length - (edit.end - edit.start);
  const joins = start < end && edit.start === edit.end && !lineBreak.test(edit.text);
  if (edit.end < start || (edit.end === start && !joins)) return { start: start + growth, end: end + growth };
  if (edit.start > end || (edit.start === end && !joins)) return { start, end };
  if (start === end) return { start: edit.start, end: edit.start };
  return { start: Math.min(start, edit.start), end: Math.max(end, edit.end) + growth };
}

/** A selection or a cursor (one empty span) that keeps to its text while the document changes. */
export class TrackedSpans {
  /** The spans cannot be trusted until the anchor is found again. */
  adrift: boolean;

  /** The spans are in order and do not overlap. With an anchor, they come from an earlier state of the text. */
  constructor(
    public spans: Span[],
    public anchor?: Anchor,
  ) {
    this.adrift = anchor !== undefined;
  }

  get extent(): Span {
    return { start: this.spans[0].start, end: this.spans[this.spans.length - 1].end };
  }

  get isCursor(): boolean {
    return this.extent.start === this.extent.end;
  }

  /** `crossesLines` says that the replaced text held a line break. */
  follow(edit: Edit, crossesLines: boolean): void {
    if (this.adrift) return;
    const { start, end } = this.extent;
    const covered = edit.start <= start && end <= edit.end && edit.start < edit.end;
    const exact = edit.start === start && edit.end === end && edit.text !== '';
    // A cursor at the very end of the edit goes with it, unless all of its line's text lies ahead.
    const reachesLine = start < edit.end || Boolean(this.anchor?.head.slice(0, -this.anchor.offset).trim());
    const swallowed = covered && (this.isCursor ? crossesLines && reachesLine : !exact);
    if (swallowed) this.adrift = true;
    else this.spans = this.spans.map((span) => moveSpan(span, edit));
  }

  /** For when the text may have changed unseen, as while its document was closed. */
  loseSight(): void {
    this.adrift = true;
  }

  /** Brings the spans and the anchor up to date with the text. False if what they marked is no longer there. */
  settle(text: string): boolean {
    if (this.adrift) {
      const shift = this.findAnchor(text);
      if (shift === undefined) return false;
      this.spans = this.spans.map(({ start, end }) => ({ start: start + shift, end: end + shift }));
      this.adrift = false;
    }
    const { extent } = this;
    const { start, end } = this.isCursor ? lineAround(text, extent.start) : extent;
    this.anchor = {
      head: text.slice(start, Math.min(end, start + anchorCharacters)),
      tail: text.slice(Math.max(start, end - anchorCharacters), end),
      offset: start - extent.start,
      length: end - start,
    };
    return true;
  }

  /** How far the anchor has moved: not at all, or to the only place where it now stands. */
  private findAnchor(text: string): number | undefined {
    if (!this.anchor) return undefined;
    const { head, tail, offset, length } = this.anchor;
    const was = this.extent.start + offset;
    const standsAt = (at: number) =>
      at + length <= text.length && text.startsWith(head, at) && text.endsWith(tail, at + length);
    if (standsAt(was)) return 0;
    let found: number | undefined;
    for (let at = head ? text.indexOf(head) : -1; at >= 0; at = text.indexOf(head, at + 1)) {
      if (!standsAt(at)) continue;
      if (found !== undefined) return undefined;
      found = at;
    }
    return found === undefined ? undefined : found - was;
  }
}

function lineAround(text: string, offset: number): Span {
  let start = offset;
  while (start > 0 && offset - start < anchorCharacters && !lineBreak.test(text[start - 1])) start--;
  let end = offset;
  while (end < text.length && end - offset < anchorCharacters && !lineBreak.test(text[end])) end++;
  return { start, end };
}
