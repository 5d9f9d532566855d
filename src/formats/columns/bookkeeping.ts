/** Columns that keep count of a table's rows or say whose they are. None is the signal while there is another column. */
import type { Column } from './column';
import { wordsOf } from './heading';
import { stepsOf } from './spacing';

const counterWord =
  /^(id|idx|index|no|nr|num|number|seq|seqno|sequence|counter|cnt|count|iter|iteration|loop|packet|pkt|frame|step|ticks?)$/;
/** A shorter run of unit steps may be a ramp. */
const shortestEvidentCount = 16;

/** Completes "… was passed over, since it": undefined for a column that may be a signal. */
export function bookkeepingRole({ re, im, name, unit }: Column, hasAxis: boolean): string | undefined {
  const steps = re.length - 1;
  const { rises, falls } = stepsOf(re);
  if (im || steps < 2) return undefined;
  if (unit || !re.every(Number.isInteger)) return undefined;
  const isNamed = wordsOf(name).some((word) => counterWord.test(word));
  // A short constant may be the taps of a moving average.
  if (rises + falls === 0) return isNamed || hasAxis || steps >= shortestEvidentCount ? 'never changes' : undefined;
  if (rises < 0.75 * steps) return undefined;
  let unitSteps = 0;
  for (let row = 1; row <= steps; row++) if (re[row] === re[row - 1] + 1) unitSteps++;
  const counts = isNamed
    ? rises === steps || unitSteps >= steps / 2
    : steps >= shortestEvidentCount && unitSteps >= 0.9 * steps;
  return counts ? 'counts the rows' : undefined;
}
