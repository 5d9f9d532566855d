/** `randn` and its kin, as seeded noise. */
import { info } from '../../core/note';
import type { Expression, Syntax } from '../syntax/tree';
import { lengthFrom } from './filled-arrays';
import { checkedCount } from './grids';
import { interpret } from './interpret';
import { commonExtent } from './operators';
import type { Site, Value } from './value';

/** Which distribution, and the keywords of its two parameters if it takes any. */
const generators: [RegExp, 'normal' | 'uniform', string[]][] = [
  [/^(randn|standard_normal|NormFloat64|nextGaussian)$/, 'normal', []],
  [/^(normal|gauss|normalvariate|normrnd)$/, 'normal', ['loc', 'scale']],
  [/^rnorm$/, 'normal', ['mean', 'sd']],
  [/^(rand|random|random_sample|drand48|[nN]extDouble)$/, 'uniform', []],
  [/^uniform$/, 'uniform', ['low', 'high']],
  [/^runif$/, 'uniform', ['min', 'max']],
];

export function noiseFunction(written: Syntax<'call'>, name: string, qualifier: string, site: Site): Value | undefined {
  const found = generators.find(([pattern]) => pattern.test(name));
  if (!found) return undefined;
  const [, distribution, keys] = found;
  const { graph, index } = site.reader;
  const f = graph.apply.bind(graph);
  const { args, keywords } = written;
  const [sizes, shape] =
    name.startsWith('r') && keys.length > 0 ? [args.slice(0, 1), args.slice(1)] : [args.slice(keys.length), args];
  const parameters = keys.map((key, at): Value => {
    const given: Expression | undefined = keywords.get(key) ?? shape[at];
    return given ? interpret(given, site) : { node: graph.constant(at), text: String(at), level: Infinity };
  });
  const [a = graph.constant(0), b = graph.constant(1)] = parameters.map(({ node }) => node);

  const size = keywords.get('size') ?? keywords.get('n');
  const asked = size ? [size] : sizes;
  // A size taken from the free variable, as in randn(size(t)), means one value for each point.
  const follows = (each: Expression): boolean =>
    /\b(size|len|length|numel|shape)\b/.test(site.text.slice(each.start, each.end)) && !isKnown(each);
  const isKnown = (each: Expression): boolean => {
    const subject = /([\w.]+?)(?:\.(?:size|shape|length)\b|\))/.exec(
      site.text.slice(each.start, each.end).replace(/^.*\(/, ''),
    )?.[1];
    return subject !== undefined && !!(site.lookup(subject) as Value | undefined)?.extent;
  };
  const count = asked.length === 0 || asked.some(follows) ? 1 : checkedCount(lengthFrom(asked, written, site), written);
  const point = count > 1 ? index : graph.symbol(eachPoint);
  const draw = () => f('noise', point, site.reader.fresh());
  // Box and Muller's transform.
  const standard =
    distribution === 'uniform'
      ? draw()
      : f('multiply', f('sqrt', f('multiply', -2, f('log', draw()))), f('cos', f('multiply', 2 * Math.PI, draw())));
  let node = f('add', a, f('multiply', distribution === 'uniform' ? f('subtract', b, a) : b, standard));
  const isInteger = name === 'rand' && site.dialect.language === 'c' && qualifier !== 'np.random';
  if (isInteger) node = f('floor', f('multiply', node, 2 ** 31));
  site.reader.say(
    info('The noise is seeded: it has the same distribution as in your program, but not the same values.'),
  );
  const own: Value = { node, text: '', level: Infinity, extent: count > 1 ? { count, grids: [] } : undefined };
  const text =
    keys.length > 0
      ? `${distribution}(${parameters.map((each) => each.text).join(', ')})`
      : distribution === 'normal'
        ? 'randn()'
        : 'random()';
  return { ...own, text, integer: isInteger, extent: commonExtent([own, ...parameters], written) };
}

/** Stands for the variable, whichever that turns out to be, in noise that has no length of its own. */
export const eachPoint = '#point';
