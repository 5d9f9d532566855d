import { formatNumber } from '../../src/core/format';
import type { Cell } from '../../src/core/report';

const usualDigits = 6;
const mostDigits = 12;

/**
 * Six digits, or the fewest more that tell these numbers apart, as the bins of a long transform need.
 * Among unordered numbers that repeat, such as phases of ±90°, a difference so small is round-off.
 */
function digitsFor(numbers: number[]): number {
  const distinct = (digits: number) => new Set(numbers.map((value) => value.toPrecision(digits))).size;
  const ascends = numbers.every((value, row) => row === 0 || value >= numbers[row - 1]);
  if (!ascends && distinct(mostDigits) < numbers.length) return usualDigits;
  let digits = usualDigits;
  while (distinct(digits) < distinct(mostDigits)) digits++;
  return digits;
}

/** One column of a page, as it is shown. Whole numbers keep every digit. */
export function columnTexts(cells: Cell[]): string[] {
  const digits = digitsFor(cells.filter((cell) => typeof cell === 'number'));
  return cells.map((cell) => {
    if (typeof cell !== 'number') return cell?.replace(/^-(?=[\d/]+$)/, '−') ?? '';
    return Number.isSafeInteger(cell) ? String(cell).replace('-', '−') : formatNumber(cell, digits);
  });
}
