import { formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { hasRate } from '../../core/signal';
import { rootMeanSquare } from '../../numerics/statistics';
import { discreteCoefficients, highestDegree, partialSum } from '../../numerics/trigonometric/coefficients';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import { defineAnalysis } from '../analysis';
import { basisOption, basisRemedy } from './basis';
import { basisSeries } from './basis-series';
import { resultTable } from './curves';
import {
  errorValue,
  intervalOf,
  onePeriod,
  periodOf,
  requireFinite,
  ringingNotes,
  roundOffOf,
  valueRoundOffOf,
  variableOf,
} from './period';
import { coefficientPlot, partialSumPlot } from './series-plots';
import { coefficientTables, type Expansion, suggestDegree, termsOf } from './series-terms';
import { mostTerms, notations, summarise, writeSeries } from './series-text';
import { trueCoefficients } from './true-coefficients';

export const series = defineAnalysis({
  id: 'series',
  title: 'Series',
  description: 'The Fourier series of one period: its coefficients, its formula and its partial sums.',
  inputs: onePeriod,
  options: {
    degree: {
      type: 'integer',
      min: 0,
      max: limits.samples / 2,
      label: 'Degree',
      help: 'The highest harmonic of the partial sum. By default, all of a short series, or enough for the shape of a long one.',
      primary: true,
    },
    basis: basisOption,
  },
  run([signal], options) {
    if (options.basis !== 'fourier') return basisSeries(signal, options.basis, options.degree);
    const size = signal.re.length;
    const real = !signal.im;
    const period = periodOf(signal);
    const discrete = discreteCoefficients(signal);
    requireFinite(discrete, 'A sum of the samples');
    const exact = trueCoefficients(signal, discrete);
    const top = highestDegree(signal);
    const expansion: Expansion = {
      coefficients: exact?.coefficients ?? discrete,
      offset: intervalOf(signal).from / period,
      real,
      top,
      noise: exact?.error ?? roundOffOf(signal),
    };
    const suggested = suggestDegree(expansion);
    const degree = Math.min(options.degree ?? suggested.degree, top);
    const sum = partialSum(expansion.coefficients, size, real, degree);
    const residual = difference(sum, signal);
    const roundOff = valueRoundOffOf(signal);
    const { terms, whole } = termsOf(expansion, degree, mostTerms);
    const written = { terms, period, variable: variableOf(signal), noise: expansion.noise };

    const notes = [
      ...ringingNotes(signal, 'the partial sums ring', basisRemedy(signal)),
      ...(exact ? [exact.note] : []),
    ];
    if (options.degree !== undefined && options.degree > top) {
      const more = signal.sampled && 2 * options.degree < limits.samples ? 2 * options.degree + 2 : undefined;
      const message = `The series of ${plural(size, 'sample')} ends at degree ${formatCount(top)}, so the sum stops there.`;
      notes.push(info(message, ...(more ? [{ label: `Use ${formatCount(more)} points`, options: { n: more } }] : [])));
    }
    const extent = `to degree ${formatCount(degree)}${whole ? '' : `, its ${terms.length} largest terms`}`;
    const counted = hasRate(signal.axis) ? '' : `, where ${written.variable} counts samples from 0`;
    return {
      summary: summarise(written, whole && degree >= suggested.last && !exact) + counted,
      values: {
        period: { label: 'Period', value: period, unit: signal.axis.unit },
        omega: { label: 'ω', value: (2 * Math.PI) / period },
        degree: { label: 'Degree', value: degree },
        rmsError: errorValue('RMS error at the samples', rootMeanSquare(residual), roundOff, signal.unit),
        maxError: errorValue('Largest error at the samples', maxNorm(residual), roundOff, signal.unit),
      },
      tables: {
        ...coefficientTables(expansion, signal.unit),
        result: resultTable(signal, 'Partial sum', sum, { unit: signal.unit, error: residual }),
      },
      plots: () => [partialSumPlot(signal, expansion, degree), coefficientPlot(expansion, degree, signal.unit)],
      notes,
      snippets: [
        { label: `Formula ${extent}`, text: writeSeries(written, notations.plain) },
        { label: `LaTeX ${extent}`, text: writeSeries(written, notations.latex) },
      ],
      hints: { degree: { chosen: degree, sliderMax: Math.min(top, Math.max(128, 4 * suggested.degree, degree)) } },
      result: { name: 'partial_sum', samples: sum },
      numpy: exact
        ? undefined
        : [
            'k = np.rint(np.fft.fftfreq(len(a)) * len(a))',
            `result = np.fft.ifft(np.fft.fft(a) * (abs(k) <= ${degree}))${real ? '.real' : ''}`,
          ],
    };
  },
});
