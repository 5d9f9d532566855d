import type { Span } from '../../core/source';
import { matchAt, skipSpace, type Code } from './code';
import type { ElementReader } from './element';
import { ListParser } from './list-parser';
import type { ListStyle } from './list-style';
import { sizeOf, type Shape } from './shape';
import { pythonPlus, pythonTimes, pythonTimesBefore, type Site } from './site';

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
