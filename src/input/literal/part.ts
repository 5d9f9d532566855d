/** Some elements of a literal, as an expression that still passes through every type that the literal does. */
import { firstPast } from '../../core/search';
import type { Span } from '../../core/source';
import { spanOf } from '../../code/syntax/cursor';
import type { Expression, TypeName } from '../../code/syntax/tree';
import { rowsOf, unwrapped, wrappedBy, type Literal } from './literals';

/** The spans are in order. */
const touches = (spans: Span[], node: Span): boolean =>
  spans[firstPast(spans, ({ end }) => end > node.start)]?.start < node.end;

const itemsOf = (node: Expression): Expression[] | undefined => rowsOf(unwrapped(node).list)?.flat();

function withRows(list: Expression, rows: Expression[][]): Expression {
  if (list.kind === 'list') return { ...list, items: rows.flat() };
  if (list.kind === 'call') return { ...list, args: rows.flat().map((value) => ({ value })) };
  return list.kind === 'matrix' ? { ...list, rows } : list;
}

/** The type of a list with `rank` sides, none of which has a declared length. */
function unsized(type: TypeName, rank: number): TypeName {
  if (type.dimensions.length > 0) return { ...type, dimensions: Array.from({ length: rank }, () => undefined) };
  const [inner] = type.parameters;
  if (!inner || 'kind' in inner) return type;
  const holdsLists = inner.parameters.length > 0 && !/complex/i.test(inner.name);
  return holdsLists && rank === 1
    ? unsized(inner, 1)
    : { ...type, parameters: [holdsLists ? unsized(inner, rank - 1) : inner] };
}

/** The wrapper around another value. A transpose is not selected, and so is not applied. */
function rewrapped(wrapper: Expression, value: Expression, rank: number): Expression {
  const old = wrappedBy(wrapper);
  if (wrapper.kind === 'cast') return { ...wrapper, type: unsized(wrapper.type, rank), value };
  if (wrapper.kind === 'construct') return { ...wrapper, type: unsized(wrapper.type, rank), args: [value] };
  if (wrapper.kind !== 'call') return value;
  const { callee, args } = wrapper;
  if (callee.kind === 'member' && callee.object === old) return { ...wrapper, callee: { ...callee, object: value } };
  return { ...wrapper, args: args.map((each) => (each.value === old ? { ...each, value } : each)) };
}

const holdsComplex = (type: TypeName | undefined): boolean =>
  !!type &&
  (/complex|cpx|cplx|cmplx/i.test(type.name) ||
    type.parameters.some((each) => !('kind' in each) && holdsComplex(each)));

/** The list with the literal's wrappers and declared type. */
export function typed({ wrappers, type }: Literal, list: Expression, rank: number): Expression {
  const value = wrappers.reduce((inner, wrapper) => rewrapped(wrapper, inner, rank), list);
  return type ? { kind: 'cast', type: unsized(type, rank), value, ...spanOf(list) } : value;
}

/**
 * The elements that the spans touch; `whole` if these are all; undefined if they touch none, or lie within one. Rows stay
 * rows unless one is cut. No run of numbers may reach across the end of a span.
 */
export function partOf(literal: Literal, spans: Span[]): Expression | 'whole' | undefined {
  const isComplex = [
    literal.type,
    ...literal.wrappers.map((each) =>
      'type' in each && each.kind !== 'number' && each.kind !== 'numbers' ? each.type : undefined,
    ),
  ].some(holdsComplex);
  const innerItems = (item: Expression): Expression[] | undefined => {
    const items = itemsOf(item);
    return isComplex && !items?.some(itemsOf) ? undefined : items;
  };
  const isTouched = (item: Expression): boolean => innerItems(item)?.some(isTouched) ?? touches(spans, item);
  const isCovered = (item: Expression): boolean => innerItems(item)?.every(isCovered) ?? touches(spans, item);
  const leavesOf = (item: Expression): Expression[] => innerItems(item)?.filter(isTouched).flatMap(leavesOf) ?? [item];
  const rankOf = (item: Expression): number => {
    const first = innerItems(item)?.at(0);
    return first ? 1 + rankOf(first) : 0;
  };

  const all = rowsOf(literal.list)!;
  const rows = all.map((row) => row.filter(isTouched)).filter((row) => row.length > 0);
  const items = rows.flat();
  const leaves = items.flatMap(leavesOf);
  if (leaves.length === 0) return undefined;
  const [only] = leaves;
  const isWithinOne = leaves.length === 1 && (spans[0].start > only.start || spans.at(-1)!.end < only.end);
  if (isWithinOne && only.kind !== 'numbers' && !isComplex) return undefined;
  if (all.every((row) => row.every(isCovered))) return 'whole';

  const keepsRows =
    spans.length === 1 &&
    items.length > 1 &&
    items.every(isCovered) &&
    (rows.length === 1 || all.every((row) => row.every(isTouched) || !row.some(isTouched)));
  const span = { start: items[0].start, end: items.at(-1)!.end };
  const values = leaves.map((leaf) => (leaf.kind === 'designated' ? leaf.value : leaf));
  const rank = keepsRows ? 1 + rankOf(items[0]) : 1;
  return typed(
    literal,
    { ...withRows(literal.list, keepsRows && (rank > 1 || rows.length > 1) ? rows : [values]), ...span },
    rank,
  );
}
