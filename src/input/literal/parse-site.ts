import type { Span } from '../../core/source';
import { matchAt, skipSpace, type Code } from './code';
import type { ElementReader } from './element';
import { ListParser, type ListStyle } from './list-parser';
import { sizeOf, type Shape } from './shape';
import { pythonPlus, pythonTimes, pythonTimesBefore, type Site } from './site';

/** Whether `{a, b}` or `(a, b)` among the elements is one complex number. */
export function pairsAreComplex({ language }: Code, { type }: Site): boolean {
  return (
    language === 'fortran' || (['c', 'csharp', 'plain'].includes(language) && /complex|cpx|cplx|cmplx/i.test(type))
  );
}

/** White space parts the elements in MATLAB, in text of no known language, and wherever commas do not. */
export function styleOf(code: Code, site: Site): ListStyle {
  const { language, text } = code;
  const hasCommas = text.slice(site.list.start, site.list.end).includes(',');
  const hasRows = language === 'matlab' || (language === 'julia' && !hasCommas);
  const spacesSeparate = hasRows || language === 'plain' || !hasCommas;
  return {
    spacesSeparate,
    lineBreak: hasRows ? 'row' : language === 'plain' && !hasCommas ? 'separator' : 'space',
    pairsAreComplex: pairsAreComplex(code, site),
    starRepeats: language === 'fortran' && /^\s*data\b/i.test(site.type),
  };
}

/** `[0] * 4 + [1] + 2 * [0]`. */
function parseChain(parser: ListParser, text: string, { start, end }: Span): Shape {
  let rowShape: Shape | undefined;
  for (let at = start; at < end; at += matchAt(pythonPlus, text, at)?.[0].length ?? end) {
    const first = parser.values.count;
    const before = matchAt(pythonTimesBefore, text, at);
    const shape = parser.list(at + (before?.[0].length ?? 0));
    if (before) parser.values.repeat(first, parser.count({ start: at, end: at + before[1].length }));
    const after = matchAt(pythonTimes, text, parser.at);
    const [from, to] = after?.indices?.[1] ?? [];
    if (from !== undefined && to !== undefined) parser.values.repeat(first, parser.count({ start: from, end: to }));
    at = parser.at + (after?.[0].length ?? 0);
    rowShape ??= shape.slice(1);
    if (sizeOf(shape.slice(1)) !== sizeOf(rowShape)) {
      parser.raggedness ??= { span: { start, end }, expected: sizeOf(rowShape), found: sizeOf(shape.slice(1)) };
    }
  }
  return [parser.values.count / sizeOf(rowShape ?? []), ...(rowShape ?? [])];
}

export function parseSite(
  code: Code,
  site: Site,
  elements: ElementReader,
  style: ListStyle,
): { parser: ListParser; shape: Shape } {
  const parser = new ListParser(code, elements, style);
  const { text, language } = code;
  const isChain =
    language === 'python' && text[skipSpace(text, site.list.start)] !== '(' && text[site.list.start] !== '{';
  return { parser, shape: isChain ? parseChain(parser, text, site.list) : parser.list(site.list.start) };
}
