/** What the periodic operations in a formula say about its period and its frequencies. */
import { largestPart, tabulate } from '../../core/samples';
import type { Interval } from '../../core/formula';
import { differentiate } from '../graph/differentiate';
import { evaluateGraph } from '../graph/evaluate';
import type { Subject } from '../graph/failure';
import { nodesOf, realConstant, type Node } from '../graph/graph';

/** The argument of each periodic operation, counted in cycles. */
export function phasesOf({ graph, root }: Subject): Node[] {
  const phases = nodesOf(root).flatMap(({ op, args: [a, b] }) => {
    if (op === 'sin' || op === 'cos' || op === 'sinc')
      return graph.apply('divide', graph.apply('real', a), 2 * Math.PI);
    if (op === 'tan') return graph.apply('divide', graph.apply('real', a), Math.PI);
    if (op === 'exp' && a.complex) return graph.apply('divide', graph.apply('imag', a), 2 * Math.PI);
    if ((op === 'mod' || op === 'rem') && realConstant(b)) return graph.apply('divide', a, b);
    return ['floor', 'ceil', 'round', 'roundEven', 'trunc'].includes(op) ? a : [];
  });
  return [...new Set(phases)];
}

/** Points spread over the interval that lie on no simple grid. */
export function probePoints({ from, to }: Interval, count: number): Float64Array {
  return tabulate(count, (j) => from + ((to - from) * (j + 0.3 + 0.4 * ((j * Math.SQRT2 + Math.LN2) % 1))) / count);
}

/** The rate of change of each phase at the points, in cycles per unit. */
export function frequenciesOf(subject: Subject, phases: Node[], points: Float64Array): Float64Array[] {
  return phases.map((phase) => evaluateGraph(differentiate(subject.graph, phase, subject.variable), { re: points }).re);
}

/** The highest instantaneous frequency of a sine in the formula. Products and powers of sines go higher. */
export function fastestFrequency(subject: Subject, interval: Interval): number {
  // Steps of floor and round are left out: a quantiser makes many, and they are small.
  const stepped = new Set(
    nodesOf(subject.root).flatMap(({ op, args }) => (/^(floor|ceil|round|trunc)/.test(op) ? args : [])),
  );
  const phases = phasesOf(subject).filter((phase) => !stepped.has(phase));
  const fastest = frequenciesOf(subject, phases, probePoints(interval, 32)).map((re) => largestPart({ re }));
  return fastest.reduce((most, each) => (each < Infinity ? Math.max(most, each) : most), 0);
}

/** The formula with its noise held still, since noise has neither a period nor a resolution. */
export function withoutNoise(subject: Subject): Subject {
  const { graph, root } = subject;
  return { ...subject, root: graph.rewrite(root, ({ op }) => (op === 'noise' ? graph.constant(0.4) : undefined)) };
}
