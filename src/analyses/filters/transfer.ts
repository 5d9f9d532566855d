import { excerpt, formatCount, formatNumber, formatQuantity, plural } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { computedCells } from '../../core/report';
import { largestPart, magnitudes } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { chanceCoherence, crossSpectra } from '../../numerics/spectral/cross-spectra';
import type { Segmentation } from '../../numerics/spectral/periodograms';
import { roundOffLevel } from '../../numerics/spectral/transform';
import { createWindow } from '../../numerics/spectral/windows';
import { median } from '../../numerics/statistics';
import { inputPlots, namedApart } from '../algebra/pair';
import { defineAnalysis } from '../analysis';
import { decibels, frequencyAxis } from '../spectral/levels';
import { planSegments, segmentFrequencies, segmentOptions } from '../spectral/segments';
import { frequencyScaleOption, scaleOption, scipyDetrend, scipyWindow } from '../spectral/shared-options';
import { alignRecords } from './records';
import { transferPlots } from './transfer-plots';

/** scipy's default. */
const defaultSegment = 256;
const leastCoherence = 0.5;
const fewSegments = 8;

/** Where a record has no more than round-off, it has no power. */
function powered(density: Float64Array, record: Signal): (row: number) => boolean {
  const floor = roundOffLevel ** 2 * Math.max(largestPart({ re: density }), largestPart(record) ** 2);
  return (row) => density[row] > floor;
}

function doubts({ count, length }: Segmentation, input: Signal, density: Float64Array): Note[] {
  const notes: Note[] = [];
  const shorter = 2 ** Math.floor(Math.log2(input.re.length / fewSegments));
  if (count < fewSegments) {
    const message =
      count === 1
        ? 'With one segment the coherence is 1 whatever the records hold.'
        : `With only ${count} segments, even unrelated records have a high coherence.`;
    const remedy = { label: `Use segments of ${formatCount(shorter)}`, options: { segment: shorter } };
    notes.push(warning(message, ...(shorter >= 4 && shorter < length ? [remedy] : [])));
  }
  const strongest = density.indexOf(largestPart({ re: density }));
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  if (length >= 64 && strongest > 2 && sum(density.subarray(strongest - 2, strongest + 3)) > 0.995 * sum(density))
    notes.push(
      warning(
        `${excerpt(input.name)} is nearly one tone. At other frequencies its leakage may pass for a measurement.`,
      ),
    );
  return notes;
}

export const transferAnalysis = defineAnalysis({
  id: 'transfer',
  title: 'Transfer function',
  description: 'Gain, phase and coherence of a system, measured from a record of its input and one of its output.',
  inputs: { kind: 'samples', roles: ['input', 'output'], required: 2, takesChannels: true },
  options: {
    ...segmentOptions(
      `Samples in each segment; by default ${defaultSegment}. It should outlast the system’s impulse response.`,
    ),
    scale: { ...scaleOption, default: 'dB' },
    frequencyScale: frequencyScaleOption,
  },
  run(inputs, options, progress) {
    const { records, notes: aligned } = alignRecords(...namedApart(inputs));
    const [input, output] = records;
    const [{ segments, notes }] = records.map((record) =>
      planSegments(record, options.segment, defaultSegment, options.overlap),
    );
    const window = createWindow(options.window, segments.length, options.beta);
    const { xx, yy, xy } = crossSpectra(input, output, segments, window, options.detrend, (index) => {
      if (index % 256 === 0) progress(index / segments.count, 'Averaging segments');
    });
    const [isDriven, responds] = [powered(xx, input), powered(yy, output)];
    const [from, to] = records.map(({ name }) => excerpt(name));
    if (!xx.some((_, row) => isDriven(row)))
      throw new Refusal(`The input ${from} does not vary, so there is nothing to measure the output against.`, {
        place: input.place,
      });

    const cross = magnitudes(xy);
    const magnitude = cross.map((size, row) => (isDriven(row) ? size / xx[row] : NaN));
    const whereBoth = (at: (row: number) => number) =>
      cross.map((_, row) => (isDriven(row) && responds(row) ? at(row) : NaN));
    const coherence = whereBoth((row) => Math.min(1, magnitude[row] * (cross[row] / yy[row])));
    const phase = whereBoth((row) => (Math.atan2(xy.im[row], xy.re[row]) * 180) / Math.PI);
    const threshold = Math.max(leastCoherence, chanceCoherence(segments, xx.length));
    const isTrusted = (row: number): boolean => segments.count > 1 && coherence[row] >= threshold;
    const trusted = Array.from(xx.keys()).filter(isTrusted);
    const peak = trusted.reduce((best, row) => (magnitude[row] > magnitude[best] ? row : best), trusted[0]) as
      number | undefined;

    const isComplex = (input.im ?? output.im) !== undefined;
    const spacing = segmentFrequencies(input.im ? input : output, segments);
    const frequencyAt = (row: number): number => spacing.start + row * spacing.step;
    const unit = frequencyUnit(input.axis);
    const gainUnit =
      input.unit !== output.unit && input.unit && output.unit ? `${output.unit}/${input.unit}` : undefined;
    const averaged = `${plural(segments.count, 'segment')} of ${formatCount(segments.length)} samples`;
    const [lowest, highest] = [trusted[0], trusted[trusted.length - 1]];
    const band = [lowest, highest].map((row) => formatQuantity(frequencyAt(row), unit)).join(' to ');
    const isOneBand = highest > lowest && highest - lowest === trusted.length - 1;
    const share = `at ${formatCount(trusted.length)} of the ${formatCount(xx.length)} frequencies`;
    const where = trusted.length === xx.length ? 'at every frequency' : isOneBand ? `from ${band}` : share;
    const summary =
      peak === undefined
        ? `At no frequency can ${to} be shown to follow ${from}, from ${averaged}.`
        : `From ${from} to ${to} the gain is highest at ${formatQuantity(frequencyAt(peak), unit)}, ${formatQuantity(magnitude[peak], gainUnit)} (${formatNumber(Number(decibels(magnitude[peak]).toFixed(2)))} dB); they are coherent ${where}.`;
    const known = coherence.filter(Number.isFinite);
    return {
      summary,
      values: {
        peakFrequency: peak === undefined ? undefined : { label: 'Highest at', value: frequencyAt(peak), unit },
        peakGain: peak === undefined ? undefined : { label: 'Largest gain', value: magnitude[peak], unit: gainUnit },
        medianCoherence: known.length > 0 ? { label: 'Median coherence', value: median(known) } : undefined,
        resolution: { label: 'Resolution', value: spacing.step, unit },
        segments: { label: 'Segments', value: segments.count },
      },
      tables: {
        transfer: {
          title: 'Transfer function',
          columns: {
            frequency: { label: 'Frequency', unit, cells: computedCells(xx.length, frequencyAt) },
            magnitude: { label: 'Gain', unit: gainUnit, cells: magnitude },
            decibels: { label: 'Gain', unit: 'dB', cells: computedCells(xx.length, (row) => decibels(magnitude[row])) },
            phase: { label: 'Phase', unit: '°', cells: phase },
            coherence: { label: 'Coherence', cells: coherence },
          },
        },
      },
      plots() {
        const x = frequencyAxis(unit, xx.length > 2 ? options.frequencyScale : 'linear', isComplex);
        const inDecibels = options.scale === 'dB' && largestPart({ re: magnitude }) > 0;
        const gain = inDecibels
          ? { label: 'Gain', unit: gainUnit ? `dB re 1 ${gainUnit}` : 'dB' }
          : { label: 'Gain', unit: gainUnit, min: 0 };
        const [first, second] = inputPlots(records);
        return [
          ...transferPlots({ spacing, magnitude, phase, coherence, threshold, isTrusted }, x, gain, summary),
          { ...first, title: `Input ${from}`, selectsRange: true },
          { ...second, title: `Output ${to}` },
        ];
      },
      notes: [...aligned, ...notes, ...doubts(segments, input, xx)],
      hints: {
        segment: { chosen: segments.length },
        beta: { hidden: options.window !== 'kaiser' },
        frequencyScale: { hidden: isComplex },
      },
      result: { name: 'gain', samples: { re: magnitude } },
      numpy: [
        ...records.flatMap(({ re }, j) => {
          const first = (re.byteOffset - inputs[j].re.byteOffset) / re.BYTES_PER_ELEMENT;
          return re.length < inputs[j].re.length ? [`${'xy'[j]} = ${'xy'[j]}[${first}:${first + re.length}]`] : [];
        }),
        `how = dict(fs=${input.axis.rate}, window=${scipyWindow(options.window, options.beta)}, detrend=${scipyDetrend[options.detrend]},`,
        `           nperseg=${segments.length}, noverlap=${segments.length - segments.hop}${isComplex ? ', return_onesided=False' : ''})`,
        'h = signal.csd(x, y, **how)[1] / signal.welch(x, **how)[1]',
        `result = np.abs(${isComplex ? 'np.fft.fftshift(h)' : 'h'})`,
      ],
      numpyInputs: ['x', 'y'],
    };
  },
});
