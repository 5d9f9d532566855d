import type { PlotAxis } from '../core/plot';
import type { Bounds } from '../worker/views';

/** A view narrower than this fraction of its values would show round-off. */
const finestSpan = 1e-13;

/**
 * Maps the visible range of an axis onto 0…1. Chart.js is given only these fractions, since its own scales
 * overflow near 1e308, merge ticks below 1e-14, and label every decade below 1e-20 as zero.
 */
export class Scale {
  readonly isLog: boolean;
  private readonly low: number;
  private readonly high: number;

  constructor(
    readonly axis: PlotAxis,
    readonly bounds: Bounds,
  ) {
    this.isLog = axis.scale === 'log';
    [this.low, this.high] = bounds.map((bound) => this.straighten(bound));
  }

  fractionOf(value: number): number {
    return (this.straighten(value) - this.low) / (this.high - this.low);
  }

  valueAt(fraction: number): number {
    const straight = this.low + fraction * (this.high - this.low);
    const value = this.isLog ? Math.max(Number.MIN_VALUE, 10 ** straight) : 2 * straight;
    return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
  }

  between(from: number, to: number): Bounds {
    return [this.valueAt(from), this.valueAt(to)];
  }

  /** Halved on a linear axis, so that a difference cannot overflow. */
  private straighten(value: number): number {
    return this.isLog ? Math.log10(value) : value / 2;
  }
}

export function isResolvable([from, to]: Bounds): boolean {
  return to - from > Math.max(1e-320, finestSpan * Math.max(Math.abs(from), Math.abs(to)));
}

/** The bounds themselves, or room around them where they are a single value. */
export function widened(axis: PlotAxis, bounds: Bounds): Bounds {
  if (isResolvable(bounds)) return bounds;
  const [value] = bounds;
  if (axis.scale === 'log') return [Math.max(Number.MIN_VALUE, value / 10), Math.min(Number.MAX_VALUE, value * 10)];
  const room = axis.integer || Math.abs(value) < 1e-320 ? 1 : Math.abs(value) / 2;
  return [Math.max(-Number.MAX_VALUE, value - room), Math.min(Number.MAX_VALUE, value + room)];
}

/** Slides a range, and shortens it if it must, to lie within `limits`. */
export function confined(axis: PlotAxis, range: Bounds, limits: Bounds): Bounds {
  const scale = new Scale(axis, limits);
  const [from, to] = range.map((bound) => scale.fractionOf(bound));
  if (to - from >= 1) return limits;
  if (from < 0) return [limits[0], scale.valueAt(to - from)];
  return to > 1 ? [scale.valueAt(1 - (to - from)), limits[1]] : range;
}
