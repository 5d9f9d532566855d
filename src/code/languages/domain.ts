/** Where a formula holds, said after it: `on [-pi, pi]`, `for 0 < x < 1`, `, x ∈ [0, 2π)`. Elsewhere it is NaN. */
import { skip } from '../syntax/forms';
import { binary, callNode, nameNode, numberNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import type { Expression } from '../syntax/tree';

/** The word that brings in a formula's domain. */
export const domainWord = /(?:on|over|for)(?=\s)|\\(?:text|mathrm)\{\s*(?:on|over|for)\s*\}/y;

interface Ends {
  from: Expression;
  to: Expression;
  holdsFrom: boolean;
  holdsTo: boolean;
}

/** A condition on a named variable, or else the ends of an interval. */
type Domain = { test: Expression } | Ends;

function readEnds(parser: Parser): Ends | undefined {
  const isSpoken = skip(parser, /from\s/y);
  const holdsFrom = isSpoken || parser.accept('[');
  if (!holdsFrom && !parser.accept('(')) return undefined;
  const from = parser.expression(level.sum);
  if (!(isSpoken ? skip(parser, /to\s/y) : parser.accept(','))) return undefined;
  const to = parser.expression(level.sum);
  const holdsTo = isSpoken || parser.accept(']');
  return holdsTo || parser.accept(')') ? { from, to, holdsFrom, holdsTo } : undefined;
}

function between(variable: Expression, { from, to, holdsFrom, holdsTo }: Ends): Expression {
  const [above, below] = [
    binary(holdsFrom ? '<=' : '<', from, variable),
    binary(holdsTo ? '<=' : '<', { ...variable }, to),
  ];
  return binary('&&', above, below);
}

/** `x in [0, 1)`, `x from 0 to 1`, or any other expression. */
export function readCondition(parser: Parser): Expression {
  if (!parser.at('name') || !(parser.peeks('in') || parser.ahead(/\S{1,40}\s{1,9}from\s/y))) return parser.expression();
  const variable = nameNode(parser.token, parser.name());
  parser.accept('in');
  const ends = readEnds(parser);
  if (!ends) throw parser.unexpected('an interval such as [0, 1]');
  return between(variable, ends);
}

function readDomain(parser: Parser, variable: Expression | undefined): Domain | undefined {
  const hasComma = parser.accept(',');
  const hasWord = !!parser.ahead(/from\s/y) || skip(parser, domainWord);
  if (!hasComma && !hasWord) return undefined;
  skip(parser, /the interval\s/y);
  const ends = hasWord ? parser.attempt(() => readEnds(parser)) : undefined;
  if (ends) return variable ? { test: between({ ...variable }, ends) } : ends;
  const test = readCondition(parser);
  return test.kind === 'binary' && /^([<>]=?|&&|\|\|)$/.test(test.operator) ? { test } : undefined;
}

/** The value with its domain and any further pieces, as in `-1 for -1 < x < 0, 1 for 0 < x < 1`; undefined if none follows. */
export function readRestricted(parser: Parser, value: Expression, variable?: Expression): Expression | undefined {
  const domain = parser.attempt(() => readDomain(parser, variable));
  if (!domain) return undefined;
  const rest = parser.attempt(() => {
    if (!parser.accept(',') && !parser.accept(';')) return undefined;
    const next = parser.expression();
    return parser.accept('otherwise') ? next : parser.nested(() => readRestricted(parser, next, variable));
  });
  const span = parser.spanFrom(value.start);
  if (!('test' in domain)) return callNode(span, 'restrict', value, domain.from, domain.to, ...(rest ? [rest] : []));
  const otherwise = rest ?? numberNode({ start: span.end, end: span.end }, NaN);
  return { kind: 'conditional', test: domain.test, then: value, otherwise, ...span };
}
