/** What was found about a filter's gain and stability, as a sentence, values and notes. */
import { countOf, type Filter, isComplex } from '../../core/filter';
import { formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import type { Report } from '../../core/report';
import type { Bands } from '../../numerics/filter/bands';
import { linearPhaseDelay } from '../../numerics/filter/frequency-response';
import type { Judgement, Verdict } from '../../numerics/filter/judge';
import type { Stability } from '../../numerics/filter/stability';
import { decibels } from '../spectral/levels';
import { frequencyTexts, type Scales } from './scales';

export const bandsOf = ({ verdict }: Judgement): Bands | undefined =>
  verdict.kind === 'bands' ? verdict.bands : undefined;

export const isTaps = (filter: Filter): boolean =>
  !filter.analog && filter.sections.length === 1 && countOf(filter, 'a') === 0;

const constantDelay = (filter: Filter): number | undefined =>
  isTaps(filter) ? linearPhaseDelay(filter.sections[0].b) : undefined;

const stabilityWords = {
  stable: 'A stable',
  marginal: 'A marginally stable',
  unstable: 'An unstable',
  undecided: 'An',
};

/** "A stable IIR filter of order 4". */
function kindOf(filter: Filter, stability: Stability, inSections: boolean): string {
  const poles = countOf(filter, 'a');
  const sections = inSections && filter.sections.length > 1 ? ` in ${plural(filter.sections.length, 'section')}` : '';
  const order = `of order ${Math.max(countOf(filter, 'b'), poles)}${sections}`;
  if (poles > 0 || filter.analog)
    return `${stabilityWords[stability]} ${filter.analog ? 'analog' : 'IIR'} filter ${order}`;
  if (inSections || !isTaps(filter)) return `An FIR filter ${order}`;
  return `${constantDelay(filter) === undefined ? 'An' : 'A linear-phase'} FIR filter of ${plural(filter.sections[0].b.re.length, 'tap')}`;
}

export const inDecibels = (ratio: number): string => `${formatNumber(Math.abs(decibels(ratio)), 3)} dB`;

export function describeBands(bands: Bands, scales: Scales): string {
  const { shape, cutoffs, stopBand, peakGain, passGain, resonance, ripple = 1, depth } = bands;
  if (shape === 'all-pass') return `all-pass, with a gain of ${formatNumber(peakGain)}`;
  if (shape === 'shelving') return `its gain varies by ${inDecibels(ripple)}, so it has no −3 dB point`;
  const edges = frequencyTexts(cutoffs, scales);
  const parts = [
    shape,
    shape === 'multi-band' ? `−3 dB first at ${edges[0]}` : `−3 dB at ${edges.join(' and ')}`,
    resonance && `a resonance of ${inDecibels(peakGain / passGain)} at ${frequencyTexts([resonance.omega], scales)[0]}`,
    // A shelf or an equaliser crosses −3 dB too, and stops nothing.
    depth > 0.1
      ? `but never more than ${inDecibels(depth)} down`
      : stopBand && `stop band ${inDecibels(stopBand)} down`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function describeGain(verdict: Exclude<Verdict, { kind: 'bands' }>, scales: Scales): string {
  if (verdict.kind === 'silent') return 'is zero at every frequency';
  if (verdict.kind === 'undetermined') return 'is lost in the round-off of its coefficients';
  const { omega } = verdict;
  if (omega === Infinity) return 'grows without bound with frequency';
  if (omega === undefined) return 'is infinite at a pole on the unit circle';
  return `is infinite at ${omega === 0 ? 'DC' : frequencyTexts([omega], scales)[0]}`;
}

export function summarize(
  filter: Filter,
  { stability, verdict }: Judgement,
  inSections: boolean,
  scales: Scales,
): string {
  const kind = kindOf(filter, stability, inSections);
  return verdict.kind === 'bands'
    ? `${kind}: ${describeBands(verdict.bands, scales)}.`
    : `${kind}, whose gain ${describeGain(verdict, scales)}.`;
}

export function verdictNotes(filter: Filter, { stability, verdict, doubt }: Judgement): Note[] {
  const [on, beyond] = filter.analog
    ? ['on the imaginary axis', 'in the right half-plane']
    : ['on the unit circle', 'outside the unit circle'];
  const aboutStability = {
    stable: undefined,
    marginal:
      verdict.kind === 'bands'
        ? `A pole lies ${on}, and a zero cancels it. That holds only in exact arithmetic, such as that of integers.`
        : `A pole lies ${on}, so the filter rings or drifts for ever; if the pole is repeated, its output grows.`,
    unstable: `A pole lies ${beyond}: the filter is unstable. Its output grows without bound, and never settles to this response.`,
    undecided: 'The denominator is too long to decide whether the filter is stable.',
  }[stability];
  const isLong = filter.sections.some(({ a }) => a.re.length > 3);
  const notes = aboutStability ? [warning(aboutStability)] : [];
  if (stability !== 'marginal' && doubt > 1e-3) {
    const amount = doubt < 0.25 ? ` by up to ${formatNumber(100 * doubt, 1)}% of its peak` : '';
    notes.push(
      warning(
        `The poles crowd so close together that rounding the coefficients changes the response${amount}.${isLong ? ' Use second-order sections for this filter.' : ''}`,
      ),
    );
  }
  if (isComplex(filter))
    notes.push(
      info('The coefficients are complex, so the response at negative frequencies differs from what is shown.'),
    );
  return notes;
}

/** The gain at zero frequency; 0 where that is only round-off. */
export function dcGainOf({ gains }: Judgement): number {
  return gains.magnitude[0] <= gains.error[0] && Number.isFinite(gains.magnitude[0]) ? 0 : gains.magnitude[0];
}

export function verdictValues(filter: Filter, judgement: Judgement, { frequency, unit }: Scales): Report['values'] {
  const { stability, poleRadius, verdict } = judgement;
  const bands = bandsOf(judgement);
  const [cutoff, upperCutoff] = (bands?.cutoffs ?? []).map(frequency) as (number | undefined)[];
  const figure = (label: string, value: number | undefined, unit?: string) =>
    value === undefined || !Number.isFinite(value) ? undefined : { label, value, unit };
  const level = (label: string, ratio: number | undefined) =>
    figure(label, ratio === undefined ? ratio : decibels(ratio), 'dB');
  const isNotch = bands?.shape === 'band-stop' && !bands.stopBand;
  return {
    shape: bands && { label: 'Shape', value: bands.shape },
    cutoff: figure('−3 dB', cutoff, unit),
    upperCutoff: figure('Next −3 dB', upperCutoff, unit),
    ripple: level('Pass-band ripple', bands?.ripple),
    resonance: level('Resonance', bands?.resonance && bands.peakGain / bands.passGain),
    stopBand: level('Stop band', bands?.stopBand),
    depth: level('Deepest point', isNotch ? bands.depth : undefined),
    dcGain: figure('Gain at DC', verdict.kind === 'undetermined' ? undefined : dcGainOf(judgement)),
    peakGain: figure('Largest gain', bands?.peakGain),
    delay: figure('Delay', constantDelay(filter), 'sample'),
    stable: stability === 'undecided' ? undefined : { label: 'Stable', value: stability === 'stable' },
    poleRadius: figure('Largest pole radius', poleRadius),
  };
}
