/** Arrays of known numbers: literals, and what is joined or repeated from them. */
import { Refusal } from '../../core/refusal';
import { complexZeros, tabulate, type Samples } from '../../core/samples';
import type { Span } from '../../core/source';
import { evaluateGraph } from '../../formula/graph/evaluate';
import { nodesOf, realConstant, type Node } from '../../formula/graph/graph';
import { isMathematics } from '../syntax/dialect';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { arrayValue, checkedCount, NeedsValue } from './grids';
import { comprehend } from './comprehensions';
import { interpret, quoted } from './interpret';
import type { Site, Value } from './value';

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
  throw new Fault(`“${quoted(list, site)}” is not a list of numbers.`, list);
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
