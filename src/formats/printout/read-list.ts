/** One list of data as a dataset, with its notes. */
import { formatCount, plural } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { Span } from '../../core/source';
import { layoutRemedy, toChannels } from '../channels';
import { offerSign } from '../sign';
import { commaReading } from './bare-list';
import { ListScanner, type ListStyle } from './list-scanner';
import { misread, placeIn, type Pasted } from './pasted';
import { sizeOf, type Shape } from './rows';

/** Where a list is. Unless it `isBracketed`, the span holds its items, which may be lists themselves. */
export interface ListSite extends Span {
  name?: string | undefined;
  isBracketed?: boolean;
  /** A program wrote it, so that its lines are no rows. */
  isPrinted?: boolean;
  /** The text starts or ends inside its brackets. */
  cut?: 'starts' | 'ends' | undefined;
}

/** Between semicolons a space groups thousands, and a decimal comma is a point. */
function withDecimalPoints(text: string): string {
  const grouped = text.includes(';') ? text.replace(/(?<=(?<![,\d])\d{1,3}) (?=\d{3}(?!\d))/g, '_') : text;
  return grouped.replace(/(?<=\d),(?=\d)/g, '.');
}

function scan(pasted: Pasted, site: ListSite, style: ListStyle) {
  const scanner = new ListScanner(pasted, style);
  if (site.isBracketed) return { scanner, ...scanner.list(site.start) };
  // A selection may start just before a comma.
  const start = site.start + (/^\s*,/.exec(pasted.text.slice(site.start, site.start + 200))?.[0].length ?? 0);
  const rows = scanner.items(start, site.end);
  const { at } = scanner;
  if (at < site.end) throw misread(pasted, `“${pasted.text[at]}” closes no bracket.`, { start: at, end: at + 1 });
  const shape = rows.finish(at);
  scanner.raggedness ??= rows.raggedness;
  return { scanner, shape, lineLength: rows.lineLength };
}

export const raggedRows = (found: number, expected: number): string =>
  `The rows differ in length: this one has ${plural(found, 'value')}, and the first has ${formatCount(expected)}.`;

export function readList(
  pasted: Pasted,
  site: ListSite,
  options: ReadOptions,
  given: Partial<ListStyle> = {},
): Dataset {
  const written = pasted.text.slice(site.start, site.end);
  const commas = site.isBracketed || given.spacesPart === false ? undefined : commaReading(written, options.decimal);
  const before = pasted.text.slice(0, site.start);
  const text = before + (commas?.isDecimal ? withDecimalPoints(written) : written);
  const signed64 = /\b(?:int|i|s)64|q63/i.test(options.as ?? '');
  const style = { spacesPart: true, signed64, isCut: !!site.cut, ...given };
  const { scanner, lineLength, ...found } = scan({ ...pasted, text }, site, style);
  const { raggedness, number } = scanner;
  if (scanner.values.count === 0) throw misread(pasted, 'The list is empty: it has no numbers.', site);
  if (raggedness && options.layout !== 'flat') {
    throw misread(pasted, raggedRows(raggedness.found, raggedness.expected), raggedness.span, [layoutRemedy('flat')]);
  }

  const samples = scanner.values.finish();
  const notes: Note[] = [...(commas?.notes ?? [])];
  if (site.cut) notes.push(cutNote(site.cut, !!pasted.source.selection));
  if (number.roundedAt !== undefined) {
    const place = placeIn(pasted, { start: number.roundedAt, end: number.roundedAt + 1 });
    notes.push({ ...warning('Integers beyond 2^53 are rounded to double precision.'), place });
  }
  if (number.patternBits && !options.as) notes.push(...offerSign(samples, number.patternBits));

  // Lines of equal length are one list, wrapped, unless `layout` makes a matrix of them.
  let shape: Shape = found.shape;
  const lines = sizeOf(shape) / lineLength;
  if (shape.length === 1 && lineLength > 1 && lines > 1) {
    const message = `The ${plural(lines, 'line')} of ${plural(lineLength, 'value')} are read as one list.`;
    if (options.layout) shape = [lines, lineLength];
    else if (!site.isPrinted && !site.name && (style.spacesPart || !/,\s*\n/.test(written.slice(0, 2000)))) {
      notes.push(info(message, layoutRemedy('columns'), layoutRemedy('rows')));
    }
  }
  const name = site.name ?? pasted.source.name;
  const { channels, leadsWithAxis: tabular, notes: layoutNotes } = toChannels(name, samples, shape, options);
  return {
    kind: 'dataset',
    name,
    form: 'list',
    place: placeIn(pasted, site),
    notes: [...notes, ...layoutNotes],
    channels,
    tabular,
  };
}

export function cutNote(cut: 'starts' | 'ends', isSelected: boolean): Note {
  return (isSelected ? info : warning)(`The text ${cut} inside a bracket, so the list may be incomplete.`);
}
