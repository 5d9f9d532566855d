/** Elements and slices of arrays. */
import { formatCount } from '../../core/format';
import { nodesOf, realConstant, type Node } from '../../formula/graph/graph';
import { countsFromOne } from '../syntax/dialect';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { numberFrom, openCount, progression } from './grids';
import { interpret, quoted } from './interpret';
import { atom, withNames, type Site, type Value } from './value';
import { samplesOf, gather } from './arrays';

/** Whether it is made of comparisons alone, joined by `and`, `or` and `not`. */
export function isMask(root: Node): boolean {
  const isJoint = ({ op, args }: Node): boolean =>
    ['bitand', 'bitor', 'xor', 'where'].includes(op) || (op === 'subtract' && realConstant(args[0]) === 1);
  return (
    root.op !== 'constant' &&
    nodesOf(root, (node) => (isJoint(node) ? node.args : [])).every(
      (node) =>
        isJoint(node) ||
        ['less', 'atMost', 'equal'].includes(node.op) ||
        realConstant(node) === 0 ||
        realConstant(node) === 1,
    )
  );
}

export function subscript(array: Value, index: Expression, site: Site): Value {
  const { graph } = site.reader;
  if (!array.extent) {
    const reason = site.reader.unknowns.get(array.text)?.reason;
    throw new Fault(reason ?? `${array.text} is not an array with known values.`, index);
  }
  const { count } = array.extent;
  const inner = withNames(site, new Map([['end', atom(graph.constant(count), 'end')]]));
  const text = `${array.text}[${quoted(index, site).replace(/^\[|\]$/g, '')}]`;
  const isSlice = index.kind === 'range' && (!index.closed || !index.from);
  const chosen = isSlice ? slice(index, count, inner) : interpret(index, inner);
  let position = graph.apply('subtract', chosen.node, countsFromOne(site.reader.dialect) && !isSlice ? 1 : 0);
  if (site.dialect.language === 'python' && (realConstant(position) ?? 0) < 0)
    position = graph.apply('add', position, count);
  if (isMask(chosen.node) && chosen.extent && site.dialect.language !== 'c') {
    throw new Fault('A selection by a mask cannot be followed.', index);
  }
  if (nodesOf(position).every((part) => part.op !== 'symbol' || part === site.reader.index)) {
    const outside = samplesOf({ ...chosen, node: position }, index, site).re.some(
      (at) => !(Number.isInteger(at) && at >= 0 && at < count),
    );
    if (outside) throw new Fault(`${text} is outside the ${formatCount(count)} values of ${array.text}.`, index);
  }
  const gathered = gather(array, position, chosen.extent?.count ?? 1, site);
  const grids = [...gathered.extent!.grids, ...(chosen.extent?.grids.filter(({ name }) => name) ?? [])];
  const extent = chosen.extent && { count: chosen.extent.count, grids };
  return { ...gathered, text, level: Infinity, extent, isList: array.isList && isSlice };
}

/** The positions of Python's `from:to:step`. */
function slice(range: Syntax<'range'>, count: number, site: Site): Value {
  const step = range.step ? numberFrom(range.step, site) : 1;
  const [lowest, highest] = step > 0 ? [0, count] : [-1, count - 1];
  const bound = (end: Expression | undefined, fallback: number): number => {
    if (!end) return fallback;
    const at = numberFrom(end, site);
    return Math.min(highest, Math.max(lowest, at < 0 ? at + count : at));
  };
  const [from, to] = [bound(range.from, step > 0 ? lowest : highest), bound(range.to, step > 0 ? highest : lowest)];
  return progression(from, step, openCount(from, step, to), range, site);
}
