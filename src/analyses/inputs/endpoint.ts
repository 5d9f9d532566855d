/** `linspace(0, T, n)` includes both ends, so one point of the period is there twice and every tone leaks. */
import { info, warning } from '../../core/note';
import { largestPart, magnitudes, mapParts, modulus, type Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { looksLikeTaps } from '../../numerics/spectral/broad';
import { transformSamples } from '../../numerics/spectral/transform';
import { cropSignal } from './crop';

const shortestChecked = 5;
/** The check takes two transforms, at least one of them of an awkward length. */
const longestChecked = 2 ** 20 + 1;

/** The geometric mean of the bins' amplitudes, DC apart: low for a few clean lines, high where they leak. */
function spectralFloor(samples: Samples, scale: number): number {
  const bins = magnitudes(transformSamples(samples)).subarray(1);
  const unit = scale * samples.re.length;
  return Math.exp(bins.reduce((sum, bin) => sum + Math.log(bin / unit + 1e-12), 0) / bins.length);
}

/** Equal ends alone prove little (symmetric taps, silence), so the spectrum must also be cleaner without the last. */
function repeatsEndpoint(samples: Samples): boolean {
  const { re, im } = samples;
  const last = re.length - 1;
  if (re.length < shortestChecked || re.length > longestChecked) return false;
  const distance = (j: number, k: number): number => modulus(re[j] - re[k], im ? im[j] - im[k] : 0);
  const steps = distance(0, 1) + distance(last - 1, last);
  if (!(distance(0, last) < 1e-6 * steps) || looksLikeTaps(samples)) return false;
  const scale = largestPart(samples);
  return (
    spectralFloor(
      mapParts(samples, (part) => part.subarray(0, last)),
      scale,
    ) <
    0.5 * spectralFloor(samples, scale)
  );
}

export function treatEndpoint(signal: Signal, endpoint: 'keep' | 'drop', periodic: boolean): Signal {
  if (endpoint === 'drop' && signal.re.length > 1) {
    const note = info('The last sample was dropped as a repeated endpoint.', {
      label: 'Keep it',
      options: { endpoint: null },
    });
    return cropSignal(signal, 0, signal.re.length - 1, note);
  }
  if (!periodic || !repeatsEndpoint(signal)) return signal;
  const note = warning(
    'The last sample repeats the first. If this endpoint starts the next period, it is counted twice, which smears the result.',
    { label: 'Drop the last sample', options: { endpoint: 'drop' } },
  );
  return { ...signal, notes: [...signal.notes, note] };
}
