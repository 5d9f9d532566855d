/** Where a text gives names their values, and what it does with them. Nothing is run here. */
import type { Span } from '../../core/source';
import type { Expression, Statement, Syntax, TypeName } from '../../code/syntax/tree';
import { childrenOf, contains, dottedName, type Node, targetsOf } from '../../code/syntax/walk';

/** One life of a variable: an assignment, and the writes into it or updates of it that follow. */
export interface Definition {
  /** With its owner: "self.b". */
  name: string;
  /** Each statement or field that writes it. */
  writes: Span[];
  /** The name in the last of them, where its value is read. */
  target: Span;
  /** What the first one assigns. Absent for one name of several on the left. */
  value: Expression | undefined;
  /** What all of them assign. */
  values: Expression[];
  type?: TypeName | undefined;
  /** The statement, function or record that it stands directly in; for a field, also the list that holds the record. */
  scope: Node | undefined;
  isField?: boolean | undefined;
  list?: Node | undefined;
}

/** `left = right`, which may be a difference equation. */
export interface Equation extends Span {
  left: Expression;
  right: Expression;
  /** The sign of `+=` or `-=`. */
  accumulates?: 1 | -1 | undefined;
}

export interface Outline {
  /** In the order of the text. */
  definitions: Definition[];
  calls: { call: Syntax<'call'>; statement: Span }[];
  equations: Equation[];
}

/** A `#define` is known by its name. */
export const nameOf = (expression: Expression): string | undefined =>
  expression.kind === 'macro' ? expression.name : dottedName(expression);

export const mentions = (expression: Expression, name: string): boolean =>
  contains(
    expression,
    (node) => (node.kind === 'name' || node.kind === 'member' || node.kind === 'macro') && nameOf(node) === name,
  );

const simpleStatements = new Set(['expression', 'declare', 'return']);
const scopes = new Set(['function', 'lambda', 'class', 'if', 'switch', 'each', 'loop', 'block']);

export function outlineOf(body: Statement[]): Outline {
  const outline: Outline = { definitions: [], calls: [], equations: [] };
  const latest = new Map<string, Definition>();

  function assign(
    target: Expression,
    write: Span,
    value: Expression | undefined,
    scope: Node | undefined,
    updates: boolean,
    type?: TypeName,
  ): void {
    let variable = target;
    while (variable.kind === 'index' || variable.kind === 'call')
      variable = variable.kind === 'index' ? variable.object : variable.callee;
    const name = nameOf(variable);
    if (name === undefined) return;
    const before = latest.get(name);
    const values = value ? [value] : [];
    if (before && (variable !== target || updates || (value && mentions(value, name)))) {
      // What a function writes is its own business, and may never run.
      if (scope !== before.scope && scope?.kind !== 'each' && scope?.kind !== 'loop') return;
      before.writes.push(write);
      before.values.push(...values);
      before.target = variable;
    } else {
      const definition = { name, writes: [write], target: variable, value, values, type, scope };
      latest.set(name, definition);
      outline.definitions.push(definition);
    }
  }

  const waiting: { node: Node; statement: Span; scope?: Node; parent?: Node }[] = body
    .toReversed()
    .map((node) => ({ node, statement: node }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, scope, parent } = next;
    const statement = simpleStatements.has(node.kind) ? node : next.statement;
    if (node.kind === 'call') outline.calls.push({ call: node, statement });
    else if (node.kind === 'assign') {
      const targets = targetsOf(node.target);
      const listed = node.value.kind === 'list' && node.value.items.length === targets.length ? node.value.items : [];
      targets.forEach((target, j) =>
        assign(target, statement, target === node.target ? node.value : listed[j], scope, node.operator !== undefined),
      );
      const accumulates = node.operator === '+' ? 1 : node.operator === '-' ? -1 : undefined;
      const { start, end } = statement;
      if (!node.operator || accumulates)
        outline.equations.push({ start, end, left: node.target, right: node.value, accumulates });
    } else if (node.kind === 'range' && parent?.kind === 'expression' && !node.step) {
      // A line of a list, "b0: 0.25".
      if (node.from.kind === 'name' && literalValue(node.to) !== undefined)
        assign(node.from, statement, node.to, scope, false);
    } else if (node.kind === 'declare') {
      node.declarators.forEach(({ target, value, type, start, end }, j, all) => {
        const write = { start: j === 0 ? node.start : start, end: j === all.length - 1 ? node.end : end };
        for (const each of targetsOf(target))
          assign(each, write, each === target ? value : undefined, scope, false, type);
      });
    } else if (node.kind === 'record') {
      const list = parent?.kind === 'list' ? parent : undefined;
      for (const { key, value } of node.entries) {
        if (key?.kind !== 'text') continue;
        const writes = [{ start: key.start, end: value.end }, statement];
        outline.definitions.push({
          name: key.value,
          writes,
          target: value,
          value,
          values: [value],
          scope: node,
          isField: true,
          list,
        });
      }
    } else if (node.kind === 'function') {
      // On paper, y(n) = … is an equation, though it has the form of a definition.
      const { name, parameters, body } = node.definition;
      const [only] = body;
      if (parameters.length === 1 && body.length === 1 && only.kind === 'return' && only.value) {
        const [{ start, end }] = parameters;
        const args = [{ value: { kind: 'name', name: parameters[0].name, start, end } as const }];
        const left: Expression = { kind: 'call', callee: { kind: 'name', name, start, end }, args, start, end };
        outline.equations.push({ start: node.start, end: node.end, left, right: only.value });
      }
    }
    const inner = scopes.has(node.kind) ? node : scope;
    for (const child of childrenOf(node).toReversed())
      waiting.push({ node: child, statement, scope: inner, parent: node });
  }
  outline.definitions = outline.definitions.filter(({ values, type }) => values.length > 0 || !type);
  return outline;
}

/** The definition that a use at this place sees: the last before it, or else, as in a function, the first after. */
export function definitionAt({ definitions }: Outline, name: string, at: Span): Definition | undefined {
  const named = definitions.filter((definition) => definition.name === name && !definition.isField);
  return named.findLast(({ writes }) => writes[0].end <= at.start) ?? named.at(0);
}

/** The value of a signed number that is written out. */
export function literalValue(expression: Expression | undefined): number | undefined {
  if (expression?.kind === 'number') return expression.imaginary ? undefined : expression.value;
  if (expression?.kind === 'numbers')
    return expression.re.length === 1 && !expression.im ? expression.re[0] : undefined;
  if (expression?.kind === 'group') return literalValue(expression.inner);
  if (expression?.kind !== 'unary' || !'+-'.includes(expression.operator)) return undefined;
  const operand = literalValue(expression.operand);
  return operand !== undefined && expression.operator === '-' ? -operand : operand;
}
