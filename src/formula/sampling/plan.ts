/** Settles the interval and the number of samples, from the options, the document's grid and the formula itself. */
import { formatCount, formatNumber, plural } from '../../core/format';
import type { Interval } from '../../core/formula';
import { limits } from '../../core/limits';
import { info, warning, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Subject } from '../graph/failure';
import { formatEnd } from './doubts';
import { denominatorOf, findPeriod } from './period';
import { withoutNoise } from './phases';
import { chooseSize } from './resolution';

export interface Plan {
  interval: Interval;
  size: number;
  /** Whether the size was chosen to suit the formula, rather than given. */
  sizeChosen: boolean;
  notes: Note[];
}

/** Evenly spaced points: point j is start + j·step. `count` is absent for an index with no known end. */
export interface Spacing {
  start: number;
  step: number;
  count?: number | undefined;
}

const usualCount = 256;
const noSize = 'No n was given';

/** Whether a note is about the number of samples that was chosen. */
export function isSizeNote({ message }: Note): boolean {
  return message.startsWith(noSize);
}

export function planSampling(
  noisy: Subject,
  variable: string,
  spacing: Spacing | undefined,
  options: ReadOptions,
): Plan {
  const subject = withoutNoise(noisy);
  const { n, rate } = options;
  const isNoisy = subject.root !== noisy.root;
  const notes: Note[] = [];
  const step = rate === undefined ? spacing?.step : 1 / rate;
  let { from, to } = options;
  if (from === undefined || to === undefined) {
    // A jump needs many samples in each period; noise needs many periods to stand apart from the tones.
    const mostRepeats = rate !== undefined ? Infinity : subject.isAnalytic || isNoisy ? 1024 : 4;
    let length: number;
    if (n !== undefined && step !== undefined && (rate !== undefined || spacing?.step === 1)) length = n * step;
    else if (spacing?.count !== undefined) length = spacing.count * spacing.step;
    else if (to !== undefined && to > 0) length = to;
    else
      length = spacing
        ? indexLength(subject, variable, notes)
        : naturalLength(subject, variable, from ?? (to === undefined ? 0 : undefined), mostRepeats, notes);
    const start = spacing?.start ?? 0;
    from ??= to === undefined || to > start ? start : to - length;
    const end = spacing?.count === undefined || n !== undefined ? -Infinity : start + length;
    to ??= end > from ? end : from + length;
  }
  if (!(to > from) || to - from === Infinity) {
    const remedies = [{ label: 'Choose the interval for me', options: { from: null, to: null } }];
    throw new Refusal(
      `The interval from ${formatNumber(from)} to ${formatNumber(to)} cannot be sampled: “to” must be greater than “from”, by a finite amount.`,
      { remedies },
    );
  }
  if (n !== undefined) return { interval: { from, to }, size: checkedSize(n), sizeChosen: false, notes };
  if (step !== undefined) {
    const steps = (to - from) / step;
    const size = checkedSize(Math.max(1, Math.ceil(steps * (1 - 1e-12))));
    return {
      interval: { from, to: Math.abs(size - steps) < 1e-9 ? to : from + size * step },
      size,
      sizeChosen: false,
      notes,
    };
  }
  const interval = { from, to };
  const { size, verdict } = chooseSize(subject, interval);
  const chosen = isNoisy ? Math.max(size, 1024) : size;
  const samples = `${formatCount(chosen)} samples`;
  if (verdict === 'unresolved')
    notes.push(
      warning(
        `${noSize}, and even ${samples} do not resolve the formula, so aliasing is likely. Choose a shorter interval, or set n.`,
      ),
    );
  else if (isNoisy) notes.push(info(`${noSize}, so ${samples} are taken.`));
  else if (verdict === 'resolved') notes.push(info(`${noSize}; ${samples} resolve the formula to round-off.`));
  else
    notes.push(
      info(
        `${noSize}, so ${samples} are taken. Repeated end to end, the formula has a jump or a kink, which no n resolves fully.`,
      ),
    );
  return { interval, size: chosen, sizeChosen: true, notes };
}

function checkedSize(size: number): number {
  if (size <= limits.samples) return size;
  throw new Refusal(
    `That takes more than the limit of ${formatCount(limits.samples)} samples. Choose a smaller n, a lower rate or a shorter interval.`,
  );
}

/** The period, or 1. The customary 1 and 2π are preferred to a period that divides them. */
function naturalLength(
  subject: Subject,
  variable: string,
  from: number | undefined,
  mostRepeats: number,
  notes: Note[],
): number {
  const least = findPeriod(subject);
  const customary = [1, 2 * Math.PI].find(
    (length) => least && denominatorOf(length / least) === 1 && length / least <= mostRepeats + 0.5,
  );
  const length = customary ?? least ?? 1;
  const range =
    from === undefined
      ? `an interval of length ${formatEnd(length)}`
      : `[${formatEnd(from)}, ${formatEnd(from + length)})`;
  if (least === undefined)
    notes.push(info(`No interval was given and no period was found, so ${variable} runs over ${range}.`));
  else if (length < 1.5 * least)
    notes.push(info(`The formula has period ${formatEnd(length)}, so ${variable} runs over ${range}.`));
  else {
    const remedy = { label: 'Show one period', options: { from: from ?? 0, to: (from ?? 0) + least } };
    notes.push(
      info(
        `${variable} runs over ${range}, which holds ${formatCount(Math.round(length / least))} periods of ${formatEnd(least)}.`,
        remedy,
      ),
    );
  }
  return length;
}

/** For a whole-number variable: enough whole periods to make a picture. */
function indexLength(subject: Subject, variable: string, notes: Note[]): number {
  const period = findPeriod(subject);
  const whole = period === undefined ? Infinity : Math.round(period * denominatorOf(period));
  const length = whole <= 2 ** 16 ? whole : usualCount;
  const reason = whole <= 2 ** 16 ? ', one period' : '';
  notes.push(info(`${variable} is taken to count samples, and runs over ${plural(length, 'whole number')}${reason}.`));
  return length;
}
