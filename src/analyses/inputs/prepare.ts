/** Turns a reading into the kind of input that an analysis declared. */
import { excerpt } from '../../core/format';
import { info, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Signal } from '../../core/signal';
import { toSignal } from '../../input/signal';
import type { AnalysisInfo, InputKind, InputOfKind } from '../analysis';
import { cropToRange } from './crop';
import { treatEndpoint } from './endpoint';
import type { Found } from './gather';

export type Input = InputOfKind[InputKind];

/** A coefficient says nothing about its neighbours, so a missing one cannot be filled. */
function withoutGaps(signal: Signal): Signal {
  const gap = signal.re.findIndex((value, j) => Number.isNaN(value) || Number.isNaN(signal.im?.[j]));
  if (gap < 0) return signal;
  throw new Refusal(`Coefficient ${gap + 1} of ${excerpt(signal.name)} is missing or not a number.`, {
    place: signal.place,
  });
}

function sampleReading({ id, inputs }: AnalysisInfo, { reading, options }: Found): Signal {
  if (reading.kind === 'function') return reading.sample();
  const overlay = inputs.overlays ? options.overlay : undefined;
  if (inputs.keepsGaps) return toSignal(reading, { ...options, overlay });
  if (inputs.kind === 'formulaOrSamples' || inputs.filter)
    return withoutGaps(toSignal(reading, { ...options, gaps: 'keep' }));
  const signal = toSignal(reading, { ...options, overlay, gaps: 'fill' });
  const offersToKeep = signal.notes.some((note) => note.remedies?.some((remedy) => remedy.options.gaps === 'keep'));
  const notes: Note[] = signal.notes.map((note) => ({
    ...note,
    remedies: note.remedies?.filter((remedy) => remedy.options.gaps !== 'keep'),
  }));
  if (offersToKeep && options.gaps === 'keep') notes.push(info(`${id} needs every sample, so gaps cannot be kept.`));
  return { ...signal, notes };
}

/** Further inputs at the same rate are drawn with the first. */
function withOverlays(signal: Signal, analysis: AnalysisInfo, surplus: Found[]): Signal {
  const others = surplus
    .map((found) => sampleReading(analysis, found))
    .filter(
      ({ axis }) =>
        axis.rate === signal.axis.rate && axis.unit === signal.axis.unit && axis.start === signal.axis.start,
    );
  const notes = others.flatMap(({ name, notes }) =>
    notes.map((note) => ({ ...note, message: `${excerpt(name)}: ${note.message}` })),
  );
  return { ...signal, overlays: [...(signal.overlays ?? []), ...others], notes: [...signal.notes, ...notes] };
}

const mostOverlays = 7;

/** `range` and `endpoint` apply only if `cropped`: a kernel or a divisor does not lie on the first input's axis. */
export function prepareInput(analysis: AnalysisInfo, found: Found, cropped: boolean, surplus: Found[]): Input {
  const { kind, periodic = false, overlays } = analysis.inputs;
  const { reading, options } = found;
  const { place } = reading;
  if (reading.kind === 'function') {
    if (kind === 'columns')
      throw new Refusal(`${analysis.id} needs a table or a list of numbers, and this is a formula.`, { place });
    if (kind === 'formula' || (kind === 'formulaOrSamples' && !reading.isSequence)) return reading;
  } else {
    if (kind === 'formula')
      throw new Refusal(`${analysis.id} needs a formula, such as exp(sin(x)), and this is a list of numbers.`, {
        place,
      });
    if (kind === 'columns') return reading;
  }
  let signal = sampleReading(analysis, found);
  if (overlays && surplus.length > 0) signal = withOverlays(signal, analysis, surplus.slice(0, mostOverlays));
  if (!cropped) return signal;
  if (options.range !== undefined) signal = cropToRange(signal, options.range);
  return treatEndpoint(signal, options.endpoint, periodic);
}
