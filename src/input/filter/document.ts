/** A text in which filters are looked for: its outline, and the value of any name or expression in it. */
import { guessLanguage, parseExpression } from '../../code/languages';
import { parseScript } from '../../code/run/script';
import { Fault } from '../../code/syntax/fault';
import type { Expression, Statement } from '../../code/syntax/tree';
import { walk } from '../../code/syntax/walk';
import { typeSpelt } from '../../code/values/type-names';
import type { FilterContext } from '../../core/filter';
import { excerpt } from '../../core/format';
import { blankOut, type Language, languageOf } from '../../core/language';
import { info } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import { type Dataset, hasRate } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { readSource, withRate } from '../read';
import { readScript } from '../script';
import { parseLet } from '../script/constants';
import { asCoefficients, holding } from './datasets';
import { type Definition, type Equation, literalValue, nameOf, type Outline, outlineOf } from './definitions';

/** Some lines that may hold one filter. */
export interface Candidate {
  definitions: Definition[];
  /** Statements that use the filter, or state it. */
  uses: Span[];
  /** One input, or b and a. Undefined if the values turn out to be no such filter. */
  read(): Dataset[] | undefined;
}

/** A coefficient with no value. The usual 1 would put a pole on the unit circle. */
const unsetValue = 0.5;

export class FilterDocument {
  readonly outline: Outline;
  readonly language: Language;
  /** Its name tells no language: it is a list of values, or mathematics. */
  readonly isPlain: boolean;
  readonly body: Statement[];
  private readonly read = new Map<Definition, Dataset>();

  constructor(
    readonly source: TextSource,
    private readonly options: ReadOptions,
  ) {
    const stated = languageOf(source);
    this.language = stated === 'plain' ? guessLanguage(source.text) : stated;
    this.isPlain = this.language === 'plain';
    const keeps = source.cursor ?? source.selection?.at(0)?.start;
    this.body = parseScript(source, this.language, stated === 'plain', keeps).body;
    this.outline = outlineOf(this.body);
    if (stated === 'plain') this.outline.equations.push(...this.body.flatMap((each) => this.sidesOf(each)));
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
    const unset = this.unsetNamesIn(expression);
    const values = [this.options.let, ...unset.map((each) => `${each}=${unsetValue}`)].filter(Boolean).join(', ');
    const span = { start: expression.start, end: expression.end };
    const dataset = asCoefficients(readScript(this.source, span, { ...this.options, let: values, layout: 'rows' }));
    const notes = unset.map((each) =>
      info(`Nothing defines ${excerpt(each)}, so it is a parameter, set to ${unsetValue}.`),
    );
    return { ...dataset, name, notes: [...dataset.notes, ...notes] };
  }

  /** In mathematics, the names that neither the text nor `let` gives a value. */
  private unsetNamesIn(expression: Expression): string[] {
    if (!this.isPlain) return [];
    const given = parseLet(this.options.let ?? '');
    const known = new Set(['pi', 'π', 'e', ...given.keys(), ...this.outline.definitions.map(({ name }) => name)]);
    const names = new Set<string>();
    walk(expression, (node) => {
      if (node.kind === 'call' && node.callee.kind === 'name') known.add(node.callee.name);
      if (node.kind === 'name' && !known.has(node.name)) names.add(node.name);
    });
    return [...names];
  }

  constant(name: string, at: Span, value: number): Dataset {
    return holding(
      { name, form: 'coefficients', place: placeOf(this.source, at), notes: [] },
      { re: Float64Array.of(value) },
    );
  }

  /** After `s = tf('s')` the name is the variable of a transfer function, as it is where nothing defines it. */
  withFreeVariable(): TextSource | undefined {
    const declarations = this.outline.definitions.flatMap(({ name, value, writes }) => {
      const isCall = value?.kind === 'call' && /(^|\.)(tf|zpk)$/.test(nameOf(value.callee) ?? '');
      const argument = isCall ? value.args.at(0)?.value : undefined;
      return argument?.kind === 'text' && argument.value === name ? [writes[0]] : [];
    });
    return declarations.length > 0 ? { ...this.source, text: blankOut(this.source.text, declarations) } : undefined;
  }

  /** With the rate that the text states, such as `fs`. */
  rated(dataset: Dataset): Dataset {
    const unrated = dataset.axis && !hasRate(dataset.axis) ? { ...dataset, axis: undefined } : dataset;
    return this.options.rate === undefined ? (withRate(this.source, unrated) as Dataset) : dataset;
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
