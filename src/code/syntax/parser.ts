/** The one expression parser, by precedence climbing. A Grammar gives it a language's operators and forms. */
import type { Language } from '../../core/language';
import { limits } from '../../core/limits';
import { Cursor, wordOf } from './cursor';
import { Fault } from './fault';
import { binary } from './nodes';
import { Scanner, type Lexis, type TokenSource } from './scanner';
import type { BinaryOperator, Expression, Statement, Syntax, TypeName, UnaryOperator } from './tree';

// prettier-ignore
export const level = {
  assignment: 0, condition: 1, or: 2, and: 3, not: 4, looseBits: 5, equality: 8, comparison: 9, range: 10,
  bits: 11, shift: 14, sum: 15, product: 16, tightRange: 17, joined: 18, sign: 19, power: 20,
};

export interface Infix {
  operator: BinaryOperator;
  level: number;
  dotted?: boolean;
}

export interface Grammar {
  language: Language;
  lexis: Lexis;
  infixes: Map<string, Infix>;
  prefixes: Map<string, { operator: UnaryOperator; level: number }>;
  /** Each sign of assignment, with the operator that it applies. */
  assignments: Map<string, BinaryOperator | undefined>;
  /** Words that are never names. */
  reserved: Set<string>;
  /** Whether an assignment is an expression. */
  assignsAnywhere?: boolean;
  /** Whether `a < b < c` is `a < b && b < c`. */
  chainsComparisons?: boolean;
  /** Whether a line that ends in an operator goes on. */
  continuesLines?: boolean;
  /** The operand here, if it is more than a number, a string or a name. */
  operand(parser: Parser): Expression | undefined;
  /** The operand with one more call, index or member. */
  suffix(parser: Parser, operand: Expression): Expression | undefined;
  /** Forms that go on from `left` and are not in `infixes`. It is asked first. */
  infix?(parser: Parser, left: Expression, least: number): Expression | undefined;
  /** A whole expression where it stands alone, if that may be more than one operand of a call may. */
  whole?(parser: Parser): Expression;
  /** One statement with its terminator. It may come to none, or to several. */
  statement(parser: Parser): Statement | Statement[];
  /** In a language whose blocks close with a word: those that open one, and those that close one. */
  blocks?: { openers: Set<string>; closers: Set<string> };
}

/** From the operators of each level, a table. `.*` is the dotted `*`, and `and:&&` spells `&&` as `and`. */
export function infixTable(levels: [level: number, signs: string][]): Map<string, Infix> {
  const entries = levels.flatMap(([level, signs]) =>
    signs.split(' ').map((entry) => {
      const [sign, meaning = sign.replace(/^\./, '')] = entry.split(':');
      return [sign, { operator: meaning as BinaryOperator, level, dotted: sign.startsWith('.') }] as const;
    }),
  );
  return new Map(entries);
}

export function prefixTable(signs: string, looseNot?: string): Grammar['prefixes'] {
  const table: Grammar['prefixes'] = new Map();
  for (const entry of signs.split(' ')) {
    const [sign, meaning = sign] = entry.split(':');
    table.set(sign, { operator: meaning as UnaryOperator, level: level.sign });
  }
  return looseNot ? table.set(looseNot, { operator: '!', level: level.not }) : table;
}

/** `=`, and each of the signs with `=` after it. */
export function assignmentTable(infixes: Map<string, Infix>, signs: string): Grammar['assignments'] {
  const compound = signs.split(' ').map((sign) => [`${sign}=`, infixes.get(sign)?.operator] as const);
  return new Map([['=', undefined], ...compound.filter(([, operator]) => operator)]);
}

/** Outside a document of a language where `^` is the exclusive or, whoever writes x^2 means a power. */
export function withCaretAsPower(grammar: Grammar): Grammar {
  if (grammar.infixes.get('^')?.operator !== 'xor') return grammar;
  return { ...grammar, infixes: new Map(grammar.infixes).set('^', { operator: '^', level: level.power }) };
}

const comparisons = new Set(['<', '<=', '>', '>=', '==', '!=']);
const targets = new Set(['name', 'member', 'index', 'call', 'list', 'record', 'matrix', 'group', 'spread', 'macro']);

export class Parser extends Cursor {
  /** The types that the text has declared, each with its fields; and its namespaces, as "name::". */
  types = new Map<string, Map<string, TypeName>>();
  /** Offsets across which no run of numbers reaches. */
  breaks: number[] = [];

  constructor(
    text: string,
    readonly start: number,
    readonly grammar: Grammar,
    source: TokenSource = new Scanner(text, grammar.lexis),
  ) {
    super(text, start, source);
  }

  /** Everything that binds at least as tightly as `least`. */
  expression(least = level.assignment): Expression {
    if (++this.depth > 3 * limits.nesting) throw this.tooDeep();
    let left = this.signed();
    for (let longer; !this.partsItems() && (longer = this.extended(left, least));) left = longer;
    this.depth--;
    return left;
  }

  /** An operand with its suffixes. */
  operand(): Expression {
    let operand = this.macro() ?? this.grammar.operand(this) ?? this.atom();
    for (let count = 0; !(this.mode.spaces && this.token.spaceBefore); count++) {
      const longer = this.grammar.suffix(this, operand);
      if (!longer) break;
      if (count > limits.nesting) throw this.tooDeep();
      operand = longer;
    }
    return operand;
  }

  /** What follows an operator. */
  rightSide(least: number): Expression {
    if (this.grammar.continuesLines) this.skipLines();
    return this.expression(least);
  }

  /** `target = value`, if a sign of assignment is here. */
  assignment(target: Expression, readValue: () => Expression): Syntax<'assign'> | undefined {
    if (!this.grammar.assignments.has(this.word)) return undefined;
    if (!targets.has(target.kind) && !(target.kind === 'unary' && target.operator === 'dereference'))
      throw this.unexpected();
    const sign = this.next().text;
    if (this.grammar.continuesLines) this.skipLines();
    const value = this.nested(readValue);
    const operator = this.grammar.assignments.get(sign);
    const more = sign === '<<-' ? { outer: true } : sign === '.=' ? { inPlace: true } : {};
    return { kind: 'assign', target, operator, value, ...more, ...this.spanFrom(target.start) };
  }

  /** `[a -b]` has two items, and `[a - b]` one. */
  private partsItems(): boolean {
    if (!this.mode.spaces || !this.token.spaceBefore) return false;
    return this.token.kind !== 'sign' || ((this.sees('-') || this.sees('+')) && !this.peek().spaceBefore);
  }

  private signed(): Expression {
    const prefix = this.grammar.prefixes.get(this.word);
    if (!prefix || this.token.macro) return this.operand();
    const { start } = this.next();
    const operand = this.expression(prefix.level);
    return { kind: 'unary', operator: prefix.operator, operand, ...this.spanFrom(start) };
  }

  private atom(): Expression {
    const { kind, text, start, end, number } = this.token;
    if (kind === 'directive')
      throw new Fault('A line for the preprocessor is not followed here.', { span: { start, end } });
    // Where an operand should come, `mod(` is the function and not the operator.
    const isCalled = this.text[end] === '(' && text === 'mod' && this.grammar.infixes.has(text);
    const isName = kind === 'name' && (isCalled || !this.grammar.reserved.has(text));
    if (!isName && kind !== 'number' && kind !== 'text') throw this.unexpected('a number or a name');
    this.next();
    if (number) return { kind: 'number', ...number, start, end };
    return isName ? { kind: 'name', name: text, start, end } : { kind: 'text', value: text, start, end };
  }

  /** The expansion of a macro, if it is one operand. Otherwise its tokens mix with those around it, as in C. */
  private macro(): Expression | undefined {
    const { token } = this;
    const { macro, start, end } = token;
    if (!macro) return undefined;
    let following = token;
    for (let count = 0; count < macro.length; count++) following = this.after(following);
    const plain = { ...token, macro: macro.inner, next: this.after(token) };
    this.token = plain;
    const body = this.attempt(() => {
      const body = this.nested(() => this.signed());
      return this.token === following ? body : undefined;
    });
    if (body) return { kind: 'macro', name: macro.name, definition: macro.definition, body, start, end };
    token.macro = plain.macro;
    return this.signed();
  }

  private extended(left: Expression, least: number): Expression | undefined {
    const { grammar } = this;
    const special = grammar.infix?.(this, left, least);
    if (special) return special;
    const word = wordOf(this.token);
    if (grammar.assignsAnywhere && least === level.assignment && grammar.assignments.has(word)) {
      return this.assignment(left, () => this.expression());
    }
    const infix = grammar.infixes.get(word);
    if (!infix || infix.level < least) return undefined;
    const { operator } = infix;
    if ((this.mode.inBars && word.startsWith('|')) || (this.mode.inHead && operator === 'in')) return undefined;
    this.next();
    const right = this.rightSide(operator === '^' ? infix.level : infix.level + 1);
    if (grammar.chainsComparisons && comparisons.has(operator)) {
      const last = left.kind === 'binary' && left.operator === '&&' ? left.right : left;
      if (last.kind === 'binary' && comparisons.has(last.operator))
        return binary('&&', left, binary(operator, last.right, right));
    }
    const node = binary(operator, left, right);
    if (infix.dotted) node.style = 'dotted';
    return node;
  }
}
