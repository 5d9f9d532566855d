import { formatCount, formatNumber, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { discreteCoefficients, highestDegree, partialSum } from '../../numerics/trigonometric/coefficients';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import { defineAnalysis } from '../analysis';
import { errorPlot, gridSeries, inputSeries, periodSeries, positionAxis, resultTable, valuesOn } from './curves';
import { errorValue, formulaOf, intervalOf, onePeriod, requireFinite, ringingNotes, valueRoundOffOf } from './period';

/** A multiple of the length, so that the samples are among the points. */
function defaultSize(length: number): number {
  const factor = Math.max(length > 2 ** 18 ? 2 : 4, Math.ceil(256 / length));
  return Math.min(factor * length, limits.transformLength);
}

export const interpolate = defineAnalysis({
  id: 'interpolate',
  title: 'Interpolate',
  description: 'The trigonometric interpolant of one period, on a finer or coarser grid.',
  inputs: onePeriod,
  options: {
    size: {
      type: 'integer',
      min: 1,
      max: limits.transformLength,
      label: 'Output points',
      help: 'How many equally spaced points to evaluate the interpolant on. By default, a multiple of the number of samples.',
      primary: true,
    },
  },
  run([signal], options) {
    const length = signal.re.length;
    const size = options.size ?? defaultSize(length);
    const degree = highestDegree(signal);
    const values = requireFinite(partialSum(discreteCoefficients(signal), size, !signal.im), 'The interpolant');
    const formula = formulaOf(signal);
    const exact = formula && valuesOn(formula, intervalOf(signal), size);
    const error = exact && difference(values, exact);
    const maxError = error && maxNorm(error);

    const notes = ringingNotes(signal, 'the interpolant rings');
    if (size < length) {
      const message = `${formatCount(size)} is fewer than the ${formatCount(length)} samples. The interpolant is evaluated without filtering, so its high frequencies alias on the new grid.`;
      notes.push(info(message));
    }
    const roundOff = error ? valueRoundOffOf(signal) : 0;
    const accuracy =
      maxError === undefined
        ? ''
        : `; there it differs from the formula ${maxError <= roundOff ? 'only by round-off' : `by at most ${formatNumber(maxError, 3)}`}`;
    const summary = `The interpolant of degree ${formatCount(degree)} through ${plural(length, 'sample')}, on ${plural(size, 'point')}${accuracy}.`;
    return {
      summary,
      values: {
        size: { label: 'Output points', value: size },
        degree: { label: 'Degree', value: degree },
        maxError: maxError === undefined ? undefined : errorValue('Largest error', maxError, roundOff, signal.unit),
      },
      tables: { result: resultTable(signal, 'Interpolant', values, { unit: signal.unit, error }) },
      plots: () => [
        {
          kind: 'curves',
          id: 'interpolant',
          title: 'Trigonometric interpolant',
          description: summary,
          table: 'result',
          x: positionAxis(signal),
          y: { label: 'Value', unit: signal.unit },
          series: [
            ...gridSeries(signal, 'Interpolant', values, 'line-points'),
            ...(length <= 512 || !formula ? periodSeries(signal, 'Samples', signal, 'points') : []),
            ...(formula ? inputSeries(signal).map((series) => ({ ...series, style: 'reference' as const })) : []),
          ],
        },
        ...(error ? [errorPlot(signal, 'Interpolant minus formula', error, 'result')] : []),
      ],
      notes,
      hints: { size: { chosen: size } },
      result: { name: 'interpolated', samples: values },
      numpy: [
        `factor = -(-len(a) // ${size})  # resample filters when it shortens, so go up to a multiple first`,
        `result = signal.resample(a, factor * ${size})[::factor]`,
      ],
    };
  },
});
