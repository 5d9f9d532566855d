import type { Span } from '../../core/source';

// prettier-ignore
export type Operator =
  | '+' | '-' | '*' | '/' | '//' | '%' | '^' | 'xor' | '&' | '|' | '<<' | '>>'
  | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||';

interface Kinds {
  number: { value: number; imaginary: boolean; integer: boolean };
  /** Qualifiers are joined with dots: `np.pi`, `self.fs`, `std.numbers.pi`. */
  name: { name: string };
  text: { text: string };
  group: { inner: Expression };
  unary: { operator: '-' | '!' | '~'; operand: Expression };
  binary: {
    operator: Operator;
    left: Expression;
    right: Expression;
    /** `dotted` is MATLAB's element-wise form; `implied` and `joined` are products with no sign: `2 x`, `2x`. */
    style?: 'dotted' | 'implied' | 'joined' | undefined;
  };
  /** A method's receiver is its first argument. */
  call: { name: string; args: Expression[]; keywords: Map<string, Expression>; method?: boolean };
  index: { target: Expression; index: Expression };
  /** `from:step:to` with `to` included, or a slice or `from..to` without it. */
  range: { from?: Expression | undefined; step?: Expression | undefined; to?: Expression | undefined; closed: boolean };
  /** A list or a tuple, left to the reader of literals; it has `items` if they are expressions between commas. */
  list: { items?: Expression[] | undefined };
  lambda: { parameters: string[]; defaults?: Map<string, Expression>; body: Expression };
  comprehension: { body: Expression; names: string[]; over: Expression };
}

export type Syntax<Kind extends keyof Kinds> = Span & { kind: Kind } & Kinds[Kind];
export type Expression = { [Kind in keyof Kinds]: Syntax<Kind> }[keyof Kinds];

/** A fault in a piece of text, at offsets into it. It becomes a Refusal where the document is known. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly span: Span,
    readonly kind: 'syntax' | 'meaning' | 'limit' = 'meaning',
  ) {
    super(message);
  }
}

export function call({ start, end }: Span, name: string, ...args: Expression[]): Syntax<'call'> {
  return { kind: 'call', name, args, keywords: new Map(), start, end };
}

export function binary(operator: Operator, left: Expression, right: Expression): Syntax<'binary'> {
  const [start, end] = [Math.min(left.start, right.start), Math.max(left.end, right.end)];
  return { kind: 'binary', operator, left, right, start, end };
}

export function literal({ start, end }: Span, value: number): Expression {
  return { kind: 'number', value, imaginary: false, integer: false, start, end };
}

export function ungrouped(expression: Expression): Expression {
  return expression.kind === 'group' ? ungrouped(expression.inner) : expression;
}
