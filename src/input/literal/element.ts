/** Elements that are more than a number: casts, complex constructors, constant expressions and spliced arrays. */
import { asConstant } from '../script/constants';
import { pointedAt } from '../script';
import { follow } from '../script/follow';
import { excerpt } from '../../core/format';
import type { UsedDefinition } from '../../core/formula';
import { languageOf, type Language } from '../../core/language';
import type { Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Complex, Samples } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { runTogether } from '../../formats/text-kinds';
import { documentSpan, Misread, skipSpace, type Code } from './code';
import { converterTo, elementTypeIn } from './element-type';
import { NumberScanner } from './number-scanner';
import { plainTypography } from './tidy';

/** Reads an expression that comes to an array, such as `1:5` or `zeros(1, 4)`. */
export type ArrayReader = (source: TextSource, span: Span) => Dataset | undefined;

export interface ElementReader {
  read(span: Span): Complex | Samples;
}

const scalarType =
  '(?:(?:un)?signed |const |long )*(?:\\w+[.:]+)?(?:u?int\\d*|float\\d*|double|single|short|long|char|s?byte|ushort|q\\d+(?=_t)|[fiu]\\d+|complex\\d+|longdouble)(?:_t)?';
/** Each has a type and an operand: `(short) x`, `np.float64(x)`, `static_cast<T>(x)`, `x as f32`, and a quoted number. */
const casts = [
  `(?:unchecked\\()?\\((?<type>${scalarType})\\)\\s*(?<operand>[^()]+)\\)?`,
  `(?:static_cast<)?(?<type>${scalarType}|tensor|array|Decimal)>?\\(["']?(?<operand>[^"'()]+)["']?\\)`,
  `\\{\\s*_M_value = (?<operand>[^{}]+)\\}`,
  `(?<operand>\\S+) as (?<type>${scalarType})`,
  `["'(](?<operand>[^"'()]+)["')]`,
].map((pattern) => new RegExp(`^${pattern}$`, 'di'));

const part = (names: string) => `\\s*(?:\\.?["']?(?:${names})["']?\\s*[:=])?((?:[^,(){}]|\\([^(),]*\\))+)`;
/** `complex(a, b)`, `Complex { re: a, im: b }`, `{re = a, im = b}`; the name is left out where the type is complex. */
const pair = new RegExp(
  `^(?:new )?([\\w:.<>]*)\\s*[({]${part('re|real|r|x')},${part('im|imag|imaginary|i|y')}(?:,\\s*(?:kind\\s*=\\s*)?\\w+\\s*|,\\s*)?[)}]$`,
  'di',
);
const longestSpelling = 200;
/** A grammar of formulas would take these for products and differences. */
const notArithmetic =
  /(?<![\w.])[\d.]+[ \t\r\n]+\.?\d|\.\d*\.\d|\d:0\d|^\d{4}[-/]\d\d?[-/]\d\d?(?!\d)|^\d\d?\/\d\d?\/\d{4}$|^[-+]?[\d.]+e$/i;
const tildeIsNot = new Set<Language>(['matlab', 'latex', 'plain']);
const splicingLanguages = new Set<Language>(['matlab', 'julia', 'r', 'fortran', 'plain']);

/** The document as the reader of formulas should see it; itself if possible, since lookups are cached by source. */
function asUnderstood({ source, language }: Code): TextSource {
  const text = plainTypography(source.text);
  return text === source.text && language === languageOf(source) ? source : { ...source, language, text };
}

export class Elements implements ElementReader {
  readonly definitions = new Map<string, UsedDefinition>();
  readonly notes = new Map<string, Note>();
  private readonly scanner: NumberScanner;
  private readonly known = new Map<string, Complex | Samples>();
  private source: TextSource | undefined;

  constructor(
    private readonly code: Code,
    private readonly readArray: ArrayReader,
    private readonly pairsAreComplex = false,
  ) {
    this.scanner = new NumberScanner(code.text, code.language);
  }

  read(span: Span): Complex | Samples {
    const text = this.code.text.slice(span.start, span.end);
    const spelt =
      text.length <= longestSpelling ? (this.cast(text, span.start) ?? this.pair(text, span.start)) : undefined;
    if (spelt) return spelt;
    const value = this.known.get(text) ?? this.expression(text, span);
    if (this.known.size < 4096) this.known.set(text, value);
    return value;
  }

  private number(start: number, end: number): Complex | undefined {
    const { scanner, code } = this;
    const first = skipSpace(code.text, start);
    const last = scanner.scan(first, false);
    return last > first && last <= end && skipSpace(code.text, last) >= end
      ? { re: scanner.re, im: scanner.im }
      : undefined;
  }

  private cast(text: string, start: number): Complex | undefined {
    for (const pattern of casts) {
      const match = pattern.exec(text);
      const [from, to] = match?.indices?.groups?.operand ?? [];
      const value = from === undefined || to === undefined ? undefined : this.number(start + from, start + to);
      if (!value) continue;
      const type = /float|double/i.test(text)
        ? undefined
        : elementTypeIn(match?.groups?.type ?? '', this.code.language);
      return type ? { re: converterTo(type, this.code.language)(value.re), im: 0 } : value;
    }
    return undefined;
  }

  private pair(text: string, start: number): Complex | undefined {
    const match = pair.exec(text);
    if (!match?.indices) return undefined;
    const named = /complex|cmplx|^c(?:32|64)$/i.test(match[1]) && !/polar/i.test(match[1]);
    const isImpliedDo = this.code.language === 'fortran' && !named && text.includes('=');
    if (isImpliedDo) return undefined;
    if (!named && (match[1] || !(this.pairsAreComplex || /[:=]/.test(text)))) return undefined;
    const [re, im] = [match.indices[2], match.indices[3]].map(([from, to] = [0, 0]) => {
      const span = { start: skipSpace(this.code.text, start + from), end: start + to };
      return (this.number(span.start, span.end) ?? this.read(span)).re;
    });
    return typeof re === 'number' && typeof im === 'number' ? { re, im } : undefined;
  }

  private expression(text: string, span: Span): Complex | Samples {
    const { language } = this.code;
    const subject = `“${excerpt(text)}” is not a number.`;
    if (text.startsWith('#'))
      throw new Misread('The list depends on the preprocessor here. Select the values that apply.', span);
    if (notArithmetic.test(text)) throw new Misread(/\s/.test(text) ? `${subject} Is a comma missing?` : subject, span);
    if (language === 'plain' && runTogether.test(text))
      throw new Misread(`“${excerpt(text)}” looks like numbers that ran together. Put a space between them.`, span);
    if (text.includes('~') && !tildeIsNot.has(language)) return this.complement(text, span);
    this.source ??= asUnderstood(this.code);
    const spread = /^(?:\.\.\.|\*)/.exec(text)?.[0].length ?? 0;
    const inDocument = documentSpan(this.code, { start: span.start + spread, end: span.end });
    try {
      const { value, machine } = follow(pointedAt(this.source, inDocument), { hasImaginaryUnit: true }, false);
      this.remember({ notes: [...machine.notes.values()].map(({ note }) => note) });
      return asConstant(value, text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const array = spread || splicingLanguages.has(language) ? this.readArray(this.source, inDocument) : undefined;
      if (array?.channels.length !== 1)
        throw new Misread(
          /^.[^\n]{1,40}["”] is not a number/.test(error.message) ? error.message : `${subject} ${error.message}`,
          span,
        );
      this.remember(array);
      return array.channels[0];
    }
  }

  /** `~x` flips every bit of an integer. */
  private complement(text: string, span: Span): Complex {
    const operand = text.startsWith('~') ? this.number(span.start + 1, span.end)?.re : undefined;
    if (operand !== undefined && Number.isSafeInteger(operand)) return { re: -operand - 1, im: 0 };
    throw new Misread(`“${excerpt(text)}” is not read: “~” is understood only before an integer.`, span);
  }

  private remember({ definitions = [], notes }: Pick<Dataset, 'definitions' | 'notes'>): void {
    for (const definition of definitions) this.definitions.set(definition.name, definition);
    for (const note of notes)
      if (this.notes.size < 3 && !this.notes.has(note.message)) this.notes.set(note.message, note);
  }
}
