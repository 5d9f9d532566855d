/** The convolution theorem as a picture: the spectra of both inputs and of the result, on one grid of frequencies. */
import { limits } from '../../core/limits';
import type { CurvePlot, Series } from '../../core/plot';
import { asComplex, largestPart, magnitudes, type Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { nextFastLength } from '../../fft';
import { gapsAsZeros, hasGaps } from '../../numerics/convolution/gaps';
import { centre, transformSamples } from '../../numerics/spectral/transform';

/** Short inputs are padded to this, for smooth curves. */
const fewestBins = 512;
/** The view reaches this far below the lowest of the three peaks, so that a null does not flatten the rest. */
const depth = 1e-5;

/** |X| from 0 up for real data, and centred on 0 for complex. */
function magnitudeSpectrum(samples: Samples, size: number, twoSided: boolean): Float64Array {
  const finite = gapsAsZeros(samples);
  return magnitudes(twoSided ? centre(transformSamples(asComplex(finite), size)) : transformSamples(finite, size));
}

/** None when the transforms would pass the limit on length. */
export function spectraPlots(a: Signal, b: Signal, result: Signal, circular: boolean): CurvePlot[] {
  const fullLength = a.re.length + b.re.length - 1;
  const needed = circular ? result.re.length : Math.max(fewestBins, fullLength, result.re.length);
  if (needed > limits.awkwardTransformLength) return [];
  const size = circular ? needed : nextFastLength(needed);
  const twoSided = result.im !== undefined;
  const step = result.axis.rate / size;
  const x = { start: twoSided ? -Math.floor(size / 2) * step : 0, step };
  const style = circular && size <= 64 ? 'line-points' : 'line';
  const series = [a, b, result].map((signal): Series => ({
    label: signal.name,
    x,
    y: magnitudeSpectrum(signal, size, twoSided),
    style,
  }));
  const peaks = series.map(({ y }) => largestPart({ re: y }));
  const logarithmic = peaks.every((peak) => peak > 1e-300 && peak < Infinity);
  const floor = depth * Math.min(...peaks);
  const reachesFloor = logarithmic && series.some(({ y }) => y.some((value) => value < floor));

  const gaps = hasGaps(result);
  const product = series[0].y.map((value, k) => value * series[1].y[k]);
  const isProduct = product.every((value, k) => Math.abs(value - series[2].y[k]) <= 1e-9 * peaks[2]);
  if (!isProduct) series.push({ label: 'Product of the first two', x, y: product, style: 'reference' });
  return [
    {
      kind: 'curves',
      id: 'spectra',
      title: isProduct ? 'Spectra: convolving multiplies them' : 'Spectra',
      description: isProduct
        ? `At each frequency, the magnitude of ${result.name} is that of ${a.name} times that of ${b.name}.`
        : `The magnitude of ${result.name} departs from the product (dashed) because ${gaps ? 'its gaps count as zeros' : 'its ends are cut off'}.`,
      x: { label: 'Frequency', unit: frequencyUnit(result.axis) },
      y: { label: 'Magnitude', scale: logarithmic ? 'log' : 'linear', min: reachesFloor ? floor : undefined },
      series,
    },
  ];
}
