/** The binary operators, and the points on which languages disagree about them. */
import { formatCount } from '../../core/format';
import type { Span } from '../../core/source';
import type { Node } from '../../formula/graph/graph';
import { dividesIntegers, remainderIsFloored } from '../syntax/dialect';
import { level } from '../syntax/parser';
import { Fault, ungrouped, type Expression, type Syntax } from '../syntax/tree';
import { listOperation } from './arrays';
import { converted } from './conversions';
import { remark } from './remarks';
import { bracketed, type Extent, type Site, type Value } from './value';

/** The extent of an element-wise result. */
export function commonExtent(values: Value[], span: Span): Extent | undefined {
  const extents = values.flatMap(({ extent }) => extent ?? []);
  const other = extents.find(({ count }) => count !== extents[0].count);
  if (other) {
    const counts = `${formatCount(extents[0].count)} and ${formatCount(other.count)}`;
    throw new Fault(`Arrays of ${counts} values cannot be combined element by element.`, span);
  }
  return extents[0] && { count: extents[0].count, grids: [...new Set(extents.flatMap(({ grids }) => grids))] };
}

export function applyOperator(link: Syntax<'binary'>, left: Value, right: Value, site: Site): Value {
  const asList = listOperation(link, left, right, site);
  return asList ?? inOperandType(link, left, right, elementwise(link, left, right, site), site);
}

/** C widens a narrow integer before arithmetic. MATLAB keeps its type, as numpy does beside a plain integer. */
function inOperandType({ operator }: Syntax<'binary'>, left: Value, right: Value, result: Value, site: Site): Value {
  const [typed, other] = left.storage ? [left, right] : [right, left];
  const { language } = site.dialect;
  if (!typed.storage || !/^[-+*/^]$/.test(operator)) return result;
  if (language === 'matlab') return converted(result, typed.storage, site);
  const keepsType = other.storage ? other.storage === typed.storage : !other.extent && typed.storage !== 'bool';
  return language === 'python' && typed.extent && result.integer && keepsType
    ? converted(result, typed.storage, site)
    : result;
}

function elementwise(link: Syntax<'binary'>, left: Value, right: Value, site: Site): Value {
  const { operator } = link;
  const { language } = site.dialect;
  const f = site.reader.graph.apply.bind(site.reader.graph);
  const dropsFractions = language === 'javascript' && /^(xor|[&|]|<<|>>)$/.test(operator);
  const [a, b] = [left.node, right.node].map((node) => (dropsFractions ? f('trunc', node) : node));
  const extent = commonExtent([left, right], link);
  const integer = left.integer && right.integer;
  const infix = (node: Node, rank: number, isInteger = integer): Value => {
    const [before, after] =
      operator === '^' ? [rank + 1, rank + 1] : [rank + Number(rank === level.comparison), rank + 1];
    const sign = rank < level.product ? ` ${operator} ` : operator;
    const text =
      bracketed(left, before) + sign + bracketed(right, operator === '*' && link.style === 'joined' ? rank : after);
    return { node, text, level: rank, extent, integer: isInteger };
  };
  const named = (node: Node, name: string, inner = `${left.text}, ${right.text}`): Value => ({
    node,
    text: `${name}(${inner})`,
    level: Infinity,
    extent,
    integer,
  });
  const quotient = (): Value => ({
    ...infix(f('divide', a, b), level.product, false),
    text: `${bracketed(left, level.product)}/${bracketed(right, level.product + 1)}`,
  });
  const rounded = (op: 'floor' | 'trunc'): Value => named(f(op, quotient().node), op, quotient().text);
  const truth = (node: Node): Node =>
    ['less', 'atMost', 'equal'].includes(node.op) ? node : f('subtract', 1, f('equal', node, 0));
  const both = (): Node => f('where', a, keepsOperand(site) ? b : truth(b), 0);
  const either = (): Node => (keepsOperand(site) ? f('where', a, a, b) : f('where', a, 1, truth(b)));
  const isLogical = language === 'matlab' || language === 'r';
  // numpy's sum of two arrays of booleans is their `or`.
  const addsMasks = language === 'python' && !!extent && [link.left, link.right].every(isComparison);
  remark(link, left, right, site);

  // prettier-ignore
  switch (operator) {
    case '+': return addsMasks ? infix(either(), level.sum) : infix(f('add', a, b), level.sum);
    case '-': return infix(f('subtract', a, b), level.sum);
    case '*': return infix(f('multiply', a, b), level.product);
    case '/': return integer && dividesIntegers(site.dialect) ? rounded('trunc') : quotient();
    case '//':
      if (language !== 'julia') return rounded('floor');
      return site.text.slice(link.left.end, link.right.start).includes('÷') ? rounded('trunc') : quotient();
    case '%': return remainderIsFloored(site.dialect) ? named(f('mod', a, b), 'mod') : named(f('rem', a, b), 'rem');
    case '^': return infix(f('power', a, b), level.power);
    case 'xor': return named(f('xor', a, b), 'xor');
    case '<<': return { ...named(f('multiply', a, f('power', 2, b)), '', `${bracketed(left, level.product)}*2^${bracketed(right, Infinity)}`) };
    case '>>': return named(f('floor', f('divide', a, f('power', 2, b))), 'floor', `${bracketed(left, level.product)}/2^${bracketed(right, Infinity)}`);
    case '<': return infix(f('less', a, b), level.comparison, true);
    case '>': return infix(f('less', b, a), level.comparison, true);
    case '<=': return infix(f('atMost', a, b), level.comparison, true);
    case '>=': return infix(f('atMost', b, a), level.comparison, true);
    case '==': return infix(f('equal', a, b), level.comparison, true);
    case '!=': return infix(f('subtract', 1, f('equal', a, b)), level.comparison, true);
    case '&&': return infix(both(), level.and);
    case '||': return infix(either(), level.or);
    case '&': return infix(isLogical ? both() : f('bitand', a, b), level.looseBits + 2);
    case '|': return infix(isLogical ? either() : f('bitor', a, b), level.looseBits);
  }
}

function isComparison(operand: Expression): boolean {
  const inner = ungrouped(operand);
  return inner.kind === 'binary' && /^[<>]=?$|^[=!]=$/.test(inner.operator);
}

/** `a or b` is one of its operands there, not 0 or 1. */
const keepsOperand = ({ dialect }: Site): boolean => dialect.language === 'python' || dialect.language === 'javascript';
