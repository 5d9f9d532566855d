/**
 * A function on [from, to] as a periodic one of θ, which runs over the interval from 0 to π and back. Its Fourier series
 * is the function's cosine, sine or Chebyshev series.
 */
import type { Interval } from '../../core/formula';
import { largestPart, modulus, tabulate } from '../../core/samples';
import { evaluateGraph } from './evaluate';
import type { Node } from './graph';
import { GraphFormula } from './graph-formula';

export type Basis = 'chebyshev' | 'sine' | 'cosine';

/** The x that θ in [0, π] stands for. */
export function positionAt(basis: Basis, { from, to }: Interval, theta: number): number {
  const share = basis === 'chebyshev' ? (1 - Math.cos(theta)) / 2 : theta / Math.PI;
  return from * (1 - share) + to * share;
}

/** Whether two formulas of θ are one, on the way back and beyond. */
function areSame(plain: Node, mirrored: Node): boolean {
  const angles = tabulate(509, (j) => (2 * Math.PI * (j + Math.LN2)) / 509);
  const wanted = evaluateGraph(mirrored, { re: angles });
  const tolerance = 1e-13 * largestPart(wanted);
  return [0, 2 * Math.PI].every((shift) => {
    const { re, im } = evaluateGraph(plain, { re: angles.map((angle) => angle + shift) });
    return re.every((value, j) => modulus(value - wanted.re[j], (im?.[j] ?? 0) - (wanted.im?.[j] ?? 0)) <= tolerance);
  });
}

export function extensionOf({ subject, text }: GraphFormula, basis: Basis, { from, to }: Interval): GraphFormula {
  const { graph, root, variable } = subject;
  const f = graph.apply.bind(graph);
  const theta = graph.symbol('θ');
  // In this form the ends are met exactly.
  const along = (share: Node) =>
    graph.substitute(
      root,
      new Map([[variable, f('add', f('multiply', from, f('subtract', 1, share)), f('multiply', to, share))]]),
    );
  const made = (node: Node) => new GraphFormula(graph, node, 'θ', text);
  if (basis === 'chebyshev') return made(along(f('divide', f('subtract', 1, f('cos', theta)), 2)));
  const share = f('divide', theta, Math.PI);
  const isOutward = f('less', share, 1);
  const even = along(f('where', isOutward, share, f('subtract', 2, share)));
  const mirrored = basis === 'cosine' ? even : f('multiply', f('where', isOutward, 1, -1), even);
  // A function that has the symmetry already stays analytic, which sharpens the verdict on it.
  return made(subject.isAnalytic && areSame(along(share), mirrored) ? along(share) : mirrored);
}
