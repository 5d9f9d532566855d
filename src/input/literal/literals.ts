/** The lists of numbers that a program writes out, found by their form alone. */
import type { Span } from '../../core/source';
import type { Expression, Statement, TypeName } from '../../code/syntax/tree';
import { childrenOf, contains, dottedName, type Node } from '../../code/syntax/walk';

export interface Literal {
  statement: Statement;
  list: Expression;
  /** What stands around the list and only gives it a type or a container, innermost first. */
  wrappers: Expression[];
  /** The list with its wrappers. */
  value: Expression;
  /** What it is assigned to or declared as, if it is all of that thing's value. */
  target: Expression | undefined;
  type: TypeName | undefined;
  name: string | undefined;
  /** The value with its name and declaration. */
  span: Span;
  /** `whole`: it is all of a statement's value. `field`: it is in a record, or in a list of other things. */
  role: 'whole' | 'operand' | 'argument' | 'field';
}

const typedArray = '(?:Big)?(?:Float|Int|Uint)\\d\\d?(?:Clamped)?Array';
/** Functions whose arguments are the elements. */
const variadic = new RegExp(`^(?:(?:Array|${typedArray}|List|\\w*Stream)\\.of|Arrays\\.asList|SVector)$`);
/** Functions that make an array of their first argument, and methods that only convert what they belong to. */
const converter = new RegExp(
  `(?:^|\\.)(?:(?:as)?(?:any|f)?array|matrix|(?:as_)?tensor|\\w*Tensor|constant|Series|${typedArray}|Vec|D?Vector|list|tuple|` +
    'collect|from(?:_vec|_slice)?|arr[12]|freeze|single|double|logical|(?:u?int|float|complex)\\d+|as\\.(?:numeric|double|vector|integer))$',
);
const convertingMethod = /^(?:astype|view|to|to_vec|into|tolist|copy|float|double|ToArray|ToList)$/;

/** The rows of a list, a matrix, or a call whose arguments are the elements. */
export function rowsOf(node: Node): Expression[][] | undefined {
  if (node.kind === 'list') return [node.items];
  if (node.kind === 'matrix') return node.isCell ? undefined : node.rows;
  if (node.kind !== 'call' || !variadic.test(dottedName(node.callee) ?? '')) return undefined;
  return [node.args.map(({ value }) => value)];
}

/** What the node converts or holds, if that is all that it does. */
export function wrappedBy(node: Node): Expression | undefined {
  if (node.kind === 'cast') return node.value;
  if (node.kind === 'group') return node.inner;
  if (node.kind === 'construct') return node.args.length === 1 ? node.args[0] : undefined;
  if (node.kind === 'unary')
    return node.operator === 'address' || node.operator.endsWith("'") ? node.operand : undefined;
  if (node.kind !== 'call') return undefined;
  const { callee, args } = node;
  if (callee.kind === 'member' && convertingMethod.test(callee.name) && !dottedName(callee)) return callee.object;
  const [first, second] = args.map(({ value }) => value) as (Expression | undefined)[];
  if (!converter.test(dottedName(callee) ?? '') || second?.kind === 'lambda') return undefined;
  // Python's array.array('h', […]).
  return first?.kind === 'text' ? second : first;
}

export function unwrapped(node: Expression): { list: Expression; wrappers: Expression[] } {
  const wrappers: Expression[] = [];
  for (let inner; !rowsOf(node) && (inner = wrappedBy(node)); node = inner) wrappers.unshift(node);
  return { list: node, wrappers };
}

const isNumber = (node: Node): boolean => node.kind === 'number' || node.kind === 'numbers';
const isComplexPart = (key: Expression | undefined): boolean =>
  key?.kind === 'text' && /^(?:re|real|r|im|imag|i)$/.test(key.value);

/** How many of the items are numbers and how many only names; undefined if any is a text, a record or a function. */
function tally(list: Expression): { numbers: number; names: number; isPlain: boolean } | undefined {
  const total = { numbers: 0, names: 0, isPlain: true };
  const items = rowsOf(list)!.flat();
  const lists = items.filter((item) => rowsOf(unwrapped(item).list));
  // `{3, {1, 2}}` is a struct, and `[[1, 2, 3], [4, 5]]` a bank of filters.
  if (list.kind === 'list' && lists.length > 0 && items.some(isNumber)) return undefined;
  let rowLength: number | undefined;
  for (const item of items) {
    const { list: inner } = unwrapped(item.kind === 'unary' ? item.operand : item);
    const part = rowsOf(inner) && tally(inner);
    if (part) {
      if (
        list.kind === 'list' &&
        list.form !== 'braces' &&
        part.isPlain &&
        part.numbers !== (rowLength ??= part.numbers)
      )
        return undefined;
      total.numbers += part.numbers;
      total.names += part.names;
      total.isPlain &&= part.isPlain;
    } else if (isNumber(inner)) total.numbers += inner.kind === 'numbers' ? inner.re.length : 1;
    else if (rowsOf(inner) || item.kind === 'text' || item.kind === 'template' || item.kind === 'lambda')
      return undefined;
    else if (item.kind === 'record' && !item.entries.every(({ key }) => isComplexPart(key))) return undefined;
    else {
      total[
        contains(item, (each) => isNumber(each) || ('name' in each && /pi$/i.test(each.name))) ? 'numbers' : 'names'
      ]++;
      total.isPlain = false;
    }
  }
  return total;
}

/** The number of its values, if its form shows that. */
export function plainCount({ list, type, wrappers }: Literal): number | undefined {
  const types = [type, ...wrappers.map((each) => (each.kind === 'cast' ? each.type : undefined))];
  const counted = tally(list);
  const isSized = types.some(
    (each) => each?.dimensions.some(Boolean) || each?.parameters[1] || /complex/i.test(each?.name ?? ''),
  );
  return counted?.isPlain && !isSized ? counted.numbers : undefined;
}

export const itemCount = ({ list }: Literal): number => tally(list)?.numbers ?? 0;

type Holder = Pick<Literal, 'target' | 'type' | 'name' | 'role'> & { span?: Span };

const nobody: Holder = { target: undefined, type: undefined, name: undefined, role: 'operand' };

/** The children of a node that may hold a literal, each with what it is the value of. */
function held(node: Node, holder: Holder): [Node, Holder][] {
  if (node.kind === 'expression') return [[node.expression, { ...nobody, role: 'whole' }]];
  if (node.kind === 'assign') {
    const { target, value, operator } = node;
    const isWhole = !operator && target.kind !== 'list' && target.kind !== 'record';
    const own = { ...holder, target, name: dottedName(target), span: node };
    return isWhole
      ? [[value, own]]
      : value.kind === 'list'
        ? value.items.map((item, at) => [
            item,
            { ...nobody, role: 'field', name: dottedName(rowsOf(target)?.[0][at] ?? item) },
          ])
        : [[value, nobody]];
  }
  if (node.kind === 'declare') {
    return node.declarators.flatMap(({ target, type, value, start, end }, at): [Node, Holder][] => {
      const span = { start: at === 0 ? node.start : start, end };
      return value ? [[value, { target, type, name: dottedName(target), role: 'whole', span }]] : [];
    });
  }
  if (node.kind === 'record') {
    return node.entries.map(({ key, value }) => [
      value,
      { ...nobody, role: 'field', name: key?.kind === 'text' ? key.value : undefined },
    ]);
  }
  const isContainer = node.kind === 'list' || node.kind === 'each' || (node.kind === 'matrix' && node.isCell);
  const role = isContainer ? 'field' : holder.role === 'whole' || isStatement(node) ? 'operand' : holder.role;
  if (node.kind !== 'call') return childrenOf(node).map((child) => [child, { ...nobody, role }]);
  // A tuple that is an argument is a shape or a size.
  const args = node.args.filter(({ value }) => !(value.kind === 'list' && value.form === 'tuple'));
  return [
    [node.callee, nobody],
    ...args.map(({ name, value }): [Node, Holder] => [
      value,
      { ...nobody, role: role === 'field' ? role : 'argument', name },
    ]),
  ];
}

const isStatement = (node: Node): node is Statement =>
  /^(expression|declare|return|if|each|loop|with|switch|yield)$/.test(node.kind);

/** The outermost numeric literals, in order; with `touching`, only in the nodes that touch that span. */
export function literalsIn(body: Statement[], touching?: Span): Literal[] {
  const literals: Literal[] = [];
  const waiting = body.toReversed().map((node): [Node, Holder, Statement] => [node, nobody, node]);
  for (let next; (next = waiting.pop());) {
    const [node, holder, around] = next;
    const reach = holder.span ?? node;
    if ((touching && (reach.end + 1 < touching.start || reach.start > touching.end)) || node.kind === 'macro') continue;
    const statement = isStatement(node) ? node : around;
    const value = node as Expression;
    const { list, wrappers } = unwrapped(value);
    const counted = rowsOf(list) && tally(list);
    const least = holder.name && holder.role === 'whole' ? 1 : 2;
    const isSized = !!holder.type?.dimensions.length;
    if (counted && counted.numbers + counted.names >= least && (isSized || counted.numbers >= counted.names)) {
      const { start, end } = reach;
      literals.push({ ...holder, statement, list, wrappers, value, span: { start, end } });
    } else for (const [child, its] of held(node, holder).reverse()) waiting.push([child, its, statement]);
  }
  return literals;
}
