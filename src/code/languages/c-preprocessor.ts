/** C's preprocessor, as a source of tokens between the scanner and the parser. */
import { limits } from '../../core/limits';
import { firstPast } from '../../core/search';
import { spanOf, wordOf } from '../syntax/cursor';
import { Fault } from '../syntax/fault';
import { nameNode } from '../syntax/nodes';
import { Parser, type Grammar } from '../syntax/parser';
import { Scanner, type Token, type TokenSource } from '../syntax/scanner';
import { readStatements } from '../syntax/statements';
import type { Expression, Program, Statement } from '../syntax/tree';
import { readSequence } from './braces';
import { conditionValue } from './c-conditions';
import { branchesIn, effectsIn, macroOf, operandsOf, parserOf, tokensOf } from './c-directives';
import { Macros, type Lookup, type Macro } from './c-macros';

export interface Surroundings {
  fileName?: string | undefined;
  /** The text of a file that `#include "…"` names. It throws an Error whose message is the cause. */
  readHeader?: ((path: string) => string) | undefined;
  /** An offset whose branch of `#if` is taken, whatever its condition. */
  keeps?: number | undefined;
  /** Offsets, in order, across which no run of numbers reaches. */
  breaks?: number[] | undefined;
}

/** What a text and its headers share. */
export class Unit {
  readonly macros: Macros;
  readonly types: Parser['types'] = new Map();
  readonly headers: Program['headers'] = [];
  readonly includedOnce = new Set<string>();
  inclusions = 0;
  /** The first header that could not be read, which might define anything. */
  missing: string | undefined;

  constructor(
    readonly grammar: Grammar,
    readonly surroundings: Surroundings,
  ) {
    this.macros = new Macros(grammar.lexis);
    if (/\.(cc|cpp|cxx|hh|hpp|ino|cu)$/i.test(surroundings.fileName ?? '')) {
      const line = '__cplusplus 201703L';
      this.macros.define(macroOf(line, tokensOf(line, { start: 0, end: line.length }, grammar.lexis)));
    }
  }

  /** The statements of the text itself, or with `path` of a header. */
  parse(text: string, path?: string, depth = 0): Statement[] {
    const source = new Preprocessor(text, this, path, depth);
    const parser = new Parser(text, 0, this.grammar, source);
    parser.types = this.types;
    if (path === undefined) parser.breaks = this.surroundings.breaks ?? [];
    const body = readStatements(parser);
    // A directive inside a function counts as standing before it.
    const directives = source.statements.flatMap((make) => make() ?? []);
    return directives.length > 0 ? [...directives, ...body].sort((a, b) => a.end - b.end) : body;
  }
}

/** The expression that a macro stands for; a list, if it is several; nothing, if it is any other run of tokens. */
function replacementOf(
  macro: Pick<Macro, 'name' | 'body'>,
  lookup: Lookup,
  { macros, grammar, types }: Unit,
): Expression | undefined {
  try {
    const parser = parserOf(lookup.text, macros.expand(macro.body, lookup, [macro.name]), grammar);
    parser.types = types;
    const value = readSequence(parser);
    if (!parser.at('end')) return undefined;
    return value.kind === 'sequence' ? { ...value, kind: 'list', form: 'braces' } : value;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** What a directive came to: where the text goes on, and any tokens that stand in its place. */
interface Outcome {
  resume: number;
  tokens?: Token[];
}

export class Preprocessor implements TokenSource {
  /** The `#define`s and the failed `#include`s. A macro may use one that comes later, so they are made at the end. */
  readonly statements: (() => Statement | undefined)[] = [];
  private readonly scanner: Scanner;
  private readonly passed: (Outcome & { start: number; clock: number })[] = [];
  private readonly firstClock: number;
  private branches: Map<number, Token[]> | undefined;
  /** From the directive that ends a branch that was taken, to the end of its `#endif`. */
  private readonly exits = new Map<number, number>();

  constructor(
    private readonly text: string,
    private readonly unit: Unit,
    private readonly path?: string,
    private readonly depth = 0,
  ) {
    this.scanner = new Scanner(text, unit.grammar.lexis);
    this.firstClock = unit.macros.clock;
  }

  scan(offset: number, previous?: Token): Token {
    for (let startsLine = false; ;) {
      const token = this.scanner.scan(offset, previous);
      token.startsLine ||= startsLine;
      const isMacro = token.kind === 'name' && this.unit.macros.mentions(token.text);
      if (token.kind !== 'directive' && !isMacro) return token;
      const { resume, tokens = [] } = isMacro ? this.expansion(token) : this.outcomeOf(token, previous);
      const { indent } = token;
      const linked = tokens.reduceRight<Token | undefined>(
        (next, each) => ({ ...each, end: resume, indent, startsLine: false, next }),
        undefined,
      );
      if (linked) return { ...linked, startsLine: token.startsLine, spaceBefore: token.spaceBefore };
      [offset, startsLine] = [resume, token.startsLine];
    }
  }

  private lastPassed(offset: number) {
    const next = firstPast(this.passed, ({ start }) => start > offset);
    return next > 0 ? this.passed[next - 1] : undefined;
  }

  private lookupAt(clock: number): Lookup {
    return { text: this.text, find: (name) => this.unit.macros.at(name, clock) };
  }

  private expansion(name: Token): Outcome {
    let last = name;
    const more = (onlyBracket: boolean): Token | undefined => {
      const next = this.scanner.scan(last.end, last);
      const isOver = next.kind === 'end' || next.kind === 'directive' || (onlyBracket && wordOf(next) !== '(');
      return isOver ? undefined : (last = next);
    };
    try {
      const lookup = this.lookupAt(this.lastPassed(name.start)?.clock ?? this.firstClock);
      return { tokens: this.unit.macros.expand([name], lookup, [], more), resume: last.end };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return { tokens: [{ ...name, kind: 'fault', text: error.message }], resume: name.end };
    }
  }

  private outcomeOf(directive: Token, previous: Token | undefined): Outcome {
    const known = this.lastPassed(directive.start);
    if (known?.start === directive.start) return known;
    const { macros, grammar } = this.unit;
    const operands = operandsOf(this.text, directive, grammar.lexis);
    const first = operands.at(0);
    let outcome: Outcome = { resume: this.exits.get(directive.start) ?? directive.end };
    macros.clock++;
    if (directive.text.startsWith('if')) outcome = this.branch(directive);
    else if (directive.text === 'define' && first?.kind === 'name') this.define(directive, operands);
    else if (directive.text === 'undef' && first) macros.undefine(first.text);
    else if (directive.text === 'pragma' && first?.text === 'once' && this.path) this.unit.includedOnce.add(this.path);
    else if (directive.text === 'include' && first?.kind === 'text')
      outcome = this.include(directive, first.text, previous);
    this.passed.push({ ...outcome, start: directive.start, clock: macros.clock });
    return outcome;
  }

  private define(directive: Token, operands: Token[]): void {
    const { macros, types } = this.unit;
    const macro = macroOf(this.text, operands);
    const { clock } = macros;
    macros.define(macro);
    if (macro.parameters || macro.body.length === 0) return;
    this.statements.push(() => {
      const lookup: Lookup = { text: this.text, find: (name) => macros.atOrAfter(name, clock) };
      const value = replacementOf(macro, lookup, this.unit);
      if (!value || (value.kind === 'name' && (value.name === macro.name || types.has(value.name)))) return undefined;
      const declarator = { target: nameNode(operands[0], macro.name), value, ...macro.span };
      return {
        kind: 'declare',
        scope: 'macro',
        declarators: [declarator],
        start: directive.start,
        end: macro.span.end,
      };
    });
  }

  private include(directive: Token, written: string, previous: Token | undefined): Outcome {
    const { unit } = this;
    const { readHeader } = unit.surroundings;
    const path = (this.path?.replace(/[^/]*$/, '') ?? '') + written;
    const resume = directive.end;
    const before = previous ? this.text.slice(Math.max(0, previous.start - 80), previous.end) : '';
    const isInList = /(?:[,=]|=\s*\{)$/.test(before);
    if (unit.includedOnce.has(path)) return { resume };
    let text: string;
    try {
      if (!readHeader) throw new Error('No other file can be read from here.');
      if (this.depth >= 16 || ++unit.inclusions > limits.headers) {
        throw new Error(`Headers are included more often than the limit of ${limits.headers}, or more than 16 deep.`);
      }
      text = readHeader(path);
      if (isInList) {
        const tokens = unit.macros.expand(
          tokensOf(text, { start: 0, end: text.length }, unit.grammar.lexis),
          this.lookupAt(unit.macros.clock),
        );
        return { resume, tokens: tokens.map((token) => ({ ...token, start: directive.start, isExpanded: true })) };
      }
    } catch (error) {
      const cause = (error as Error).message;
      if (isInList)
        return { resume, tokens: [{ ...directive, kind: 'fault', text: `“${written}” cannot be read. ${cause}` }] };
      unit.missing ??= written;
      this.statements.push(() => ({ kind: 'include', path: written, cause, ...spanOf(directive) }));
      return { resume };
    }
    const body = unit.parse(text, path, this.depth + 1);
    if (body.length > 0) unit.headers.push({ path, text, body });
    return { resume };
  }

  private branch(directive: Token): Outcome {
    const { grammar, surroundings, macros } = this.unit;
    const group = (this.branches ??= branchesIn(this.text, grammar.lexis)).get(directive.start) ?? [directive];
    const resume = group.at(-1)!.end;
    const keeps = this.path === undefined ? (surroundings.keeps ?? -1) : -1;
    let taken = group.findIndex((each, at) => each.end <= keeps && keeps < group[at + 1]?.start);
    try {
      if (taken < 0) taken = group.slice(0, -1).findIndex((each) => this.holds(each));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const effects = effectsIn(this.text, { start: directive.start, end: resume }, grammar);
      for (const name of effects.assigns)
        if (this.text.slice(directive.start, resume).includes(`define ${name}`)) macros.undefine(name);
      return { resume, tokens: [{ ...directive, kind: 'fault', text: error.message, effects }] };
    }
    if (taken < 0) return { resume };
    this.exits.set(group[taken + 1].start, resume);
    return { resume: group[taken].end };
  }

  private holds(directive: Token): boolean {
    if (directive.text === 'else') return true;
    const { macros, grammar, missing } = this.unit;
    const operands = operandsOf(this.text, directive, grammar.lexis);
    const valueOfName = (name: string): bigint => {
      // Names with an underscore in front are the compiler's, and a guard is the file's own.
      if (missing === undefined || /^_|^M_|_H(PP)?_*$|^(true|false)$/.test(name)) return BigInt(name === 'true');
      throw new Fault(
        `This “#${directive.text}” of the preprocessor depends on ${name}, which “${missing}” may define, and that file cannot be read.`,
      );
    };
    if (directive.text.endsWith('def')) {
      const name = operands.at(0)?.text ?? '';
      return (!!macros.at(name) || !!valueOfName(name)) !== directive.text.endsWith('ndef');
    }
    // `defined X` is 1 for a macro, and otherwise the name itself, which is 0.
    const asked = (at: number) =>
      operands[at - 1]?.text === 'defined' || (operands[at - 1]?.text === '(' && operands[at - 2]?.text === 'defined');
    const one = { kind: 'number', number: { value: 1, integer: true, imaginary: false } } as const;
    const tokens = operands
      .map((token, at) => (token.kind === 'name' && asked(at) && macros.at(token.text) ? { ...token, ...one } : token))
      .filter((token) => wordOf(token) !== 'defined');
    const parser = parserOf(this.text, macros.expand(tokens, this.lookupAt(macros.clock)), grammar);
    return conditionValue(parser.expression(), valueOfName) !== 0n;
  }
}
