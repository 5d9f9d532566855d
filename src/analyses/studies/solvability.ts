/** What a zero or nearly zero eigenvalue means for `solve`: a refusal, or a solution that is not the only one. */
import { formatComplex, formatCount, formatNumber } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { ComplexArray } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { absolute } from '../../numerics/complex';
import { aliasedCoefficient, coefficientAt } from '../../numerics/trigonometric/coefficients';
import { type Equation, nullModes, type Solution } from '../../numerics/trigonometric/equation';
import { maxNorm } from '../../numerics/trigonometric/norms';
import { aboveNoise, formulaOf } from '../periodic/period';
import type { Problem } from './solve-problem';

/** Samples printed to six digits cannot be expected to have a mean nearer to zero than this share of their size. */
const printedPrecision = 1e-6;

const dropIt = { label: 'Drop that part of f', options: { project: true } };

/** Throws unless f is free of the equation's null modes, or `project` allows dropping them. */
export function equationNotes(signal: Signal, equation: Equation, { forcing }: Problem, project: boolean): Note[] {
  const modes = nullModes(equation);
  if (modes.length === 0) return [];
  const [k] = modes;
  const freedom =
    k === 0
      ? 'With c0 = 0 any constant can be added to a solution; this is the one with zero mean.'
      : `The equation resonates at k = ±${formatCount(k)}, so any such wave can be added to a solution; this is the one without.`;
  if (!forcing) return [info(`${freedom} It is compared with the given solution less that part.`)];
  const size = Math.max(...modes.map((mode) => absolute(coefficientAt(forcing.coefficients, mode))));
  if (size <= 4 * forcing.error) return [info(freedom)];
  const part =
    k === 0
      ? `a mean of ${formatComplex(aboveNoise(coefficientAt(forcing.coefficients, 0), forcing.error))}`
      : `a coefficient of size ${formatNumber(size)} at k = ±${formatCount(k)}`;
  const rounded = !formulaOf(signal) && size <= printedPrecision * maxNorm(signal);
  if (project || rounded) return [(rounded ? info : warning)(`f has ${part}, which was dropped. ${freedom}`)];
  const cause =
    k === 0
      ? 'With c0 = 0 the eigenvalue at k = 0 is zero'
      : `The eigenvalue at k = ±${formatCount(k)} is zero (resonance)`;
  const need = k === 0 ? 'f has zero mean' : 'f has no part in that mode';
  throw new Refusal(`${cause}, so the equation is singular and solvable only if ${need}; but f has ${part}.`, {
    remedies: [dropIt],
  });
}

/** The same for zero eigenvalues that only the scheme has on this grid, and a warning for nearly zero ones. */
export function schemeNotes(
  equation: Equation,
  f: ComplexArray,
  { skipped, weakest }: Solution,
  project: boolean,
): Note[] {
  const size = f.re.length;
  const own = nullModes(equation);
  const added = skipped.filter((k) => !own.includes(k));
  const forced = added.find((k) => absolute(aliasedCoefficient(f, k)) > printedPrecision * maxNorm(f));
  const notes: Note[] = [];
  if (forced !== undefined) {
    const cause = `On ${formatCount(size)} points this scheme has a zero eigenvalue at k = ${formatNumber(forced, 9)}, where f has a part`;
    if (!project) {
      const message = `${cause}, so the system is singular. The equation itself is not: another number of points avoids it.`;
      throw new Refusal(message, { remedies: [dropIt] });
    }
    notes.push(warning(`${cause}, which was dropped.`));
  }
  if (weakest.size < 1e-3 * Math.abs(equation.c0)) {
    const message = `The equation is near resonance: the eigenvalue at k = ±${formatCount(Math.abs(weakest.k))} is only ${formatNumber(weakest.size, 2)}, so that mode, and any error in it, is greatly magnified.`;
    notes.push(warning(message));
  }
  return notes;
}
