import { formatCount, formatQuantity, plural } from '../../core/format';
import type { CurvePlot } from '../../core/plot';
import { computedCells } from '../../core/report';
import { largestPart, type Samples } from '../../core/samples';
import { frequencyUnit } from '../../core/units';
import { forEachPeriodogram, frequencyCount, segmentation } from '../../numerics/spectral/periodograms';
import { roundOffLevel } from '../../numerics/spectral/transform';
import { createWindow, noiseBandwidth } from '../../numerics/spectral/windows';
import { median } from '../../numerics/statistics';
import { defineAnalysis } from '../analysis';
import { roundOffLabel, signalPlot } from '../report-parts';
import { frequencyAxis } from './levels';
import { densityDecibelUnit, densityUnit, planSegments, segmentFrequencies, segmentOptions } from './segments';
import { frequencyScaleOption, scaleOption, scipyDetrend, scipyWindow } from './shared-options';

/** scipy's default. */
const defaultSegment = 256;

export const psdAnalysis = defineAnalysis({
  id: 'psd',
  title: 'PSD',
  description: 'Power spectral density by Welch’s method: the mean periodogram of overlapping segments.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1, overlays: true, startsFrom: 'transform' },
  options: {
    ...segmentOptions(
      `Samples in each segment; by default ${defaultSegment}. Longer segments resolve more and average less.`,
    ),
    scale: { ...scaleOption, default: 'dB' },
    frequencyScale: frequencyScaleOption,
  },
  run([signal], options, progress) {
    const { axis, unit } = signal;
    const { segments, notes } = planSegments(signal, options.segment, defaultSegment, options.overlap);
    const window = createWindow(options.window, segments.length, options.beta);
    const welch = (samples: Samples): Float64Array => {
      const own = segmentation(samples.re.length, segments.length, segments.hop);
      const mean = new Float64Array(frequencyCount(samples, own));
      forEachPeriodogram(samples, own, window, options.detrend, (density, index) => {
        for (let row = 0; row < mean.length; row++) mean[row] += density[row];
        if (index % 256 === 0) progress(index / own.count, 'Averaging segments');
      });
      return mean.map((sum) => sum / own.count / axis.rate);
    };
    const density = welch(signal);
    const spacing = segmentFrequencies(signal, segments);
    const frequencyAt = (row: number): number => spacing.start + row * spacing.step;
    const highest = largestPart({ re: density });
    const peakFrequency = frequencyAt(density.indexOf(highest));
    const middle = median(density);
    const isRoundOff = middle > 0 && middle < roundOffLevel ** 2 * highest;
    const [perFrequency, powerUnit] = [frequencyUnit(axis), densityUnit(signal)];
    const averaged = `${plural(segments.count, 'segment')} of ${formatCount(segments.length)} samples`;
    const summary =
      highest > 0
        ? `The density is highest at ${formatQuantity(peakFrequency, perFrequency)}, ${formatQuantity(highest, powerUnit.replace(/^1\//, 'per '))}, from ${averaged}.`
        : `The density is zero at every frequency${largestPart(signal) > 0 ? ' once the segments are detrended' : ''}.`;

    const densityPlot = (): CurvePlot => {
      const inDecibels = options.scale === 'dB' && highest > 0;
      const level = (value: number): number =>
        inDecibels ? 10 * Math.log10(Math.max(value, highest * Number.EPSILON ** 2)) : value;
      const overlays = (signal.overlays ?? []).filter(({ re }) => re.length >= segments.length);
      return {
        kind: 'curves',
        id: 'density',
        title: 'Power spectral density',
        description: summary,
        table: 'psd',
        x: frequencyAxis(perFrequency, density.length > 2 ? options.frequencyScale : 'linear', signal.im !== undefined),
        y: inDecibels
          ? { label: 'Density', unit: densityDecibelUnit(signal) }
          : { label: 'Density', unit: powerUnit, min: 0 },
        series: [signal, ...overlays].map((channel) => ({
          label: channel.name,
          x: segmentFrequencies({ ...signal, im: channel.im }, segments),
          y: (channel === signal ? density : welch(channel)).map(level),
          style: 'line',
        })),
        markers:
          highest > 0
            ? [
                {
                  x: peakFrequency,
                  y: level(highest),
                  label: formatQuantity(peakFrequency, axis.unit === 's' ? 'Hz' : ''),
                },
              ]
            : [],
      };
    };
    return {
      summary,
      values: {
        peakFrequency: highest > 0 ? { label: 'Highest at', value: peakFrequency, unit: perFrequency } : undefined,
        medianDensity: {
          label: roundOffLabel('Median density', isRoundOff),
          value: middle,
          unit: powerUnit,
        },
        rms: {
          label: 'RMS, from the density',
          value: Math.sqrt(density.reduce((sum, value) => sum + value * spacing.step, 0)),
          unit,
        },
        noiseBandwidth: {
          label: 'Noise bandwidth',
          value: noiseBandwidth(window, segments.length) * spacing.step,
          unit: perFrequency,
        },
        segments: { label: 'Segments', value: segments.count },
      },
      tables: {
        psd: {
          title: 'Density',
          columns: {
            frequency: { label: 'Frequency', unit: perFrequency, cells: computedCells(density.length, frequencyAt) },
            density: { label: 'Density', unit: powerUnit, cells: density },
          },
        },
      },
      plots: () => [densityPlot(), { ...signalPlot(signal), selectsRange: true, minor: true }],
      notes,
      hints: {
        segment: { chosen: segments.length },
        beta: { hidden: options.window !== 'kaiser' },
        frequencyScale: { hidden: signal.im !== undefined },
      },
      result: { name: 'density', samples: { re: density } },
      numpy: [
        'frequency, result = signal.welch(',
        `    a, fs=${axis.rate}, window=${scipyWindow(options.window, options.beta)}, detrend=${scipyDetrend[options.detrend]},`,
        `    nperseg=${segments.length}, noverlap=${segments.length - segments.hop}${signal.im ? ', return_onesided=False' : ''})`,
        ...(signal.im ? ['frequency, result = np.fft.fftshift(frequency), np.fft.fftshift(result)'] : []),
      ],
    };
  },
});
