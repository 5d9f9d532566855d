import { formatNumber, formatQuantity, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { computedCells } from '../../core/report';
import { largestPart, magnitudes, type Samples } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { type Bands, measureBands } from '../../numerics/filter/bands';
import {
  type Filter,
  frequencyResponse,
  linearPhaseDelay,
  type Response,
} from '../../numerics/filter/frequency-response';
import { type Stability, stabilityOf } from '../../numerics/filter/stability';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { defineAnalysis } from '../analysis';
import { sectionLength } from '../inputs/sections';
import { decibels, frequencyAxis } from './levels';
import { type FilterReading, readFilter } from './response-filter';
import { responsePlots } from './response-plots';
import { frequencyScaleOption, scaleOption } from './shared-options';

/** scipy's default, doubled until each lobe of a long filter gets several points. */
function defaultSize([{ b, a }]: Filter): number {
  const wanted = 4 * Math.max(b.re.length, a.re.length);
  return Math.min(limits.transformLength / 8, Math.max(512, powerOfTwoAbove(wanted)));
}

const stabilityNotes: Record<Stability, Note[]> = {
  stable: [],
  marginal: [
    warning(
      'A pole lies on the unit circle. Unless a zero cancels it, the filter rings or drifts for ever; if the pole is repeated, its output grows.',
    ),
  ],
  unstable: [
    warning(
      'A pole lies outside the unit circle: the filter is unstable. Its output grows without bound, and never settles to this response.',
    ),
  ],
  undecided: [warning('The denominator is too long to decide whether the filter is stable.')],
};

function responseNotes(
  { filter, cascade, notes: own }: FilterReading,
  response: Response,
  stability: Stability,
): Note[] {
  const notes = [...own, ...stabilityNotes[stability]];
  if (stability !== 'marginal' && response.denominatorMargin < 1000) {
    notes.push(
      warning(
        `The poles crowd so close to the unit circle that rounding the coefficients changes the response.${cascade ? '' : ' Use second-order sections for this filter.'}`,
      ),
    );
  }
  if (filter.some(({ b, a }) => b.im ?? a.im))
    notes.push(
      info('The coefficients are complex, so the response at negative frequencies differs from what is shown.'),
    );
  return notes;
}

const stabilityWords = {
  stable: 'A stable',
  marginal: 'A marginally stable',
  unstable: 'An unstable',
  undecided: 'An',
};

function degreeOf(polynomials: Samples[]): number {
  return polynomials.reduce(
    (sum, each) =>
      sum +
      Math.max(
        0,
        magnitudes(each).findLastIndex((size) => size > 0),
      ),
    0,
  );
}

/** "A stable IIR filter of order 4", and the constant delay of a linear-phase FIR filter. */
function describeKind(
  { filter, cascade }: FilterReading,
  stability: Stability,
): { kind: string; delay?: number | undefined } {
  const [zeros, poles] = [filter.map(({ b }) => b), filter.map(({ a }) => a)].map(degreeOf);
  const order = `of order ${Math.max(zeros, poles)}${cascade ? ` in ${plural(filter.length, 'section')}` : ''}`;
  if (poles > 0) return { kind: `${stabilityWords[stability]} IIR filter ${order}` };
  if (cascade) return { kind: `An FIR filter ${order}` };
  const [{ b }] = filter;
  const delay = linearPhaseDelay(b);
  return {
    kind: `${delay === undefined ? 'An' : 'A linear-phase'} FIR filter of ${plural(b.re.length, 'tap')}`,
    delay,
  };
}

function summarize(
  kind: string,
  bands: Bands | undefined,
  frequencyText: (cycles: number) => string,
  passesNothing: boolean,
): string {
  if (!bands)
    return `${kind}, whose gain is ${passesNothing ? 'zero at every frequency' : 'infinite at a pole on the unit circle'}.`;
  const { shape, cutoffs, stopBand, peakGain, ripple, depth } = bands;
  if (shape === 'all-pass') return `${kind}: all-pass, with a gain of ${formatNumber(peakGain)}.`;
  if (shape === 'shelving')
    return `${kind}: its gain varies by ${formatNumber(decibels(ripple), 3)} dB, so it has no −3 dB point.`;
  const edges =
    shape === 'multi-band' ? `first at ${frequencyText(cutoffs[0])}` : `at ${cutoffs.map(frequencyText).join(' and ')}`;
  const down = (ratio: number): string => `${formatNumber(-decibels(ratio), 3)} dB down`;
  // A shelf or an equaliser crosses −3 dB too, and stops nothing.
  const rest = depth > 0.1 ? `, but never more than ${down(depth)}` : stopBand ? `, stop band ${down(stopBand)}` : '';
  return `${kind}: ${shape}, −3 dB ${edges}${rest}.`;
}

export const responseAnalysis = defineAnalysis({
  id: 'response',
  title: 'Filter response',
  description: 'Magnitude, phase and group delay of FIR taps, or of an IIR filter given as b and a or as sections.',
  inputs: { kind: 'samples', roles: ['numerator b', 'denominator a'], required: 1, filter: true },
  options: {
    scale: { ...scaleOption, default: 'dB' },
    frequencyScale: { ...frequencyScaleOption, primary: true },
    form: {
      type: 'choice',
      choices: ['auto', 'taps', 'sections'],
      default: 'auto',
      label: 'Coefficients',
      help: 'Whether a single input is FIR taps, or second-order sections of six values each.',
    },
    size: {
      type: 'integer',
      min: 1,
      max: limits.transformLength / 8,
      label: 'Frequencies',
      help: 'How many frequencies, from 0 up to but not including Nyquist; by default 512, or more for a long filter.',
    },
  },
  run(inputs, options) {
    const [b, a] = inputs as [Signal, Signal?];
    const reading = readFilter(b, a, options.form);
    const { filter, cascade } = reading;
    const { axis } = inputs.find((input) => hasRate(input.axis)) ?? b;
    const unit = frequencyUnit(axis);
    const size = options.size ?? defaultSize(filter);
    const response = frequencyResponse(filter, size);
    const bands = measureBands(filter);
    const stability = stabilityOf(filter.map((section) => section.a));
    const { kind, delay } = describeKind(reading, stability);
    const passesNothing = filter.some((section) => largestPart(section.b) === 0);
    const summary = summarize(kind, bands, (cycles) => formatQuantity(cycles * axis.rate, unit), passesNothing);
    const [cutoff, upperCutoff] = (bands?.cutoffs ?? []).map((cycles) => cycles * axis.rate) as (number | undefined)[];
    const rows = (values: Float64Array): Float64Array => values.subarray(0, size);
    const [dcGain] = response.magnitude;
    const blocksDc = bands && dcGain <= 16 * Number.EPSILON * bands.peakGain;
    return {
      summary,
      values: {
        shape: bands && { label: 'Shape', value: bands.shape },
        cutoff: cutoff === undefined ? undefined : { label: '−3 dB', value: cutoff, unit },
        upperCutoff: upperCutoff === undefined ? undefined : { label: 'Next −3 dB', value: upperCutoff, unit },
        ripple: bands && {
          label: 'Pass-band ripple',
          value: bands.ripple < 1 + 1e-9 ? 0 : decibels(bands.ripple),
          unit: 'dB',
        },
        stopBand: bands?.stopBand ? { label: 'Stop band', value: decibels(bands.stopBand), unit: 'dB' } : undefined,
        dcGain: Number.isFinite(dcGain) ? { label: 'Gain at DC', value: blocksDc ? 0 : dcGain } : undefined,
        peakGain: bands && { label: 'Largest gain', value: bands.peakGain },
        delay: delay === undefined ? undefined : { label: 'Delay', value: delay, unit: 'sample' },
        stable: stability === 'undecided' ? undefined : { label: 'Stable', value: stability === 'stable' },
      },
      tables: {
        response: {
          title: 'Response',
          columns: {
            frequency: { label: 'Frequency', unit, cells: computedCells(size, (k) => (k * axis.rate) / (2 * size)) },
            magnitude: { label: 'Gain', cells: rows(response.magnitude) },
            decibels: { label: 'Gain', unit: 'dB', cells: computedCells(size, (k) => decibels(response.magnitude[k])) },
            phase: { label: 'Phase', unit: '°', cells: rows(response.phase) },
            groupDelay: { label: 'Group delay', unit: 'samples', cells: rows(response.groupDelay) },
          },
        },
      },
      plots: () =>
        responsePlots({
          response,
          bands,
          inputs: cascade ? [] : inputs,
          x: frequencyAxis(unit, options.frequencyScale, false),
          rate: axis.rate,
          summary,
          scale: options.scale,
        }),
      notes: responseNotes(reading, response, stability),
      hints: { size: { chosen: size }, form: { hidden: a !== undefined || b.re.length % sectionLength !== 0 } },
      result: { name: 'gain', samples: { re: rows(response.magnitude) } },
      numpy: [
        ...(cascade ? ['sos = sos.reshape(-1, 6)'] : []),
        `frequency, h = signal.${cascade ? 'sosfreqz(sos / sos[:, 3:4]' : `freqz(b, ${a ? 'a' : '1'}`}, worN=${size}, fs=${axis.rate})`,
        'result = np.abs(h)',
      ],
      numpyInputs: cascade ? ['sos'] : ['b', 'a'],
    };
  },
});
