/** Lengths, sums, means and extremes. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { realConstant } from '../../formula/graph/graph';
import { call, Fault, type Expression, type Syntax } from '../syntax/tree';
import { gather, samplesOf } from './arrays';
import { sequencesOf } from './comprehensions';
import { numberFrom } from './grids';
import { interpret, quoted } from './interpret';
import { commonExtent } from './operators';
import { atom, withNames, type Site, type Value } from './value';

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const statistics = new Map<string, (values: Float64Array) => number>([
  ['sum', total],
  ['mean', (values) => total(values) / values.length],
  ['max', (values) => values.reduce((a, b) => Math.max(a, b))],
  ['min', (values) => values.reduce((a, b) => Math.min(a, b))],
]);

/** The divisor is N − ddof, where ddof is 1 except in numpy. */
function deviation(values: Float64Array, { name, keywords }: Syntax<'call'>, site: Site): number {
  const { length } = values;
  const given = keywords.get('ddof');
  const ddof = given
    ? numberFrom(given, site)
    : Number(site.dialect.language !== 'python' || name.startsWith('torch.'));
  const mean = total(values) / length;
  const spread = Math.sqrt(total(values.map((value) => (value - mean) ** 2)) / (length - ddof));
  return length === 1 ? 0 : spread;
}

export function reduction(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { graph } = site.reader;
  const [first] = written.args;
  // R's max(x, 0) is one number; pmax works element by element.
  if (site.dialect.language === 'r' && written.args.length > 1 && /^m(ax|in)\b/.test(quoted(written, site))) {
    const whole = (each: Expression) => (interpret(each, site).extent ? call(each, name, each) : each);
    const args = written.args.map(whole);
    if (args.some((each, at) => each !== written.args[at])) return interpret({ ...written, args }, site);
  }
  // The second argument of numpy's max(x, 0) is an axis.
  const namesAxis =
    site.dialect.language === 'python' &&
    written.args.length === 2 &&
    (!!written.method || /^(np|numpy)\./.test(written.name)) &&
    /^(a?m(ax|in)|sum|mean)$/.test(name) &&
    /^(0|-1)$/.test(quoted(written.args[1], site));
  if (written.args.length !== 1 && !namesAxis) return undefined;
  if (/^(len|length|Length|Count|numel|size|shape)$/.test(name)) {
    const array = interpret(first, site);
    const declared = array.node.op === 'symbol' ? site.reader.unknowns.get(array.node.name)?.length : undefined;
    const count = array.extent?.count ?? declared ?? samplesOf(array, first, site).re.length;
    return { ...atom(graph.constant(count), `length(${array.text})`), integer: true };
  }
  const terms = first.kind === 'list' ? first.items?.[0] : first;
  if ((name === 'sum' || name === 'prod') && terms?.kind === 'comprehension') return writtenOut(terms, name, site);
  const usual = name.replace(/^a(?=m)|imum$/, '');
  const isSpread = /^(std|sd)$/.test(name);
  const statistic = isSpread ? (values: Float64Array) => deviation(values, written, site) : statistics.get(usual);
  if (!statistic) return undefined;
  const stray = [...written.keywords.keys()].find((key) => !/^(axis|dims?|keepdims?|dtype|ddof|na\.rm)$/.test(key));
  if (stray) throw new Fault(`The argument “${stray}” of ${name} is not supported.`, written);
  const array = interpret(first, site);
  const { re, im } = samplesOf(array, first, site);
  if (im && usual !== 'sum' && usual !== 'mean') throw new Fault(`Complex values have no ${name}.`, written);
  return atom(graph.constant(statistic(re), im ? statistic(im) : 0), `${usual}(${array.text})`);
}

/** A sum or a product over a known range, term by term. */
function writtenOut(terms: Syntax<'comprehension'>, name: string, site: Site): Value {
  const { graph } = site.reader;
  const sequences = sequencesOf(terms, site);
  const count = Math.min(...sequences.map((each) => each.extent?.count ?? samplesOf(each, terms, site).re.length));
  if (count > limits.formulaTerms)
    throw new Fault(`The ${name} has more than ${formatCount(limits.formulaTerms)} terms. Use fewer.`, terms, 'limit');
  const values = Array.from({ length: count }, (_, at) => {
    const elements = sequences.map((each) => ({
      ...gather(each, graph.constant(at), 1, site),
      extent: undefined,
      isList: false,
    }));
    return interpret(terms.body, withNames(site, new Map(terms.names.map((each, k) => [each, elements[k]]))));
  });
  const node = values
    .map((value) => value.node)
    .reduce((a, b) => graph.apply(name === 'sum' ? 'add' : 'multiply', a, b));
  const { over } = terms;
  const ends =
    over.kind === 'range' &&
    !over.step &&
    [0, count - 1].map((at) => realConstant(gather(sequences[0], graph.constant(at), 1, site).node));
  const text = `${name}(${values[0].text} for ${terms.names.join(', ')} in ${ends ? ends.join(':') : quoted(over, site)})`;
  return { node, text, level: Infinity, extent: commonExtent(values, terms) };
}
