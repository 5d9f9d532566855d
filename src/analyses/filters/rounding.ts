/** What it costs to store a filter's coefficients in fewer bits. */
import type { Filter } from '../../core/filter';
import { formatNumber } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import type { Report } from '../../core/report';
import { largestPart } from '../../core/samples';
import { evenFrequencies, gainsOf } from '../../numerics/filter/frequency-response';
import { judge, type Judgement } from '../../numerics/filter/judge';
import { quantise } from '../../numerics/filter/quantise';
import { decibels } from '../spectral/levels';
import type { Scales } from './scales';
import { bandsOf, describeBands, describeGain, verdictValues } from './verdict';

export interface Rounding {
  filter: Filter;
  judgement: Judgement;
  /** "16 bits". */
  label: string;
  values: Report['values'];
  note: Note;
}

/** The largest change of gain, in dB, where the exact filter is within 3 dB of its pass band. */
function passBandChange(exact: Judgement, rounded: Judgement): number | undefined {
  const bands = bandsOf(exact);
  if (!bands || !bandsOf(rounded) || rounded.stability !== exact.stability) return undefined;
  const { omega, magnitude } = exact.gains;
  // FIR taps were swept on an even grid, which one transform gives again.
  const other = gainsOf(rounded.reduced, exact.roots ? { omega } : evenFrequencies(omega.length - 1)).magnitude;
  return magnitude.reduce((most, gain, k) => {
    const change = Math.abs(decibels(other[k] / gain));
    return gain >= Math.SQRT1_2 * bands.passGain && change > Math.max(most, 1e-12) ? change : most;
  }, 0);
}

function describeCost(filter: Filter, judgement: Judgement, change: number | undefined, scales: Scales): string {
  const { verdict, stability, poleRadius, roots } = judgement;
  if (verdict.kind === 'silent') {
    const lost = filter.sections.findIndex(({ b }) => largestPart(b) === 0);
    return filter.sections.length > 1 && lost >= 0
      ? `the numerator of section ${lost + 1} is zero, and nothing passes. Spread the gain over the sections`
      : 'the numerator is zero, and nothing passes';
  }
  if (stability === 'unstable')
    return `the filter is unstable${poleRadius ? `, with a pole at radius ${formatNumber(poleRadius, 7)}` : ''}`;
  if (stability === 'marginal') return 'a pole lies on the unit circle, and the filter is not stable';
  const is = roots && stability === 'stable' ? 'the filter is stable, and ' : '';
  if (verdict.kind !== 'bands') return `${is}its gain ${describeGain(verdict, scales)}`;
  const moved =
    change === undefined
      ? 'it has these bands'
      : change === 0
        ? 'its pass band is unchanged'
        : `its pass band moves by up to ${formatNumber(change, 2)} dB`;
  return `${is}${moved}: ${describeBands(verdict.bands, scales)}`;
}

export function roundFilter(exact: Filter, before: Judgement, bits: number, scales: Scales): Rounding {
  const { rounded: filter, fractionBits } = quantise(exact, bits);
  const judgement = judge(filter);
  const change = passBandChange(before, judgement);
  const label = `${bits} bits`;
  const figures = verdictValues(filter, judgement, scales);
  const renamed = (key: string) => figures[key] && { ...figures[key], label: `${figures[key].label}, at ${label}` };
  const [was, is] = [before, judgement].map(bandsOf);
  const isSpoilt = judgement.stability !== before.stability || is?.shape !== was?.shape || (change ?? 0) > 1;
  const format =
    fractionBits >= 0 ? `${fractionBits} of them after the point` : `in steps of ${formatNumber(2 ** -fractionBits)}`;
  return {
    filter,
    judgement,
    label,
    values: {
      roundedChange:
        change === undefined ? undefined : { label: `Pass-band change, at ${label}`, value: change, unit: 'dB' },
      roundedStopBand: renamed('stopBand'),
      roundedStable: renamed('stable'),
      roundedPoleRadius: renamed('poleRadius'),
    },
    note: (isSpoilt ? warning : info)(
      `Rounded to ${label}, ${format}, ${describeCost(filter, judgement, change, scales)}.`,
    ),
  };
}
