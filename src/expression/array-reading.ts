/** A value over an array: a formula on the grid that the document gives, or computed data. */
import { formatNumber } from '../core/format';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import { tabulate } from '../core/samples';
import type { Reading } from '../core/signal';
import type { Subject } from '../formula/graph/failure';
import { nodesOf, type Node } from '../formula/graph/graph';
import { GraphFormula } from '../formula/graph/graph-formula';
import { lineOf } from '../formula/graph/polynomial';
import { evaluateWithLimits } from '../formula/graph/singularities';
import { evaluateGraph } from '../formula/graph/evaluate';
import { bindParameters, freeNames, isTimeName } from './meaning/free-names';
import type { Extent } from './meaning/value';
import { evaluationNotes } from '../formula/sampling/doubts';
import { axisOf, rateOf, sampleFormula, type Domain } from '../formula/sampling/sample';
import { type Interpretation, provenanceOf, indexDomain } from './to-reading';

interface GridLine {
  name: string | undefined;
  node: Node;
  start: number;
  step: number;
}

/** The line through a literal list, if it is evenly spaced. */
function listedTimes(node: Node): { slope: number; intercept: number } | undefined {
  if (node.op !== 'element' || node.args[0].op !== 'symbol') return undefined;
  const times = node.data.re;
  const slope = (times[times.length - 1] - times[0]) / (times.length - 1);
  const isEven = times.every((time, j) => Math.abs(time - times[0] - j * slope) <= 1e-6 * slope);
  return isEven ? { slope, intercept: times[0] } : undefined;
}

/** The grid that serves as the axis: time if there is one, else the first that has a name. */
function axisGrid({ grids }: Extent, root: Node): GridLine | undefined {
  const lines = grids.flatMap(({ name, node }) => {
    const line =
      freeNames(node).length === 0
        ? (lineOf(node) ?? (isTimeName(name ?? '') ? listedTimes(node) : undefined))
        : undefined;
    return line && line.slope > 0 && node !== root ? { name, node, start: line.intercept, step: line.slope } : [];
  });
  const named = lines.filter(({ name }) => name !== undefined);
  const isIndex = ({ start, step }: GridLine): boolean => step === 1 && Number.isInteger(start);
  return (
    named.findLast(({ name }) => isTimeName(name!)) ??
    named.find((line) => !isIndex(line) && /^(x+\d*|theta|θ)$/.test(line.name!)) ??
    named[0] ??
    lines[0]
  );
}

function domainOf(grid: GridLine | undefined, read: Interpretation): Domain {
  const isTime = grid?.name !== undefined && isTimeName(grid.name);
  if (!grid || (grid.step === 1 && Number.isInteger(grid.start) && !(isTime && read.findRate()?.rate === 1)))
    return indexDomain(read);
  const rate = read.findRate();
  const matchesRate = rate && Math.abs(rate.rate / rateOf(grid.step) - 1) < 1e-9;
  return { measure: isTime || matchesRate ? 'time' : 'number', origin: grid.name };
}

export function overArray(read: Interpretation, extent: Extent, options: ReadOptions): Reading {
  const { value, reader } = read;
  const { graph, index } = reader;
  for (const name of freeNames(value.node)) {
    const unknown = reader.unknowns.get(name);
    if (unknown && value.node.op === 'symbol') throw new Refusal(unknown.reason, { place: unknown.place });
  }
  const { root, parameters } = bindParameters(value.node, reader, index);
  const grid = axisGrid(extent, root);
  const { start = 0, step = 1 } = grid ?? {};
  const variable = grid?.name ?? (step === 1 ? 'n' : 'x');
  const nodes = nodesOf(root);
  const holdsData = nodes.some(({ op }) => op === 'element');
  const isPlainRange = !grid?.name && lineOf(root) !== undefined;

  const position = graph.apply('divide', graph.apply('subtract', graph.symbol(variable), start), step);
  const replacements = new Map([
    [index, position],
    [grid?.node ?? index, graph.symbol(variable)],
  ]);
  const formula = new GraphFormula(graph, graph.substitute(root, replacements), variable, value.text);
  const describe = (at: number): string =>
    `${variable} = ${formatNumber(Math.abs(start + at * step) < 1e-9 * step ? 0 : start + at * step, 6)}`;
  const overPositions: Subject = { ...formula.subject, root, variable: index, describe };

  if (!holdsData && !isPlainRange) {
    const domain = { ...domainOf(grid, read), spacing: { start, step, count: extent.count }, overPositions };
    const provenance = provenanceOf(read, 'formula', parameters);
    return {
      ...provenance,
      kind: 'function',
      formula,
      sample: () => sampleFormula(formula, provenance, domain, options),
    };
  }
  // Data keeps its gaps, which are dealt with as in any other array.
  const hasGaps = nodes.some((node) => node.op === 'element' && !node.data.re.every(Number.isFinite));
  const positions = tabulate(extent.count, (j) => j);
  const values = hasGaps
    ? { ...evaluateGraph(root, { re: positions }), limitsAt: [] }
    : evaluateWithLimits(overPositions, positions);
  evaluationNotes(overPositions, values).forEach((note) => reader.say(note));
  const domain = grid?.name === undefined ? undefined : domainOf(grid, read);
  const axis =
    domain && (domain.measure !== 'index' || domain.rate) ? axisOf(variable, domain, start, step) : undefined;
  const channels = [{ name: read.name, unit: '', re: values.re, ...(values.im && { im: values.im }) }];
  return {
    ...provenanceOf(read, holdsData ? 'computed array' : 'range', parameters),
    kind: 'dataset',
    channels,
    tabular: false,
    axis,
  };
}
