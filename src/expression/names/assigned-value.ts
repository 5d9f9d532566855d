/** The value on the right of an assignment. */
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { converted } from '../meaning/conversions';
import { literalValue } from '../meaning/arrays';
import { isTimeName } from '../meaning/free-names';
import { bindingOf, interpret } from '../meaning/interpret';
import { PastLimit, refusing } from '../meaning/reader';
import { isClosure, type Binding, type Site, type Value } from '../meaning/value';
import { dividesIntegers } from '../syntax/dialect';
import { level, parse } from '../syntax/parser';
import { binary, type Expression, type Operator } from '../syntax/tree';
import { integerType, realType } from '../syntax/vocabulary';
import { assignmentsOf, type Assignment } from './assignments';
import { positionOf, type Position } from './history';
import type { Statement } from './outline';
import type { Scope } from './scope';

const updates = new Map<string, Operator>([
  ...(['+', '-', '*', '/', '//', '%', '<<', '>>'] as const).map((sign) => [sign, sign] as const),
  ['**', '^'],
]);

export function valueAt(span: Span, site: Site): Value {
  return refusing(site, () => interpret(parse(site.text, span, site.dialect), site));
}

function elementOf(type = ''): string {
  return /(?:^|<)([\w ]+)/.exec(type.replace(/^(vector|array|Vec)/, ''))?.[1].trim() ?? '';
}

/** A value as a variable of the declared type holds it. */
export function stored(value: Value, type: string | undefined, site: Site): Value {
  const element = elementOf(type);
  const isTyped = integerType.test(element) || realType.test(element) || /^(real|bool)$/i.test(element);
  return isTyped && dividesIntegers(site.dialect) ? converted(value, element, site) : value;
}

/** What the name is set to: `a += b` gives a + (b), and `f(x) = b` a function. */
export function assignedExpression({ name, whole, value, update, parameters }: Assignment, site: Site): Expression {
  if (!value) throw new Refusal('No value of its own is written there.');
  const right = parse(site.text, value, site.dialect);
  if (parameters) return { kind: 'lambda', parameters, body: right, ...value };
  if (!update) return right;
  const operator = updates.get(update.replace('.', ''));
  if (!operator) throw new Refusal(`The update ${update}= is not supported.`);
  const before: Expression = { kind: 'name', name, start: whole.start, end: value.start };
  return { ...binary(operator, before, { kind: 'group', inner: right, ...value }), style: 'dotted' };
}

/** In `double fs = 8, dt = 1/fs` each declarator sees those before it. */
function siteOf({ whole }: Assignment, statement: Statement, scope: Scope): Site {
  const { program } = scope;
  const site = scope.siteAt(positionOf(statement), statement.sheet);
  const earlier = assignmentsOf(statement, program.dialect).filter((each) => each.whole.end <= whole.start);
  if (earlier.length === 0) return site;
  const names = new Set(earlier.map(({ name }) => program.key(name)));
  const after = scope.siteAt({ index: statement.index + 1, block: statement.block }, statement.sheet);
  return { ...site, lookup: (name) => (names.has(program.key(name)) ? after : site).lookup(name) };
}

export function assignedValue(
  assignment: Assignment,
  statement: Statement,
  type: string | undefined,
  user: Position,
  scope: Scope,
): Binding {
  const { name, value: span, update, parameters, isMacro } = assignment;
  const { language } = scope.program.dialect;
  const here = siteOf(assignment, statement, scope);
  const literal = !span || update || parameters ? undefined : declaredLiteral(assignment, span, here);
  if (literal) return literal;

  return refusing(here, () => {
    const expression = assignedExpression(assignment, here);
    // A MATLAB handle keeps the values of its day; any other function reads them when it is called.
    const isLate = isMacro || (expression.kind === 'lambda' && language !== 'matlab');
    const site = isLate
      ? scope.siteAt(
          isMacro ? user : { index: Math.max(user.index, statement.index), block: statement.block },
          statement.sheet,
        )
      : here;
    const binding = bindingOf(expression, site);
    const body = expression.kind === 'lambda' ? expression.body : expression;
    const macroLevel =
      isMacro && body.kind === 'binary' ? (/^[-+]$/.test(body.operator) ? level.sum : level.product) : undefined;
    if (isClosure(binding)) {
      if (isMacro) return { ...binding, apply: (args) => ({ ...binding.apply(args.map(pasted)), macroLevel }) };
      // Python works out a default value where the function is made.
      const early = language === 'python' ? bindingOf(expression, here) : binding;
      return isClosure(early) ? { ...binding, parameters: early.parameters } : binding;
    }
    const isBroadcast =
      language === 'julia' && !binding.extent && /\.=\s*$/.test(here.text.slice(assignment.whole.start, span!.start));
    const before = isBroadcast ? here.lookup(name) : undefined;
    const extent = before && !isClosure(before) ? before.extent : binding.extent;
    return named(name, { ...stored(binding, assignment.type ?? type, site), extent, macroLevel }, site);
  });
}

/** An argument of a macro is pasted in without brackets. */
const pasted = (value: Value): Value => ({
  ...value,
  macroLevel: value.level <= level.product ? value.level : value.macroLevel,
});

/** Lets the value serve as an axis under its name. */
export function named(name: string, value: Value, { reader }: Site): Value {
  const { node, extent } = value;
  if (!extent && isTimeName(name)) reader.times.push({ name, node });
  if (!extent) return value;
  const grids = extent.grids.filter((grid) => grid.node !== node || grid.name !== undefined);
  const isAffine = ['add', 'subtract', 'multiply', 'divide', 'symbol', 'element'].includes(node.op);
  return { ...value, extent: { ...extent, grids: isAffine ? [...grids.slice(0, 50), { name, node }] : grids } };
}

/** The reader of literals knows their many spellings, and the types that give hexadecimal and Q15 values their meaning. */
function declaredLiteral({ whole, name, type }: Assignment, span: Span, site: Site): Value | undefined {
  const start = site.text.slice(span.start, Math.min(span.end, span.start + 200));
  const opensList =
    /^(?:&|[\w.:<>]+!|new [\w.<>]+(?:\[\w*\])?\s*\(?|(?:[\w.:<>]+\s*\(\s*)+)?[[{]|^\(\/|^c\(|^(?:np\.array\()?\([^()]*,/.test(
      start,
    );
  if (!opensList || /\sfor\s|^\[[^\s,\]]*:|\{\s*length/.test(start) || !/[\])}']/.test(site.text[span.end - 1]))
    return undefined;
  try {
    const value = literalValue({ kind: 'list', ...whole }, site);
    const isList = site.dialect.language === 'python' && /^[[(]/.test(start);
    // The values of a Q format are already scaled.
    const integer = dividesIntegers(site.dialect) && integerType.test(elementOf(type)) && !/^q/.test(elementOf(type));
    return value && named(name, { ...value, text: name, isList, integer }, site);
  } catch (error) {
    // Arithmetic on literals is tried next, and fails in its own words.
    if (error instanceof Refusal && !(error instanceof PastLimit)) return undefined;
    throw error;
  }
}
