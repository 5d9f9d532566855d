/** From an interpreted value to a Reading: a function of one variable, or an array. */
import { formatNumber } from '../core/format';
import { warning } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import { tabulate } from '../core/samples';
import type { Provenance, Reading } from '../core/signal';
import type { Subject } from './graph/failure';
import { nodesOf, type Node } from './graph/graph';
import { GraphFormula } from './graph/graph-formula';
import { lineOf } from './graph/polynomial';
import { evaluateWithLimits } from './graph/singularities';
import { evaluateGraph } from './graph/evaluate';
import { bindParameters, chooseVariable, freeNames, isIndexName, isTimeName } from './meaning/free-names';
import type { Reader } from './meaning/reader';
import type { Extent, Value } from './meaning/value';
import type { FoundRate } from './names/rate';
import { evaluationNotes } from './sampling/doubts';
import { axisOf, rateOf, sampleFormula, type Domain } from './sampling/sample';

export interface Interpretation extends Pick<Provenance, 'name' | 'place'> {
  value: Value;
  reader: Reader;
  /** The parameter of a function that was pointed at. */
  variable?: string | undefined;
  /** Looks for a sample rate such as `fs`. */
  findRate: () => FoundRate | undefined;
}

export function toReading(read: Interpretation, options: ReadOptions): Reading {
  return read.value.extent ? overArray(read, read.value.extent, options) : overVariable(read, options);
}

function provenanceOf(
  { name, place, reader }: Interpretation,
  form: string,
  parameters: Provenance['parameters'],
): Provenance {
  return { name, form, place, definitions: reader.definitions, parameters, notes: reader.notes };
}

function indexDomain(read: Interpretation): Domain {
  const found = read.findRate();
  const { definitions } = read.reader;
  if (found && !definitions.some(({ name }) => name === found.definition.name)) definitions.push(found.definition);
  found?.notes.forEach((note) => read.reader.say(note));
  return { measure: 'index', rate: found?.rate, origin: found?.definition.name };
}

function overVariable(read: Interpretation, options: ReadOptions): Reading {
  const { value, reader } = read;
  const variable = read.variable ?? chooseVariable(value.node, reader) ?? 'x';
  const unknown =
    read.variable === undefined && freeNames(value.node).includes(variable) ? reader.unknowns.get(variable) : undefined;
  if (unknown?.isCounter) {
    reader.say({
      ...warning(`${unknown.reason} Its range is not known, so the number of samples is not your program's.`),
      place: unknown.place,
    });
  }
  if (unknown && !unknown.varies) {
    // Plotting 2·x over [0, 1) in place of twice the user's data would be plausible and wrong.
    if (
      value.node.op === 'symbol' ||
      (!isTimeName(variable) && options.from === undefined && options.to === undefined)
    ) {
      const remedies =
        value.node.op === 'symbol'
          ? []
          : [{ label: `Plot against ${variable}, from 0 to 1`, options: { from: 0, to: 1 } }];
      throw new Refusal(unknown.reason, { place: unknown.place, remedies });
    }
    reader.say({
      ...warning(
        `${unknown.reason} It is taken as the variable, so the samples are not your program's.`,
        ...(unknown.remedies ?? []),
      ),
      place: unknown.place,
    });
  }
  const { root, parameters } = bindParameters(value.node, reader, reader.graph.symbol(variable));
  const counts =
    isIndexName(variable) &&
    [options.from, options.to].every((end) => end === undefined || Number.isInteger(end)) &&
    (options.n === undefined || options.to === undefined || options.n === options.to - (options.from ?? 0));
  const domain: Domain = counts
    ? { ...indexDomain(read), spacing: { start: 0, step: 1 } }
    : { measure: isTimeName(variable) ? 'time' : 'number' };
  const formula = new GraphFormula(reader.graph, root, variable, value.text);
  const provenance = provenanceOf(read, 'formula', parameters);
  return {
    ...provenance,
    kind: 'function',
    formula,
    sample: () => sampleFormula(formula, provenance, domain, options),
  };
}

interface GridLine {
  name: string | undefined;
  node: Node;
  start: number;
  step: number;
}

/** The grid that serves as the axis: time if there is one, else the first that has a name. */
function axisGrid({ grids }: Extent, root: Node): GridLine | undefined {
  const lines = grids.flatMap(({ name, node }) => {
    const line = freeNames(node).length === 0 ? lineOf(node) : undefined;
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

function overArray(read: Interpretation, extent: Extent, options: ReadOptions): Reading {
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
