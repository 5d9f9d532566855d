import { fontSize } from './surface';

/** Where a label may stand, in pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
}

export const labelHeight = fontSize + 3;
/** Pixels between a label and the y axis. */
export const axisClearance = 6;

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width + 4 && b.left < a.left + a.width + 4 && Math.abs(a.top - b.top) < labelHeight;
}

/** Finds labels a place inside the plot, clear of one another and, as far as possible, of the curves. */
export class LabelLayout {
  private readonly taken: Box[] = [];
  /** For each curve, the top and the bottom of its ink in each pixel column. */
  private readonly inks: { tops: Float32Array; bottoms: Float32Array }[] = [];

  constructor(private readonly area: { left: number; right: number; top: number; bottom: number }) {}

  /** Takes the strokes of one curve, each as [x0, y0, x1, y1] with x0 ≤ x1. */
  avoid(strokes: number[][]): void {
    const columns = Math.max(0, Math.ceil(this.area.right) + 2);
    const [tops, bottoms] = [Infinity, -Infinity].map((none) => new Float32Array(columns).fill(none));
    for (const [x0, y0, x1, y1] of strokes) {
      const yAt = (x: number) => y0 + (y1 - y0) * Math.max(0, Math.min(1, (x - x0) / (x1 - x0 || 1e-9)));
      for (let column = Math.max(0, Math.floor(x0)); column <= Math.min(columns - 1, x1); column++) {
        tops[column] = Math.min(tops[column], yAt(column), yAt(column + 1));
        bottoms[column] = Math.max(bottoms[column], yAt(column), yAt(column + 1));
      }
    }
    this.inks.push({ tops, bottoms });
  }

  reserve(box: Box): void {
    this.taken.push(box);
  }

  /** Takes the first of the free places that cover the least ink; none, if that is over `mostInk` pixel columns. */
  choose(places: Box[], mostInk = Infinity): Box | undefined {
    const { left, right, top, bottom } = this.area;
    const fits = (box: Box) =>
      box.left >= left + axisClearance &&
      box.left + box.width <= right + 1 &&
      box.top >= top - 6 &&
      box.top + labelHeight <= bottom - 2;
    const best = places
      .filter((box) => fits(box) && !this.taken.some((other) => overlap(box, other)))
      .map((box) => ({ box, ink: this.inkUnder(box) }))
      .sort((a, b) => a.ink - b.ink)
      .find(({ ink }) => ink <= mostInk)?.box;
    if (best) this.reserve(best);
    return best;
  }

  private inkUnder({ left, top, width }: Box): number {
    let columns = 0;
    for (let column = Math.floor(left); column <= left + width; column++) {
      if (this.inks.some(({ tops, bottoms }) => tops[column] < top + labelHeight - 2 && bottoms[column] > top + 2))
        columns++;
    }
    return columns;
  }
}
