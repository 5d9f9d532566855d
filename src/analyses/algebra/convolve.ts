import { excerpt, formatComplex, formatCount, formatQuantity, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { largestPart, mapParts, type Samples } from '../../core/samples';
import { type Axis, hasRate, type Signal } from '../../core/signal';
import { hasGaps } from '../../numerics/convolution/gaps';
import { defineAnalysis } from '../analysis';
import { indexColumn, positionColumn, signalPlot } from '../report-parts';
import {
  convolveWithNotes,
  methodNames,
  methodOption,
  methodValues,
  paddingNotes,
  resultColumns,
} from './convolution-parts';
import { conventionNames, modes, numpyLines, resultAxis, selectionFor } from './convolve-modes';
import { spectraPlots } from './convolve-spectra';
import { commonAxis, inputPlots, namedApart } from './pair';

/** A short result is its own best summary. */
function valuesInWords(result: Samples): string {
  const { re, im } = result;
  if (hasGaps(result)) return '';
  if (re.length > (im ? 4 : 12)) return largestPart(result) === 0 ? ', all zero' : '';
  return `: ${Array.from(re, (value, k) => formatComplex({ re: value, im: im?.[k] ?? 0 }, 6)).join(', ')}`;
}

/** Δ, for ∫ a(τ)·b(t − τ) dτ ≈ Δ·Σ a[j]·b[k − j]. */
function stepOf(axis: Axis): number {
  if (hasRate(axis)) return 1 / axis.rate;
  throw new Refusal('To be scaled by the step, the inputs need one sample rate. Give it with rate.', {
    remedies: [{ label: 'Give the plain sum', options: { scale: null } }],
  });
}

export const convolve = defineAnalysis({
  id: 'convolve',
  title: 'Convolve',
  description: 'The convolution of two sequences, with the three spectra that show the convolution theorem.',
  inputs: { kind: 'samples', roles: ['signal', 'kernel'], required: 2, keepsGaps: true, startsFrom: 'convolution' },
  options: {
    mode: {
      type: 'choice',
      label: 'Mode',
      help: 'Every overlap (full), the centre (same), complete overlaps (valid), wrapped round (circular), or the first terms (causal).',
      choices: modes,
      default: 'full',
      primary: true,
    },
    convention: {
      type: 'choice',
      label: 'Convention',
      help: 'Whose length and centre the same mode takes.',
      choices: ['scipy', 'numpy', 'matlab'],
      default: 'scipy',
      primary: true,
    },
    terms: {
      type: 'integer',
      label: 'Terms',
      help: 'How many values the causal mode keeps; by default, as many as the first input has.',
      min: 1,
      max: limits.samples,
      primary: true,
    },
    scale: {
      type: 'choice',
      label: 'Scale',
      help: 'The plain sum (none), or the sum times the step between samples (step), which approximates the convolution integral.',
      choices: ['none', 'step'],
      default: 'none',
      primary: true,
    },
    method: methodOption,
  },
  run(inputs, { mode, convention, terms, scale, method }) {
    const [a, b] = namedApart(inputs);
    const selection = selectionFor(mode, convention, terms ?? a.re.length, a.re.length, b.re.length);
    const { length } = selection;
    const needed = (input: Samples) =>
      mode === 'causal' ? mapParts(input, (part) => part.subarray(0, length)) : input;
    const common = commonAxis(a, b);
    const step = scale === 'step' ? stepOf(common.axis) : undefined;
    const kernel = step === undefined ? b : { ...b, ...mapParts(b, (part) => part.map((value) => value * step)) };
    const convolution = convolveWithNotes(needed(a), needed(kernel), method, selection);
    const { samples } = convolution;
    const axis = resultAxis(common.axis, a, b, mode, selection);
    const unit = [a.unit, b.unit, step !== undefined && axis.unit].filter(Boolean).join('·');
    const name = `${excerpt(a.name)} ∗ ${excerpt(b.name)}`;
    const result: Signal = { kind: 'signal', name, form: 'convolution', notes: [], unit, axis, ...samples };

    const notes = [...common.notes, ...(mode === 'circular' ? paddingNotes(a, b) : []), ...convolution.notes];
    const spoiled = samples.re.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
    if (spoiled > 0) {
      notes.push(
        info(`The kept gaps (NaN) reach ${formatCount(spoiled)} of the ${plural(length, 'value')}, which stay empty.`, {
          label: 'Fill the gaps',
          options: { gaps: 'fill' },
        }),
      );
    }
    if (step === undefined && hasRate(axis) && a.sampled && b.sampled) {
      const remedy = { label: 'Scale by the step', options: { scale: 'step' } };
      notes.push(
        info('This is the plain sum, which grows with the sample rate, and not the convolution integral.', remedy),
      );
    }
    const scaled = step === undefined ? '' : `, times the step ${formatQuantity(step, axis.unit)}`;
    const modeName = (mode === 'same' ? `same, as ${conventionNames[convention]}` : mode) + scaled;
    const count = plural(length, convolution.exact && spoiled === 0 ? 'exact integer' : 'value');
    return {
      summary: `${name} (${modeName}), by ${methodNames[convolution.method]}, has ${count}${valuesInWords(samples)}.`,
      values: {
        length: { label: 'Length', value: length },
        mode: { label: 'Mode', value: mode },
        convention: mode === 'same' ? { label: 'Convention', value: convention } : undefined,
        offset: selection.first > 0 ? { label: 'Starts in the full result at', value: selection.first } : undefined,
        step: step === undefined ? undefined : { label: 'Scaled by the step', value: step, unit: axis.unit },
        ...methodValues(convolution),
      },
      tables: {
        result: {
          title: 'Convolution',
          columns: {
            index: indexColumn(length),
            ...(hasRate(axis) && { time: positionColumn(axis, length) }),
            ...resultColumns(convolution, unit),
          },
        },
      },
      plots: () => [
        { ...signalPlot(result, 'result', `Convolution (${modeName})`), table: 'result' },
        ...inputPlots([a, b]),
        ...spectraPlots(a, kernel, result, mode === 'circular'),
      ],
      notes,
      hints: {
        convention: { hidden: mode !== 'same' },
        scale: { hidden: !hasRate(axis) },
        terms: { hidden: mode !== 'causal', chosen: a.re.length },
      },
      result: { name: 'convolution', samples },
      numpy: [
        ...numpyLines(mode, convention, selection),
        ...(mode === 'circular' && !samples.im ? ['result = result.real'] : []),
        ...(step === undefined ? [] : [`result = result * ${step}`]),
      ],
    };
  },
});
