/** Comprehensions and `map`. */
import type { Span } from '../../core/source';
import { Fault, ungrouped, type Syntax } from '../syntax/tree';
import { progression } from './grids';
import { interpret, quoted } from './interpret';
import { withNames, type Site, type Value } from './value';
import { gather, samplesOf } from './arrays';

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
  return {
    ...result,
    storage: undefined,
    node: graph.substitute(result.node, new Map([[position, index]])),
    extent: { count, grids },
  };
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
    throw new Fault(`“${quoted(over, site)}” cannot be followed.`, over);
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
