import type { Span } from '../../core/source';
import { matchAt, type Code } from './code';
import { declarationBefore } from './declaration';
import { findLists } from './find-lists';
import { withWrappers } from './wrappers';

/** A list where it stands in the code, with what the code around it says. */
export interface Site {
  /** From the opening bracket to the closing one; in Python, a whole chain such as `[0] * 4 + [1]`. */
  list: Span;
  /** The list with its wrappers. */
  value: Span;
  /** The value with its declaration. */
  span: Span;
  name: string | undefined;
  /** All the text that may name the type of the elements. */
  type: string;
  /** The text of each wrapper, in the order in which they apply. */
  layers: string[];
  sizes: Span[];
  /** Whether the list is the whole of a statement or of what a name is given, rather than an operand or argument. */
  standsAlone: boolean;
}

export const pythonTimes = /[ \t]*\*[ \t]*(\w+(?![\w.([])|\([^()]{1,80}\))/dy;
export const pythonPlus = /\s*\+\s*(?=\[|\w+[ \t]*\*[ \t]*\[)/y;
export const pythonTimesBefore = /(\w+)[ \t]*\*[ \t]*(?=\[)/y;
const timesBehind = /(?<=(?<![\w.]|[*/] ?)(\w{1,40}[ \t]?\*[ \t]?))/y;

const startsStatement = /(?<=(?:^|[\n\r;]|[\]})][ \t]?,?)[ \t]{0,200})/y;
const afterOperator = /(?<=[-+*/(,][ \t]{0,200}\r?\n[ \t]{0,200})(?<![\]})][ \t]?,\s{0,400})/y;
/** Another list may follow, but not a slice or an index. */
const endsStatement =
  /(?!\[[^\][,]{0,40}:|\[-?\w{1,40}\](?![ \t]*[,[])|(?<=[\]'])\()[ \t]*(?:[;,[({]|(?:[.>][ \t]*)?$|\.?[\r\n](?!\s*[*/.]))/y;
const endsArgument = /\s*[)}]/y;
const sizesInType = /(?<=^(?:\[[^\]]*\])*|\w ?)\[([^\]]*)\]|\barray<.*,([^,<>]*)>/dg;

/** Joins Python's repeated and added lists into one. Returns the index of the last list taken. */
function chain(text: string, lists: Span[], first: number): { list: Span; last: number } {
  const start = lists[first].start - (matchAt(timesBehind, text, lists[first].start)?.[1].length ?? 0);
  for (let last = first; ; last++) {
    const end = lists[last].end + (matchAt(pythonTimes, text, lists[last].end)?.[0].length ?? 0);
    const plus = matchAt(pythonPlus, text, end)?.[0];
    const operand = plus === undefined ? NaN : end + plus.length;
    const open = plus && operand + (matchAt(pythonTimesBefore, text, operand)?.[0].length ?? 0);
    if (open !== lists.at(last + 1)?.start || !plus) return { list: { start, end }, last };
  }
}

/** The sizes in Go's `[4]float64{`, C's `(float[4]){` and `std::array<float, 4>`. */
function typeSizes({ text, language }: Code, { start, end }: Span): Span[] {
  if (language !== 'go' && language !== 'c') return [];
  return [...text.slice(start, end).matchAll(sizesInType)].map(({ indices }) => {
    const [from, to] = indices?.[1] ?? indices?.[2] ?? [0, 0];
    return { start: start + from, end: start + to };
  });
}

/** The outermost lists within a span, in order. */
export function findSites(code: Code, within: Span = { start: 0, end: code.text.length }): Site[] {
  const { text, language } = code;
  const lists = findLists(code, within);
  const sites: Site[] = [];
  for (let index = 0; index < lists.length; index++) {
    let list = lists[index];
    const previous = sites.at(-1);
    const floor = previous?.span.end ?? within.start;
    if (list.start < floor) continue;
    if (language === 'python' && text[list.start] === '[') ({ list, last: index } = chain(text, lists, index));
    const { value, layers } = withWrappers(text, list, floor);
    const declaration = declarationBefore(code, value.start, floor);
    const span = { start: declaration?.start ?? value.start, end: value.end };
    const prefix = {
      start: language === 'c' && !declaration?.sizes.length ? span.start : value.start,
      end: list.start,
    };
    // `int16_t a[] = {…}, b[] = {…}` declares the type once.
    const shared = language === 'c' && declaration?.type.startsWith(',') ? previous?.type.slice(0, 300) : '';
    const wrappers = `${text.slice(value.start, list.start)} ${text.slice(list.end, value.end)}`;
    const starts =
      declaration ?? (matchAt(startsStatement, text, value.start) && !matchAt(afterOperator, text, value.start));
    const ends = matchAt(endsStatement, text, value.end) ?? (declaration && matchAt(endsArgument, text, value.end));
    sites.push({
      list,
      value,
      span,
      name: declaration?.name,
      type: `${shared} ${wrappers} ${declaration?.type ?? ''}`,
      layers,
      sizes: declaration?.sizes.length
        ? declaration.sizes
        : declaration?.type.includes('[') && language === 'c'
          ? []
          : typeSizes(code, prefix),
      standsAlone: !!starts && !!ends,
    });
  }
  return sites;
}
