/** Reads the sources, and decides which reading fills which of an analysis's roles. */
import { excerpt, plural } from '../../core/format';
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Reading } from '../../core/signal';
import type { Source } from '../../core/source';
import { readSource } from '../../input/read';
import { toSignal } from '../../input/signal';
import type { AnalysisInfo } from '../analysis';
import type { InputOptions } from '../input-options';
import { operandsOf } from './derived';

export interface Found {
  source: Source;
  reading: Reading;
  /** The options with which this reading becomes a signal. */
  options: InputOptions;
}

export interface Gathered {
  used: Found[];
  surplus: Found[];
  notes: Note[];
}

const offeredAlternatives = 4;
const lastRead = new WeakMap<Source, { key: string; column: ReadOptions['column']; readings: Reading[] }>();

function variablesOf(reading: Reading): string[] | undefined {
  return reading.kind === 'dataset' && reading.parts?.noun === 'Variable' ? reading.parts.names : undefined;
}

/** Changing a window or a column must not parse a million rows again. */
export function readOnce(source: Source, options: ReadOptions): Reading[] {
  const { time, rate, as, channels, layout, decimal, dates, encoding, from, to, n, formula } = options;
  const key = JSON.stringify([
    time,
    rate,
    as,
    channels,
    layout,
    decimal,
    dates,
    encoding,
    from,
    to,
    n,
    formula,
    options.let,
    options.variable,
    options.radix,
  ]);
  const last = lastRead.get(source);
  // In JSON and in a file of variables, the column also chooses among the tables.
  const columnMatters = last?.readings.some((reading) => reading.form.includes('JSON') || variablesOf(reading));
  if (last?.key === key && (!columnMatters || last.column === options.column)) return last.readings;
  lastRead.delete(source);
  const readings = readSource(source, options);
  lastRead.set(source, { key, column: options.column, readings });
  return readings;
}

function tooFew({ id, inputs }: AnalysisInfo, [first]: Found[]): Refusal {
  if (!first) return new Refusal(`${id} needs an input: numbers, a formula or a data file.`);
  const others = first.reading.kind === 'dataset' ? first.reading.channels.slice(1, 1 + offeredAlternatives) : [];
  return new Refusal(
    `${id} needs two inputs (${inputs.roles.join(' and ')}), and only ${excerpt(first.reading.name)} was found. Give a second array${others.length > 0 ? ', or choose a second column' : ''}.`,
    { remedies: others.map(({ name }) => ({ label: `Use ${excerpt(name)}`, options: { secondColumn: name } })) },
  );
}

/** `starts` are the inputs from which the analysis could start. */
export function surplusNote(
  found: Found[],
  used: Found[],
  starts = found.slice(0, found.length - used.length + 1),
): Note {
  const names = used.map(({ reading }) => excerpt(reading.name)).join(' and ');
  const remedies = starts
    .filter(({ reading }) => reading !== used[0].reading)
    .map((start) => ({
      label: `${used.length > 1 ? 'Start from' : 'Analyse'} ${excerpt(start.reading.name)}`,
      options: { input: found.indexOf(start) + 1 },
    }));
  return info(
    `Of the ${found.length} inputs found, the results are for ${names}.`,
    ...remedies.slice(0, offeredAlternatives),
  );
}

export function gatherInputs(
  analysis: AnalysisInfo,
  sources: Source[],
  options: InputOptions,
  progress?: ReadOptions['progress'],
): Gathered {
  const { roles, required } = analysis.inputs;
  const read = sources.flatMap((source, index) => {
    const own = index === 0 ? options : { ...options, formula: undefined };
    return readOnce(source, { ...own, progress }).map((reading) => ({ source, reading, options: own }));
  });
  const notes: Note[] = [];
  const found = read.flatMap((each): Found[] => {
    const isAlone = read.length === 1 && options.secondColumn === undefined;
    const operands = options.asIs ? undefined : operandsOf(analysis, each.reading, isAlone);
    if (operands) notes.push(operands.note);
    return operands?.readings.map((reading) => ({ ...each, reading })) ?? [each];
  });
  if (options.input > Math.max(1, found.length)) {
    throw new Refusal(`Input ${options.input} was asked for, and ${plural(found.length, 'was', 'were')} found.`, {
      remedies: [{ label: 'Use the first', options: { input: null } }],
    });
  }
  const pool = options.swap && roles.length === 1 && found.length === 2 ? found.toReversed() : found;
  const used = pool.slice(options.input - 1, options.input - 1 + roles.length);
  const surplus = pool.filter((each) => !used.includes(each));
  if (surplus.length > 0) notes.push(surplusNote(pool, used));
  if (roles.length > 1 && used.length > 0 && options.secondColumn !== undefined) {
    const second = used[1] ?? used[0];
    const own = { ...second.options, column: options.secondColumn };
    const isVariable = variablesOf(second.reading)?.includes(own.column);
    const reading = isVariable ? readSource(second.source, { ...own, variable: own.column })[0] : second.reading;
    used[1] = { ...second, reading, options: isVariable ? { ...own, column: undefined } : own };
  }
  const [lone] = used;
  if (analysis.inputs.takesChannels && used.length === 1 && lone.reading.kind === 'dataset') {
    const { columns = [] } = toSignal(lone.reading, options);
    const chosen = Math.max(0, columns.indexOf(options.column ?? ''));
    if (columns.length === 2 && (options.column === undefined || columns.includes(options.column)))
      used.splice(0, 1, ...[chosen, 1 - chosen].map((j) => ({ ...lone, options: { ...options, column: columns[j] } })));
  }
  if (used.length < required) throw tooFew(analysis, used);
  return { used: options.swap ? used.reverse() : used, surplus, notes };
}
