import type { Filter } from '../../core/filter';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { computedCells, type Table } from '../../core/report';
import { tabulate } from '../../core/samples';
import { hasRate } from '../../core/signal';
import { filterOf } from '../../input/filter/layouts';
import { filterForms } from '../../input/filter/stored';
import {
  evenFrequencies,
  type Frequencies,
  frequencyResponse,
  gainsOf,
} from '../../numerics/filter/frequency-response';
import { judge, type Judgement } from '../../numerics/filter/judge';
import { cornerRange } from '../../numerics/filter/sweep';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { defineAnalysis } from '../analysis';
import { decibels, frequencyAxis } from '../spectral/levels';
import { frequencyScaleOption, scaleOption } from '../spectral/shared-options';
import { responsePlots } from './response-plots';
import { cascadeScript } from './response-script';
import { rootParts } from './roots';
import { roundFilter } from './rounding';
import { scalesOf } from './scales';
import { transientParts } from './transients';
import { bandsOf, summarize, verdictNotes, verdictValues } from './verdict';

/** scipy's default, doubled until each lobe of a long filter gets several points. */
function defaultSize({ sections }: Filter): number {
  const wanted = 4 * Math.max(...sections.flatMap(({ b, a }) => [b.re.length, a.re.length]));
  return Math.min(limits.transformLength / 8, Math.max(512, powerOfTwoAbove(wanted)));
}

/** An analog filter is shown for two decades beyond its corners, in equal ratios. */
function frequenciesOf({ analog }: Filter, { roots }: Judgement, size: number): Frequencies {
  if (!analog) return evenFrequencies(size);
  const [low, high] = cornerRange(roots ?? { poles: [], zeros: [] });
  return { omega: tabulate(size, (k) => (low / 100) * ((1e4 * high) / low) ** (k / Math.max(1, size - 1))) };
}

/** Below this share of the Nyquist frequency, a linear axis would squeeze a filter's edges against its left end. */
const narrowShare = 1 / 50;

export const responseAnalysis = defineAnalysis({
  id: 'response',
  title: 'Filter response',
  description: 'Magnitude, phase, poles, impulse and step of FIR taps, or of an IIR or analog filter as it is stored.',
  inputs: { kind: 'samples', roles: ['numerator b', 'denominator a'], required: 1, filter: true },
  options: {
    scale: { ...scaleOption, default: 'dB' },
    frequencyScale: {
      ...frequencyScaleOption,
      default: undefined,
      primary: true,
      help: 'Draw frequency on a linear or a logarithmic axis; by default logarithmic for an analog filter, or one whose edges are very low.',
    },
    bits: {
      type: 'integer',
      min: 2,
      max: 52,
      label: 'Bits',
      primary: true,
      help: 'Also show the filter with its coefficients rounded to this many bits of fixed point, the sign included; by default none are rounded.',
    },
    form: {
      type: 'choice',
      choices: filterForms,
      default: 'auto',
      label: 'Coefficients',
      help: 'How the values are laid out: FIR taps, the quotient of two arrays b and a, sections of b₀ b₁ b₂ a₀ a₁ a₂, or biquads that leave a₀ out.',
    },
    feedback: {
      type: 'choice',
      choices: ['auto', 'subtracted', 'added'],
      default: 'auto',
      label: 'Feedback',
      help: 'Whether the terms a₁·y[n−1] and so on are subtracted, as in scipy and MATLAB, or added, as in CMSIS.',
    },
    plane: {
      type: 'choice',
      choices: ['auto', 'z', 's'],
      default: 'auto',
      label: 'Plane',
      help: 'Whether b and a, or zeros and poles, are those of a digital filter or of an analog one, whose powers of s descend.',
    },
    postShift: {
      type: 'integer',
      min: 0,
      max: 31,
      label: 'Post-shift',
      help: 'Fixed-point biquads are stored divided by 2 to this power; by default it comes from the code, or from stability and gain.',
    },
    size: {
      type: 'integer',
      min: 1,
      max: limits.transformLength / 8,
      label: 'Frequencies',
      help: 'Rows of the table, from 0 up to but not including Nyquist; by default 512, or more for a long filter.',
    },
  },
  run(inputs, options) {
    const stored = filterOf(inputs, options);
    const { filter } = stored;
    const { axis } = inputs.find((input) => hasRate(input.axis)) ?? inputs[0];
    const scales = scalesOf(axis, filter.analog);
    const judgement = judge(filter);
    const summary = summarize(filter, judgement, stored.inSections, scales);
    const rounding = options.bits && !filter.analog ? roundFilter(filter, judgement, options.bits, scales) : undefined;
    const roots = rootParts(filter, judgement, rounding, scales);
    const transients = transientParts(filter, judgement, rounding, scales);

    const size = options.size ?? defaultSize(filter);
    const frequencies = frequenciesOf(filter, judgement, size);
    const response = frequencyResponse(judgement.reduced, frequencies);
    const rows = (values: Float64Array): Float64Array => values.subarray(0, size);
    const frequencyAt = (k: number) =>
      filter.analog ? scales.frequency(response.omega[k]) : (k * axis.rate) / (2 * size);
    const columns: Table['columns'] = {
      frequency: { label: 'Frequency', unit: scales.unit, cells: computedCells(size, frequencyAt) },
      magnitude: { label: 'Gain', cells: rows(response.magnitude) },
      decibels: { label: 'Gain', unit: 'dB', cells: computedCells(size, (k) => decibels(response.magnitude[k])) },
      phase: { label: 'Phase', unit: '°', cells: rows(response.phase) },
      groupDelay: { label: 'Group delay', unit: filter.analog ? 's' : 'samples', cells: rows(response.groupDelay) },
    };
    if (rounding)
      columns.rounded = {
        label: `Gain at ${rounding.label}`,
        cells: rows(gainsOf(rounding.judgement.reduced, frequencies).magnitude),
      };

    const edge = bandsOf(judgement)?.cutoffs.at(-1) ?? Math.PI;
    const isNarrow = judgement.roots && edge < narrowShare * Math.PI && bandsOf(judgement)?.shape !== 'multi-band';
    const frequencyScale = options.frequencyScale ?? (filter.analog || isNarrow ? 'log' : 'linear');
    const x = frequencyAxis(scales.unit, frequencyScale, false);
    if (isNarrow && frequencyScale === 'log' && !filter.analog)
      x.min = scales.frequency((bandsOf(judgement)?.cutoffs[0] ?? edge) / 30);
    const even = frequenciesOf(filter, judgement, defaultSize(filter));
    const unrounded =
      options.bits && filter.analog
        ? [info('An analog filter has no stored coefficients to round, so bits is not applied.')]
        : [];
    return {
      summary,
      values: {
        ...verdictValues(filter, judgement, scales),
        ...transients.values,
        ...rounding?.values,
        layout: { label: 'Read as', value: stored.layout },
      },
      tables: { response: { title: 'Response', columns }, ...roots.tables, ...transients.tables },
      plots() {
        const curves = responsePlots({ filter, judgement, rounding, even, scales, x, summary, scale: options.scale });
        return [...curves, ...roots.plots(), ...transients.plots()];
      },
      notes: [...stored.notes, ...verdictNotes(filter, judgement), ...(rounding ? [rounding.note] : unrounded)],
      hints: {
        ...(filter.analog && !hasRate(axis) && { rate: { hidden: true } }),
        size: { chosen: size },
        frequencyScale: { chosen: frequencyScale },
        bits: { hidden: filter.analog && !options.bits, chosen: 'all' },
        form: { hidden: options.form === 'auto' && !stored.choices.form },
        feedback: { hidden: options.feedback === 'auto' && !stored.choices.feedback },
        plane: { hidden: options.plane === 'auto' && !stored.choices.plane },
        postShift: { hidden: options.postShift === undefined && !stored.choices.postShift },
      },
      result: { name: 'gain', samples: { re: rows(response.magnitude) } },
      numpy: [
        ...(stored.isPlain
          ? [`frequency, h = signal.freqz(b, ${inputs.length > 1 ? 'a' : '1'}, worN=${size}, fs=${axis.rate})`]
          : cascadeScript(filter, response.omega, size, axis.rate)),
        'result = np.abs(h)',
      ],
      numpyInputs: stored.isPlain ? ['b', 'a'] : ['stored', 'second'],
    };
  },
});
