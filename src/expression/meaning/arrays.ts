/** Literal arrays, subscripts, slices and comprehensions. */
import { formatCount } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { complexZeros, tabulate, type Samples } from '../../core/samples';
import type { Span } from '../../core/source';
import { evaluateGraph } from '../graph/evaluate';
import { nodesOf, realConstant, type Node } from '../graph/graph';
import { countsFromOne, isMathematics } from '../syntax/dialect';
import { Fault, ungrouped, type Expression, type Syntax } from '../syntax/tree';
import { arrayValue, checkedCount, NeedsValue, numberFrom, openCount, progression } from './grids';
import { interpret, quoted } from './interpret';
import { atom, withNames, type Site, type Value } from './value';

/** The numbers of an array, or the one number of a constant. */
export function samplesOf({ node, extent }: Value, span: Span, { reader }: Site): Samples {
  const free = nodesOf(node).flatMap((part) => (part.op === 'symbol' && part !== reader.index ? part.name : []));
  if (free.some((name) => name.startsWith('#')))
    throw new Fault('An array inside a loop or a comprehension cannot be followed.', span);
  if (free.length > 0)
    throw new NeedsValue(free, reader.unknowns.get(free[0])?.reason ?? `${free[0]} is not an array with known values.`);
  return evaluateGraph(node, { re: tabulate(extent?.count ?? 1, (j) => j) });
}

export function dataValue(data: Samples, written: Expression, site: Site): Value {
  return arrayValue(site.reader.graph.element(data, site.reader.index), data.re.length, written, site);
}

/** The literal that spans `written`, if it is one. */
export function literalValue(written: Expression, site: Site): Value | undefined {
  const source = site.source ?? { kind: 'text', name: 'formula', text: site.text };
  const dataset = site.reader.readLiteral(source, { start: written.start, end: written.end });
  if (!dataset) return undefined;

  dataset.notes.forEach((note) => site.reader.say(note));
  site.reader.definitions.push(...(dataset.definitions ?? []));
  const [{ re, im }] = dataset.channels;
  return { ...dataValue({ re, im }, written, site), dataset };
}

/** A literal as an operand, which is no longer the literal itself. */
export function asOperand(value: Value, span: Span): Value {
  if (!value.dataset) return value;
  if (value.dataset.channels.length !== 1)
    throw new Fault('A formula can use a list of numbers, but not a matrix.', span);
  return { ...value, dataset: undefined };
}

export function readList(list: Syntax<'list'>, site: Site): Value {
  const { items } = list;
  const inner = items?.length === 1 ? items[0] : undefined;
  const isList = site.dialect.language === 'python';
  if (inner?.kind === 'comprehension') return { ...comprehend(inner, site), isList };
  const isOneItem = inner && !/[\w)]\s+[-+]?[\w(.]/.test(site.text.slice(inner.start, inner.end));
  if (isOneItem && inner.kind === 'range') return interpret(inner, site);
  try {
    const value = literalValue(list, site);
    if (value) return { ...value, isList };
  } catch (error) {
    if (!(error instanceof Refusal) || !inner || !isMathematics(site.dialect) || !/[a-z]/i.test(quoted(inner, site)))
      throw error;
  }
  if (inner && !isList) return interpret(inner, site);
  if (items && site.dialect.language === 'matlab')
    return concatenate(
      items.map((item) => interpret(item, site)),
      list,
      site,
    );
  throw new Fault(`"${quoted(list, site)}" is not a list of numbers.`, list);
}

export function concatenate(parts: Value[], written: Expression, site: Site): Value {
  const count = checkedCount(
    parts.reduce((sum, { extent }) => sum + (extent?.count ?? 1), 0),
    written,
  );
  const { re, im } = complexZeros(count);
  let offset = 0;
  for (const part of parts) {
    const samples = samplesOf(part, written, site);
    re.set(samples.re, offset);
    if (samples.im) im.set(samples.im, offset);
    offset += samples.re.length;
  }
  return dataValue(parts.some(({ node }) => node.complex) ? { re, im } : { re }, written, site);
}

/** The array whose element j is element `position` of `array`, counted from 0. */
export function gather(array: Value, position: Node, count: number, site: Site): Value {
  const { graph, index } = site.reader;
  const moved = (node: Node): Node => graph.substitute(node, new Map([[index, position]]));
  const grids = (array.extent?.grids ?? []).map(({ name, node }) => ({ name, node: moved(node) }));
  return { ...array, node: moved(array.node), extent: { count, grids } };
}

export function tile(array: Value, times: number, written: Expression, site: Site): Value {
  const { graph, index } = site.reader;
  const count = array.extent?.count ?? 1;
  const { node } = gather(array, graph.apply('mod', index, count), count * times, site);
  return arrayValue(node, count * times, written, site);
}

/** Python's `list * 3` and `list + list`. */
export function listOperation(link: Syntax<'binary'>, left: Value, right: Value, site: Site): Value | undefined {
  if (link.operator === '+' && left.isList && right.isList)
    return { ...concatenate([left, right], link, site), isList: true };
  const [list, other] = left.isList ? [left, right] : [right, left];
  const times = other.integer ? realConstant(other.node) : undefined;
  if (link.operator !== '*' || !list.isList || times === undefined) return undefined;
  return { ...tile(list, times, link, site), isList: true };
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
  if (
    ['less', 'atMost', 'equal', 'bitand', 'bitor'].includes(chosen.node.op) &&
    chosen.extent &&
    site.dialect.language !== 'c'
  ) {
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

/** Applies `body` to each element of the arrays. It sees private symbols, so that it cannot mix them with other arrays. */
export function mapElements(
  names: string[],
  arrays: Value[],
  body: (elements: Value[]) => Value,
  span: Span,
  site: Site,
): Value {
  const { graph, index } = site.reader;
  const position = graph.symbol(`#${site.reader.fresh()}`);
  const count = Math.min(...arrays.map(({ extent }) => extent?.count ?? NaN));
  if (Number.isNaN(count))
    samplesOf(
      arrays.find(({ extent }) => !extent)!,
      span,
      site,
    );
  const result = body(
    arrays.map((array) => ({ ...gather(array, position, 1, site), extent: undefined, isList: false })),
  );
  if (result.extent || Number.isNaN(count)) throw new Fault('Each element should come to one number.', span);
  const grids = arrays.flatMap(({ node, extent }, at) =>
    (extent?.grids ?? []).map((grid) => (grid.node === node ? { node, name: grid.name ?? names[at] } : grid)),
  );
  return { ...result, node: graph.substitute(result.node, new Map([[position, index]])), extent: { count, grids } };
}

/** The arrays that a comprehension's names run over: one, or those of zip(…) or enumerate(…). */
export function sequencesOf({ names, over }: Syntax<'comprehension'>, site: Site): Value[] {
  const source = ungrouped(over);
  if (names.length === 1) return [interpret(source, site)];
  if (source.kind === 'call' && source.name === 'zip' && source.args.length === names.length) {
    return source.args.map((each) => interpret(each, site));
  }
  if (
    source.kind !== 'call' ||
    source.name !== 'enumerate' ||
    source.args.length !== 1 ||
    source.keywords.size > 0 ||
    names.length !== 2
  ) {
    throw new Fault(`"${quoted(over, site)}" cannot be followed.`, over);
  }
  const array = interpret(source.args[0], site);
  return [progression(0, 1, array.extent?.count ?? 0, source, site), array];
}

export function comprehend(comprehension: Syntax<'comprehension'>, site: Site): Value {
  const { names, body } = comprehension;
  const each = (elements: Value[]): Value =>
    interpret(body, withNames(site, new Map(names.map((name, at) => [name, elements[at]]))));
  return mapElements(names, sequencesOf(comprehension, site), each, comprehension, site);
}
