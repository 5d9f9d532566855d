/** Decides what the names that nothing defines stand for: the variable, e, i, or a parameter. */
import { formatNumber } from '../../core/format';
import type { Parameter } from '../../core/formula';
import { info, warning } from '../../core/note';
import { nodesOf, realConstant, type Node } from '../../formula/graph/graph';
import { isWord } from '../syntax/vocabulary';
import { eachPoint } from './noise-functions';
import type { Reader } from './reader';

/** The customary variables, the likeliest first. */
export const customary = 't x z time theta θ n s u phi φ w omega ω k y i j idx index'.split(' ');

export const isTimeName = (name: string): boolean =>
  /^(\w+\.)?(t+s?\d*|t_?(vec|arr|axis|grid|vals?|values|s|sec|n|fine|cont)\w*|(\w+_)?times?(_?(s|sec|vec|vector|axis|array|points|values))?|secs|seconds)$/i.test(
    name,
  );
export const isIndexName = (name: string): boolean => /^([nijk]|idx|index)$/.test(name);

export function freeNames(root: Node): string[] {
  return nodesOf(root).flatMap((node) => (node.op === 'symbol' && !node.name.startsWith('#') ? node.name : []));
}

/** Gives e its value, and i or j theirs unless it is the variable. */
export function withCustomaryConstants(root: Node, reader: Reader, variable: string | undefined): Node {
  const { graph } = reader;
  const isFree = (name: string): boolean => name !== variable && !reader.unknowns.has(name);
  const values = new Map([
    ['e', graph.constant(Math.E)],
    ['i', graph.constant(0, 1)],
    ['j', graph.constant(0, 1)],
  ]);
  return graph.substitute(
    root,
    new Map([...values].flatMap(([name, value]) => (isFree(name) ? [[graph.symbol(name), value]] : []))),
  );
}

/** The name to sample over; undefined for a constant. */
export function chooseVariable(root: Node, reader: Reader): string | undefined {
  const exponents = nodesOf(root).flatMap(({ op, args }) =>
    op === 'exp' ? args : op === 'power' && freeNames(args[0]).join() === 'e' ? args[1] : [],
  );
  const inExponent = new Set(nodesOf(exponents).flatMap((node) => (node.op === 'symbol' ? node.name : [])));
  const isPeriodic = nodesOf(root).some(({ op }) => /^(sin|cos|mod|rem|less|atMost)$/.test(op));
  const isConstant = (name: string): boolean =>
    !reader.unknowns.has(name) && (name === 'e' || (/^[ij]$/.test(name) && (inExponent.has(name) || !isPeriodic)));
  const standing = (name: string): number => {
    const unknown = reader.unknowns.get(name);
    return !unknown ? 0 : unknown.varies ? -0.5 : isTimeName(name) ? 0 : 100;
  };
  return likeliestVariable(
    freeNames(root).filter((name) => !isConstant(name)),
    standing,
  );
}

export function likeliestVariable(names: string[], handicap: (name: string) => number = () => 0): string | undefined {
  const rank = (name: string): number =>
    handicap(name) +
    (customary.includes(name)
      ? customary.indexOf(name)
      : isTimeName(name)
        ? 3
        : customary.length + Number(isWord(name)));
  return names.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** Gives every name but the variable the value 1, or a loop counter its first, and says so. */
export function bindParameters(root: Node, reader: Reader, variable: Node): { root: Node; parameters: Parameter[] } {
  const { graph } = reader;
  const name = variable.op === 'symbol' ? variable.name : undefined;
  const bound = graph.substitute(
    withCustomaryConstants(root, reader, name),
    new Map([[graph.symbol(eachPoint), variable]]),
  );
  const names = freeNames(bound).filter((each) => each !== name);
  const valueOf = (each: string): number => {
    const passes = reader.unknowns.get(each)?.values?.get(each)?.node;
    return (passes && realConstant(graph.substitute(passes, new Map([[reader.index, graph.constant(0)]])))) ?? 1;
  };
  const plain = names.filter((each) => !reader.unknowns.has(each));
  if (plain.length > 0) {
    const list = plain.length > 8 ? `${plain.slice(0, 8).join(', ')} and others` : plain.join(', ');
    reader.say(
      info(
        `Nothing defines ${list}, so ${plain.length > 1 ? 'each' : 'it'} is a parameter, set to 1. Move its slider, or give a value with let.`,
      ),
    );
  }
  for (const each of names) {
    const unknown = reader.unknowns.get(each);
    const message = `${unknown?.reason} It is a parameter here, set to ${formatNumber(valueOf(each), 6)}.`;
    if (unknown)
      reader.say({
        ...(unknown.varies && !unknown.isCounter ? info(message) : warning(message)),
        place: unknown.place,
      });
  }
  return {
    root: graph.substitute(bound, new Map(names.map((each) => [graph.symbol(each), graph.constant(valueOf(each))]))),
    parameters: [
      ...[...reader.overridden].map(([name, value]) => ({ name, value })),
      ...names.map((name) => ({ name, value: valueOf(name) })),
    ].sort((a, b) => a.name.localeCompare(b.name, 'en')),
  };
}
