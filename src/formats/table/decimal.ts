/** Which of the point and the comma is the decimal mark, column by column. */
import { excerpt } from '../../core/format';
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { ColumnPlan } from './column-reader';
import { type DecimalMark, parseNumber } from './number-cell';
import { count } from './sample';

type Marking = Pick<ColumnPlan, 'mark' | 'markUnknown'>;

/** The mark under which more of the cells are numbers: "1,5" and "1.234,5" tell, "1,234" does not. */
function evidentMark(cells: string[]): DecimalMark | undefined {
  if (!cells.some((text) => text.includes(','))) {
    const pointed = cells.filter((text) => text.includes('.'));
    if (pointed.some((text) => !parseNumber(text, '.') && parseNumber(text, ','))) return ',';
    return pointed.some((text) => !parseNumber(text, ',')) ? '.' : undefined;
  }
  const [point, comma] = (['.', ','] as const).map((mark) => count(cells, (text) => parseNumber(text, mark)));
  return point === comma ? undefined : point > comma ? '.' : ',';
}

/** A column that does not tell follows the others; failing that, commas are decimal only where no cell is without one. */
export function decimalMarks(
  columns: string[][],
  commaSeparated: boolean,
  { decimal }: ReadOptions,
  notes: Note[],
): Marking[] {
  if (decimal) return columns.map(() => ({ mark: decimal === 'comma' ? ',' : '.' }));
  const evident = columns.map(evidentMark);
  const shared = evident.includes(',') ? ',' : evident.find(Boolean);
  let noted = false;
  return columns.map((cells, at) => {
    if (evident[at]) return { mark: evident[at] };
    const withComma = cells.filter((text) => text.includes(','));
    const decimalCommas = withComma.length > 0 && withComma.length === cells.length && !commaSeparated;
    const mark = shared ?? (decimalCommas ? ',' : '.');
    const doubtful = shared ? cells.find((text) => mark === ',' && text.includes('.')) : withComma.at(0);
    if (doubtful && !noted) {
      noted = true;
      const [taken, other] = mark === ',' ? ['comma', 'point'] : ['point', 'comma'];
      const message = `“${excerpt(doubtful)}” was read as ${parseNumber(doubtful, mark)?.re}, taking the ${taken} as the decimal mark.`;
      notes.push(info(message, { label: `Read decimal ${other}s`, options: { decimal: other } }));
    }
    return { mark, markUnknown: !cells.some((text) => /[.,]/.test(text)) };
  });
}
