/**
 * Brent's search for the least value on an interval: parabolas through the three best points, and golden sections where
 * those do not shrink the steps. It stops at the customary tolerance, on which the digits of scipy's band edges depend.
 */
export function boundedMinimum(f: (x: number) => number, low: number, high: number, tolerance = 1e-5): number {
  const golden = (3 - Math.sqrt(5)) / 2;
  const pointAt = (x: number) => ({ x, y: f(x) });
  let best = pointAt(low + golden * (high - low));
  let [second, third, step, earlierStep] = [best, best, 0, 0];
  for (let pass = 0; pass < 500; pass++) {
    const { x } = best;
    const middle = (low + high) / 2;
    const least = Math.sqrt(2.2e-16) * Math.abs(x) + tolerance / 3;
    if (Math.abs(x - middle) <= 2 * least - (high - low) / 2) break;
    const [r, q] = [(x - second.x) * (best.y - third.y), (x - third.x) * (best.y - second.y)];
    const toVertex = ((x - third.x) * q - (x - second.x) * r) / (2 * (r - q));
    const shrinks = Math.abs(earlierStep) > least && Math.abs(toVertex) < Math.abs(earlierStep) / 2;
    if (shrinks && x + toVertex > low && x + toVertex < high) {
      const isAtEnd = Math.min(x + toVertex - low, high - x - toVertex) < 2 * least;
      [earlierStep, step] = [step, isAtEnd ? (middle < x ? -least : least) : toVertex];
    } else {
      earlierStep = (x < middle ? high : low) - x;
      step = golden * earlierStep;
    }
    const next = pointAt(x + (step < 0 ? -1 : 1) * Math.max(Math.abs(step), least));
    if (next.y <= best.y) {
      [low, high] = next.x < x ? [low, x] : [x, high];
      [best, second, third] = [next, best, second];
    } else {
      [low, high] = next.x < x ? [next.x, high] : [low, next.x];
      if (next.y <= second.y || second.x === x) [second, third] = [next, second];
      else if (next.y <= third.y || third.x === x || third.x === second.x) third = next;
    }
  }
  return best.x;
}
