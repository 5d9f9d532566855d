/** What `psd` and `spectrogram` share: their options, the checks on them, and the units of a density. */
import { formatCount, formatNumber } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note } from '../../core/note';
import type { EvenSpacing } from '../../core/plot';
import { Refusal } from '../../core/refusal';
import { largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { type Segmentation, segmentation } from '../../numerics/spectral/periodograms';
import type { OptionSpecs } from '../options';
import { betaOption, detrendOption, windowOption } from './shared-options';

export function segmentOptions(segmentHelp: string) {
  return {
    segment: {
      type: 'integer',
      min: 2,
      max: limits.transformLength,
      label: 'Segment',
      primary: true,
      help: segmentHelp,
    },
    overlap: {
      type: 'number',
      min: 0,
      below: 1,
      default: 0.5,
      label: 'Overlap',
      help: 'The fraction of a segment that the next one shares.',
    },
    window: { ...windowOption, default: 'hann' },
    detrend: {
      ...detrendOption,
      default: 'mean',
      help: 'Subtract the mean or the least-squares line from each segment.',
    },
    beta: betaOption,
  } as const satisfies OptionSpecs;
}

/** A density is a square, so it leaves the range of a double long before the samples do. */
function refuseUnsquarable(signal: Signal): void {
  const largest = largestPart(signal);
  const exponent = 2 * Math.log10(largest);
  if (largest === 0 || (Math.abs(exponent) < 270 && Math.abs(exponent - Math.log10(signal.axis.rate)) < 270)) return;
  throw new Refusal(
    `The power of samples near ${formatNumber(largest, 1)} is outside the range of a double. The amplitude spectrum can show them.`,
    {
      remedies: [{ label: 'Show the spectrum', analysis: 'spectrum', options: {} }],
    },
  );
}

export function planSegments(
  signal: Signal,
  asked: number | undefined,
  fallback: number,
  overlap: number,
): { segments: Segmentation; notes: Note[] } {
  const total = signal.re.length;
  if (total < 2) throw new Refusal('One sample has no spectral density: at least two are needed.');
  refuseUnsquarable(signal);
  const length = Math.min(asked ?? fallback, total);
  // The slack keeps 0.29·100, which rounds to just under 29, from losing a sample.
  const shared = Math.min(length - 1, Math.floor(overlap * length + 1e-9));
  const segments = segmentation(total, length, length - shared);
  if (segments.count * length > limits.segmentSamples) {
    throw new Refusal(
      `With this overlap the segments hold ${formatCount(segments.count * length)} samples in all, and the limit is ${formatCount(limits.segmentSamples)}.`,
      { remedies: [{ label: 'Overlap by half', options: { overlap: null } }] },
    );
  }
  const notes =
    asked !== undefined && asked > total
      ? [
          info(
            `The segment was shortened from ${formatCount(asked)} to the ${formatCount(total)} samples that there are.`,
          ),
        ]
      : [];
  const unused = total - length - (segments.count - 1) * segments.hop;
  if (unused > 0.1 * total)
    notes.push(
      info(`The last ${formatCount(unused)} of the ${formatCount(total)} samples fill no segment, and are left out.`),
    );
  return { segments, notes };
}

export function segmentFrequencies({ im, axis }: Signal, { length }: Segmentation): EvenSpacing {
  const step = axis.rate / length;
  return { start: im ? -Math.floor(length / 2) * step : 0, step };
}

/** "V²/Hz", "1/Hz", "V²/(cycles/sample)". */
export function densityUnit({ unit, axis }: Signal): string {
  const grouped = (text: string): string => (/^[\p{L}]+$/u.test(text) ? text : `(${text})`);
  return `${unit ? `${grouped(unit)}²` : '1'}/${grouped(frequencyUnit(axis))}`;
}

export function densityDecibelUnit(signal: Signal): string {
  return signal.unit ? `dB re 1 ${densityUnit(signal)}` : `dB${densityUnit(signal).slice(1)}`;
}
