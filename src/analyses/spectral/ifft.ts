import { plural } from '../../core/format';
import { indexAxis } from '../../core/signal';
import { ifft } from '../../fft';
import { findSymmetry } from '../../numerics/spectral/symmetry';
import { uncentre } from '../../numerics/spectral/transform';
import { defineAnalysis } from '../analysis';
import { indexColumn, signalPlot } from '../report-parts';
import { divideResult, normDivisor, normOption, polarColumns } from './coefficients';

export const ifftAnalysis = defineAnalysis({
  id: 'ifft',
  title: 'Inverse FFT',
  description: 'The samples x[j] = (1/N)·Σ X[k]·e^(2πijk/N) whose coefficients are the input.',
  inputs: { kind: 'samples', roles: ['coefficients'], required: 1 },
  options: {
    norm: normOption,
    shift: {
      type: 'boolean',
      default: false,
      label: 'Centred input',
      primary: true,
      help: 'The input has k = 0 in the middle, as fftshift leaves it.',
    },
  },
  run([input], { norm, shift }) {
    const { length } = input.re;
    const coefficients = shift ? uncentre(input) : input;
    const complex = divideResult(ifft(coefficients), 1 / normDivisor(norm, length));
    const real = findSymmetry(coefficients).hermitian;
    const result = real ? { re: complex.re } : complex;
    const base = { ...input, axis: indexAxis };
    const inputPlot = signalPlot(
      { ...base, axis: { ...indexAxis, start: shift ? -Math.floor(length / 2) : 0 } },
      'coefficients',
      'Coefficients',
    );
    return {
      summary: `${plural(length, real ? 'real sample' : 'complex sample')}: the coefficients are ${real ? '' : 'not '}conjugate-symmetric.`,
      values: { real: { label: 'Real result', value: real } },
      tables: {
        result: { title: 'Samples', columns: { index: indexColumn(length, 'j'), ...polarColumns(result, input.unit) } },
      },
      plots: () => [
        {
          ...signalPlot({ ...base, name: 'x', re: result.re, im: result.im }, 'result', 'Inverse transform'),
          table: 'result',
        },
        { ...inputPlot, x: { label: 'k', integer: true }, minor: true },
      ],
      notes: [],
      result: { name: 'samples', samples: result },
      numpy: [`result = np.fft.ifft(${shift ? 'np.fft.ifftshift(a)' : 'a'}, norm="${norm}")${real ? '.real' : ''}`],
    };
  },
});
