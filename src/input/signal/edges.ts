/** A logic analyser lists only the moments at which a level changes. Between them each level holds. */
import type { Column } from '../../formats/columns/column';
import { stepsOf } from '../../formats/columns/spacing';

/** A pulse of n points has its first harmonics right to about 1/n². */
const pointsInShortestPulse = 16;
const mostPoints = 2 ** 22;

/** Every column is of zeros and ones, and nearly every row changes one of them. */
export function isEdgeList(signals: Column[]): boolean {
  if (!signals.every(({ re, im }) => !im && re.every((level) => level === 0 || level === 1))) return false;
  const [{ re: first }] = signals;
  const changes = first.reduce(
    (sum, _, row) => sum + (row > 0 && signals.some(({ re }) => re[row] !== re[row - 1]) ? 1 : 0),
    0,
  );
  // The last row may only mark the end of the capture.
  return changes >= Math.max(2, 0.9 * (first.length - 2));
}

/** An even grid from the first edge up to the last row, and the level in the middle of each of its steps. */
export function heldGrid(times: Float64Array) {
  const span = times[times.length - 1] - times[0];
  const wanted = Math.round((pointsInShortestPulse * span) / stepsOf(times).smallest);
  const count = Math.min(wanted, Math.max(mostPoints, times.length));
  const hold = (levels: Float64Array) => {
    let row = 0;
    return new Float64Array(count).map((_, point) => {
      while (times[row + 1] - times[0] <= (span * (point + 0.5)) / count) row++;
      return levels[row];
    });
  };
  return { count, step: span / count, losesPulses: wanted > pointsInShortestPulse * count, hold };
}
