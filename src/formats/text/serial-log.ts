/**
 * What a terminal saved from a serial port: lines of one shape, perhaps each behind a time stamp, among greetings and
 * messages, and cut where the recording began and ended.
 */
import { excerpt, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { TextSource } from '../../core/source';
import { readTables } from '../table';
import { readMetadata } from '../table/metadata';
import { readRepeatedLines } from '../table/repeated-lines';
import { linesOf, placeOfLine, tableIn, type TextFormat, withLines } from './lines';

/** Arduino's "12:00:01.100 -> ", PlatformIO's "12:00:01.100 > ", and "[2024-01-31 12:00:01.100] ". */
const stamp =
  /^((?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:[.:]\d+)?) (?:-?> ?|- (?=\p{L}))|^\[((?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d(?:[.:]\d+)?)\] ?/u;
/** What PuTTY writes at the head of a log. */
const banner = '=~=~=~=';
const logName = /\.(txt|log|cap|out)$/i;
const fewestLines = 4;

/** A line with 0 for each number. */
function shapeOf(payload: string): string {
  return payload
    .slice(0, 500)
    .replace(/(?<![\p{L}\d_])(?:[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan\b)/giu, '0')
    .replace(/\s+/g, ' ')
    .replace(/ ?([,;:=]) ?/g, '$1')
    .trim();
}

/** The shape of most lines, if it has a number in it. */
function usualShape(shapes: string[]): string | undefined {
  const counts = new Map<string, number>();
  const numbered = shapes.filter((shape) => shape.includes('0'));
  for (const shape of numbered) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const [shape, count] = [...counts].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  return count >= fewestLines && count >= 0.6 * numbered.length ? shape : undefined;
}

/** Bare numbers may as well be one list broken over lines. In a table, a value is more like the one above it than the one before it. */
function runsDownColumns(payloads: string[]): boolean {
  const rows = payloads.slice(0, 200).map((line) =>
    line
      .trim()
      .split(/[\s,;]+/)
      .map(Number),
  );
  const flat = rows.flat();
  const roughness = (lag: number) =>
    flat.reduce((sum, value, at) => sum + (at < lag ? 0 : Math.abs(value - flat[at - lag])), 0);
  return roughness(rows[0].length) > 0 && roughness(rows[0].length) < roughness(1) / 2;
}

const isStamped = (lines: string[]) =>
  lines.filter((line) => stamp.test(line)).length >= Math.max(3, lines.filter(Boolean).length / 2);

/** Lines such as "Level = 5 mV": their numbers under their labels, behind the time if they have stamps. */
function labelledTable(source: TextSource, lines: string[], stamped: boolean): Dataset | undefined {
  const payloads = withLines(
    source,
    lines.map((line) => line.replace(stamp, '')),
  );
  const table = readRepeatedLines(payloads, { start: 0, end: payloads.text.length });
  if (!table || !stamped) return table;
  const stamps = lines.map((line) => line && `${stamp.exec(line)?.slice(1).join('')},0`);
  const { channels, notes } = tableIn(source, stamps, { layout: 'columns' });
  return { ...table, channels: [{ ...channels[0], name: 'time' }, ...table.channels], notes };
}

export const serialLog: TextFormat = {
  recognises({ name, text }, opening) {
    const lines = linesOf(opening).slice(0, 200);
    if (isStamped(lines)) return true;
    const shapes = logName.test(name) || text.startsWith(banner) ? lines.map(shapeOf) : [];
    const usual = usualShape(shapes);
    if (usual && text.startsWith(banner)) return true;
    if (!usual || /[,;]$|[[({]/.test(usual.replace(/^\[0\]/, ''))) return false;
    if (/\p{L}[:=]0/u.test(usual)) return true;
    // Other lines are left to the reader of tables, unless one at either end is cut.
    const last = shapeOf(linesOf(text.slice(-1000).trimEnd()).at(-1)!);
    if (/\p{L}/u.test(usual)) return last !== usual && usual.startsWith(last);
    const isCut = (shape: string) => shape !== usual && /^[-0,; ]+$/.test(shape) && shape.length < usual.length;
    const rows = lines.filter((_, at) => shapes[at] === usual);
    return /^0([,; ]0)+$/.test(usual) && (isCut(shapes[0]) || isCut(last)) && runsDownColumns(rows);
  },
  read(source, options) {
    const lines = linesOf(source.text);
    const stamped = isStamped(lines.slice(0, 200));
    const payloads = stamped ? lines.map((line) => line.replace(stamp, '')) : lines;
    const shapes = payloads.map((payload, at) =>
      stamped && payload === lines[at] ? payload.replace(/\d/g, '#') : shapeOf(payload),
    );
    const usual = usualShape(shapes);
    if (!usual) return undefined;
    const first = shapes.indexOf(usual);
    const separator = /[,;\t]/.exec(payloads[first])?.[0] ?? ' ';
    const cellsOf = (text: string) => text.trim().split(separator === ' ' ? /\s+/ : separator);
    const above = payloads.slice(0, first).findLastIndex((payload) => /\S/.test(payload));
    const names = above < 0 || /\p{L}/u.test(usual) ? [] : cellsOf(payloads[above]);
    const isHeader =
      names.length > 1 &&
      names.length === cellsOf(payloads[first]).length &&
      names.every((name) => /^\s*\p{L}/u.test(name)) &&
      (separator !== ' ' || !/[.!:]$/.test(payloads[above]));

    const rows = lines.map((line, at) => {
      if (at === above && isHeader) return (stamped ? `time${separator}` : '') + payloads[at];
      if (shapes[at] !== usual) return '';
      return line.replace(stamp, (whole, bare?: string, bracketed?: string) =>
        `${bare ?? bracketed}${separator}`.padEnd(whole.length),
      );
    });
    const passed = [...lines.keys()].filter((at) => !rows[at] && /\S/.test(payloads[at]));
    if (!stamped && passed.length === 0) return undefined;
    const table =
      (/\p{L}/u.test(usual)
        ? labelledTable(
            source,
            lines.map((line, at) => (rows[at] ? line : '')),
            stamped,
          )
        : undefined) ?? readTables(withLines(source, rows), { ...options, layout: options.layout ?? 'columns' })?.[0];
    if (!table && !stamped) return undefined;
    if (!table)
      throw new Refusal(`The lines of ${source.name} have no column of numbers.`, {
        place: placeOfLine(source, lines, first),
      });

    const notes: Note[] = [...table.notes];
    const last = shapes.lastIndexOf(usual);
    // A line with numbers among the rows may be a sample that is now lost.
    const lost = passed.find((at) => at > first && at < last && /\d/.test(payloads[at]));
    if (passed.length > 0) {
      const example = lost ?? passed[0];
      const message = `${plural(passed.length, 'line')} unlike the rest ${passed.length > 1 ? 'were passed over, such as' : 'was passed over:'} “${excerpt(payloads[example])}”.`;
      notes.push({ ...(lost === undefined ? info : warning)(message), place: placeOfLine(source, lines, example) });
    }
    const axis = table.axis ?? readMetadata(payloads.slice(0, first)).axis;
    return [{ ...table, form: 'serial log', notes, axis }];
  },
};
