/** Makers of the nodes that several grammars build. */
import type { Span } from '../../core/source';
import type { BinaryOperator, Expression, FunctionDefinition, Parameter, Statement, Syntax, TypeName } from './tree';
import { dottedName } from './walk';

export const nameNode = ({ start, end }: Span, name: string): Syntax<'name'> => ({ kind: 'name', name, start, end });
export const textNode = ({ start, end }: Span, value: string): Syntax<'text'> => ({ kind: 'text', value, start, end });

export function numberNode({ start, end }: Span, value: number): Syntax<'number'> {
  return { kind: 'number', value, imaginary: false, integer: Number.isInteger(value), start, end };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Syntax<'binary'> {
  return { kind: 'binary', operator, left, right, start: left.start, end: right.end };
}

/** `x .*= w` as `x = x .* w`. */
export function spelledOut(assignment: Syntax<'assign'>): Syntax<'assign'> {
  const { target, operator, value } = assignment;
  return operator
    ? { ...assignment, operator: undefined, value: { ...binary(operator, target, value), style: 'dotted' } }
    : assignment;
}

export function negation(operand: Expression): Expression {
  return { kind: 'unary', operator: '!', operand, start: operand.start, end: operand.end };
}

/** A call that a notation stands for. Its name is nowhere in the text, and so has an empty span. */
export function callNode({ start, end }: Span, name: string, ...values: Expression[]): Syntax<'call'> {
  const callee = nameNode({ start, end: start }, name);
  return { kind: 'call', callee, args: values.map((value) => ({ value })), start, end };
}

export function typeNode({ start, end }: Span, name: string): TypeName {
  return { name, parameters: [], dimensions: [], pointers: 0, start, end };
}

export function statementOf(expression: Expression): Statement {
  return { kind: 'expression', expression, start: expression.start, end: expression.end };
}

/** A `throw` if it calls one of these functions with a message or a status other than 0, as in `error('…')` and `exit(1)`. */
export function statementOrThrow(expression: Expression, stoppers: string[]): Statement {
  const [first] =
    expression.kind === 'call' && stoppers.includes(dottedName(expression.callee) ?? '') ? expression.args : [];
  const value = first?.value;
  const isStatus =
    value?.kind === 'number'
      ? value.value !== 0
      : value?.kind === 'unary' || (value?.kind === 'name' && value.name === 'EXIT_FAILURE');
  // MATLAB's `error(3)` may be an element of a variable.
  const fails = value?.kind === 'text' || value?.kind === 'template' || (isStatus && stoppers.includes('exit'));
  return fails ? { kind: 'throw', value, start: expression.start, end: expression.end } : statementOf(expression);
}

export const returning = (value: Expression): Statement[] => [
  { kind: 'return', value, start: value.start, end: value.end },
];

export function lambdaNode(
  span: Span,
  parameters: Parameter[],
  body: Statement[],
  more: Partial<FunctionDefinition> = {},
): Syntax<'lambda'> {
  return { kind: 'lambda', definition: { name: '', parameters, body, ...more, ...span }, ...span };
}

export function functionNode(definition: FunctionDefinition): Statement {
  return { kind: 'function', definition, start: definition.start, end: definition.end };
}

/** `f(x, y = 1) = value` as a function, if the target has that form. */
export function definedByEquation(target: Expression, value: Expression): Statement | undefined {
  if (target.kind !== 'call' || target.callee.kind !== 'name') return undefined;
  const parameters: Parameter[] = [];
  for (const { name, value } of target.args) {
    const { start, end } = value;
    if (name !== undefined) parameters.push({ name, fallback: value, start, end });
    else if (value.kind === 'name') parameters.push({ name: value.name, start, end });
    else return undefined;
  }
  return functionNode({
    name: target.callee.name,
    parameters,
    body: returning(value),
    start: target.start,
    end: value.end,
  });
}

/** A body whose last expression is its result, as in Rust, R and Julia. */
export function withResult(body: Statement[]): Statement[] {
  const last = body.at(-1);
  if (last?.kind === 'if') {
    return [...body.slice(0, -1), { ...last, then: withResult(last.then), otherwise: withResult(last.otherwise) }];
  }
  if (last?.kind === 'block') return [...body.slice(0, -1), { ...last, body: withResult(last.body) }];
  return last?.kind === 'expression' ? [...body.slice(0, -1), ...returning(last.expression)] : body;
}

/** Statements that stand where a value should. */
export function valueOf(span: Span, body: Statement[]): Expression {
  const last = body.at(-1);
  let result = last?.kind === 'expression' ? last.expression : undefined;
  if (last?.kind === 'if' && last.otherwise.length > 0) {
    const [then, otherwise] = [last.then, last.otherwise].map((branch) =>
      valueOf({ start: branch[0]?.start ?? last.end, end: branch.at(-1)?.end ?? last.end }, branch),
    );
    result = { kind: 'conditional', test: last.test, then, otherwise, start: last.start, end: last.end };
  }
  if (result && body.length === 1) return { kind: 'group', inner: result, ...span };
  return { kind: 'block', body: result ? body.slice(0, -1) : body, result, ...span };
}
