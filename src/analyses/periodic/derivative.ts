import { formatNumber, formatQuantity, superscript } from '../../core/format';
import { gridPoints } from '../../core/formula';
import { info, type Note, warning } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import { unlessRefused } from '../../core/refusal';
import { mapParts, tabulate } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import {
  derivativeGain,
  type DerivativeMethod,
  derivativeMethods,
  differentiate,
} from '../../numerics/trigonometric/calculus';
import { discreteCoefficients } from '../../numerics/trigonometric/coefficients';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import { defineAnalysis } from '../analysis';
import {
  curveSize,
  errorPlot,
  gridSeries,
  inputPlot,
  periodSeries,
  positionAxis,
  resultTable,
  valuesOn,
} from './curves';
import { methodNames, multiplierPlot, multiplierTable } from './derivative-multipliers';
import { errorValue, formulaOf, intervalOf, onePeriod, periodOf, requireFinite, ringingNotes } from './period';

/** Exact derivatives grow quickly with the order, and are only for comparison here. */
const highestExactOrder = 8;

function derivativeUnit({ unit, axis }: Signal, order: number): string | undefined {
  if (!unit || !axis.unit) return undefined;
  return `${unit}/${hasRate(axis) ? axis.unit : 'sample'}${order > 1 ? superscript(order) : ''}`;
}

/** Rounding errors of size eps·max|f| fill every mode, and the highest are multiplied most. */
function magnifiedRoundOff(signal: Signal, method: DerivativeMethod, order: number): number {
  const step = periodOf(signal) / signal.re.length;
  const gain = maxNorm({ re: tabulate(33, (j) => derivativeGain(method, order, (Math.PI * j) / 32, step)) });
  return Number.EPSILON * maxNorm(signal) * gain;
}

function roundOffNotes(signal: Signal, noise: number, largest: number): Note[] {
  if (largest === 0 || noise < 1e-3 * largest) return [];
  const fewer = signal.sampled && signal.re.length >= 16 ? Math.ceil(signal.re.length / 2) : undefined;
  const message = `Round-off in the samples is magnified to about ${formatNumber(noise, 1)} in this derivative, whose largest value is ${formatNumber(largest, 2)}. Fewer samples or a lower order magnify it less.`;
  return [warning(message, ...(fewer ? [{ label: `Use ${fewer} points`, options: { n: fewer } }] : []))];
}

const numpySymbols: Record<DerivativeMethod, string> = {
  spectral: 'theta, theta**2',
  spline: '3 * np.sin(theta) / (2 + np.cos(theta)), 12 * np.sin(theta / 2)**2 / (2 + np.cos(theta))',
  fd2: 'np.sin(theta), 4 * np.sin(theta / 2)**2',
};

export const derivative = defineAnalysis({
  id: 'derivative',
  title: 'Derivative',
  description: 'A derivative of one period: spectral, by the periodic cubic spline, or by centred differences.',
  inputs: onePeriod,
  options: {
    order: {
      type: 'integer',
      min: 1,
      max: 100,
      default: 1,
      label: 'Order',
      help: 'Which derivative to take.',
      primary: true,
    },
    method: {
      type: 'choice',
      choices: derivativeMethods,
      default: 'spectral',
      label: 'Method',
      help: 'Differentiate the trigonometric interpolant or the periodic cubic spline, or take centred differences.',
      primary: true,
    },
  },
  run([signal], { order, method }) {
    const size = signal.re.length;
    const period = periodOf(signal);
    const interval = intervalOf(signal);
    const name = order === 1 ? 'Derivative' : `Derivative of order ${order}`;
    // Without its offset, a constant has a derivative of exactly zero.
    const varying = mapParts(signal, (part) => part.map((value) => value - part[0]));
    const values = requireFinite(
      differentiate(discreteCoefficients(varying), !signal.im, period, method, order),
      `The ${name.toLowerCase()}`,
    );
    const exact = order <= highestExactOrder ? unlessRefused(() => formulaOf(signal)?.derivative(order)) : undefined;
    const exactValues = unlessRefused(() => exact?.evaluate(gridPoints(interval, size)));
    const error = exactValues && difference(values, exactValues);
    const unit = derivativeUnit(signal, order);

    const largest = maxNorm(values);
    const noise = magnifiedRoundOff(signal, method, order);
    // Each sample is rounded a few times, and the worst of them stands above the rest.
    const roundOff = 8 * noise;

    const consequence = method === 'fd2' ? 'the derivative is wrong' : 'the derivative rings';
    const notes = [...ringingNotes(signal, consequence), ...roundOffNotes(signal, noise, largest)];
    if (exact && !exactValues) {
      notes.push(
        warning(
          'The formula has no finite derivative at some of the grid points, so the result means little near them.',
        ),
      );
    }
    if (method === 'spline' && order > 2) {
      const message = `A cubic spline has only two continuous derivatives, so a new spline is fitted after every second one.`;
      notes.push(info(message));
    }
    const per = hasRate(signal.axis) ? '' : ' per sample';
    const maxError = error ? maxNorm(error) : 0;
    const cause = maxError > 0 && maxError <= roundOff ? ', which is round-off' : '';
    const accuracy = error ? `, and differs from the exact one by at most ${formatNumber(maxError, 3)}${cause}` : '';
    const faint = largest === 0 ? `is zero${accuracy}` : 'is no larger than its round-off';
    const extent = largest <= noise ? faint : `reaches ${formatQuantity(largest, unit)} in size${accuracy}`;
    const summary = `The ${methodNames[method].toLowerCase()} ${name.toLowerCase()}${per} ${extent}.`;
    const mainPlot = (): CurvePlot => {
      const curve = exact && valuesOn(exact, interval, Math.max(curveSize, size));
      return {
        kind: 'curves',
        id: 'derivative',
        title: name,
        description: summary,
        table: 'result',
        x: positionAxis(signal),
        y: { label: name, unit },
        series: [
          ...gridSeries(signal, methodNames[method], values, curve ? 'points' : 'line-points'),
          ...(curve ? periodSeries(signal, 'Exact', curve, 'reference') : []),
        ],
      };
    };
    return {
      summary,
      values: {
        largest: errorValue('Largest size', largest, noise, unit),
        maxError: error && errorValue('Largest error', maxError, roundOff, unit),
      },
      tables: { result: resultTable(signal, name, values, { unit, error }), multipliers: multiplierTable(order) },
      plots: () => [
        mainPlot(),
        ...(error ? [errorPlot(signal, 'Computed minus exact derivative', error, 'result')] : []),
        multiplierPlot(order),
        inputPlot(signal),
      ],
      notes,
      result: { name: 'derivative', samples: values },
      numpy: [
        `n, h, order = len(a), ${period / size}, ${order}`,
        'theta = 2 * np.pi * np.fft.fftfreq(n)',
        `first, second = ${numpySymbols[method]}`,
        'first = np.where(2 * np.arange(n) == n, 0, first)  # odd orders drop the Nyquist mode',
        'multiplier = (1j * first / h)**(order % 2) * (-second / h**2)**(order // 2)',
        `result = np.fft.ifft(multiplier * np.fft.fft(a))${signal.im ? '' : '.real'}`,
      ],
    };
  },
});
