/** A packet counter or a timer that overflows: 254, 255, 0, 1. */
import { formatCount } from '../../core/format';
import { info, type Note } from '../../core/note';
import { type Column, quoted } from './column';
import { namesTime, wordsOf } from './heading';
import { stepsOf } from './spacing';

const counterWord = /^(n|id|idx|index|no|nr|seq|sequence|count|counter|cnt|packet|pkt|frame|sample|ticks?)$/;

/** The column as if it had never overflowed, if it is such a counter. One with no heading must count in ones. */
export function unwrapCounter(column: Column): { column: Column; counts: boolean; note: Note } | undefined {
  const { re, name, unnamed } = column;
  const isTimer = !unnamed && namesTime(name) !== undefined;
  const mayCount = (unnamed || counterWord.test(wordsOf(name).at(-1) ?? '')) && stepsOf(re.subarray(0, 8)).rises > 1;
  if (column.im || column.stamps || !(isTimer || mayCount) || re.length < 4) return undefined;
  if (!re.every((value) => Number.isInteger(value) && value >= 0) || stepsOf(re).falls === 0) return undefined;
  const modulus = 2 ** Math.ceil(Math.log2(re.reduce((most, value) => Math.max(most, value)) + 1));
  if (modulus < (isTimer ? 2 ** 16 : 16)) return undefined;

  let turns = 0;
  const unwrapped = re.map((value, row) => value + modulus * (value < re[row - 1] ? ++turns : turns));
  const { smallest, largest } = stepsOf(unwrapped);
  const meanStep = (unwrapped[re.length - 1] - re[0]) / (re.length - 1);
  const isSteady = isTimer ? largest < 2 * smallest : smallest === 1 && meanStep < 1.1 && largest <= modulus / 8;
  if (!isSteady) return undefined;
  const note = info(
    `${quoted(column)} starts again at ${formatCount(modulus)}, so it was taken as a counter that overflows.`,
    { label: 'Use it as the signal', options: { time: 'none', column: name } },
  );
  return { column: { ...column, re: unwrapped }, counts: !isTimer, note };
}
