import { formatCount, plural } from '../../core/format';
import { languageName } from '../../core/language';
import { info, warning, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { Span } from '../../core/source';
import { layoutRemedy, toChannels } from './channels';
import { Misread, placeIn, skipSpace, type Code } from './code';
import { Elements, type ArrayReader } from './element';
import { hasOpenWidth } from './element-type';
import type { ListParser } from './list-parser';
import { type ListStyle, pairsAreComplex, styleOf } from './list-style';
import { parseSite } from './parse-site';
import { sizeOf, type Shape } from './shape';
import type { Site } from './site';
import { unappliedTypeNotes } from './numpy-types';
import { applyDeclaredType, declaredTypes, offerSign } from './typed-values';
import { conjugates } from './wrappers';

/** What every literal is read with. */
export interface Reader {
  options: ReadOptions;
  readArray: ArrayReader;
  fillsDeclaredSize?: boolean;
}

/** A declared length, or NaN if it is left out or is a name that the document does not define. */
function declaredSize({ text }: Code, { start, end }: Span, elements: Elements): number {
  const written = text.slice(start, end).trim();
  if (/^[.\s]*$/.test(written)) return NaN;
  try {
    const size = /^[1-9]\d*$/.test(written)
      ? Number(written)
      : elements.read({ start: skipSpace(text, start), end }).re;
    return typeof size === 'number' && Number.isInteger(size) && size > 0 ? size : NaN;
  } catch (error) {
    if (error instanceof Misread) return NaN;
    throw error;
  }
}

function spellingNotes(code: Code, { scanner, zerosAdded, values }: ListParser, sizes: number[]): Note[] {
  const notes: Note[] = [];
  const at = (start: number) => placeIn(code, { start, end: start + 1 });
  if (zerosAdded) {
    notes.push(
      info(
        `The array has ${plural(values.count, 'element')}, of which the code leaves ${formatCount(zerosAdded)} to be zero.`,
      ),
    );
  }
  if (scanner.octalAt !== undefined) {
    const message = `In ${languageName(code.language)}, an integer with a leading zero is octal: 010 is 8.`;
    notes.push({ ...warning(message), place: at(scanner.octalAt) });
  }
  if (scanner.roundedAt !== undefined) {
    notes.push({ ...warning('Integers beyond 2^53 are rounded to double precision.'), place: at(scanner.roundedAt) });
  }
  if (sizes.length && values.count > sizeOf(sizes) && values.count % sizeOf(sizes)) {
    notes.push(
      warning(
        `The array is declared with ${plural(sizeOf(sizes), 'element')} but has ${formatCount(values.count)}; all are read.`,
      ),
    );
  }
  return notes;
}

const sideBySide = /[\w)\]](?:\.?'|\(:\))[ \t,]{1,40}[\w[(][^;\n]{0,200}?(?:'|\(:\))/;

/** Rows and columns are not told apart, so `[t' y']` comes out as one list. */
function columnNotes({ text, language }: Code, { list }: Site): Note[] {
  const opening = text.slice(list.start, Math.min(list.end, list.start + 2000));
  const message = 'Transposed arrays side by side are read as one list. If they are columns of a matrix, point at one.';
  return language === 'matlab' && sideBySide.test(opening) ? [warning(message)] : [];
}

/** Lines of equal length are one list, wrapped, unless `layout` makes a matrix of them. Say so where nothing else tells. */
function wrappedLines(
  code: Code,
  site: Site,
  { values, lines: { common: lineLength } }: ListParser,
  { layout }: ReadOptions,
): { shape: Shape; notes: Note[] } {
  const lines = values.count / lineLength;
  if (!(lineLength > 1 && lines > 1 && Number.isInteger(lines))) return { shape: [values.count], notes: [] };
  if (layout) return { shape: [lines, lineLength], notes: [] };
  const message = `The ${plural(lines, 'line')} of ${plural(lineLength, 'value')} are read as one list.`;
  const hasOpenLines = () => !/,\s*\n/.test(code.text.slice(site.list.start, site.list.start + 2000));
  const isDoubtful = !site.name && (code.language === 'plain' || hasOpenLines());
  return {
    shape: [values.count],
    notes: isDoubtful ? [info(message, layoutRemedy('columns'), layoutRemedy('rows'))] : [],
  };
}

export function readSite(
  code: Code,
  site: Site,
  { options, readArray, fillsDeclaredSize = true }: Reader,
  overrides: Partial<ListStyle> = {},
): Dataset {
  const elements = new Elements(code, readArray, pairsAreComplex(code, site));
  const sizes = fillsDeclaredSize ? site.sizes.map((size) => declaredSize(code, size, elements)) : [];
  const types = declaredTypes(code, site, options.as);
  const signed64 =
    types.some(({ kind, bits }) => kind === 'int' && bits === 64) || /\b(?:int|i|s)64|q63/i.test(options.as ?? '');
  const parsed = parseSite(code, site, elements, { ...styleOf(code, site), sizes, signed64, ...overrides });
  const { parser } = parsed;
  const { raggedness, scanner } = parser;
  if (parser.values.count === 0) throw new Misread('The list is empty: it has no numbers.', site.list);
  if (raggedness && options.layout !== 'flat') {
    const message = `The rows differ in length: this one has ${plural(raggedness.found, 'value')}, and the first has ${formatCount(raggedness.expected)}.`;
    throw new Misread(message, raggedness.span, [layoutRemedy('flat')]);
  }

  const samples = parser.values.finish();
  if (conjugates(code.text.slice(site.list.end, site.value.end))) samples.im &&= samples.im.map((part) => 0 - part);
  const notes = [...elements.notes.values(), ...spellingNotes(code, parser, sizes), ...columnNotes(code, site)];
  if (code.language === 'python' && !options.as) notes.push(...unappliedTypeNotes(site.type, samples));
  for (const type of types) notes.push(...applyDeclaredType(samples, type, code, scanner.bitPatterns > 0));
  const hasNoWidth = types.every(hasOpenWidth);
  if (hasNoWidth && scanner.bitPatterns && !options.as) notes.push(...offerSign(samples, scanner.patternBits));

  // C lets the inner braces of `x[][2]` be left out.
  const rowLength = sizeOf(sizes.slice(1));
  const isFlat = parsed.shape.length === 1;
  const lines = isFlat ? wrappedLines(code, site, parser, options) : undefined;
  const shape =
    isFlat && rowLength > 1 && samples.re.length % rowLength === 0
      ? [samples.re.length / rowLength, ...sizes.slice(1)]
      : (lines?.shape ?? parsed.shape);
  const name = site.name ?? code.source.name;
  const split = toChannels(name, samples, shape, options);
  return {
    kind: 'dataset',
    name,
    form: code.language === 'plain' ? 'list' : `${languageName(code.language)} array`,
    place: placeIn(code, site.span),
    definitions: [...elements.definitions.values()],
    notes: [...notes, ...(lines?.notes ?? []), ...split.notes],
    channels: split.channels,
    tabular: split.leadsWithAxis,
  };
}
