/** Values that are missing, infinite, or stand-ins for missing ones. */
import { formatCount, formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import { type Column, quoted } from '../../formats/columns/column';

export function subjectOf(column: Column, dataset: Dataset): string {
  return quoted(dataset.channels.length > 1 ? column : dataset);
}

/** How many samples are missing, and the first of them. An infinity is refused. */
export function countGaps(column: Column, dataset: Dataset): { count: number; first: number } {
  const { re, im = re } = column;
  let count = 0;
  let first = -1;
  for (let row = 0; row < re.length; row++) {
    if (Number.isFinite(re[row]) && Number.isFinite(im[row])) continue;
    if (Math.abs(re[row]) === Infinity || Math.abs(im[row]) === Infinity) {
      throw new Refusal(
        `Value ${formatCount(row + 1)} of ${subjectOf(column, dataset)} is infinite. Correct it, or mark it as missing to have it filled in.`,
        { place: column.locate?.(row) ?? dataset.place },
      );
    }
    if (count++ === 0) first = row;
  }
  return { count, first };
}

export function gapNote(subject: string, { re }: Column, count: number, filled: boolean): Note {
  const found = `${subject} has ${plural(count, 'missing value')} out of ${formatCount(re.length)}`;
  if (!filled) return info(`${found}, kept as gaps.`, { label: 'Fill the gaps', options: { gaps: null } });
  const ends = Number.isNaN(re[0]) || Number.isNaN(re[re.length - 1]) ? ', and at the ends by the nearest value' : '';
  const note = count > re.length / 10 ? warning : info;
  return note(`${found}, filled by linear interpolation${ends}.`, {
    label: 'Keep the gaps',
    options: { gaps: 'keep' },
  });
}

/** Where they have no reading, loggers write all nines far below all else, such as −999, and SCPI instruments 9.9E37. */
export function standInNotes(column: Column): Note[] {
  const { re } = column;
  let [lowest, next, highest] = [Infinity, Infinity, -Infinity];
  for (let row = 0; row < re.length; row++) {
    const value = re[row];
    if (value < lowest) [lowest, next] = [value, lowest];
    else if (value > lowest && value < next) next = value;
    if (value > highest) highest = value;
  }
  const isNines = /^-99[9.]+$/.test(String(lowest)) && next < highest && next - lowest > highest - next;
  const standIn = isNines ? lowest : [lowest, highest].find((value) => [9.9e37, 9.91e37].includes(Math.abs(value)));
  if (standIn === undefined) return [];
  const message = `${quoted(column)} holds ${formatNumber(standIn, 8)}, far from its other values. It was used as it is; if it stands for a missing reading, leave those cells blank.`;
  return [{ ...warning(message), place: column.locate?.(re.indexOf(standIn)) }];
}
