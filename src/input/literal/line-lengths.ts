/** Whether a list has equally many values on each of its lines, and so may be a matrix. */
export class LineLengths {
  /** The number of values on each line, if all lines have the same; else NaN. */
  common = 0;
  private lineStart = 0;

  /** `count` is the number of values in the list so far. */
  endLine(count: number): void {
    const length = count - this.lineStart;
    if (length) this.common = this.common === 0 || this.common === length ? length : NaN;
    this.lineStart = count;
  }
}
