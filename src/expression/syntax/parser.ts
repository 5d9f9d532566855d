/**
 * A precedence-climbing parser for the expressions of all the dialects; operands.ts reads what stands between
 * the operators. docs/formulas.md records why no library's parser serves.
 */
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { caretIsXor, chainsComparisons, hasBraces, hasColonRanges, isMathematics, type Dialect } from './dialect';
import { Lexer } from './lexer';
import { readLambda } from './lambdas';
import { readOperand, startsFactor } from './operands';
import { binary, call, Fault, type Expression, type Operator } from './tree';

// prettier-ignore
export const level = {
  any: 0, condition: 1, or: 2, and: 3, not: 4, looseBits: 5, looseEquality: 8, comparison: 9, range: 10,
  bits: 11, shift: 14, sum: 15, product: 16, tightRange: 17, joined: 18, sign: 19, power: 20,
};

export function parse(text: string, span: Span, dialect: Dialect): Expression {
  const parser = new Parser(text, span, dialect);
  if (dialect.language === 'julia' && parser.ahead(/@\./y)) parser.moveTo(parser.token.start + 2);
  const expression = parser.expression();
  while (parser.accept(';'));
  if (isMathematics(dialect) && parser.peek().kind === 'end' && !parser.accept('.')) parser.accept(',');
  if (parser.token.kind !== 'end') throw parser.unexpected();
  return expression;
}

export class Parser extends Lexer {
  /** Inside |…|, where a bar closes; and inside a slice or the middle of `a ? b : c`, where a colon is no range. */
  inBars = false;
  colonEnds = false;
  private depth = 0;

  /** Everything that binds at least as tightly as `least`. */
  expression(least = level.any): Expression {
    // A bracket costs a level, and so does each operator that is waiting for it.
    if (++this.depth > 3 * limits.nesting) throw this.tooDeep();
    let left = (least <= level.condition ? readLambda(this) : undefined) ?? this.signed();
    for (let longer; (longer = this.extended(left, least));) left = longer;
    this.depth--;
    return left;
  }

  tooDeep(): Fault {
    const message = `The formula is nested deeper than the limit of ${limits.nesting} levels. Give its inner parts names.`;
    return new Fault(message, this.token, 'limit');
  }

  /** Reads with the meaning of bars and colons set afresh, as inside brackets. */
  within<Result>(state: { inBars?: boolean; colonEnds?: boolean }, read: () => Result): Result {
    const { inBars, colonEnds, depth } = this;
    Object.assign(this, { inBars: false, colonEnds: false }, state);
    try {
      return read();
    } finally {
      Object.assign(this, { inBars, colonEnds, depth });
    }
  }

  spanFrom(start: number): Span {
    return { start, end: this.previousEnd };
  }

  private signed(): Expression {
    const { start, text, kind } = this.token;
    const isWordNot = text === 'not' && kind === 'name';
    if (!isWordNot && (kind !== 'sign' || !/^\.?[-+!~]$/.test(text))) return readOperand(this);
    this.next();
    // Julia's and mathematics' −2x is −(2x), which is the same number as (−2)x.
    const operand = this.expression(isWordNot ? level.not : level.sign);
    if (text.endsWith('+')) return operand;
    const isBitwise = text === '~' && (hasBraces(this.dialect) || this.dialect.language === 'python');
    return {
      kind: 'unary',
      operator: text.endsWith('-') ? '-' : isBitwise ? '~' : '!',
      operand,
      ...this.spanFrom(start),
    };
  }

  private extended(left: Expression, least: number): Expression | undefined {
    if (least <= level.condition && (this.sees('?') || this.sees('if'))) return this.conditional(left);
    const hasDots = this.dialect.language === 'rust' && (this.sees('..') || this.sees('..='));
    if (hasDots || (this.sees(':') && hasColonRanges(this.dialect) && !this.colonEnds)) {
      const rank = this.dialect.language === 'r' ? level.tightRange : level.range;
      return rank < least ? undefined : this.range(left, rank);
    }
    const found = this.operator();
    if (!found) return this.impliedProduct(left, least);
    const [operator, rank] = found;
    if (rank < least) return undefined;
    const dotted = this.next().text.startsWith('.');
    const toTheRight = operator === '^' && this.dialect.language !== 'matlab';
    const right = this.expression(toTheRight ? rank : rank + 1);
    if (rank === level.comparison && chainsComparisons(this.dialect)) {
      const last = left.kind === 'binary' && left.operator === '&&' ? left.right : left;
      if (last.kind === 'binary' && /^[<>]=?$|^[=!]=$/.test(last.operator)) {
        return binary('&&', left, binary(operator, last.right, right));
      }
    }
    return { ...binary(operator, left, right), style: dotted ? 'dotted' : undefined };
  }

  private operator(): [Operator, number] | undefined {
    const { language } = this.dialect;
    if (this.token.kind === 'text' || this.token.kind === 'number') return undefined;
    const text = this.token.text.replace(/^\.(?=.)/, '');
    const bits = language === 'go' ? level.sum : /python|rust|julia/.test(language) ? level.bits : level.looseBits;
    // prettier-ignore
    switch (text) {
      case '+': case '-': return [text, level.sum];
      case '*': case '/': return [text, level.product];
      case '%': case '//': return [text, language === 'r' ? level.tightRange : level.product];
      case 'mod': return isMathematics(this.dialect) ? ['%', level.product] : undefined;
      case '÷': return language === 'julia' ? ['//', level.product] : ['/', level.product];
      case '**': return ['^', level.power];
      case '^': return caretIsXor(this.dialect) ? ['xor', bits + (language === 'go' ? 0 : 1)] : ['^', level.power];
      case '<': case '<=': case '>': case '>=': return [text, level.comparison];
      case '==': case '!=': return [text, hasBraces(this.dialect) && language !== 'go' ? level.looseEquality : level.comparison];
      case '<<': case '>>': return [text, language === 'go' ? level.product : level.shift];
      case '&&': case 'and': return ['&&', level.and];
      case '||': case 'or': return this.inBars ? undefined : ['||', level.or];
      case '&': return language === 'latex' ? undefined : ['&', language === 'go' ? level.product : bits + 2];
      case '|': return this.inBars || (isMathematics(this.dialect) && this.ahead(/\|[^|]+\|/y)) || language === 'latex' ? undefined : ['|', bits];
      default: return undefined;
    }
  }

  /** `2 x` is a product like any other. `2x` holds together, so that 1/2x is 1/(2x) in Julia, and x/2pi is x/(2π). */
  private impliedProduct(left: Expression, least: number): Expression | undefined {
    if (!startsFactor(this, left)) return undefined;
    const { language } = this.dialect;
    const joined = !this.token.spaceBefore && (language !== 'latex' || left.kind === 'number');
    const rank = language === 'julia' ? level.power : joined ? level.joined : level.product;
    if (rank < least) return undefined;
    const right = this.expression(language === 'julia' ? level.power : rank + 1);
    return { ...binary('*', left, right), style: joined ? 'joined' : 'implied' };
  }

  private conditional(left: Expression): Expression {
    const isPython = this.next().text === 'if';
    const middle = this.within({ colonEnds: true }, () => this.expression(isPython ? level.or : level.any));
    this.expect(isPython ? 'else' : ':');
    const last = this.expression(level.condition);
    return call(this.spanFrom(left.start), 'where', ...(isPython ? [middle, left, last] : [left, middle, last]));
  }

  private range(from: Expression, rank: number): Expression {
    const closed = this.next().text !== '..';
    const second = this.expression(rank + 1);
    const third = this.accept(':') ? this.expression(rank + 1) : undefined;
    return { kind: 'range', from, step: third && second, to: third ?? second, closed, ...this.spanFrom(from.start) };
  }
}
