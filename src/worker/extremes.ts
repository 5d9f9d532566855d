const blockSize = 128;

/** Indices of the least and the greatest drawable value of a stretch; −1 when it has none. */
interface Extremes {
  least: number;
  greatest: number;
}

/**
 * Finds the extremes of any stretch of a series. Those of each block of 128 values are found once,
 * so that a view of n points in p pixel columns reads about n/64 + 128·p values.
 */
export class ExtremeFinder {
  private readonly blocks: Int32Array;

  /** A value is drawable if it is finite and above `floor`: 0 on a log axis, otherwise −∞. */
  constructor(
    private readonly values: Float64Array,
    private readonly floor: number,
  ) {
    this.blocks = new Int32Array(2 * Math.floor(values.length / blockSize));
    for (let block = 0; 2 * block < this.blocks.length; block++) {
      const found = { least: -1, greatest: -1 };
      this.scan(block * blockSize, (block + 1) * blockSize, found);
      this.blocks[2 * block] = found.least;
      this.blocks[2 * block + 1] = found.greatest;
    }
  }

  isDrawable(index: number): boolean {
    return this.values[index] > this.floor && this.values[index] < Infinity;
  }

  /** Over the indices from `start` up to, and without, `end`. */
  find(start: number, end: number): Extremes {
    const found = { least: -1, greatest: -1 };
    const firstBlock = Math.ceil(start / blockSize);
    const endBlock = Math.floor(end / blockSize);
    if (firstBlock >= endBlock) return this.scan(start, end, found);
    this.scan(start, firstBlock * blockSize, found);
    for (let entry = 2 * firstBlock; entry < 2 * endBlock; entry++) {
      const index = this.blocks[entry];
      if (index >= 0) this.scan(index, index + 1, found);
    }
    return this.scan(endBlock * blockSize, end, found);
  }

  private scan(start: number, end: number, found: Extremes): Extremes {
    const { values, floor } = this;
    let least = found.least < 0 ? Infinity : values[found.least];
    let greatest = found.greatest < 0 ? floor : values[found.greatest];
    for (let index = start; index < end; index++) {
      const value = values[index];
      if (value < least && value > floor) {
        least = value;
        found.least = index;
      }
      if (value > greatest && value < Infinity) {
        greatest = value;
        found.greatest = index;
      }
    }
    return found;
  }
}
