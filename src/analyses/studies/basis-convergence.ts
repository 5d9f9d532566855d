/** `convergence` of a Chebyshev, sine or cosine series: that of the Fourier series of the unfolded input. */
import { formatCount, formatNumber } from '../../core/format';
import { info } from '../../core/note';
import type { Report } from '../../core/report';
import { largestPart } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import type { Basis } from '../../formula/graph/extension';
import { discreteCoefficients } from '../../numerics/trigonometric/coefficients';
import type { Progress } from '../analysis';
import {
  basisNames,
  basisRemedy,
  describeUnfoldedBreaks,
  formatClosed,
  mirrored,
  unfold,
  type Unfolded,
  wholeTurn,
} from '../periodic/basis';
import { requireFinite, roundOffOf } from '../periodic/period';
import { truncationStudy } from './convergence-of-samples';
import { type DecayEvidence, examineFormula } from './decay-evidence';
import { examineSamples } from './decay-of-samples';
import { decayPlot, decayTable } from './decay-plot';
import { decayNotes, decayValues, describeDecay, formatLaw, highestLocatedOrder } from './decay-verdict';

/** The sizes of aₖ or bₖ, which are twice those of cₖ. The constant of a Chebyshev series is not doubled. */
function inBasis({ decay, sizes, floor, roundOff }: DecayEvidence, basis: Basis): DecayEvidence {
  return {
    decay: 'law' in decay ? { ...decay, law: { ...decay.law, at: (k) => decay.law.at(k) + Math.LN2 } } : decay,
    sizes: sizes.map((size, k) => (k === 0 && basis === 'chebyshev' ? size : 2 * size)),
    floor: 2 * floor,
    roundOff: 2 * roundOff,
  };
}

function examine(signal: Signal, { basis, extension }: Unfolded, tolerance: number, progress: Progress) {
  if (extension) {
    const evidence = examineFormula(extension, wholeTurn, 0, tolerance, progress);
    const { size } = evidence.resolution;
    const points = size && size / 2 + 1;
    return { evidence, coefficients: evidence.reference.coefficients, resolved: points !== undefined, points };
  }
  const coefficients = discreteCoefficients(mirrored(signal, basis));
  requireFinite(coefficients, 'A sum of the samples');
  const evidence = examineSamples(coefficients, roundOffOf(signal));
  const resolved = evidence.floor <= Math.max(evidence.roundOff, tolerance * largestPart({ re: evidence.sizes }));
  return { evidence, coefficients, resolved, points: undefined };
}

export function basisConvergence(signal: Signal, basis: Basis, tolerance: number, progress: Progress): Report {
  const unfolded = unfold(signal, basis);
  const { interval, extension } = unfolded;
  const { coefficients, resolved, points, ...examined } = examine(signal, unfolded, tolerance, progress);
  const evidence = inBasis(examined.evidence, basis);
  const { decay } = evidence;
  const isChebyshev = basis === 'chebyshev';
  const rate = decay.kind === 'geometric' ? decay.rate : NaN;
  const halfWidth = (rate * (interval.to - interval.from)) / Math.PI;
  const breaks =
    decay.kind === 'algebraic'
      ? describeUnfoldedBreaks(unfolded, Math.min(highestLocatedOrder, Math.floor(decay.rate - 0.9)))
      : undefined;

  const subject = `On ${formatClosed(interval)}, the ${basisNames[basis]} coefficients`;
  const describe = (): string => {
    if (decay.kind === 'finite' && decay.degree > 0)
      return `${subject} end at degree ${formatCount(decay.degree)}${evidence.floor > evidence.roundOff ? ', to within the noise' : isChebyshev ? ': the function is a polynomial' : ''}`;
    if (decay.kind === 'algebraic') {
      const unplaced = isChebyshev
        ? 'a singular point, inside or at an end'
        : `a point where the ${basis === 'sine' ? 'odd' : 'even'} extension is not smooth`;
      return `${subject} decay algebraically, like ${formatLaw(decay)}, which means ${breaks?.words ?? unplaced}`;
    }
    if (decay.kind !== 'geometric') return describeDecay(evidence, signal).replace('The coefficients', subject);
    const region = isChebyshev
      ? `inside the Bernstein ellipse with ρ = ${formatNumber(Math.exp(rate))}`
      : `within ${formatNumber(halfWidth)}${hasRate(signal.axis) ? '' : ' samples'} of the real axis`;
    return `${subject} decay geometrically, like ${formatLaw(decay)}: the function is analytic ${region}`;
  };
  const verdict = `${describe()}.`;
  const needed = !extension
    ? ''
    : points
      ? ` ${formatCount(points)} points meet the tolerance.`
      : ' No grid that was tried meets the tolerance.';
  const truncation = truncationStudy(
    coefficients,
    evidence,
    signal.unit,
    extension && decayTable(evidence).columns.k.cells.length,
  );
  const slowedByEnds = !isChebyshev && breaks && !breaks.isInside;
  const hidden = { hidden: true };
  return {
    summary: verdict + needed,
    values: {
      basis: { label: 'Basis', value: basis },
      ...decayValues(evidence, signal),
      stripHalfWidth: rate && !isChebyshev ? { label: 'Half-width of the strip', value: halfWidth } : undefined,
      ellipse: rate && isChebyshev ? { label: 'Bernstein ellipse, ρ', value: Math.exp(rate) } : undefined,
      resolved: { label: 'Resolved', value: resolved },
      resolvedSize: points ? { label: 'Points needed', value: points } : undefined,
    },
    tables: { decay: decayTable(evidence), truncation: truncation.table },
    plots: () => [
      { ...decayPlot(evidence, verdict, 'Degree k'), title: `Decay of the ${basisNames[basis]} coefficients` },
      ...truncation.plots(),
    ],
    notes: [
      ...(slowedByEnds ? [info('It is the ends that slow this series.', basisRemedy(signal))] : []),
      ...decayNotes(evidence),
    ],
    hints: { sizes: hidden, k: hidden, aliasSize: hidden, ...(extension && { n: hidden }) },
  };
}
