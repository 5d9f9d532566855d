/** Values as a type holds them. */
import { evaluateGraph } from '../../formula/graph/evaluate';
import { nodesOf } from '../../formula/graph/graph';
import { rangesOf } from '../../formula/graph/ranges';
import { warning } from '../../core/note';
import { numpyType } from '../../core/numpy-type';
import { tabulate } from '../../core/samples';
import type { Expression } from '../syntax/tree';
import { integerType } from '../syntax/vocabulary';
import { quoted } from './interpret';
import type { Site, Value } from './value';

/** The least and the greatest value of an integer type of 8 or 16 bits. Wider ones seldom overflow. */
function boundsOf(type: string): [number, number] | undefined {
  const bits = /(8|q7)(_t)?$|^(un)?signed char$/.test(type)
    ? 8
    : /(16|q15)(_t)?$|\bshort\b/.test(type)
      ? 16
      : undefined;
  if (bits === undefined) return undefined;
  return /^u/i.test(type) ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

function fits({ node, extent }: Value, [low, high]: [number, number], { reader }: Site): boolean {
  const isKnown = extent && nodesOf(node).every((part) => part.op !== 'symbol' || part === reader.index);
  const values = isKnown
    ? evaluateGraph(node, { re: tabulate(extent.count, (j) => j) }).re
    : rangesOf([node]).get(node)!;
  return !values.some((value: number) => value < low || value > high);
}

/** As the type that an argument names holds it: numpy's `dtype`, or the `Int16` of Julia's `zeros(Int16, n)`. */
export function typed(value: Value, argument: Expression | undefined, site: Site): Value {
  if (!argument) return value;
  const spelling = quoted(argument, site);
  if (site.dialect.language === 'julia') return converted(value, spelling, site);
  const type = numpyType(spelling);
  if (type === 'object') return value;
  if (!type) site.reader.say(warning(`The conversion to ${spelling} is not applied.`), site, argument);
  if (!value.node.complex || !type || /^(complex|bool)$/.test(type)) return converted(value, type ?? 'float', site);
  const node = site.reader.graph.apply('real', value.node);
  return converted({ ...value, node, text: `real(${value.text})`, level: Infinity }, type, site);
}

export function converted(value: Value, type: string, site: Site): Value {
  const f = site.reader.graph.apply.bind(site.reader.graph);
  if (type === 'bool') {
    const node = f('subtract', 1, f('equal', value.node, 0));
    return { ...value, node, text: `bool(${value.text})`, level: Infinity, integer: true, storage: type };
  }
  if (!integerType.test(type)) return { ...value, integer: false, storage: undefined };
  const { language } = site.dialect;
  const op = language === 'matlab' ? 'round' : 'trunc';
  const whole: Value = value.integer
    ? { ...value, storage: type }
    : {
        ...value,
        node: f(op, value.node),
        text: `${op}(${value.text})`,
        level: Infinity,
        integer: true,
        storage: type,
      };
  const bounds = boundsOf(type);
  if (!bounds || fits(whole, bounds, site)) return whole;
  const [low, high] = bounds;
  const name = `${low === 0 ? 'u' : ''}int${Math.log2(high - low + 1)}`;
  if (language === 'matlab' || (language === 'rust' && !value.integer)) {
    const node = f('min', f('max', whole.node, low), high);
    return { ...whole, node, text: `clip(${whole.text}, ${low}, ${high})`, level: Infinity };
  }
  const node = f('add', f('mod', f('subtract', whole.node, low), high - low + 1), low);
  return { ...whole, node, text: `${name}(${value.text})`, level: Infinity };
}
