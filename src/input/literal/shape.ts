import type { Span } from '../../core/source';

/** The length along each dimension, outermost first; empty for a single number. */
export type Shape = readonly number[];

export const scalar: Shape = [];

export function sizeOf(shape: Shape): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** The first row whose length differs from that of the rows before it. */
export interface Raggedness {
  span: Span;
  expected: number;
  found: number;
}

/** Works out the shape of one bracketed list from its items and row breaks, as they are met. */
export class ShapeTracker {
  items = 0;
  raggedness: Raggedness | undefined;
  /** The shape of each item, where lists nest. */
  itemShape = scalar;
  private rows = 0;
  private width = 0;
  private rowLength = 0;
  private rowItems = 0;
  private widestRowItems = 0;

  /** Where inner lists are `spliced`, as in MATLAB and R, they lengthen the row instead of adding a dimension. */
  constructor(
    private readonly spliced: boolean,
    private rowStart: number,
  ) {}

  addScalars(count: number, start: number): void {
    if (this.itemShape !== scalar)
      this.raggedness ??= { span: { start, end: start + 1 }, expected: sizeOf(this.itemShape), found: 1 };
    this.add(count, start);
  }

  addLists(shape: Shape, count: number, span: Span): void {
    if (this.spliced && shape.filter((length) => length > 1).length < 2)
      return this.add(count * sizeOf(shape), span.start);
    if (this.items === 0) this.itemShape = shape;
    else if (shape.length !== this.itemShape.length || shape.some((length, axis) => length !== this.itemShape[axis])) {
      this.raggedness ??= { span, expected: sizeOf(this.itemShape), found: sizeOf(shape) };
    }
    this.add(count, span.start);
  }

  endRow(end: number): void {
    if (this.rowItems === 0) return;
    if (this.rows++ === 0) this.width = this.rowLength;
    else if (this.rowLength !== this.width) {
      this.raggedness ??= { span: { start: this.rowStart, end }, expected: this.width, found: this.rowLength };
    }
    this.widestRowItems = Math.max(this.widestRowItems, this.rowItems);
    this.rowLength = this.rowItems = 0;
  }

  /** One vector under another is a longer vector: always in Julia, and in MATLAB when they cannot be rows. */
  finish(end: number, count: number, stacksVectors: boolean): Shape {
    this.endRow(end);
    if (this.spliced && this.rows > 1 && this.widestRowItems === 1 && (stacksVectors || this.raggedness)) {
      this.raggedness = undefined;
      return [count];
    }
    return this.rows > 1 ? [this.rows, this.width, ...this.itemShape] : [this.width, ...this.itemShape];
  }

  private add(length: number, start: number): void {
    if (this.rowItems++ === 0) this.rowStart = start;
    this.items++;
    this.rowLength += length;
  }
}
