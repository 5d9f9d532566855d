import { formatComplex } from '../../core/format';
import { hasRate } from '../../core/signal';
import { integrate } from '../../numerics/trigonometric/calculus';
import { coefficientAt, discreteCoefficients } from '../../numerics/trigonometric/coefficients';
import { defineAnalysis } from '../analysis';
import { formatInterval } from '../report-parts';
import { gridSeries, inputPlot, positionAxis, resultTable } from './curves';
import { aboveNoise, intervalOf, onePeriod, periodOf, requireFinite, ringingNotes, roundOffOf } from './period';
import { trueCoefficients } from './true-coefficients';

export const integral = defineAnalysis({
  id: 'integral',
  title: 'Integral',
  description: 'The running integral of one period from its left end, and the integral over the period.',
  inputs: onePeriod,
  options: {},
  run([signal]) {
    const real = !signal.im;
    const period = periodOf(signal);
    const interval = intervalOf(signal);
    const discrete = discreteCoefficients(signal);
    const exact = trueCoefficients(signal, discrete);
    const coefficients = exact?.coefficients ?? discrete;
    const values = requireFinite(integrate(coefficients, real, period, signal.re.length), 'The integral');
    const mean = aboveNoise(coefficientAt(coefficients, 0), exact?.error ?? roundOffOf(signal));
    const total = { re: mean.re * period, im: mean.im * period };
    requireFinite({ re: Float64Array.of(total.re, total.im) }, 'The integral');

    const unit =
      signal.unit && hasRate(signal.axis) ? [signal.unit, signal.axis.unit].filter(Boolean).join('·') : signal.unit;
    const shown = formatComplex(total, exact ? 6 : 10);
    const shownMean = formatComplex(mean);
    const ramp =
      shownMean === '0'
        ? 'the running integral is periodic too'
        : `the mean of ${shownMean} adds a ramp to the running integral`;
    const summary = `The integral over ${formatInterval(interval)} is ${shown}${unit ? ` ${unit}` : ''}; ${ramp}.`;
    return {
      summary,
      values: {
        integral: { label: real ? 'Integral over the period' : 'Integral, real part', value: total.re, unit },
        integralIm: real ? undefined : { label: 'Integral, imaginary part', value: total.im, unit },
        mean: { label: real ? 'Mean' : 'Mean, real part', value: mean.re, unit: signal.unit },
        meanIm: real ? undefined : { label: 'Mean, imaginary part', value: mean.im, unit: signal.unit },
      },
      tables: { result: resultTable(signal, 'Integral from the left end', values, { unit }) },
      plots: () => [
        {
          kind: 'curves',
          id: 'integral',
          title: 'Integral from the left end',
          description: summary,
          table: 'result',
          x: positionAxis(signal),
          y: { label: 'Integral', unit },
          series: gridSeries(signal, 'Integral', values, 'line-points'),
        },
        inputPlot(signal),
      ],
      notes: [
        ...ringingNotes(signal, exact ? 'the running integral rings slightly' : 'the integral rings'),
        ...(exact ? [exact.note] : []),
      ],
      result: { name: 'integral', samples: values },
      numpy: exact
        ? undefined
        : [
            `n, period = len(a), ${period}`,
            'k = np.fft.fftfreq(n, 1 / n)',
            'k[2 * abs(k) % n == 0] = np.inf  # the mean is added as a ramp; the Nyquist mode integrates to 0 on the grid',
            `waves = np.fft.ifft(np.fft.fft(a) * (period / (2 * np.pi * k)) * -1j)${real ? '.real' : ''}`,
            'result = waves - waves[0] + np.mean(a) * period * np.arange(n) / n',
          ],
    };
  },
});
