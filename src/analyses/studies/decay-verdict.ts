/** The verdict on a decay, in words and as values. */
import { formatCount, formatNumber } from '../../core/format';
import { type Note, warning } from '../../core/note';
import type { Report } from '../../core/report';
import { hasRate, type Signal } from '../../core/signal';
import type { Decay } from '../../numerics/fitting/decay';
import { findBreaks, firstBreaks } from '../../numerics/trigonometric/breaks';
import { fineSize } from '../../numerics/trigonometric/reference';
import { hasSeam } from '../../numerics/trigonometric/seam';
import { breakName, describeBreaks, formulaOf, intervalOf, periodOf } from '../periodic/period';
import type { DecayEvidence } from './decay-evidence';
import { formatPower } from './error-curves';

/** Exact derivatives grow quickly with the order; beyond this a break is named but not located. */
export const highestLocatedOrder = 5;

/** "k⁻²", "k·e^(−1.317k)"; undefined where no formula was fitted. */
export function formatLaw(decay: Decay): string | undefined {
  if (decay.kind === 'algebraic') return formatPower('k', -decay.rate);
  if (decay.kind !== 'geometric') return undefined;
  const power = Math.round(-2 * decay.power) / 2;
  const isPlain = power === 0 || Math.abs(power + decay.power) > 0.15;
  return `${isPlain ? '' : `${formatPower('k', power)}·`}e^(−${formatNumber(decay.rate)}k)`;
}

/** k^−(m+1) comes from a jump in the m-th derivative, and k^−(α+1) from a point like |x|^α. */
function algebraicCause({ rate, law }: Decay & { kind: 'algebraic' }, roundOff: number, signal: Signal): string {
  const order = Math.round(rate) - 1;
  const formula = formulaOf(signal);
  const interval = intervalOf(signal);
  const highest = Math.min(highestLocatedOrder, Math.floor(rate - 0.9));
  const plain = formula && firstBreaks(formula, interval, highest);
  // A finer search finds the slighter breaks of the same order too.
  const sought = plain?.order ?? order;
  const isSought = formula && sought >= 0 && sought <= highest;
  const breaks = (isSought && findBreaks(formula, interval, sought, { searchSize: fineSize / 4 })) || plain;
  if (formula && breaks) {
    const slight =
      rate > breaks.order + 1.1
        ? `, so slight that ${formatPower('k', -breaks.order - 1)} sets in only at higher k`
        : '';
    return describeBreaks(breaks, formula, interval) + slight;
  }
  if (law.at(law.from) < Math.log(1e3 * roundOff)) return 'a break so near round-off that the power is not sure';
  if (order < 0 || Math.abs(rate - 1 - order) > (formula ? 0.1 : 0.25)) {
    return `${rate < 1 ? 'an unbounded' : 'a singular'} point like ${formatPower('|x|', Number((rate - 1).toFixed(2)))}`;
  }
  if (formula) return `${breakName(order)}, or a singularity as strong`;
  const atEnds = order === 0 ? ' at the ends: not periodic on this interval' : ' at the ends';
  return breakName(order) + (hasSeam(signal) ? atEnds : '');
}

function undeterminedReason({ decay, floor, roundOff }: DecayEvidence, signal: Signal): string {
  const reason = decay.kind === 'undetermined' && decay.reason;
  const level = floor > roundOff ? 'the level of noise and aliasing' : 'round-off';
  if (reason === 'few') return `too few coefficients stand above ${level} to fit a law`;
  if (reason === 'irregular') return `the coefficients above ${level} follow no one law`;
  return formulaOf(signal)
    ? 'the function varies too fast for the finest grid'
    : 'the coefficients hardly fall before the highest frequency, so the data is noise or has too few samples';
}

/** One sentence, without its full stop. */
export function describeDecay(evidence: DecayEvidence, signal: Signal): string {
  const { decay, floor, roundOff, sizes } = evidence;
  const within = floor > roundOff ? ', to within the noise' : '';
  switch (decay.kind) {
    case 'finite':
      if (decay.degree === 0) return `The function is ${sizes[0] === 0 ? 'zero' : 'constant'}: its series has degree 0`;
      return `A trigonometric polynomial of degree ${formatCount(decay.degree)}${within}: its series ends there`;
    case 'algebraic':
      return `The coefficients decay algebraically, like ${formatLaw(decay)}, which means ${algebraicCause(decay, roundOff, signal)}`;
    case 'geometric': {
      const unit = hasRate(signal.axis) ? '' : ' samples';
      const halfWidth = formatNumber((decay.rate * periodOf(signal)) / (2 * Math.PI)) + unit;
      return `The coefficients decay geometrically, like ${formatLaw(decay)}: the function is analytic within ${halfWidth} of the real axis`;
    }
    case 'supergeometric':
      return 'The coefficients decay faster than any geometric rate, as those of an entire function do';
    case 'subgeometric':
      return 'The coefficients decay faster than any power of k but slower than geometrically: the function is smooth, but not analytic';
    case 'undetermined':
      return `No verdict on the decay: ${undeterminedReason(evidence, signal)}`;
  }
}

export function decayNotes({ decay }: DecayEvidence): Note[] {
  if (!('law' in decay) || !decay.law.tentative) return [];
  const span = `k = ${formatCount(decay.law.from)} to ${formatCount(decay.law.to)}`;
  return [
    warning(
      `The verdict is tentative: the coefficients it rests on, ${span}, are few, fall only a short way, or scatter about the fit.`,
    ),
  ];
}

export function decayValues({ decay, roundOff }: DecayEvidence, signal: Signal): Report['values'] {
  return {
    decay: { label: 'Decay', value: decay.kind },
    degree: decay.kind === 'finite' ? { label: 'Degree', value: decay.degree } : undefined,
    decayRate:
      'rate' in decay ? { label: decay.kind === 'algebraic' ? 'Power p' : 'Rate s', value: decay.rate } : undefined,
    stripHalfWidth:
      decay.kind === 'geometric'
        ? { label: 'Half-width of the strip, s/ω', value: (decay.rate * periodOf(signal)) / (2 * Math.PI) }
        : undefined,
    roundOffFloor: { label: 'Round-off floor', value: roundOff },
  };
}
