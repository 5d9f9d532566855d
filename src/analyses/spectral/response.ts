import { formatCount, formatNumber, formatQuantity, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { computedCells } from '../../core/report';
import { largestPart, modulus } from '../../core/samples';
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
import { defineAnalysis } from '../analysis';
import { decibels, frequencyAxis } from './levels';
import { responsePlots } from './response-plots';
import { frequencyScaleOption, scaleOption } from './shared-options';

/** scipy's default, doubled until each lobe of a long filter gets several points. */
function defaultSize({ b, a }: Filter): number {
  const wanted = 4 * Math.max(b.re.length, a.re.length);
  return Math.min(limits.transformLength / 8, Math.max(512, 2 ** Math.ceil(Math.log2(wanted))));
}

function checkedFilter(b: Signal, a: Signal | undefined): Filter {
  if (!a) return { b, a: { re: Float64Array.of(1) } };
  if (a.re[0] === 0 && !a.im?.[0]) {
    throw new Refusal('The first coefficient of the denominator a is zero, so no causal filter has this response.', {
      place: a.place,
      remedies: [{ label: 'Swap b and a', options: { swap: true } }],
    });
  }
  if (a.re.length > limits.denominatorLength) {
    throw new Refusal(
      `The denominator has ${formatCount(a.re.length)} coefficients, and the limit is ${formatCount(limits.denominatorLength)}.`,
      { place: a.place },
    );
  }
  if (largestPart(b) > 0 && Math.abs(Math.log10(largestPart(b)) - Math.log10(largestPart(a))) > 302) {
    throw new Refusal('The gain b/a is outside the range of a double.');
  }
  return { b, a };
}

const stabilityNotes: Record<Stability, Note[]> = {
  stable: [],
  marginal: [
    warning('A pole lies on the unit circle: the filter is only marginally stable, and rings or drifts for ever.'),
  ],
  unstable: [
    warning(
      'A pole lies outside the unit circle: the filter is unstable. Its output grows without bound, and never settles to this response.',
    ),
  ],
  undecided: [warning('The denominator is too long to decide whether the filter is stable.')],
};

function responseNotes([b, a]: (Signal | undefined)[], response: Response, stability: Stability | undefined): Note[] {
  const notes = [...stabilityNotes[stability ?? 'stable']];
  if (stability !== 'marginal' && response.denominatorMargin < 1000) {
    notes.push(
      warning(
        'The poles crowd so close to the unit circle that rounding the coefficients changes the response. Use second-order sections for this filter.',
      ),
    );
  }
  if (!a && b?.re.length === 6 && b.re[3] === 1 && b.re[2] !== 1) {
    notes.push(
      warning(
        'These six values were taken as FIR taps. If they are a second-order section, select its first three as b and its last three as a.',
      ),
    );
  }
  if (b?.im ?? a?.im)
    notes.push(
      info('The coefficients are complex, so the response at negative frequencies differs from what is shown.'),
    );
  return notes;
}

function summarize(
  kind: string,
  bands: Bands | undefined,
  frequencyText: (cycles: number) => string,
  passesNothing: boolean,
): string {
  if (!bands)
    return `${kind}, whose gain is ${passesNothing ? 'zero at every frequency' : 'infinite at a pole on the unit circle'}.`;
  const { shape, cutoffs, stopBand, peakGain, ripple } = bands;
  if (shape === 'all-pass') return `${kind}: all-pass, with a gain of ${formatNumber(peakGain)}.`;
  if (shape === 'shelving')
    return `${kind}: its gain varies by ${formatNumber(decibels(ripple), 3)} dB, so it has no −3 dB point.`;
  const edges =
    shape === 'multi-band' ? `first at ${frequencyText(cutoffs[0])}` : `at ${cutoffs.map(frequencyText).join(' and ')}`;
  return `${kind}: ${shape}, −3 dB ${edges}${stopBand ? `, stop band ${formatNumber(-decibels(stopBand), 3)} dB down` : ''}.`;
}

export const responseAnalysis = defineAnalysis({
  id: 'response',
  title: 'Filter response',
  description: 'Magnitude, phase and group delay of FIR taps, or of an IIR filter given as b and a.',
  inputs: { kind: 'samples', roles: ['numerator b', 'denominator a'], required: 1 },
  options: {
    scale: { ...scaleOption, default: 'dB' },
    frequencyScale: { ...frequencyScaleOption, primary: true },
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
    const filter = checkedFilter(b, a);
    const { axis } = inputs.find((input) => hasRate(input.axis)) ?? b;
    const unit = frequencyUnit(axis);
    const size = options.size ?? defaultSize(filter);
    const response = frequencyResponse(filter, size);
    const bands = measureBands(filter);
    const poles = a ? a.re.findLastIndex((value, j) => modulus(value, a.im?.[j] ?? 0) > 0) : 0;
    const stability = a && stabilityOf(a);
    const delay = poles === 0 ? linearPhaseDelay(b) : undefined;
    const stabilityWord = {
      stable: 'A stable',
      marginal: 'A marginally stable',
      unstable: 'An unstable',
      undecided: 'An',
    }[stability ?? 'stable'];
    const kind =
      poles > 0
        ? `${stabilityWord} IIR filter of order ${Math.max(poles, b.re.length - 1)}`
        : `${delay === undefined ? 'An' : 'A linear-phase'} FIR filter of ${plural(b.re.length, 'tap')}`;
    const summary = summarize(kind, bands, (cycles) => formatQuantity(cycles * axis.rate, unit), largestPart(b) === 0);
    const [cutoff, upperCutoff] = (bands?.cutoffs ?? []).map((cycles) => cycles * axis.rate) as (number | undefined)[];
    const rows = (values: Float64Array): Float64Array => values.subarray(0, size);
    const finiteDc = Number.isFinite(response.magnitude[0]);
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
        dcGain: finiteDc ? { label: 'Gain at DC', value: response.magnitude[0] } : undefined,
        peakGain: bands && { label: 'Largest gain', value: bands.peakGain },
        delay: delay === undefined ? undefined : { label: 'Delay', value: delay, unit: 'sample' },
        stable:
          stability === 'undecided' ? undefined : { label: 'Stable', value: (stability ?? 'stable') === 'stable' },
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
          inputs,
          x: frequencyAxis(unit, options.frequencyScale, false),
          rate: axis.rate,
          summary,
          scale: options.scale,
        }),
      notes: responseNotes(inputs, response, stability),
      hints: { size: { chosen: size } },
      result: { name: 'gain', samples: { re: rows(response.magnitude) } },
      numpy: [`frequency, h = signal.freqz(b, ${a ? 'a' : '1'}, worN=${size}, fs=${axis.rate})`, 'result = np.abs(h)'],
      numpyInputs: ['b', 'a'],
    };
  },
});
