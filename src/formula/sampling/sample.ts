/** A formula's samples, with their axis and all that should be said about them. */
import { formatNumber } from '../../core/format';
import { gridPoints } from '../../core/formula';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { allFinite, tabulate, type Samples } from '../../core/samples';
import { indexAxis, type Axis, type Provenance, type Signal } from '../../core/signal';
import type { Subject } from '../graph/failure';
import type { GraphFormula } from '../graph/graph-formula';
import { evaluateWithLimits } from '../graph/singularities';
import { aliasingNotes, evaluationNotes } from './doubts';
import { planSampling, type Spacing } from './plan';
import { hiddenPoleNotes } from './poles';

/** What is known of the variable besides the options. */
export interface Domain {
  /** Seconds, a count of samples, or a bare number. */
  measure: 'time' | 'index' | 'number';
  spacing?: Spacing | undefined;
  /** What gave the spacing or, for an index, the rate. */
  origin?: string | undefined;
  /** Samples per second of an index. */
  rate?: number | undefined;
  /** The formula over the positions 0, 1, … of the document's grid, with the very roundings of the program. */
  overPositions?: Subject | undefined;
  /** What the program itself computed there. Where a value is not finite, the formula's limit is sought. */
  values?: Samples | undefined;
}

/** 1/step, without the rounding that would turn 44100 into 44100.00000000001. */
export function rateOf(step: number): number {
  const short = Number((1 / step).toPrecision(11));
  return Math.abs(short * step - 1) < 1e-13 ? short : 1 / step;
}

export function axisOf(name: string, { measure, rate, origin }: Domain, start: number, step: number): Axis {
  if (measure !== 'index') return { name, unit: measure === 'time' ? 's' : '', start, rate: rateOf(step), origin };
  if (rate !== undefined) return { name: 't', unit: 's', start: start / rate, rate: rateOf(step / rate), origin };
  return step === 1 ? { ...indexAxis, start } : { name, unit: '', start, rate: rateOf(step) };
}

export function sampleFormula(
  formula: GraphFormula,
  provenance: Provenance,
  known: Domain,
  options: ReadOptions,
): Signal {
  const { subject, variable } = formula;
  const { from, to, n, rate } = options;
  const isIndex = known.measure === 'index';
  // A rate labels the steps of an index; for any other variable it sets them.
  const asked = isIndex ? { from, to, n } : options;
  const isOwnGrid = [from, to, n, asked.rate].every((option) => option === undefined);
  const { interval, size, sizeChosen, notes } = planSampling(subject, variable, known.spacing, asked);
  const step = (interval.to - interval.from) / size;

  const domain = { ...known, origin: isOwnGrid || isIndex ? known.origin : undefined };
  if (rate !== undefined)
    Object.assign(domain, isIndex ? { rate } : { measure: 'time' }, { origin: 'the rate option' });
  let axis = axisOf(variable, domain, interval.from, step);
  const isRelabelled = !isIndex && rate !== undefined && Math.abs(rate * step - 1) > 1e-9;
  if (isRelabelled) {
    axis = { ...axis, name: 't', start: 0, rate };
    const message = `from, to and n put ${formatNumber(1 / step, 6)} samples in each unit of ${variable}; the rate only relabels them.`;
    notes.push(info(message, { label: 'Drop the rate', options: { rate: null } }));
  }

  const exact = isOwnGrid ? known.overPositions : undefined;
  const computed = exact && known.values && allFinite(known.values) ? known.values : undefined;
  const values = computed
    ? { ...computed, limitsAt: [] }
    : exact
      ? evaluateWithLimits(
          exact,
          tabulate(size, (j) => j),
        )
      : evaluateWithLimits(subject, gridPoints(interval, size));
  notes.push(...evaluationNotes(exact ?? subject, values));
  const poles = isIndex ? [] : hiddenPoleNotes(subject, interval, sizeChosen);
  // A formula of an index may mean nothing between whole numbers.
  const mayAlias =
    !sizeChosen && poles.length === 0 && (!isIndex || subject.isAnalytic || formula.nonAnalyticPart === 'noise');
  notes.push(...poles, ...(mayAlias ? aliasingNotes(subject, interval, size, axis, !isIndex) : []));

  const keepsVariable = !isRelabelled && !(isIndex && domain.rate !== undefined);
  const signal: Signal = {
    ...provenance,
    kind: 'signal',
    notes: [...provenance.notes, ...notes],
    unit: '',
    axis,
    re: values.re,
  };
  if (values.im) signal.im = values.im;
  if (keepsVariable) signal.sampled = { formula, interval, sizeChosen };
  return signal;
}
