import { formatCount, plural } from '../../core/format';
import { mapParts, type Samples } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { Span } from '../../core/source';
import { toChannels } from '../channels';
import { misread, placeIn, type Pasted } from './pasted';
import { ListScanner } from './list-scanner';
import type { ReadOptions } from '../../core/read-options';

export interface Line extends Span {
  text: string;
}

/** The lines that are not blank. */
export function* linesOf(text: string): Generator<Line> {
  for (const { index, 0: line } of text.matchAll(/\S[^\r\n]*/g))
    yield { start: index, end: index + line.length, text: line };
}

/** The numbers of a printout, row by row. A wide matrix is printed as blocks of columns, one under another. */
export class PrintedMatrix {
  private readonly scanner: ListScanner;
  private readonly blocks: { first: number; rows: number; width: number; span: Span }[] = [];
  private blockEnded = true;

  constructor(
    private readonly pasted: Pasted,
    private readonly options: ReadOptions,
    private readonly start: number,
  ) {
    this.scanner = new ListScanner(pasted, { spacesPart: true });
  }

  get count(): number {
    return this.scanner.values.count;
  }

  startBlock(): void {
    this.blockEnded = true;
  }

  /** Reads a line of a vector, which may be of any length. */
  addValues(span: Span): void {
    this.scanner.items(span.start, span.end);
    const { at } = this.scanner;
    if (at < span.end)
      throw misread(this.pasted, `“${this.pasted.text[at]}” is not a number.`, { start: at, end: at + 1 });
  }

  /** Reads a row of the current block, and returns its length. */
  addRow(span: Span): number {
    const first = this.count;
    this.addValues(span);
    const width = this.count - first;
    if (this.blockEnded) this.blocks.push({ first, rows: 0, width, span });
    this.blockEnded = false;
    const block = this.blocks[this.blocks.length - 1];
    if (width !== block.width) {
      throw misread(
        this.pasted,
        `The rows differ in length: this one has ${plural(width, 'value')}, and the first has ${formatCount(block.width)}.`,
        span,
      );
    }
    block.rows++;
    return width;
  }

  finish(name: string, form: string, scale = (value: number) => value): Dataset {
    const span = { start: this.start, end: Math.max(this.start, this.scanner.at) };
    if (this.count === 0) throw misread(this.pasted, 'The printout is empty: it has no numbers.', span);
    const rows = this.blocks[0]?.rows ?? 1;
    const samples = mapParts(this.sideBySide(rows), (part) => part.map(scale));
    const { channels, notes } = toChannels(name, samples, [rows, this.count / rows], this.options);
    return { kind: 'dataset', name, form, place: placeIn(this.pasted, span), channels, notes, tabular: false };
  }

  private sideBySide(rows: number): Samples {
    const printed = this.scanner.values.finish();
    const odd = this.blocks.find((block) => block.rows !== rows);
    if (odd)
      throw misread(
        this.pasted,
        `These columns have ${plural(odd.rows, 'row')}, and the first have ${formatCount(rows)}.`,
        odd.span,
      );
    if (this.blocks.length < 2 || rows === 1) return printed;
    return mapParts(printed, (part) => {
      const joined = new Float64Array(part.length);
      let at = 0;
      for (let row = 0; row < rows; row++) {
        for (const { first, width } of this.blocks)
          for (let column = 0; column < width; column++) joined[at++] = part[first + row * width + column];
      }
      return joined;
    });
  }
}
