import { formatNumber, plural } from '../../core/format';
import { info } from '../../core/note';
import type { Plot } from '../../core/plot';
import { computedCells } from '../../core/report';
import { magnitudes, type Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { fft } from '../../fft';
import { findSymmetry } from '../../numerics/spectral/symmetry';
import { centre } from '../../numerics/spectral/transform';
import { rootMeanSquare } from '../../numerics/statistics';
import { defineAnalysis } from '../analysis';
import { indexColumn, sampleSeries, signalPlot } from '../report-parts';
import { divideResult, normDivisor, normOption, polarColumns } from './coefficients';

function fftPlots(signal: Signal, result: Samples, first: number): Plot[] {
  const x = { start: first, step: 1 };
  const shared = { kind: 'curves', table: 'result', x: { label: 'k', integer: true } } as const;
  return [
    {
      ...shared,
      id: 'coefficients',
      title: 'Coefficients',
      description: `The real and imaginary parts of the ${plural(result.re.length, 'coefficient')}.`,
      y: { label: 'X[k]', unit: signal.unit },
      series: sampleSeries('X', result, x),
    },
    {
      ...shared,
      id: 'magnitude',
      title: 'Magnitude',
      description: 'The magnitude of each coefficient.',
      y: { label: '|X[k]|', unit: signal.unit },
      series: [{ label: '|X|', x, y: magnitudes(result) }],
      minor: true,
    },
    { ...signalPlot(signal), selectsRange: true, minor: true },
  ];
}

export const fftAnalysis = defineAnalysis({
  id: 'fft',
  title: 'FFT',
  description: 'The raw coefficients X[k] = Σ x[j]·e^(−2πijk/N), with their symmetry and Parseval’s identity.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1, periodic: true },
  options: {
    norm: normOption,
    shift: {
      type: 'boolean',
      default: false,
      label: 'Centred',
      primary: true,
      help: 'Put k = 0 in the middle, as fftshift does.',
    },
  },
  run([signal], { norm, shift }) {
    const { length } = signal.re;
    const divisor = normDivisor(norm, length);
    const coefficients = divideResult(fft(signal), divisor);
    const result = shift ? centre(coefficients) : coefficients;
    const first = shift ? -Math.floor(length / 2) : 0;
    const frequencyOf = (k: number): number => ((2 * k < length ? k : k - length) * signal.axis.rate) / length;
    const symmetry = findSymmetry(signal);

    // Parseval: Σ|x|² = Σ|X|²/N, with X scaled as `backward`.
    const rms = rootMeanSquare(signal);
    const energyTime = length * rms ** 2;
    const energyFrequency = (divisor * rootMeanSquare(coefficients)) ** 2;
    const representable = rms === 0 || (energyTime > 1e-300 && energyTime < 1e308);
    const weight = { backward: 'Σ|X|²/N', forward: 'N·Σ|X|²', ortho: 'Σ|X|²' }[norm];
    const transform = `np.fft.fft(a, norm="${norm}")`;
    return {
      summary: `${plural(length, 'coefficient')}. The input is ${symmetry.name}, so ${symmetry.implication}.`,
      values: {
        symmetry: { label: 'Symmetry', value: symmetry.name },
        transformSymmetry: { label: 'Transform', value: symmetry.ofTransform },
        energyTime: representable ? { label: 'Σ|x|²', value: energyTime } : undefined,
        energyFrequency: representable ? { label: weight, value: energyFrequency } : undefined,
      },
      tables: {
        result: {
          title: 'Coefficients',
          columns: {
            index: indexColumn(length, 'k', first),
            frequency: {
              label: 'Frequency',
              unit: frequencyUnit(signal.axis),
              cells: computedCells(length, (row) => frequencyOf(first + row)),
            },
            ...polarColumns(result, signal.unit),
          },
        },
      },
      plots: () => fftPlots(signal, result, first),
      notes: representable
        ? []
        : [
            info(
              `The energy of samples near ${formatNumber(rms, 1)} is outside the range of a double, so Parseval’s sums are left out.`,
            ),
          ],
      result: { name: 'coefficients', samples: result },
      numpy: [`result = ${shift ? `np.fft.fftshift(${transform})` : transform}`],
    };
  },
});
