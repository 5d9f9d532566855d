/**
 * Branch points, from the operations that have them. One as weak as that of (1 − z)^10.5 lies under the round-off of
 * the values around it, but its base, 1 − z, has a plain zero there.
 */
import { asComplex, type Complex, modulus, tabulate } from '../../core/samples';
import * as z from '../../numerics/elementary';
import { differentiate } from './differentiate';
import { evaluateGraph } from './evaluate';
import type { Subject } from './failure';
import { type Graph, type Node, nodesOf, type Operand, realConstant } from './graph';

interface Branching {
  node: Node;
  /** The operation branches where this has a zero or a pole. */
  base: Node;
  /** Its value once the base has gone round 0 so many times. */
  turned(value: Node, turns: number): Node;
}

const mostBranchings = 16;

function branchingsOf(graph: Graph, node: Node): Branching[] {
  const f = graph.apply.bind(graph);
  const [u, exponent] = node.args;
  const i = (size: number) => graph.constant(0, size);
  const oneAnd = (factor: Operand) => f('add', 1, f('multiply', factor, u));
  const root = (power: Operand): Branching => ({
    node,
    base: u,
    turned: (value, turns) => f('multiply', value, f('exp', f('multiply', i(2 * Math.PI * turns), power))),
  });
  const logarithm = (base: Node, step: Operand): Branching => ({
    node,
    base,
    turned: (value, turns) => f('add', value, f('multiply', step, turns)),
  });
  const arc = (base: Node, mirror: Operand): Branching => ({
    node,
    base,
    turned: (value, turns) => (turns % 2 === 0 ? value : f('subtract', mirror, value)),
  });
  const { PI, LN2, LN10 } = Math;
  // prettier-ignore
  switch (node.op) {
    case 'sqrt': return [root(1 / 2)];
    case 'cbrt': return [root(1 / 3)];
    case 'power': return u.op === 'constant' || Number.isInteger(realConstant(exponent)) ? [] : [root(exponent)];
    case 'log': return [logarithm(u, i(2 * PI))];
    case 'log2': return [logarithm(u, i((2 * PI) / LN2))];
    case 'log10': return [logarithm(u, i((2 * PI) / LN10))];
    case 'log1p': return [logarithm(oneAnd(1), i(2 * PI))];
    case 'atanh': return [1, -1].map((side) => logarithm(oneAnd(side), i(side * PI)));
    case 'atan': return [1, -1].map((side) => logarithm(oneAnd(i(side)), side * PI));
    case 'asin': return [1, -1].map((side) => arc(oneAnd(-side), side * PI));
    case 'asinh': return [1, -1].map((side) => arc(oneAnd(i(side)), i(side * PI)));
    case 'acos': return [arc(oneAnd(-1), 0), arc(oneAnd(1), 2 * PI)];
    case 'acosh': return [arc(oneAnd(-1), 0)];
    default: return [];
  }
}

function valuesAt(node: Node, points: Complex[]): Complex[] {
  const parts = { re: Float64Array.from(points, ({ re }) => re), im: Float64Array.from(points, ({ im }) => im) };
  const { re, im } = asComplex(evaluateGraph(node, parts));
  return points.map((_, j) => z.complex(re[j], im[j]));
}

const distance = (a: Complex, b: Complex): number => modulus(a.re - b.re, a.im - b.im);

/** Zeros and poles of u are both simple zeros of `ratio` = u/u′. Newton's method seeks them from a spiral of points. */
function zerosOf({ graph, variable }: Subject, ratio: Node, centre: Complex, radius: number): Complex[] {
  const step = graph.apply('divide', ratio, differentiate(graph, ratio, variable));
  let points = Array.from(
    tabulate(96, (j) => radius * 0.97 ** j),
    (size, j) => z.add(centre, z.complex(size * Math.cos(2.4 * j), size * Math.sin(2.4 * j))),
  );
  const found: Complex[] = [];
  for (let round = 0; round < 40 && points.length > 0; round++) {
    const steps = valuesAt(step, points);
    points = points.flatMap((point, j) => {
      const next = z.subtract(point, steps[j]);
      const moved = distance(next, point);
      if (moved > 1e-7 * radius) return [next];
      // A step onto the very zero leaves 0/0 for the next.
      const end = Number.isNaN(moved) ? point : next;
      if (!found.some((other) => distance(other, end) < 1e-5 * radius)) found.push(end);
      return [];
    });
  }
  return found;
}

/** How far the nearest branch point is from the centre, if one lies within `radius`. */
export function nearestBranchPoint(subject: Subject, centre: Complex, radius: number): number | undefined {
  const { graph, root, variable } = subject;
  const branchings = nodesOf(root).flatMap((node) => branchingsOf(graph, node));
  if (branchings.length > mostBranchings) return undefined;
  const ratios = branchings.map(({ base }) => graph.apply('divide', base, differentiate(graph, base, variable)));

  /** Whether going round the point changes the formula, as it does not change cos √(1 − z). */
  const branchesAt = (point: Complex): boolean => {
    const toward = (share: number) => z.multiply(z.subtract(centre, point), z.complex(share, share / 64));
    const beside = toward(1e-4);
    // Beside a zero of order m, u/u′ is the offset over m.
    const turns = ratios.map((ratio) => Math.round(z.divide(beside, valuesAt(ratio, [z.add(point, beside)])[0]).re));
    const turned = graph.rewrite(root, (node, args) => {
      if (node.op === 'constant' || node.op === 'symbol' || node.op === 'element') return undefined;
      return branchings.reduce(
        (value, each, j) => (each.node === node && turns[j] ? each.turned(value, turns[j]) : value),
        graph.apply(node.op, ...args),
      );
    });
    const probes = [0.3, 0.6, 0.9].map((share) => z.add(point, toward(share)));
    const [before, after] = [root, turned].map((node) => valuesAt(node, probes));
    return before.some((value, j) => distance(value, after[j]) > 1e-9 * modulus(value.re, value.im));
  };

  const nearest = [...new Set(ratios)]
    .flatMap((ratio) => zerosOf(subject, ratio, centre, radius))
    .filter((point) => distance(point, centre) > 1e-5 * radius && distance(point, centre) <= radius)
    .sort((a, b) => distance(a, centre) - distance(b, centre))
    .find(branchesAt);
  return nearest && distance(nearest, centre);
}
