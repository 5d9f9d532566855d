/** Text as it was copied from a terminal or a page. Characters are only ever replaced, so offsets lead back to the document. */
import type { Remedy } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Place, Span, TextSource } from '../../core/source';

export interface Pasted {
  source: TextSource;
  text: string;
  /** The document's offset of `text[0]`. */
  base: number;
}

export function placeIn({ base, source }: Pasted, { start, end }: Span): Place {
  const clamp = (offset: number) => Math.max(0, Math.min(base + offset, source.text.length));
  return placeOf(source, { start: clamp(start), end: clamp(end) });
}

export function misread(pasted: Pasted, message: string, span: Span, remedies: Remedy[] = []): Refusal {
  return new Refusal(message, { place: placeIn(pasted, span), remedies });
}

/** The offset of the first character from `at` on that is not white space. */
export function skipSpace(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) <= 32) at++;
  return at;
}

/** The match of a sticky pattern at an offset. A pattern that is all lookbehind reads backward from there. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const spaces = (run: string) => ' '.repeat(run.length);

/** Minus signs and spaces as word processors, web pages and PDFs write them. A thin space groups digits. */
export function plainTypography(text: string): string {
  if (!/[\u00a0-\uffff]/.test(text)) return text;
  return text
    .replace(/[\u2212\u2010\u2011\ufe63\uff0d]|(?<!\d)[\u2012-\u2014]/g, '-')
    .replace(/(?<=\d)[\u2009\u202f](?=\d{3}(?!\d))/g, '_')
    .replace(/[\u00a0\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/g, ' ')
    .replace(/[\u2028\u2029]/g, '\n')
    .replaceAll('\uff0c', ',');
}

/** The contents of a text that is one string, or one formula between LaTeX's dollars. */
function unquoted(text: string): string {
  const start = text.search(/\S/);
  const quote = text[start];
  if (start < 0 || !`"'$`.includes(quote)) return text;
  const end = text.indexOf(quote, start + 1);
  if (end < 0 || /[^\s;,]/.test(text.slice(end + 1))) return text;
  return `${text.slice(0, start)} ${text.slice(start + 1, end)} ${text.slice(end + 1)}`;
}

const prompt = /^[ \t]{0,8}(?:>{1,3}|K>>|In \[\d+\]:|julia>|octave:\d+>|\((?:gdb|lldb|Pdb)\)|ipdb>|\$(?= ))/.source;
const promptedLine = new RegExp(`(${prompt})(.*)`, 'gm');
// eslint-disable-next-line no-control-regex -- terminal colours start with the escape character
const decoration = /^[ \t]{0,8}(?:(?:```|~~~)[^`\n]*$|Out ?\[\d+\]:|(?:##|#>)(?= +\[,?\d))|`|\x1b\[[\d;]{0,20}m/gm;

function isBalanced(line: string): boolean {
  return line.split(/[([{]/).length === line.split(/[)\]}]/).length;
}

/** Blanks prompts and Markdown marks. In a transcript that has output, the output is meant, and the commands go too. */
function withoutPrompts(pasted: string): string {
  // eslint-disable-next-line no-control-regex -- as above
  if (!/[>:$`~#(\x1b]/.test(pasted)) return pasted;
  const text = pasted.replace(decoration, spaces);
  const output = text.replace(promptedLine, (line: string, mark: string, command: string) =>
    /^\s*[a-z_]/i.test(command) && isBalanced(command) ? spaces(line) : spaces(mark) + command,
  );
  if (output === text) return text;
  const kept = /\d/.test(output) ? output : text.replace(new RegExp(prompt, 'gm'), spaces);
  return /^\s*(?:>>>|In \[)/.test(text) ? kept.replace(/^ {0,8}\.\.\.:?(?= +\S)/gm, spaces) : kept;
}

/** The text of a span without what copying adds to it: typography, and unless it is `verbatim`, prompts, quotes and fences. */
export function pastedText(source: TextSource, { start, end }: Span, verbatim = false): Pasted {
  const text = plainTypography(source.text.slice(start, end));
  return {
    source,
    text: verbatim && !/^\s*(?:>>|In \[|["'])/.test(text) ? text : withoutPrompts(unquoted(text)),
    base: start,
  };
}
