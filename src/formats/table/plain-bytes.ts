/** Rows of plain decimal numbers, scanned from a file's bytes. It is `plain-rows.ts` for text that is never decoded. */
import { carriageReturn, lineFeed, lowerCaseBit, lowerE, minus, plus, space, tab, zero } from '../../core/ascii';
import { roomForDigit, writeDecimal } from '../../core/scan-number';
import type { Cursor } from './plain-rows';

/** The separator and each column's decimal mark, as character codes. */
export interface Punctuation {
  separator: number;
  marks: Uint8Array;
}

/**
 * Reads up to `lastRow`, or up to the first row that is anything but one number for each column. The bytes must end
 * with a line feed, which stops every loop here.
 */
export function scanPlainBytes(
  bytes: Uint8Array,
  { separator, marks }: Punctuation,
  columns: Float64Array[],
  lastRow: number,
  cursor: Cursor,
): void {
  const last = columns.length - 1;
  let { at, row } = cursor;
  for (; row < lastRow && at < bytes.length; cursor.row = ++row, cursor.at = ++at) {
    let code = bytes[at];
    for (let column = 0; column <= last; column++) {
      while (code === space) code = bytes[++at];
      const negative = code === minus;
      if (negative || code === plus) code = bytes[++at];

      // The digits spell head·10^tailDigits + tail.
      const first = at;
      let head = 0;
      let tail = 0;
      let tailDigits = 0;
      let markAt = -1;
      for (; ; code = bytes[++at]) {
        const digit = code - zero;
        if (digit >>> 0 > 9) {
          if (code !== marks[column] || markAt >= 0) break;
          markAt = at;
        } else if (head < roomForDigit) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      }
      if (at - first === (markAt < 0 ? 0 : 1) || tailDigits > 15) return;
      let power = markAt < 0 ? 0 : markAt + 1 - at;

      if ((code | lowerCaseBit) === lowerE) {
        const sign = bytes[++at];
        if (sign === minus || sign === plus) at++;
        const from = at;
        let exponent = 0;
        for (code = bytes[at]; (code - zero) >>> 0 <= 9 && at - from < 4; code = bytes[++at])
          exponent = exponent * 10 + code - zero;
        if (at === from) return;
        power += sign === minus ? -exponent : exponent;
      }
      const values = columns[column];
      if (!writeDecimal(head, tail, tailDigits, power, values, row)) {
        const written = new TextDecoder().decode(bytes.subarray(first, at));
        values[row] = Number(written.replace(',', '.'));
      }
      if (negative) values[row] = -values[row];

      const end = at;
      while (code === space || (code === tab && separator === space)) code = bytes[++at];
      if (column === last) break;
      if (code === separator) code = bytes[++at];
      else if (separator !== space || at === end) return;
    }
    if (code === carriageReturn) code = bytes[++at];
    if (code !== lineFeed) return;
  }
}
