/** Evenly spaced arrays, each with the length and the rounding that its language gives it. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { nodesOf, realConstant, type Node } from '../../formula/graph/graph';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { interpret, quoted } from './interpret';
import { refuseWords } from './prose';
import { PastLimit } from './reader';
import type { Site, Value } from './value';

/** A name without a value stands where a number is needed at once, as in the length of a range. */
export class NeedsValue extends Refusal {
  constructor(
    readonly names: string[],
    message: string,
  ) {
    super(message, {
      remedies: [{ label: `Set ${names[0]}`, options: { let: names.map((name) => `${name}=1`).join(', ') } }],
    });
  }
}

export function numberFrom(expression: Expression, site: Site): number {
  const { node, extent } = interpret(expression, site);
  const value = realConstant(node);
  if (value !== undefined && Number.isFinite(value)) return value;
  const names = nodesOf(node).flatMap((part) => (part.op === 'symbol' && !part.name.startsWith('#') ? part.name : []));
  if (names.length === 0 || extent)
    throw new Fault(`“${quoted(expression, site)}” should be one finite real number.`, expression);
  throw new NeedsValue(
    names,
    site.reader.unknowns.get(names[0])?.reason ?? `${names[0]} has no value, and a number is needed here.`,
  );
}

export function checkedCount(count: number, span: Span): number {
  if (count > limits.samples) {
    const sizes = `${count < 1e15 ? formatCount(count) : 'too many'} values, past the limit of ${formatCount(limits.samples)}`;
    throw new PastLimit(`The array has ${sizes}. Give a shorter length or a larger step.`);
  }
  if (!(count >= 1)) throw new Fault('The array is empty: it has no values.', span);
  return count;
}

export function arrayValue(node: Node, count: number, written: Expression, site: Site): Value {
  const text = site.text.slice(written.start, Math.min(written.end, written.start + 200)).replace(/\s+/g, ' ');
  const level = written.kind === 'range' ? 0 : Infinity;
  return { node, text, level, extent: { count: checkedCount(count, written), grids: [] } };
}

export function progression(start: number, step: number, count: number, written: Expression, site: Site): Value {
  const { graph, index } = site.reader;
  const node = graph.apply('add', start, graph.apply('multiply', index, step));
  const integer = Number.isInteger(start) && Number.isInteger(step);
  return { ...arrayValue(node, count, written, site), integer, extent: { count, grids: [{ name: undefined, node }] } };
}

/** How many steps stay within `to`. Rounding must not lose the last point of 0:0.1:0.3. */
export function closedCount(from: number, step: number, to: number): number {
  const slack = (4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / Math.abs(step);
  return step === 0 ? 0 : Math.floor((to - from) / step + slack) + 1;
}

/** numpy's rule, under which arange(1, 1.3, 0.1) has four values. */
export function openCount(from: number, step: number, to: number): number {
  return step === 0 ? 0 : Math.ceil((to - from) / step);
}

export function colonRange(range: Syntax<'range'>, site: Site): Value {
  if (!range.from || !range.to) throw new Fault('A range needs both of its ends here.', range);
  if (site.dialect.language === 'plain') refuseWords([range.from], site);
  const [from, to] = [numberFrom(range.from, site), numberFrom(range.to, site)];
  const step = range.step ? numberFrom(range.step, site) : site.dialect.language === 'r' && to < from ? -1 : 1;
  return progression(from, step, (range.closed ? closedCount : openCount)(from, step, to), range, site);
}

/** linspace, arange, range, seq and their kin; undefined for any other call. */
export function gridFunction(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { language } = site.dialect;
  const { args, keywords } = written;
  const given = (position: number, ...names: string[]): number | undefined => {
    const expression = names.map((each) => keywords.get(each)).find(Boolean) ?? args[position];
    return expression && numberFrom(expression, site);
  };
  const spread = (from: number, to: number, count: number, gaps: number): Value => ({
    ...progression(from, (to - from) / Math.max(gaps, 1), count, written, site),
    integer: false,
  });
  const isJulia = language === 'julia' && name === 'range';

  if (name === 'linspace' || name === 'LinRange') {
    const [from, to] = [given(0, 'start'), given(1, 'stop', 'end')];
    const count = Math.floor(given(2, 'num', 'steps') ?? (language === 'python' ? 50 : 100));
    if (keywords.has('retstep')) throw new Fault('The argument “retstep” of linspace is not supported.', written);
    if (from !== undefined && to !== undefined)
      return spread(from, to, count, count - (given(3, 'endpoint') === 0 ? 0 : 1));
  } else if (isJulia || name === 'seq') {
    const [from = 1, to] = [given(0, 'from', 'start'), given(1, 'to', 'stop')];
    const count = given(isJulia ? 2 : 3, 'length', 'length.out', 'len');
    const step = given(isJulia ? 3 : 2, 'step', 'by');
    if (count !== undefined) {
      return to === undefined ? progression(from, step ?? 1, count, written, site) : spread(from, to, count, count - 1);
    }
    const by = step ?? ((to ?? from) < from ? -1 : 1);
    return progression(
      to === undefined ? 1 : from,
      by,
      closedCount(to === undefined ? 1 : from, by, to ?? from),
      written,
      site,
    );
  } else if (name === 'arange' || name === 'range') {
    const [first = 0, second, step = 1] = [given(0, 'start'), given(1, 'stop', 'end'), given(2, 'step')];
    const [from, to] = second === undefined ? [0, first] : [first, second];
    const values = progression(from, from + step - from, openCount(from, step, to), written, site);
    const isWhole = name === 'range' || args.slice(0, 3).every((each) => interpret(each, site).integer);
    return { ...values, integer: values.integer && isWhole };
  } else if (name === 'seq_len') return progression(1, 1, given(0) ?? 0, written, site);
  else return undefined;
  throw new Fault(`${name} needs a start and an end.`, written);
}
