/** Says what was read, and which input options bear on it. */
import { plural } from '../../core/format';
import type { ControlHint } from '../../core/report';
import { hasRate, type Signal } from '../../core/signal';
import type { Source } from '../../core/source';
import { formatRate } from '../../core/units';
import type { AnalysisInfo } from '../analysis';
import type { InputOptions } from '../input-options';
import type { InputSummary } from '../outcome';
import { formatInterval } from '../report-parts';
import type { Found } from './gather';
import type { Input } from './prepare';

function describeSamples({ re, im, axis, sampled, measured, derivation }: Signal, usesSize: boolean): string[] {
  const unevenly = measured?.times.length === re.length;
  const interval = sampled && ` on ${formatInterval(sampled.interval)}`;
  if (sampled && !usesSize) return [`a formula in ${sampled.formula.variable}${interval}`];
  const isFilter = derivation?.kind === 'filter' && derivation.context.assembly;
  const count = isFilter ? 'a filter' : plural(re.length, `${im ? 'complex' : 'real'} sample`) + (interval ?? '');
  if (!hasRate(axis) || (sampled && !axis.unit)) return [count];
  const rate = formatRate(axis) + (unevenly ? ' on average' : '');
  return [count, axis.origin ? `${rate}${/^\d/.test(rate) ? '' : ','} from ${axis.origin}` : rate];
}

export function summarizeInput(input: Input, source: Source, role: string, usesSize: boolean): InputSummary {
  const { name, form, place, definitions = source.kind === 'text' ? [] : undefined, parameters, files } = input;
  const where =
    place && source.kind === 'text' && (source.selection ?? source.cursor) !== undefined
      ? `${source.name}:${place.line}`
      : source.name;
  const describe = (...facts: string[]): string =>
    [...(name === source.name ? [] : [name]), where, ...facts].join(' · ');
  const common = { name, role, source: source.name, form, place, definitions, parameters, files };
  if (input.kind === 'function') {
    return { ...common, description: describe(`a formula in ${input.formula.variable}`), formula: input.formula.text };
  }
  if (input.kind === 'dataset') {
    const { length } = input.channels[0].re;
    return {
      ...common,
      length,
      description: describe(`${plural(length, 'row')} of ${plural(input.channels.length, 'column')}`),
    };
  }
  const rated = hasRate(input.axis);
  return {
    ...common,
    description: describe(...describeSamples(input, usesSize)),
    length: input.re.length,
    complex: input.im !== undefined,
    unit: input.unit || undefined,
    sampleRate: rated ? input.axis.rate : undefined,
    axisUnit: rated ? input.axis.unit : undefined,
    columns: input.columns,
    formula: input.sampled?.formula.text,
  };
}

/** An option that was given is never hidden, so that it can be taken back. */
export function inputHints(
  analysis: AnalysisInfo,
  used: Found[],
  inputs: Input[],
  given: (name: string) => boolean,
): Record<string, ControlHint> {
  const signals = inputs.filter((input) => input.kind === 'signal');
  const [signal] = signals as (Signal | undefined)[];
  const sampledSignal = signals.find(({ sampled }) => sampled);
  const datasets = used.flatMap(({ reading }) => (reading.kind === 'dataset' ? [reading] : []));
  const formula = used[0].reading.kind === 'function' ? used[0].reading.formula : undefined;
  const table = datasets.find(({ tabular }) => tabular);
  const columns = signal?.columns;
  const { parts, preferred } = datasets.at(0) ?? {};
  // The columns beside a variable are other variables, which have their own list.
  const areVariables = parts?.noun === 'Variable' && preferred !== undefined;
  const secondColumns = areVariables ? parts.names : signals.at(-1)?.columns;
  const fromText = datasets.length > 0 && used.some(({ source }) => source.kind !== 'samples');
  const hints: Record<keyof InputOptions, ControlHint> = {
    variable: {
      hidden: !parts || parts.names.length < 2,
      choices: parts?.names,
      chosen: parts?.chosen,
      label: parts?.noun,
    },
    column: { hidden: !columns || areVariables, choices: columns, chosen: columns && signal.name },
    secondColumn: { hidden: !secondColumns || analysis.inputs.roles.length < 2, choices: secondColumns },
    overlay: { hidden: !columns || !analysis.inputs.overlays, choices: columns },
    rate: {
      hidden: !signal || (analysis.inputs.kind !== 'samples' && !hasRate(signal.axis)),
      chosen: signal?.axis.unit === 's' ? signal.axis.rate : undefined,
    },
    formula: { hidden: !formula, chosen: formula?.text },
    from: { hidden: !sampledSignal, chosen: sampledSignal?.sampled?.interval.from },
    to: { hidden: !sampledSignal, chosen: sampledSignal?.sampled?.interval.to },
    n: { hidden: !sampledSignal, chosen: sampledSignal?.re.length },
    let: { hidden: !inputs.some(({ parameters, definitions }) => parameters?.length || definitions?.length) },
    range: { hidden: !signal },
    endpoint: { hidden: !signal || !analysis.inputs.periodic },
    time: { hidden: !table || !signal, choices: table && [...table.channels.map(({ name }) => name), 'none'] },
    as: { hidden: datasets.length === 0 },
    channels: { hidden: !given('as') || !used.some(({ source }) => source.kind === 'bytes') },
    layout: { hidden: !fromText || datasets.every(({ channels }) => channels.length === 1) },
    gaps: { hidden: datasets.length === 0 || !analysis.inputs.keepsGaps },
    decimal: { hidden: !table },
    dates: { hidden: true },
    radix: { hidden: !datasets.some(({ form }) => form === 'memory image') },
    encoding: { hidden: !table || !used.some(({ source }) => source.kind === 'bytes') },
    input: { hidden: true },
    asIs: { hidden: true },
    swap: { hidden: true },
  };
  for (const [name, hint] of Object.entries(hints)) hint.hidden &&= name === 'swap' || !given(name);
  return hints;
}
