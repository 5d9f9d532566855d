import { formatCount, formatNumber } from '../../core/format';
import type { Factor, Formula } from '../../core/formula';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { asComplex, type Complex, type ComplexArray, type Samples } from '../../core/samples';
import { nearestBranchPoint } from './branch-points';
import { differentiate } from './differentiate';
import { evaluateGraph } from './evaluate';
import type { Subject } from './failure';
import { nodesOf, type Graph, type Node } from './graph';
import { operations } from './operations';
import { polynomialOf } from './polynomial';
import { factorsOf } from './rational';
import { evaluateWithLimits } from './singularities';

function nonAnalyticName({ op }: Node): string | undefined {
  if (op === 'element') return 'an array';
  return op === 'constant' || op === 'symbol' ? undefined : operations[op].nonAnalytic;
}

/** A graph whose only symbol is `variable`, as a Formula. */
export class GraphFormula implements Formula {
  readonly nonAnalyticPart: string | undefined;
  readonly random: boolean;
  readonly subject: Subject;

  constructor(
    graph: Graph,
    root: Node,
    readonly variable: string,
    readonly text: string,
    title = 'The formula',
  ) {
    const nodes = nodesOf(root);
    this.nonAnalyticPart = nodes.map(nonAnalyticName).find((name) => name !== undefined);
    this.random = nodes.some(({ op }) => op === 'noise');
    const describe = (point: number): string => `${variable} = ${formatNumber(point, 6)}`;
    this.subject = {
      graph,
      root,
      variable: graph.symbol(variable),
      isAnalytic: !this.nonAnalyticPart,
      title,
      describe,
    };
  }

  evaluate(points: Float64Array): Samples {
    const { re, im } = evaluateWithLimits(this.subject, points);
    return im ? { re, im } : { re };
  }

  evaluateComplex(points: ComplexArray): ComplexArray {
    return asComplex(evaluateGraph(this.subject.root, points));
  }

  derivative(order: number): Formula {
    if (order === 0) return this;
    const { graph, variable } = this.subject;
    let { root } = this.subject;
    const most = limits.derivativeOperations + 8 * nodesOf(root).length;
    for (let done = 0; done < order; done++) {
      root = differentiate(graph, root, variable);
      if (nodesOf(root).length <= most) continue;
      throw new Refusal(
        `The formula's exact derivative of order ${order} takes more than the limit of ${formatCount(most)} operations. Use an order up to ${done}.`,
      );
    }
    const power = order === 1 ? '' : `^${order}`;
    const text = `d${power}/d${this.variable}${power} (${this.text})`;
    return new GraphFormula(graph, root, this.variable, text, "The formula's derivative");
  }

  nearestBranchPoint(centre: Complex, radius: number): number | undefined {
    return nearestBranchPoint(this.subject, centre, radius);
  }

  polynomial(): Samples | undefined {
    return polynomialOf(this.subject.root);
  }

  rational(): Factor[] | undefined {
    return factorsOf(this.subject.root);
  }
}
