/** The children of a node, for whatever looks through a tree without running it. */
import type { Expression, FunctionDefinition, Statement, TypeName } from './tree';

export type Node = Expression | Statement;
type Part = Node | undefined;

function ofType(type: TypeName | undefined): Part[] {
  return type ? [...type.dimensions, ...type.parameters.flatMap((each) => ('kind' in each ? each : ofType(each)))] : [];
}

function ofFunction({ decorators = [], parameters, body }: FunctionDefinition): Part[] {
  return [...decorators, ...parameters.map(({ fallback }) => fallback), ...body];
}

// prettier-ignore
function partsOf(node: Node): Part[] {
  switch (node.kind) {
    case 'template': return node.parts.map((part) => (typeof part === 'string' ? undefined : part.value));
    case 'member': return [node.object];
    case 'index': return [node.object, ...node.indices];
    case 'slice': case 'range': return [node.from, node.step, node.to];
    case 'call': return [node.callee, ...node.args.map(({ value }) => value)];
    case 'spread': case 'return': case 'yield': case 'throw': return [node.value];
    case 'group': return [node.inner];
    case 'unary': return [node.operand];
    case 'binary': return [node.left, node.right];
    case 'conditional': return [node.test, node.then, node.otherwise];
    case 'assign': return [node.target, node.value];
    case 'increment': return [node.target];
    case 'sequence': case 'list': return node.items;
    case 'matrix': return node.rows.flat();
    case 'designated': return [node.position, node.value];
    case 'repeated': return [node.value, node.count];
    case 'record': return node.entries.flatMap(({ key, value }) => [key, value]);
    case 'comprehension': return [node.key, node.element, ...node.clauses.flatMap(({ target, over, conditions }) => [target, over, ...conditions])];
    case 'lambda': case 'function': return ofFunction(node.definition);
    case 'cast': return [...ofType(node.type), node.value];
    case 'construct': return [...ofType(node.type), ...node.args];
    case 'sizeof': return 'kind' in node.of ? [node.of] : ofType(node.of);
    case 'macro': return [node.body];
    case 'block': return [...node.body, 'result' in node ? node.result : undefined];
    case 'expression': return [node.expression];
    case 'declare': return node.declarators.flatMap(({ target, type, value }) => [target, ...ofType(type), value]);
    case 'if': return [node.test, ...node.then, ...node.otherwise];
    case 'each': return [node.target, node.over, ...node.body, ...(node.otherwise ?? [])];
    case 'loop': return [node.initial, node.test, node.step, ...node.body, ...(node.otherwise ?? [])];
    case 'switch': return [node.subject, ...node.cases.flatMap(({ values, body }) => [...values, ...body])];
    case 'try': return [...node.body, ...node.handlers.flat(), ...node.otherwise, ...node.always];
    case 'with': return [...node.items.flatMap(({ value, target }) => [value, target]), ...node.body];
    case 'class': return [...node.decorators, ...node.bases, ...node.body];
    case 'alias': return ofType(node.type);
    case 'delete': return node.targets;
    default: return [];
  }
}

export const childrenOf = (node: Node): Node[] => partsOf(node).filter((part) => part !== undefined);

/** Visits every node, each before its children, which are passed over if `visit` gives false. A long sum is a deep tree. */
export function walk(roots: Node | Node[], visit: (node: Node) => boolean | void): void {
  const waiting = Array.isArray(roots) ? roots.toReversed() : [roots];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let at = children.length - 1; at >= 0; at--) waiting.push(children[at]);
  }
}

export function contains(roots: Node | Node[], isWanted: (node: Node) => boolean): boolean {
  let found = false;
  walk(roots, (node) => !(found ||= isWanted(node)));
  return found;
}

/** The lists of statements that stand directly in a statement, but for the body of a function or a class. */
// prettier-ignore
export function blocksOf(statement: Statement): Statement[][] {
  switch (statement.kind) {
    case 'if': return [statement.then, statement.otherwise];
    case 'each': case 'loop': return [statement.body, statement.otherwise ?? []];
    case 'switch': return statement.cases.map(({ body }) => body);
    case 'try': return [statement.body, ...statement.handlers, statement.otherwise, statement.always];
    case 'with': case 'block': return [statement.body];
    default: return [];
  }
}

/** "np.fft.fft" for a chain of members on a name. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  const object = expression.kind === 'member' ? dottedName(expression.object) : undefined;
  return object && expression.kind === 'member' ? `${object}.${expression.name}` : undefined;
}

/** The variable that an element, a field or a pointer belongs to: the x of `x[i].re`, `*(x + 1)` and `&x[2]`. */
// prettier-ignore
export function rootOf(expression: Expression): Expression {
  for (;;) {
    switch (expression.kind) {
      case 'member': case 'index': expression = expression.object; break;
      case 'call': expression = expression.callee; break;
      case 'group': expression = expression.inner; break;
      case 'cast': case 'spread': expression = expression.value; break;
      case 'increment': expression = expression.target; break;
      case 'macro': expression = expression.body; break;
      case 'unary': if (!/^[a-z]/.test(expression.operator)) return expression; expression = expression.operand; break;
      case 'binary': if (!'+-'.includes(expression.operator)) return expression; expression = expression.left; break;
      default: return expression;
    }
  }
}

/** The single targets within a list or a record of them. */
export function targetsOf(target: Expression): Expression[] {
  if (target.kind === 'list') return target.items.flatMap(targetsOf);
  if (target.kind === 'matrix') return target.rows.flat().flatMap(targetsOf);
  if (target.kind === 'record') return target.entries.flatMap(({ value }) => targetsOf(value));
  if (target.kind === 'spread') return targetsOf(target.value);
  if (target.kind === 'assign') return targetsOf(target.target);
  return target.kind === 'group' ? targetsOf(target.inner) : [target];
}
