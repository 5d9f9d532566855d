import type { Lexeme } from './scanner';

const escaped = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\n': '' }));

/** The text with its backslash escapes worked out. One that means nothing keeps its backslash, as in Python. */
export function unescaped(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|[0-7]{1,3}|[^])/g, (whole, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return escaped.get(code) ?? ('\\\'"`$'.includes(code) ? code : whole);
  });
}

interface Quoting {
  /** `kept` escapes hide a quote, but stay in the value. */
  escapes?: boolean | 'kept';
  /** Two quotes stand for one. */
  doubles?: boolean;
  spansLines?: boolean;
}

/** The string whose content starts at `from`, and which `quote` closes. */
export function quoted(text: string, from: number, quote: string, quoting: Quoting): Lexeme {
  let at = from;
  for (; at < text.length && (quoting.spansLines || text[at] !== '\n'); at++) {
    if (text[at] === '\\' && quoting.escapes) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (text[at] !== quote[0] || !text.startsWith(quote, at)) continue;
    else if (quoting.doubles && text[at + 1] === quote) at++;
    else {
      const written = quoting.doubles ? text.slice(from, at).replaceAll(quote + quote, quote) : text.slice(from, at);
      return { kind: 'text', text: quoting.escapes === true ? unescaped(written) : written, end: at + quote.length };
    }
  }
  return { kind: 'fault', text: `The text that opens with ${quote} is never closed.`, end: Math.min(at, text.length) };
}

/** Whether a quote at `at` stands right after a value, and so is a transpose. */
export const followsValue = (text: string, at: number): boolean => /[\p{L}\d_)\]}.'"]/u.test(text[at - 1] ?? '');

const character = /'(?:[^\\'\n]|\\[^\n][^'\n]{0,8})'/y;

/** A string in double quotes, or a character in single ones, which is a number. */
export function stringOrCharacter(text: string, at: number): Lexeme | undefined {
  if (text[at] === '"') return quoted(text, at + 1, '"', { escapes: true });
  character.lastIndex = at;
  const written = text[at] === "'" ? character.exec(text)?.[0] : undefined;
  if (!written) return undefined;
  const number = { value: unescaped(written.slice(1, -1)).charCodeAt(0), imaginary: false, integer: true };
  return { kind: 'number', text: written, end: at + written.length, number };
}
