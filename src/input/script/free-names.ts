/** Decides what the names that nothing defines stand for: the variable, √−1, a slider, or mere words. */
import type { Machine } from '../../code/run/machine';
import type { Expression } from '../../code/syntax/tree';
import { walk } from '../../code/syntax/walk';
import { freeNames } from '../../code/values/convert';
import { isTimeName } from '../../code/values/grids';
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { nodesOf, type Node } from '../../formula/graph/graph';

/** The customary variables, the likeliest first. */
const customary = 't x z time theta θ n s u phi φ w omega ω k y i j idx index'.split(' ');
const greek =
  /^(alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|(var)?phi|psi|omega|zeta)$/i;

export const isIndexName = (name: string): boolean => /^([nijk]|idx|index)$/.test(name);

/** A run of letters that reads as a word, unlike `x`, `f0`, `f_c` or `omega`. */
const isWord = (name: string): boolean =>
  /^(\p{L}{2}|\p{L}{3,}\d*)$/u.test(name) && !greek.test(name.replace(/\d{1,9}$/, ''));

export function likeliestVariable(names: string[]): string | undefined {
  const rank = (name: string): number =>
    customary.includes(name) ? customary.indexOf(name) : isTimeName(name) ? 3 : customary.length + Number(isWord(name));
  return names.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** The name to sample over; undefined for a constant. `i` and `j` are √−1 in an exponent, or where nothing repeats. */
export function chooseVariable(root: Node, { undefinedNames, parameters }: Machine): string | undefined {
  const exponents = nodesOf(root).flatMap(({ op, args }) => (op === 'exp' ? args : []));
  const inExponent = new Set(nodesOf(exponents).flatMap((node) => (node.op === 'symbol' ? node.name : [])));
  const isPeriodic = nodesOf(root).some(({ op }) => /^(sin|cos|mod|rem|less|atMost)$/.test(op));
  const isUnit = (name: string): boolean =>
    undefinedNames.has(name) && /^[ij]$/.test(name) && (inExponent.has(name) || !isPeriodic);
  const names = freeNames(root).filter((name) => !isUnit(name) && !parameters.has(name));
  // A parameter or a counter is meant to vary, so it goes before a name that is merely left undefined.
  const meant = likeliestVariable(
    names.filter((name) => !undefinedNames.has(name) && (customary.includes(name) || isTimeName(name))),
  );
  return meant ?? likeliestVariable(names);
}

/** Makes every name but the variable a slider, or √−1. Noise with no length of its own is drawn at each point. */
export function bindParameters(root: Node, machine: Machine, variable: string): Node {
  const { graph, undefinedNames } = machine;
  const valueOf = (name: string): Node =>
    undefinedNames.has(name) && /^[ij]$/.test(name) ? graph.constant(0, 1) : graph.constant(machine.parameter(name));
  const others = freeNames(root).filter((name) => name !== variable);
  const bound = graph.substitute(
    root,
    new Map([
      ...others.map((name) => [graph.symbol(name), valueOf(name)] as const),
      [graph.symbol('#point'), graph.symbol(variable)],
    ]),
  );
  if (nodesOf(bound).every((node) => node.op !== 'symbol' || node.name === variable)) return bound;
  throw new Refusal(`The formula needs the length of ${excerpt(variable)}, and nothing defines it as an array.`);
}

/** Mathematics would take any words for a product of sliders. */
export function refuseProse(root: Node, formula: Expression | undefined, machine: Machine, text: string): void {
  const { undefinedNames, definitions, parameters } = machine;
  walk(formula ?? [], (node) => {
    const sides =
      node.kind === 'binary' && node.style === 'implied' && machine.rules.language === 'plain'
        ? [node.left, node.right]
        : [];
    const word = sides.find((side) => side.kind === 'name' && undefinedNames.has(side.name) && isWord(side.name));
    if (word?.kind === 'name')
      throw new Refusal(`This is neither numbers nor an expression: “${excerpt(word.name)}” reads as a word.`);
  });
  const names = freeNames(root);
  const isIdle = (name: string): boolean =>
    undefinedNames.has(name.split('.')[0]) && !customary.slice(0, 3).includes(name);
  if (names.length === 0 || parameters.size > 0 || !names.every(isIdle)) return;
  const isBareName = root.op === 'symbol' && !customary.includes(names[0]);
  const areWords =
    definitions.size === 0 &&
    (names.some((name) => isWord(name) || name.includes('.')) || (names.length > 1 && !/[-+/\d]/.test(text)));
  if (!isBareName && !(areWords && !/\w\(|[*^\\]|\b(pi|sin|cos|exp)\b/.test(text))) return;
  throw new Refusal(
    `“${excerpt(text)}” is neither numbers nor an expression: ${isBareName ? 'nothing above defines it' : 'it reads as words'}.`,
  );
}
