/** Reads the rows of a table into columns. */
import { excerpt, formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Span, TextSource } from '../../core/source';
import { checkSize, nextCapacity } from '../size';
import { fitOf } from './body-start';
import { ColumnReader } from './column-reader';
import type { Layout } from './layout';
import { cutLastLine, followsEmptyLine, footerOf, isRemark, repeatedHeaderTest } from './other-lines';
import { type Cursor, scanPlainRows } from './plain-rows';
import { filledWidth, lineOf, roleOf, sampleRow } from './sample';
import { type Row, splitRow } from './split';
import type { StampedColumn } from './stamp-column';

export function readBody(source: TextSource, region: Span, layout: Layout, notes: Note[]): StampedColumn[] {
  const cut = cutLastLine(source.text, region.end, layout);
  if (cut)
    notes.push({
      ...info(`The last line, “${excerpt(cut.line)}”, is cut off and was not read.`),
      place: placeOf(source, cut),
    });
  const { end, first: footer } = footerOf(source.text, region.start, cut?.start ?? region.end, layout);
  const scan = (lastRow: number) => new BodyScan(source, { start: region.start, end }, layout).run(lastRow);
  const { readers, cursor, emptyLines, stoppedAt } = scan(Infinity);
  if (stoppedAt) {
    const message = `The table ends above “${excerpt(lineOf(source.text, stoppedAt))}”. To read what follows, select it.`;
    notes.push({ ...warning(message), place: placeOf(source, stoppedAt) });
  } else if (footer) {
    notes.push({
      ...info(`“${excerpt(footer.line)}” starts a footer, which was not read.`),
      place: placeOf(source, footer),
    });
  }
  if (readers.length === 1 && emptyLines > 0 && emptyLines < cursor.row - 1) {
    notes.push(
      info(
        `${plural(emptyLines, 'empty line')} among the values did not count as samples. Write NaN for a missing one.`,
      ),
    );
  }
  // Offsets are not kept for every row: the few that messages need are found by scanning again.
  const locator = (column: number) => (row: number) => {
    const { at } = scan(row).cursor;
    const found = splitRow(source.text, at, layout.separator);
    return placeOf(source, found.cells[column] ?? found);
  };
  return readers.flatMap((reader, column) => reader.finish(cursor.row, locator(column), notes) ?? []);
}

class BodyScan {
  readonly readers: ColumnReader[];
  readonly cursor: Cursor;
  emptyLines = 0;
  /** The line at which another table begins. */
  stoppedAt: Row | undefined;
  private capacity = 0;
  private readonly isRepeatedHeader: (line: string) => boolean;

  constructor(
    private readonly source: TextSource,
    private readonly region: Span,
    private readonly layout: Layout,
  ) {
    this.readers = layout.columns.map((plan) => new ColumnReader(plan, 0));
    this.cursor = { at: region.start, row: 0 };
    this.isRepeatedHeader = repeatedHeaderTest(layout);
  }

  /** Stops at the start of row `lastRow`, or at the end. */
  run(lastRow: number): this {
    const { cursor, readers, region, layout } = this;
    const { text } = this.source;
    while (cursor.at < region.end && !this.stoppedAt) {
      if (cursor.row === this.capacity) this.makeRoom();
      scanPlainRows(text, region.end, Math.min(this.capacity, lastRow), layout.separator, readers, cursor);
      if (cursor.at >= region.end || cursor.row === this.capacity) continue;
      const row = splitRow(text, cursor.at, layout.separator, limits.channels + 1);
      const line = lineOf(text, row);
      const role = roleOf(line, row);
      if (role === 'blank') this.emptyLines++;
      else if (role === 'content' && !this.isRepeatedHeader(line)) {
        if (cursor.row === lastRow) break;
        this.readRow(row);
      }
      cursor.at = row.next;
    }
    checkSize(this.source.name, cursor.row, 1);
    return this;
  }

  /** Room for the rows that the rest of the text holds, going by the length of those so far. */
  private makeRoom(): void {
    const { at, row } = this.cursor;
    const width = Math.max(1, this.readers.filter(({ holds }) => holds !== 'text').length);
    const expected = row === 0 ? 1024 : (1.05 * row * (this.region.end - this.region.start)) / (at - this.region.start);
    this.capacity = nextCapacity(this.source.name, row, expected, width);
    for (const reader of this.readers) reader.grow(this.capacity);
  }

  private readRow(row: Row): void {
    const { source, readers, cursor, layout } = this;
    const { cells } = row;
    if (/^\W*\p{L}/u.test(cells[0].text.slice(0, 20)) && cursor.row > 0 && followsEmptyLine(source.text, row.start)) {
      const sampled = sampleRow(source.text, row.start, layout.separator);
      if (readers.length > 1 && fitOf(sampled, layout.pattern) === 'words' && isRemark(source.text, sampled, layout)) {
        this.stoppedAt = row;
        return;
      }
    }
    readers.forEach((reader, column) => {
      const cell = cells.at(column);
      if (!reader.read(cell?.text ?? '', cursor.row))
        throw reader.refusal(cell?.text ?? '', placeOf(source, cell ?? row));
    });
    // Between spaces there is no telling which cell is missing, but for a first row without its last, as in a table of orders.
    const needed = cursor.row === 0 && layout.headed ? readers.slice(0, -1) : readers;
    const lacksValue =
      layout.separator === ' ' && needed.some(({ holds }, column) => holds === 'number' && column >= cells.length);
    const extra = filledWidth(row) > readers.length && readers[readers.length - 1].holds !== 'text';
    if (extra || lacksValue) {
      const advice = extra ? '' : ' Write NaN for a missing value.';
      throw new Refusal(
        `This row has ${plural(filledWidth(row), 'cell')}, but the table has ${formatCount(readers.length)}.${advice}`,
        {
          place: placeOf(source, extra ? cells[readers.length] : row),
        },
      );
    }
    cursor.row++;
  }
}
