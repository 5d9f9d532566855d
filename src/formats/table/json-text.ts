/** JSON as people have it: JSON Lines, a few records out of a list, comments, trailing commas, NaN, Python's spelling. */
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Span, TextSource } from '../../core/source';

const tokens =
  /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|'[^'\r\n]*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)|^```.*|-?\d[\d.]*(?:e[-+]?\d+)?|-?[a-z_$][\w$]*|,(?=\s*[\]}])|[\]}](?=\s*[[{])/gim;

const words = new Map([
  ['None', 'null'],
  ['NaN', 'null'],
  ['nan', 'null'],
  ['True', 'true'],
  ['False', 'false'],
]);

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function mend(token: string, offset: number, text: string): string {
  if (/^(,|\/[/*]|```)/.test(token)) return '';
  if (token === '}' || token === ']') return `${token},`;
  if (token.startsWith("'")) return JSON.stringify(token.slice(1, -1));
  if (/^("|-?\d)/.test(token)) return token;
  const isKey = /^ ?:/.test(text.slice(offset + token.length, offset + token.length + 2));
  return isKey || /^-?inf(inity)?$/i.test(token) ? `"${token}"` : (words.get(token) ?? token);
}

/** The value, or a list where there are several in a row; undefined for what is not JSON. */
export function parseLooseJson(source: TextSource, span: Span): unknown {
  const text = source.text.slice(span.start, span.end);
  const strict = parse(text) ?? (text.startsWith('{') ? parse(`[${text.replace(/\}\r?\n\{/g, '},{')}]`) : undefined);
  if (strict !== undefined) return strict;
  const mended = text.replace(tokens, mend).trim().replace(/[,;]$/, '');
  const values = parse(`[${mended}]`) as unknown[] | undefined;
  if (values) return values.length === 1 ? values[0] : values;
  refuseBrokenLine(source, span);
  return undefined;
}

/** In JSON Lines each line stands alone, so the one at fault can be named. */
function refuseBrokenLine(source: TextSource, { start, end }: Span): void {
  let good = 0;
  for (const { 0: line, index } of source.text.slice(start, end).matchAll(/\S.*/g)) {
    if (line.startsWith('{') && parse(line.replace(tokens, mend)) !== undefined) good++;
    else if (good === 0) return;
    else {
      const place = placeOf(source, { start: start + index, end: start + index + line.length });
      throw new Refusal('This line is not a whole JSON record, as those above it are.', { place });
    }
  }
}
