/** Functions whose elements each come from other places in an array. */
import type { Node } from '../../formula/graph/graph';
import { Fault, type Syntax } from '../syntax/tree';
import { concatenate, dataValue, gather, samplesOf } from './arrays';
import { mapParts } from '../../core/samples';
import { arrayValue, numberFrom } from './grids';
import { interpret } from './interpret';
import type { Site, Value } from './value';

/** How many arguments each takes. Any other form, with an axis or a mode, is refused. */
const arities = new Map([
  ...['flip', 'fliplr', 'flipud', 'reverse', 'rev', 'cumsum', 'diff'].map((name) => [name, 1] as const),
  ...['roll', 'circshift', 'repeat', 'repelem', 'pad', 'step_by', 'polyval'].map((name) => [name, 2] as const),
]);

function runningSums(values: Float64Array): Float64Array {
  let sum = 0;
  return values.map((value) => (sum += value));
}

export function rearranged(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  if (!arities.has(name)) return undefined;
  const { graph, index } = site.reader;
  const f = graph.apply.bind(graph);
  const [first, second] = written.args;
  if (written.args.length !== arities.get(name) || written.keywords.size > 0)
    throw new Fault(`Only the plain form of ${name} is supported, with no further arguments.`, written);
  const array = interpret(first, site);
  const count = array.extent?.count ?? samplesOf(array, first, site).re.length;
  const at = (position: Node): Node => gather(array, position, count, site).node;
  const result = (node: Node, length = count): Value => ({
    ...arrayValue(node, length, written, site),
    integer: array.integer,
  });
  const whole = (expression = second): number => {
    const value = numberFrom(expression, site);
    if (!Number.isInteger(value)) throw new Fault(`${name} needs a whole number here.`, expression);
    return value;
  };

  switch (name) {
    case 'cumsum':
      return {
        ...dataValue(mapParts(samplesOf(array, first, site), runningSums), written, site),
        extent: array.extent,
        integer: array.integer,
      };
    case 'diff':
      return result(f('subtract', at(f('add', index, 1)), array.node), count - 1);
    case 'roll':
    case 'circshift':
      return result(at(f('mod', f('subtract', index, whole()), count)));
    case 'repeat':
    case 'repelem': {
      // Only numpy's `repeat` repeats each element; Julia's and Rust's repeat the whole array.
      const isEach = name === 'repelem' || !/^(julia|rust)$/.test(site.dialect.language);
      return result(at(isEach ? f('floor', f('divide', index, whole())) : f('mod', index, count)), count * whole());
    }
    case 'step_by':
      return result(at(f('multiply', index, whole())), Math.ceil(count / whole()));
    case 'pad': {
      const [before, after = before] = (second.kind === 'list' && second.items ? second.items : [second]).map((each) =>
        whole(each),
      );
      const zeros = (length: number): Value[] => (length === 0 ? [] : [result(graph.constant(0), length)]);
      return concatenate([...zeros(before), array, ...zeros(after)], written, site);
    }
    case 'polyval': {
      if (/poly(nomial)?\.polyval$|^P\./.test(written.name))
        throw new Fault('Only the polyval that takes the highest power first is supported.', written);
      const x = interpret(second, site);
      let node = at(graph.constant(0));
      for (let k = 1; k < count; k++) node = f('add', f('multiply', node, x.node), at(graph.constant(k)));
      return { node, text: `polyval(${array.text}, ${x.text})`, level: Infinity, extent: x.extent };
    }
    default:
      return result(at(f('subtract', count - 1, index)));
  }
}
