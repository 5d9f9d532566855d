import { formatCount, formatNumber } from '../../core/format';
import { info, type Note } from '../../core/note';
import { unlessRefused } from '../../core/refusal';
import type { ComplexArray } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { coefficientAt, distance, highestDegree } from '../../numerics/trigonometric/coefficients';
import { fineSize, referenceError, referenceOf } from '../../numerics/trigonometric/reference';
import { formulaOf, intervalOf } from './period';

/**
 * The samples of a formula with a jump or a kink have aliased coefficients, whatever their number. Where nobody asked
 * for that number, the formula's own coefficients are the answer. Undefined when the samples' ones will do.
 */
export function trueCoefficients(
  signal: Signal,
  discrete: ComplexArray,
): { coefficients: ComplexArray; error: number; note: Note } | undefined {
  const formula = formulaOf(signal);
  if (!formula || !signal.sampled?.sizeChosen) return undefined;
  const size = Math.max(fineSize, powerOfTwoAbove(2 * signal.re.length));
  const reference = unlessRefused(() => referenceOf(formula, intervalOf(signal), size));
  if (!reference) return undefined;
  let aliasing = 0;
  for (let k = -highestDegree(discrete); k <= highestDegree(discrete); k++) {
    aliasing = Math.max(aliasing, distance(coefficientAt(discrete, k), coefficientAt(reference.coefficients, k)));
  }
  const error = referenceError(reference);
  if (aliasing <= Math.max(error, 64 * reference.roundOff)) return undefined;
  const jumps = reference.jumps.length > 0 ? ' with its jumps treated exactly' : '';
  const message = `${formatCount(signal.re.length)} samples do not resolve the formula, so its coefficients come from ${formatCount(size)} points${jumps}, and are right to about ${formatNumber(error, 1)}.`;
  const note = info(message, { label: 'Use the samples alone', options: { n: signal.re.length } });
  return { coefficients: reference.coefficients, error, note };
}
