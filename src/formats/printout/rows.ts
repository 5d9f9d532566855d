/** The shape of one printed list, worked out from its items as they are met. */
import type { Span } from '../../core/source';

/** The length along each dimension, outermost first; empty for a single number. */
export type Shape = readonly number[];

export const scalar: Shape = [];

export const sizeOf = (shape: Shape): number => shape.reduce((product, length) => product * length, 1);

/** The first row whose length differs from that of the rows before it. */
export interface Raggedness {
  span: Span;
  expected: number;
  found: number;
}

export class Rows {
  raggedness: Raggedness | undefined;
  /** The number of items on each line, if all lines have the same; else NaN. */
  lineLength = 0;
  items = 0;
  private itemShape = scalar;
  private lineStart = 0;
  private rows = 0;
  private width = 0;
  private rowLength = 0;
  private rowStart = 0;

  add(shape: Shape, count: number, start: number, end: number): void {
    const { itemShape } = this;
    if (this.items === 0) this.itemShape = shape;
    else if (shape !== itemShape && shape.join() !== itemShape.join()) {
      this.raggedness ??= { span: { start, end }, expected: sizeOf(itemShape), found: sizeOf(shape) };
    }
    if (this.rowLength === 0) this.rowStart = start;
    this.items += count;
    this.rowLength += count;
  }

  endLine(): void {
    const length = this.items - this.lineStart;
    if (length) this.lineLength = this.lineLength === 0 || this.lineLength === length ? length : NaN;
    this.lineStart = this.items;
  }

  /** At a semicolon. */
  endRow(end: number): void {
    if (this.rowLength === 0) return;
    if (this.rows++ === 0) this.width = this.rowLength;
    else if (this.rowLength !== this.width) {
      this.raggedness ??= { span: { start: this.rowStart, end }, expected: this.width, found: this.rowLength };
    }
    this.rowLength = 0;
  }

  finish(end: number): Shape {
    this.endLine();
    this.endRow(end);
    return this.rows > 1 ? [this.rows, this.width, ...this.itemShape] : [this.width, ...this.itemShape];
  }
}
