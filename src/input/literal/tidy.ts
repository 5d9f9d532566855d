/** Rewrites that bring text to the form that the parser takes. Each keeps the length, and so every offset. */
import type { Language } from '../../core/language';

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
export function unquoted(text: string): string {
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
export function withoutPrompts(pasted: string): string {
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

/** Fortran's `(/ … /)` and `data x / … /` become square brackets. */
function fortranLists(text: string, fileName: string): string {
  const continuation = /\.(?:f|for|f77)$/i.test(fileName) ? /\r?\n {5}[^\s0]|&/g : /&\s*&?|^ {5}\$/gm;
  return text
    .replace(continuation, spaces)
    .replaceAll('(/', '[ ')
    .replaceAll('/)', ' ]')
    .replace(/^([ \t]{0,80}data\s[^/=\n]{1,80})\/([^/]*)\//gim, '$1[$2]');
}

/** LaTeX's `\{1, 2\}` and matrices become brackets, commas and semicolons. */
function latexLists(text: string): string {
  const braced = text.replace(/(?:\\left)?\\\{|(?:\\right)?\\\}/g, (brace) => brace.slice(-1).padStart(brace.length));
  if (!/\\begin\{[pb]?matrix\}/.test(text)) return braced;
  return braced.replace(/\\(begin|end)\{[pb]?matrix\}|\\\\|&/g, (mark, side?: string) =>
    (side === 'begin' ? '[' : side ? ']' : mark === '&' ? ',' : ';').padEnd(mark.length),
  );
}

/** Removes the marks that continue a line, with the line break. */
export function joinContinuedLines(text: string, language: Language, fileName: string): string {
  if (language === 'fortran') return fortranLists(text, fileName);
  if (language === 'matlab')
    return text.replace(/\.\.\.(?![ \t,]*[-+]?\.?\d|[ \t]*[\]})])[^\r\n]*(?:\r?\n(?=\s*\S))?/g, (dots) =>
      dots.endsWith('\n') ? spaces(dots) : dots,
    );
  const mayBeLatex = (language === 'latex' || language === 'plain') && text.includes('\\');
  return (mayBeLatex ? latexLists(text) : text).replace(/\\[ \t]*\r?\n/g, spaces);
}
