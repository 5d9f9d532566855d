/** What a correlation says, in words and values: the delay between two inputs, or the repeat within one. */
import { excerpt, formatCount, formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import type { Report } from '../../core/report';
import { largestPart, modulus, type Samples } from '../../core/samples';
import { type Axis, hasRate, type Signal } from '../../core/signal';
import { formatSpan, momentAt } from '../../core/units';
import { isRealMatch, isRealRepeat } from '../../numerics/convolution/chance';
import { bestMatch, strongestRepeat } from '../../numerics/convolution/correlation';
import { euclideanNorm } from '../../numerics/convolution/methods';
import { removeTrend } from '../../numerics/spectral/detrend';

export interface Correlation {
  a: Signal;
  b: Signal;
  r: Samples;
  axis: Axis;
  /** The lag of row 0. */
  firstLag: number;
  circular: boolean;
}

export interface Finding extends Pick<Report, 'summary' | 'values' | 'notes'> {
  marked?: { row: number; label: string };
}

/** A repeat weaker than this, or than three standard deviations of white noise's, is not reported. */
const weakestRepeat = 0.2;

const nothingFound: Finding = {
  summary: 'The correlation is zero at every lag, so it shows no delay or repeat.',
  values: {},
  notes: [],
};

/** "2 samples (41.7 µs)". */
function lagInWords(lag: number, axis: Axis): string {
  const time = hasRate(axis) ? ` (${formatSpan(Math.abs(lag) / axis.rate, axis, 3)})` : '';
  return plural(Math.abs(lag), 'sample') + time;
}

function peakValues({ a, b, r, axis }: Correlation, row: number, lag: number): Report['values'] {
  const peak = r.im ? modulus(r.re[row], r.im[row]) : r.re[row];
  const coefficient = Math.max(-1, Math.min(1, peak / euclideanNorm(a) / euclideanNorm(b)));
  return {
    peakLag: { label: 'Peak lag', value: lag, unit: 'sample' },
    peakTime: hasRate(axis) ? { label: 'Peak lag in time', value: lag / axis.rate, unit: axis.unit } : undefined,
    peakValue: { label: r.im ? 'Peak magnitude' : 'Peak value', value: peak },
    peakCoefficient: { label: 'Normalised peak', value: coefficient },
    peakPhase: r.im && { label: 'Peak phase', value: (Math.atan2(r.im[row], r.re[row]) * 180) / Math.PI, unit: '°' },
  };
}

/** Means correlate as a triangle, which drags the peak towards the greatest overlap. A circle has no such ends. */
function offsetNotes({ a, b }: Correlation): Note[] {
  const mostlyMean = (input: Signal) => {
    const varying = euclideanNorm(removeTrend(input, 'mean')) / euclideanNorm(input);
    return input.re.length >= 8 && varying > 0 && varying < 0.6;
  };
  if (!mostlyMean(a) || !mostlyMean(b)) return [];
  return [
    warning('The mean outweighs the variation about it, so the correlation shows the overlap more than the match.', {
      label: 'Remove the mean',
      options: { removeMean: true },
    }),
  ];
}

const chanceNote = warning(
  'The match is weak: unrelated noise with these spectra can give a peak as high, so the delay may mean nothing.',
);

function startNotes({ a, b, axis }: Correlation, lag: number): Note[] {
  // Axes of dates each count from their own first stamp.
  const epochs = (momentAt(0, a.axis) - momentAt(0, b.axis)) / momentAt(1, { ...axis, epoch: 0 });
  const offset = a.axis.start - b.axis.start + (epochs || 0);
  if (![axis, a.axis, b.axis].every(hasRate) || Math.abs(offset) * axis.rate < 0.01) return [];
  const direction = (time: number) => `${formatSpan(Math.abs(time), axis)} ${time < 0 ? 'earlier' : 'later'}`;
  return [
    info(
      `Lags count from each input's first sample. The axis of ${excerpt(a.name)} starts ${direction(offset)}, so by their own axes it is ${direction(offset + lag / axis.rate)}.`,
    ),
  ];
}

export function delayFinding(correlation: Correlation): Finding {
  const { a, b, r, axis, firstLag, circular } = correlation;
  if (largestPart(r) === 0) return nothingFound;
  const { length } = r.re;
  const lagAt = (row: number) => (circular && 2 * row > length ? row - length : firstLag + row);
  const { row, rival } = bestMatch(r, lagAt);
  const lag = lagAt(row);
  const values = peakValues(correlation, row, lag);
  const inverted = !r.im && r.re[row] < 0;
  const relation = lag === 0 ? 'aligned with' : `${lagInWords(lag, axis)} ${lag > 0 ? 'later' : 'earlier'} than`;
  const wrapped = circular && lag < 0 ? ` at lag ${formatCount(row)} of ${formatCount(length)}` : '';
  const coefficient = Number(values.peakCoefficient?.value);
  const strength = `normalised peak ${formatNumber(coefficient, 3)}${wrapped}`;
  const isReal = circular ? isRealMatch(a, b, [row, row - length]) : isRealMatch(a, b, [lag], r);
  const match = `${excerpt(a.name)} is ${relation} ${excerpt(b.name)}${inverted ? ', and inverted' : ''} (${strength})`;

  const notes = [...offsetNotes(correlation), ...(isReal ? [] : [chanceNote]), ...startNotes(correlation, lag)];
  if (rival !== undefined) {
    const share = formatNumber((100 * r.re[rival]) / -r.re[row], 3);
    const kind = inverted ? 'A match that is not inverted' : 'An inverted match';
    notes.push(info(`${kind}, at lag ${formatNumber(lagAt(rival), 9)}, is ${share}% as strong.`));
  }
  return {
    summary: isReal ? `${match}.` : `No clear match: at the highest peak ${match}, which may be chance.`,
    values,
    notes,
    marked: { row, label: `lag ${formatNumber(firstLag + row, 9)}` },
  };
}

export function repeatFinding(correlation: Correlation): Finding {
  const { a, r, axis, firstLag, circular } = correlation;
  if (largestPart(r) === 0) return nothingFound;
  const { length } = a.re;
  const fromZero = r.re.subarray(-firstLag);
  const lag = strongestRepeat(fromZero, circular ? length >> 1 : length - 1);
  const likeness = lag === undefined ? 0 : fromZero[lag] / fromZero[0];
  const values = peakValues(correlation, 0 - firstLag, 0);
  const notes = offsetNotes(correlation);
  const isWeak = likeness < Math.max(weakestRepeat, Math.min(0.45, 3 / Math.sqrt(length)));
  if (lag === undefined || isWeak || !isRealRepeat(fromZero, lag, length, circular ? length : length - lag)) {
    const summary = `${excerpt(a.name)} shows no clear repeat: its autocorrelation has no strong peak but that at lag 0.`;
    return { summary, values, notes };
  }
  return {
    summary: `${excerpt(a.name)} is most like itself ${lagInWords(lag, axis)} later (normalised peak ${formatNumber(likeness, 3)}).`,
    values: {
      ...values,
      repeatLag: { label: 'Strongest repeat', value: lag, unit: 'sample' },
      repeatTime: hasRate(axis) ? { label: 'Repeat in time', value: lag / axis.rate, unit: axis.unit } : undefined,
    },
    notes,
    marked: { row: lag - firstLag, label: `lag ${formatCount(lag)}` },
  };
}
