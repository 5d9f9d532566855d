import type { Span } from './source';

/** C++ counts as 'c', TypeScript as 'javascript', Octave as 'matlab'. Each name is also accepted as a language id. */
export type Language = keyof typeof languages;

/** For each language: its name for people, then its VS Code language ids and file extensions. */
const languages = {
  c: ['C', 'c cpp c++ cuda-cpp objective-c objective-cpp arduino glsl hlsl h cc cxx hh hpp hxx inc inl ino cu cuh mm'],
  python: ['Python', 'python cython py pyi pyw pyx'],
  javascript: ['JavaScript', 'javascript typescript javascriptreact typescriptreact js mjs cjs jsx ts mts cts tsx'],
  matlab: ['MATLAB', 'matlab octave m'],
  julia: ['Julia', 'julia jl'],
  r: ['R', 'r'],
  rust: ['Rust', 'rust rs'],
  go: ['Go', 'go'],
  java: ['Java', 'java kotlin kt'],
  csharp: ['C#', 'csharp cs csx'],
  fortran: [
    'Fortran',
    'fortran fortran-modern fortranfreeform fortranfixedform fortran_fixed-form f for f77 f90 f95 f03 f08',
  ],
  json: ['JSON', 'json jsonc json5 jsonl ndjson'],
  latex: ['LaTeX', 'latex tex'],
  plain: ['plain text', 'plain'],
} as const;

const languageByAlias = new Map(
  Object.entries(languages).flatMap(([language, [, aliases]]) =>
    aliases.split(' ').map((alias) => [alias, language as Language] as const),
  ),
);

export const isProgramming = (language: Language): boolean => !/^(plain|json|latex)$/.test(language);

export function languageName(language: Language): string {
  return languages[language][0];
}

/** From the language id, else from the file's extension: an editor without Fortran support calls a .f90 plain text. */
export function languageOf({ name, language }: { name: string; language?: string | undefined }): Language {
  const extension = name.includes('.') ? name.slice(name.lastIndexOf('.') + 1).toLowerCase() : '';
  const id = language?.toLowerCase();
  // VS Code takes every .m file for Objective-C until a MATLAB extension is installed.
  if (id === 'objective-c' && extension === 'm') return 'matlab';
  if (id !== undefined && id !== 'plaintext') return languageByAlias.get(id) ?? 'plain';
  return languageByAlias.get(extension) ?? 'plain';
}

/**
 * What opens a comment (first group) or a string (the rest). A quote after a value is a transpose in MATLAB and
 * Julia, and a digit separator in C++. Plain text takes only the marks that cannot be operators where they stand.
 */
const slashes = /(\/\/|\/\*)|"|(?<!\w)'(?=\\|.')/y;
const openers: Record<Language, RegExp> = {
  c: slashes,
  rust: slashes,
  java: slashes,
  csharp: slashes,
  go: /(\/\/|\/\*)|["'`]/y,
  javascript: /(?<!\\)(\/\/|\/\*)|["'`]/y,
  json: /(\/\/|\/\*)|"/y,
  python: /(#)|"""|'''|["']/y,
  r: /(#)|["']/y,
  julia: /(#=|#)|"""|"|(?<![\w)\]}.'])'(?=\\|.')/y,
  matlab: /(%\{(?=[ \t]*[\r\n])|[%#])|"|(?<![\w)\]}.'])'/y,
  fortran: /(!)|["']/y,
  latex: /(?<!\\)(%)/y,
  plain:
    /(\/\*|#(?![ \t]{0,8}(?:define|include|if|ifdef|ifndef|else|elif|endif|undef|pragma)\b)|(?<=(?:^|[,;{}[\]])[ \t]{0,200}|(?<![[(].{0,200})\d\.?[ \t,]{1,20}[-+]?[\d.][\d.e+-]{0,30}[ \t]{1,200})(?:\/\/|%))|"/my,
};

const closers = new Map([
  ['/*', '*/'],
  ['#=', '=#'],
  ['%{', '%}'],
  ['"""', '"""'],
  ["'''", "'''"],
  ['`', '`'],
]);

/** Where a comment or string ends: past its closing mark, else at the end of its line (or text, if it may span lines). */
function endOf(text: string, opener: string, from: number, isComment: boolean, escapes: boolean): number {
  const closer = closers.get(opener);
  if (closer) {
    const at = text.indexOf(closer, from);
    return at < 0 ? text.length : at + closer.length;
  }
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === '\n' || character === '\r') return at;
    if (isComment) continue;
    if (character === opener) return at + 1;
    if (escapes && character === '\\') at++;
  }
  return text.length;
}

/** The comments and the strings of a text, in order. */
export function* commentsAndStrings(text: string, language: Language): Generator<Span & { isComment: boolean }> {
  const opener = openers[language];
  const escapes = language !== 'matlab' && language !== 'fortran';
  // Jumping from mark to mark is several times faster than trying the opener at every character.
  for (const mark = /[/#%!"'`]/g; mark.test(text);) {
    const start = (opener.lastIndex = mark.lastIndex - 1);
    const match = opener.exec(text);
    if (!match) continue;
    const isComment = match[1] !== undefined;
    mark.lastIndex = endOf(text, match[0], opener.lastIndex, isComment, escapes);
    yield { start, end: mark.lastIndex, isComment };
  }
}

/** The text with the spans, which are in order, turned to spaces. Line breaks stay, and so does every offset. */
export function blankOut(text: string, spans: Iterable<Span>): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end } of spans) {
    const hidden = text.slice(start, end);
    pieces.push(
      text.slice(done, start),
      /[\r\n]/.test(hidden) ? hidden.replace(/[^\r\n]/g, ' ') : ' '.repeat(hidden.length),
    );
    done = end;
  }
  return pieces.length ? pieces.join('') + text.slice(done) : text;
}

/** The same text with its comments turned to spaces. */
export function maskComments(text: string, language: Language): string {
  return blankOut(
    text,
    [...commentsAndStrings(text, language)].filter(({ isComment }) => isComment),
  );
}
