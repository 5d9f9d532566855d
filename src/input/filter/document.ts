/** A text in which filters are looked for: its outline, and the value of any name or expression in it. */
import { guessLanguage, parseExpression, parseProgram } from '../../code/languages';
import { Fault } from '../../code/syntax/fault';
import type { Expression, Program, Statement } from '../../code/syntax/tree';
import { typeSpelt } from '../../code/values/type-names';
import type { FilterContext } from '../../core/filter';
import { excerpt } from '../../core/format';
import { type Language, languageOf } from '../../core/language';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { readSource, withRate } from '../read';
import { asCoefficients, holding } from './datasets';
import { type Definition, type Equation, literalValue, type Outline, outlineOf } from './definitions';

/** Some lines that may hold one filter. */
export interface Candidate {
  definitions: Definition[];
  /** Statements that use the filter, or state it. */
  uses: Span[];
  /** One input, or b and a. Undefined if the values turn out to be no such filter. */
  read(): Dataset[] | undefined;
}

export class FilterDocument {
  readonly outline: Outline;
  readonly language: Language;
  /** Its name tells no language: it is a list of values, or mathematics. */
  readonly isPlain: boolean;
  readonly program: Program;
  private readonly read = new Map<Definition, Dataset>();

  constructor(
    readonly source: TextSource,
    private readonly options: ReadOptions,
  ) {
    const stated = languageOf(source);
    this.language = stated === 'plain' ? guessLanguage(source.text) : stated;
    this.isPlain = this.language === 'plain';
    const keeps = source.cursor ?? source.selection?.at(0)?.start;
    this.program = parseProgram(source.text, {
      language: this.language,
      guessed: stated === 'plain',
      fileName: source.name,
      keeps,
    });
    this.outline = outlineOf(this.program.body);
    if (stated === 'plain') this.outline.equations.push(...this.program.body.flatMap((each) => this.sidesOf(each)));
  }

  /** y[n] − 0.8·y[n−1] = x[n] is no statement of any language, and fails at its equals sign. */
  private sidesOf(statement: Statement): Equation[] {
    const { text } = this.source;
    if (statement.kind !== 'invalid' || text.slice(statement.at.start, statement.at.end) !== '=') return [];
    const { start, end, at } = statement;
    const side = (start: number, end: number) =>
      parseExpression(text, { start, end }, { language: this.language, guessed: true });
    try {
      return [{ start, end, left: side(start, at.start), right: side(at.end, end) }];
    } catch (error) {
      if (error instanceof Fault) return [];
      throw error;
    }
  }

  /** As it is after its last write. Each channel is a row. */
  valueOf(definition: Definition): Dataset {
    const { name, target, value, writes, isField } = definition;
    const literal = writes.length === 1 || isField ? literalValue(value) : undefined;
    let dataset = this.read.get(definition);
    if (literal !== undefined) dataset ??= this.constant(name, writes[0], literal);
    dataset ??= {
      ...this.readAt(isField ? { selection: [target] } : { cursor: target.start + name.lastIndexOf('.') + 1 }),
      name,
    };
    this.read.set(definition, dataset);
    return dataset;
  }

  evaluate(expression: Expression): Dataset {
    const name = excerpt(this.source.text.slice(expression.start, expression.end));
    const literal = literalValue(expression);
    if (literal !== undefined) return this.constant(name, expression, literal);
    return { ...this.readAt({ selection: [{ start: expression.start, end: expression.end }] }), name };
  }

  constant(name: string, at: Span, value: number): Dataset {
    return holding(
      { name, form: 'coefficients', place: placeOf(this.source, at), notes: [] },
      { re: Float64Array.of(value) },
    );
  }

  /** With the rate that the text states, such as `fs`. */
  rated(dataset: Dataset): Dataset {
    return this.options.rate === undefined ? (withRate(this.source, dataset) as Dataset) : dataset;
  }

  /** The reader divides the values of an array of a Q type. */
  formatOf({ type }: Definition): FilterContext {
    const fractionBits = type?.dimensions.length ? typeSpelt(type.name, this.language)?.fractionBits : undefined;
    return fractionBits ? { fractionBits } : {};
  }

  private readAt(pointed: Pick<TextSource, 'cursor' | 'selection'>): Dataset {
    const source = { ...this.source, cursor: undefined, selection: undefined, ...pointed };
    return asCoefficients(readSource(source, { ...this.options, layout: 'rows' })[0]);
  }
}
