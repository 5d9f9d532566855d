import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { hasDottedOperators, isMathematics, type Dialect } from './dialect';
import { Fault } from './tree';
import { greekNames, isFunctionName } from './vocabulary';

export interface Token extends Span {
  kind: 'number' | 'name' | 'text' | 'sign' | 'end';
  /** In one spelling: `π` and `\pi` are "pi", `×` and `\cdot` are "*". */
  text: string;
  spaceBefore: boolean;
}

const space = /(?:\s|\\\r?\n|\.\.\.[^\n]*\n|&[ \t]{0,80}\r?\n)+/y;
const latexSpace = /(?:[\s~$]|\\[,;:! ()[\]]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|limits)(?![a-zA-Z]))+/y;
/** A point is no part of a number before a name, as in `1.max(x)`, or before one of `operators`. */
const decimal = (operators: string) =>
  String.raw`(?:\d[\d_]*(?:'\d+)*(?:\.(?![${operators}]|(?!_[dsw]p)[a-z_]{2})(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:[eEdD][-+]?\d+)?`;
/** `1./3` is 1 ./ 3 in MATLAB and Julia, but 1.0 / 3 in C, where that keeps it from being an integer division. */
const [codeNumber, numberBeforeDotted] = ['.', "*/^.'"].map(
  (operators) =>
    new RegExp(
      String.raw`0[xX][\da-fA-F_]+[uUlL]*|0[bB][01_]+|${decimal(operators)}(?:(?:_?[fiu](?:8|16|32|64|size)|f0|_?[dsw]p|im|[ijJfFdD]|[uUlL]{1,3})(?![\p{L}\d_]))?`,
      'uy',
    ),
);
const plainNumber = /0x[\da-fA-F]{2,}\b|(?:\d+(?:\.(?![*/^.])\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?:[ij](?![\p{L}\d_]))?/uy;
const latexNumber = /\d+(?:\.\d+)?|\.\d+/y;
const codeName = /[\p{L}_$][\p{L}\d_$₀-₉]*/uy;
const plainName = /(?:\p{Script=Greek}|ℯ)(?:_\w+|[\d₀-₉]*)|[\p{Script=Latin}_][\p{Script=Latin}\d_₀-₉]*/uy;
const latexName = /\\(?:operatorname|mathrm|text|mathit)\s*\{\s*([a-zA-Z]+)\s*\}|\\([a-zA-Z]+)|(\p{L})/uy;
const latexSubscript = /_(?:\{(?:\\\w+\{(\w+)\}|(\w+))\}|(\w))/y;
const text = /"[^"\n]*"|'[^'\n]*'/y;
const sign =
  /\.(?:lt|le|gt|ge|eq|ne|and|or|not)\.|===|!==|\.\.=|%\/%|\.?(?:\*\*|<=|>=|==|!=|~=|&&|\|\||<<|>>|[-+*/^<>&|%'](?<!%(?=%))(?<!-(?=>))(?<!\/(?=\/)))|\/\/|%%|->|=>|::|\.\.|\\\\|\\[{}|]|⁻?[⁰¹²³⁴-⁹]+|[^]/uy;

const spellings = new Map(
  Object.entries({
    '-': '− –',
    '*': '× · ⋅ ∙ ∗ \\cdot \\times',
    '/': '\\div',
    '<=': '≤ .le. \\le \\leq',
    '>=': '≥ .ge. \\ge \\geq',
    '!=': '≠ ~= !== .ne. \\ne \\neq',
    '==': '=== .eq.',
    '<': '.lt. \\lt',
    '>': '.gt. \\gt',
    '&&': '.and. \\land',
    '||': '.or. \\lor',
    '!': '.not.',
    '%': '%% \\bmod \\mod',
    '//': '%/%',
    '|': '\\lvert \\rvert \\vert \\|',
    '{': '\\{',
    '}': '\\}',
    '->': '↦ \\mapsto',
    '⌊': '\\lfloor',
    '⌋': '\\rfloor',
    '⌈': '\\lceil',
    '⌉': '\\rceil',
    '√': '\\sqrt',
  }).flatMap(([usual, others]) => others.split(' ').map((other) => [other, usual] as const)),
);

/** Tokens on demand, so that the parser can step over a long literal without reading it. */
export class Lexer {
  token: Token;
  /** Where the token before this one ended. */
  previousEnd: number;
  private skipped = 0;

  constructor(
    readonly text: string,
    readonly span: Span,
    readonly dialect: Dialect,
  ) {
    this.previousEnd = span.start;
    this.token = this.tokenAt(span.start);
  }

  next(): Token {
    const passed = this.token;
    this.moveTo(passed.end);
    if (passed.end - this.span.start - this.skipped > limits.formulaCharacters) {
      const most = formatCount(limits.formulaCharacters);
      throw new Fault(
        `The formula is longer than the limit of ${most} characters. Select a part of it.`,
        passed,
        'limit',
      );
    }
    return passed;
  }

  moveTo(offset: number): void {
    this.previousEnd = offset;
    this.token = this.tokenAt(offset);
  }

  /** Moves past text that does not count towards the formula's length. */
  skipTo(offset: number): void {
    this.skipped += Math.max(0, offset - this.token.start);
    this.moveTo(offset);
  }

  peek(): Token {
    return this.tokenAt(this.token.end);
  }

  /** What a sticky pattern matches from the current token on. */
  ahead(pattern: RegExp): RegExpExecArray | undefined {
    return this.match(pattern, this.token.start);
  }

  sees(text: string): boolean {
    return this.token.text === text && this.token.kind !== 'text';
  }

  accept(text: string): boolean {
    return this.sees(text) && !!this.next();
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`“${text}”`);
  }

  unexpected(wanted?: string): Fault {
    const { kind, start, end } = this.token;
    const found = kind === 'end' ? 'it ends too soon' : `“${excerpt(this.text.slice(start, end))}” is out of place`;
    const message = `This cannot be read as numbers or as an expression: ${found}${wanted ? `, where ${wanted} should come` : ''}.`;
    return new Fault(message, this.token, 'syntax');
  }

  private match(pattern: RegExp, offset: number): RegExpExecArray | undefined {
    // A window keeps a match inside the span, and the work on one token bounded.
    pattern.lastIndex = 0;
    return pattern.exec(this.text.slice(offset, Math.min(this.span.end, offset + 400))) ?? undefined;
  }

  private tokenAt(offset: number): Token {
    const isLatex = this.dialect.language === 'latex';
    const isPlain = isMathematics(this.dialect);
    let start = offset;
    for (let gap; (gap = this.match(isLatex ? latexSpace : space, start));) start += gap[0].length;
    const token = (kind: Token['kind'], length: number, text: string): Token => ({
      kind,
      text,
      start,
      end: start + length,
      spaceBefore: start > offset,
    });
    if (start >= this.span.end) return token('end', 0, '');

    const inCode = hasDottedOperators(this.dialect) ? numberBeforeDotted : codeNumber;
    const number = this.match(isLatex ? latexNumber : isPlain ? plainNumber : inCode, start)?.[0];
    if (number) return token('number', number.length, number);
    const word = this.match(isPlain ? plainName : codeName, start)?.[0];
    if (word && (!isLatex || word === 'pi' || isFunctionName(word))) {
      return token('name', word.length, greekNames.get(word) ?? word);
    }
    const command = isLatex ? this.match(latexName, start) : undefined;
    if (command && spellings.has(command[0])) return token('sign', command[0].length, spellings.get(command[0])!);
    if (command) {
      const name = command[1] ?? command[2] ?? greekNames.get(command[3]) ?? command[3];
      const index = isFunctionName(name) ? undefined : this.match(latexSubscript, start + command[0].length);
      const suffix = index ? `_${index[1] ?? index[2] ?? index[3]}` : '';
      return token('name', command[0].length + (index?.[0].length ?? 0), name + suffix);
    }
    const followsValue = start === offset && start > this.span.start && /[\w)\]]/.test(this.text[start - 1]);
    const quoted = followsValue ? undefined : this.match(text, start)?.[0];
    if (quoted) return token('text', quoted.length, quoted.slice(1, -1));
    const mark = this.match(sign, start)![0];
    return token('sign', mark.length, spellings.get(mark) ?? mark);
  }
}

/** The value of a number token, in any of the languages' spellings. */
export function numberOf(text: string, { language }: Dialect): { value: number; imaginary: boolean; integer: boolean } {
  const bare = text.replace(/[_']/g, '');
  if (/^0[xb]/i.test(bare)) return { value: Number(bare.replace(/[ul]+$/i, '')), imaginary: false, integer: true };
  const [, digits, suffix] = /^([\d.]+(?:[ed][-+]?\d+)?)(.*)$/i.exec(bare)!;
  const integer = /^\d+$/.test(digits) && /^([ul]*|[iu](\d+|size))$/i.test(suffix);
  const isOctal = integer && /^0[0-7]+$/.test(digits) && ['c', 'java', 'go'].includes(language);
  const value = isOctal ? parseInt(digits, 8) : Number(digits.replace(/d/i, 'e'));
  return { value, imaginary: /^(i|j|im)$/i.test(suffix), integer };
}
