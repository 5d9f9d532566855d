/** From a script's value to a Reading: a function of one variable, a formula on a grid, or data. */
import { locate, within } from '../../code/run';
import type { Machine } from '../../code/run/machine';
import { Fault } from '../../code/syntax/fault';
import type { Expression } from '../../code/syntax/tree';
import { nodeOf } from '../../code/values/elementwise';
import { isTimeName } from '../../code/values/grids';
import type { NdArray } from '../../code/values/ndarray';
import type { Grid, Snapshot } from '../../code/values/provenance';
import { Unknown } from '../../code/values/unknown';
import {
  describeKind,
  isNumeric,
  isScalar,
  List,
  Pointer,
  Range,
  Scalar,
  Struct,
  Symbolic,
} from '../../code/values/value';
import { excerpt, formatComplex, formatNumber } from '../../core/format';
import { languageName } from '../../core/language';
import { info, warning, type Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import { indexAxis, type Axis, type Dataset, type Derivation, type Provenance, type Reading } from '../../core/signal';
import type { Node } from '../../formula/graph/graph';
import { GraphFormula } from '../../formula/graph/graph-formula';
import { lineOf } from '../../formula/graph/polynomial';
import { supportOf } from '../../formula/graph/support';
import { axisOf, rateOf, sampleFormula, type Domain } from '../../formula/sampling/sample';
import { arrayOf, channelsOf, columnsOf, contentsOf } from './dataset';
import { refusalFor, traced, type Followed } from './follow';
import { formulaText } from './formula-text';
import { bindParameters, chooseVariable, isIndexName, refuseProse } from './free-names';
import { withOwnInterval } from './own-interval';
import type { Pointed } from './pointing';
import { rateAfter, type FoundRate } from './rate';

const mostListed = 100;

/** What the run has to say: the values that it used, its sliders and its notes. */
function provenanceOf(
  pointed: Pointed,
  { machine, uncalled }: Followed,
  name: string,
  form: string,
  rate: FoundRate | undefined,
): Provenance {
  const { script, span } = pointed;
  const { given } = machine.settings;
  const definitions = [...machine.definitions.values()]
    .slice(-mostListed)
    .flatMap(({ name, site, value, description }) => {
      const { place } = locate(site, script);
      const shown =
        description ??
        (isScalar(value)
          ? formatComplex(value instanceof Scalar ? value : { re: Number(value), im: 0 }, 6)
          : undefined);
      return place && shown !== undefined && name !== pointed.name && !given?.has(name)
        ? [{ name, value: shown, place }]
        : [];
    });
  if (rate?.definition && !definitions.some(({ name }) => name === rate.name)) definitions.push(rate.definition);
  const notes = [...machine.notes.values()].map(({ note, site }): Note => {
    const { place, words } = locate(site, script);
    return { ...note, message: note.message + words, ...(place && { place }) };
  });
  const sliders = [...machine.parameters.keys()].filter((each) => !given?.has(each));
  if (sliders.length > 0) {
    const list = excerpt(sliders.length > 8 ? `${sliders.slice(0, 8).join(', ')} and others` : sliders.join(', '), 200);
    const cause =
      uncalled === undefined
        ? `Nothing defines ${list}`
        : `Nothing calls ${excerpt(uncalled)} with a value for ${list}`;
    notes.push(
      info(
        `${cause}, so ${sliders.length > 1 ? 'each' : 'it'} is a parameter, set to 1. Move its slider, or give a value with let.`,
      ),
    );
  }
  const unused = [...(given?.keys() ?? [])].filter((each) => !machine.parameters.has(each) && each !== rate?.name);
  if (unused.length > 0)
    notes.push(info(`The formula does not use ${excerpt(unused.join(', '))}, which let gives a value.`));
  return {
    name,
    form,
    place: placeOf(script.source, span),
    definitions,
    parameters: [...machine.parameters]
      .map(([name, value]) => ({ name, value }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    files: machine.files.size > 0 ? [...machine.files] : undefined,
    notes: [...pointed.notes, ...notes, ...(rate?.notes ?? [])],
  };
}

function textOf({ script, probe }: Pointed, expression: Expression, machine: Machine): string {
  return formulaText(expression, (probe.foreign ?? script).source.text, (probe.foreign ?? script).rules, machine);
}

/** A function whose body is one expression reads as that; any other as a call of it. */
function describe(pointed: Pointed, { callable, machine }: Followed): string {
  if (!callable) return textOf(pointed, pointed.formula ?? pointed.probe.expression, machine);
  const { body, parameters } = callable.definition;
  const [only] = body;
  if (body.length === 1 && only.kind === 'return' && only.value) return textOf(pointed, only.value, machine);
  return `${pointed.name ?? callable.name}(${parameters.map(({ name }) => name).join(', ')})`;
}

function findRate(
  { script, probe }: Pointed,
  { machine }: Followed,
  grid?: Grid,
  length?: number,
): FoundRate | undefined {
  const isResampled = grid?.measure === 'index' && grid.step !== 1;
  return rateAfter(script, probe.statement, machine.settings.given, { machine, length, isResampled });
}

function overVariable(pointed: Pointed, followed: Followed, node: Node, given: ReadOptions): Reading {
  const { machine, watch } = followed;
  const { source } = pointed.probe.foreign ?? pointed.script;
  const written = pointed.formula ?? pointed.span;
  if (followed.variable === undefined)
    refuseProse(node, pointed.formula, machine, source.text.slice(written.start, written.end));
  const variable = followed.variable ?? pointed.variable ?? chooseVariable(node, machine) ?? 'x';
  if (watch.openLoop && node.op !== 'constant')
    machine.say(
      warning(
        `${watch.openLoop.cause} The loop's range is not known, so the number of samples is not your program's.`,
        ...watch.openLoop.remedies,
      ),
      watch.openLoop.site,
    );
  const text = describe(pointed, followed);
  const root = bindParameters(node, machine, variable);
  const support = supportOf(machine.graph, root);
  const formula = new GraphFormula(machine.graph, support?.inner ?? root, variable, text);
  const { options, notes } = withOwnInterval(support, variable, given);
  const { from, to, n } = options;
  const counts =
    isIndexName(variable) &&
    (to ?? Infinity) - (from ?? 0) >= 4 &&
    [from, to].every((end) => end === undefined || Number.isInteger(end)) &&
    (n === undefined || to === undefined || n === to - (from ?? 0));
  const rate = counts ? findRate(pointed, followed) : undefined;
  const domain: Domain = counts
    ? { measure: 'index', rate: rate?.rate, origin: rate?.name, spacing: { start: 0, step: 1 } }
    : { measure: isTimeName(variable) ? 'time' : 'number' };
  const provenance = provenanceOf(pointed, followed, pointed.name ?? excerpt(text), 'formula', rate);
  provenance.notes.push(...notes);
  return {
    ...provenance,
    kind: 'function',
    formula,
    sample: () => sampleFormula(formula, provenance, domain, options),
  };
}

/** A grid is time if it is named so or spaced by 1/fs; an index takes the script's rate. */
function domainOf(
  grid: Grid | undefined,
  rateOfScript: (grid?: Grid) => FoundRate | undefined,
): { domain: Domain; rate?: FoundRate | undefined } {
  if (grid?.measure === 'bin') return { domain: { measure: 'index' } };
  if (grid?.measure === 'time') return { domain: { measure: 'time', origin: grid.name } };
  const rate = rateOfScript(grid);
  if (grid?.measure !== 'number') return { domain: { measure: 'index', rate: rate?.rate, origin: rate?.name }, rate };
  const matchesRate = !!rate && Math.abs(rate.rate / rateOf(grid.step) - 1) < 1e-9;
  return { domain: { measure: matchesRate ? 'time' : 'number', origin: grid.name } };
}

function axisFor(grid: Grid | undefined, domain: Domain, rate: FoundRate | undefined): Axis {
  const isUnnamed = grid?.measure === 'number' && grid.name === undefined && domain.measure !== 'time';
  if (isUnnamed || (domain.measure === 'index' && !domain.rate)) return indexAxis;
  const name = grid?.measure === 'time' && !isTimeName(grid.name ?? '') ? 't' : (grid?.name ?? 'x');
  const axis = axisOf(
    name,
    domain,
    grid?.measure === 'index' && grid.name === undefined ? 0 : (grid?.start ?? 0),
    grid?.step ?? 1,
  );
  return rate?.start === undefined ? axis : { ...axis, start: rate.start };
}

function derivationOf(
  { origin, grid }: NdArray,
  datasetOf: (name: string, values: Snapshot) => Dataset,
  pointed: Pointed,
): Derivation | undefined {
  if (!origin || origin.kind === 'literal') return grid?.period === undefined ? undefined : { kind: 'bins' };
  if (origin.kind === 'design') return origin;
  const { formula, script } = pointed;
  const argument = (at: number, fallback: string) => {
    const node = formula?.kind === 'call' ? formula.args[at]?.value : undefined;
    return node ? excerpt(script.source.text.slice(node.start, node.end)) : fallback;
  };
  if (origin.kind === 'transform')
    return { kind: 'transform', input: datasetOf(argument(0, 'its input'), origin.input) };
  const [a, b] = origin.operands;
  return { kind: 'convolution', operands: [datasetOf(argument(0, 'a'), a), datasetOf(argument(1, 'b'), b)] };
}

function overArray(pointed: Pointed, followed: Followed, array: NdArray, options: ReadOptions): Reading {
  const trace = array.formula || !array.isVector ? undefined : traced(pointed, followed, array);
  const [root, grid, { graph }] = trace
    ? [trace.formula, array.grid?.measure === 'time' ? { ...array.grid, node: undefined } : trace.grid, trace.machine]
    : [array.formula, array.grid, followed.machine];
  const text = trace ? textOf(pointed, trace.element, trace.machine) : describe(pointed, followed);
  const name = pointed.name ?? excerpt(text);
  const isRange = !!root && (root === grid?.node || (grid?.name === undefined && lineOf(root) !== undefined));
  const rateOfScript = (length: number) => (own?: Grid) =>
    options.rate === undefined ? findRate(pointed, followed, own, length) : undefined;
  const own = isRange && grid?.measure !== 'time' ? undefined : grid;
  const { domain, rate } = domainOf(own, rateOfScript(Math.max(...array.shape)));

  if (
    root &&
    !isRange &&
    root.op !== 'constant' &&
    grid?.measure !== 'bin' &&
    !array.type.fractionBits &&
    !options.as
  ) {
    const { start = 0, step = 1 } = grid ?? {};
    const variable = grid?.name ?? (step === 1 ? 'n' : 'x');
    const index = graph.symbol('#');
    const position = graph.apply('divide', graph.apply('subtract', graph.symbol(variable), start), step);
    const formula = new GraphFormula(
      graph,
      graph.substitute(
        root,
        new Map([
          [index, position],
          [grid?.node ?? index, grid?.node ? graph.symbol(variable) : position],
        ]),
      ),
      variable,
      text,
    );
    const describePoint = (at: number): string =>
      `${variable} = ${formatNumber(Math.abs(start + at * step) < 1e-9 * step ? 0 : start + at * step, 6)}`;
    const overPositions = { ...formula.subject, root, variable: index, describe: describePoint };
    const known: Domain = {
      ...domain,
      spacing: { start, step, count: array.size },
      overPositions,
      values: array.samples(),
    };
    const provenance = provenanceOf(pointed, followed, name, 'formula', rate);
    return {
      ...provenance,
      kind: 'function',
      formula,
      isSequence: domain.measure === 'index',
      sample: () => sampleFormula(formula, provenance, known, options),
    };
  }
  const form = isRange
    ? 'range'
    : array.origin?.kind === 'literal'
      ? `${languageName(pointed.script.rules.language)} array`
      : 'computed array';
  const provenance = provenanceOf(pointed, followed, name, form, rate);
  const datasetOf = (name: string, values: Snapshot): Dataset => {
    const found = domainOf(values.grid, rateOfScript(Math.max(...values.shape)));
    const contents = channelsOf(name, values, options);
    return {
      ...provenance,
      ...contents,
      name,
      kind: 'dataset',
      notes: [...provenance.notes, ...contents.notes],
      axis: axisFor(values.grid, found.domain, found.rate),
    };
  };
  const contents = contentsOf(name, array, options);
  return {
    ...provenance,
    ...contents,
    kind: 'dataset',
    notes: [...provenance.notes, ...contents.notes],
    axis: contents.tabular ? undefined : axisFor(own, domain, rate),
    derivation: derivationOf(array, datasetOf, pointed),
  };
}

export function toReading(pointed: Pointed, followed: Followed, options: ReadOptions): Reading {
  const { machine, value } = followed;
  const { script, span } = pointed;
  const site = { source: script.source, start: span.start, end: span.end };
  // To MATLAB `[5]` is a number, but it is written as a list of one.
  if (isScalar(value) && pointed.formula?.kind === 'matrix')
    return overArray(
      pointed,
      followed,
      within(machine, script, () => arrayOf(new List([value]), options)),
      options,
    );
  if (isScalar(value) || value instanceof Symbolic) {
    const isLost =
      followed.variable !== undefined &&
      machine.parameters.has(followed.variable) &&
      !machine.settings.given?.has(followed.variable);
    if (isLost)
      throw new Refusal(
        `This function needs a number or an array for ${excerpt(followed.variable!)}. Point at a line that calls it.`,
        locate(site, script),
      );
    return overVariable(
      pointed,
      followed,
      within(machine, script, () => nodeOf(value)),
      options,
    );
  }
  const columns = value instanceof Struct ? columnsOf(value) : undefined;
  if (columns)
    return {
      ...provenanceOf(pointed, followed, pointed.name ?? 'table', 'computed table', undefined),
      kind: 'dataset',
      channels: columns.channels,
      tabular: true,
    };
  const array = within(machine, script, () =>
    machine.attempt(site, () => {
      if (isNumeric(value) || value instanceof List || value instanceof Range || value instanceof Pointer)
        return arrayOf(value, options);
      throw new Fault(
        `${pointed.name ? excerpt(pointed.name) : 'This'} is ${describeKind(value)}, not numbers or an expression.`,
      );
    }),
  );
  if (array instanceof Unknown) throw refusalFor(array, pointed);
  return overArray(pointed, followed, array, options);
}
