/** Which character parts the cells. */
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Span } from '../../core/source';
import { count, filledWidth, isValue, sampleRow, type SampleRow } from './sample';
import type { Separator } from './split';

/** The rarer a character is inside a cell, the earlier it comes. */
const separators: Separator[] = ['\t', ';', '|', '│', '&', ',', ' '];

/** The first separator that leaves nearly as many tidy rows of values as any does. */
export function chooseSeparator(
  text: string,
  lines: Span[],
  options: ReadOptions,
  notes: Note[],
): Separator | undefined {
  const tried = lines.filter(({ start, end }) => /[\d０-９]|nan/i.test(text.slice(start, end))).slice(-40);
  const rowsBy = (separator: Separator) =>
    tried
      .filter(({ start, end }) => separator === ' ' || text.slice(start, end).includes(separator))
      .map(({ start }) => sampleRow(text, start, separator));
  const scores = separators.map((separator) =>
    rowsBy(separator).reduce((sum, row) => sum + tidiness(row, separator), 0),
  );
  const best = Math.max(...scores);
  const chosen = best > 0 ? separators.find((_, at) => scores[at] >= 0.6 * best) : undefined;
  if (chosen === '\t' && tabsAlign(rowsBy(chosen))) return ' ';
  if (chosen !== ',' && chosen !== ' ') return chosen;

  // One column is read with a separator that it does not hold, so that "1,5" and "2 mV" stay whole.
  const valued = rowsBy(chosen).filter(({ kinds }) => kinds.some(isValue));
  const whole = valued.filter(({ start }) => {
    const { kinds } = sampleRow(text, start, ';');
    return kinds.length === 1 && isValue(kinds[0]);
  });
  if (whole.length < 0.6 * valued.length) return chosen;
  if (chosen === ' ') return whole.some(({ line }) => /\d\s+\d/.test(line)) ? ' ' : ';';
  const above = lines.findLast(
    ({ start, end }) => end < whole[0].start && /^[^#%]*\p{L}/u.test(text.slice(start, end)),
  );
  const header = above && sampleRow(text, above.start, ',');
  return commasAreInNumbers(whole, tried.length - valued.length, header, options, notes) ? ';' : ',';
}

/** Rows with equally many values but unequal runs of tabs between them. */
function tabsAlign(rows: SampleRow[]): boolean {
  const data = rows.filter(({ kinds }) => kinds.some(isValue) && !kinds.includes('text'));
  const distinct = (measure: (row: SampleRow) => number) => new Set(data.map(measure)).size;
  return (
    distinct(({ cells }) => count(cells, ({ text }) => text)) === 1 &&
    distinct(filledWidth) > 1 &&
    distinct(({ cells }) => cells.length) > 1
  );
}

function tidiness({ cells, kinds }: SampleRow, separator: Separator): number {
  const values = count(kinds, isValue);
  if (values === 0 || (separator !== ' ' && cells.length < 2)) return 0;
  // Numbers left stuck to another separator show that this one is wrong.
  const stuck = separator === ' ' ? /\d[,;|]|[,;|][-+.]?\d/ : /^[-+\d.eE]+[\s,;|][-+\d.eE\s,;|]*$/;
  const untidy = cells.some(({ text }, at) => kinds[at] === 'text' && stuck.test(text.slice(0, 200)));
  if (untidy || (separator === ' ' && cells.length === 1 && /\d\.\d*,\d*\./.test(cells[0].text))) return 0;
  const first = kinds.find((kind) => kind !== 'missing');
  return isValue(first) ? 1 : separator === ' ' ? 0.1 : 0.3;
}

/** Whether lines such as "1,5" are one number each or two. */
function commasAreInNumbers(
  rows: SampleRow[],
  withoutComma: number,
  header: SampleRow | undefined,
  { decimal }: ReadOptions,
  notes: Note[],
): boolean {
  const alone = header ? header.cells.length === 1 : withoutComma > 0;
  const inThousands = rows.every(({ line }) => /^\s*[-+−]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?\s*$/.test(line));
  if (inThousands && (alone || rows.some(({ line }) => /,0\d\d\./.test(line)))) return true;
  if (!rows.every(({ line }) => /^\s*[-+−]?\d[\d. \u00a0\u202f]*,\d+(e[-+]?\d+)?\s*$/i.test(line))) return false;
  if (decimal) return decimal === 'comma';
  if (
    (header && header.cells.length > 1) ||
    rows.some(({ cells }) => !/^[-+−]?(\d+|[1-9]\d{0,2}([.\s]\d{3})+)$/.test(cells[0].text))
  )
    return false;
  const firsts = rows.map(({ cells }) => Number(cells[0].text));
  const rises = firsts.every((value, at) => at === 0 || value > firsts[at - 1]);
  const fractional = rows.some(({ cells }) => /^-0$|\s/.test(cells[0].text) || /^0\d/.test(cells[1].text));
  if (!fractional && rows.some(({ cells }) => cells[0].text.includes('.'))) return false;
  const commas =
    fractional ||
    (header !== undefined && (!rises || /^\S+( ?[([].*[)\]])?$/.test(header.line))) ||
    (!rises && withoutComma > 0);
  const example = `“${rows[0].line.trim().slice(0, 40)}”`;
  if (commas && !(fractional && header)) {
    notes.push(
      info(`${example} was read as one number with a decimal comma.`, {
        label: 'Read two columns',
        options: { decimal: 'point' },
      }),
    );
  } else if (!commas && (!rises || rows.every(({ cells }) => cells[1].text === rows[0].cells[1].text))) {
    notes.push(
      info(`${example} was read as two columns.`, { label: 'Read decimal commas', options: { decimal: 'comma' } }),
    );
  }
  return commas;
}
