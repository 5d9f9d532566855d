/** Polynomials as the analyses take them: a list of coefficients in either order, or a formula. */
import { excerpt } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Samples } from '../../core/samples';
import type { FunctionSignal, Signal } from '../../core/signal';
import { reversed } from '../../numerics/power-series/division';
import { trimmed } from '../../numerics/power-series/estimates';
import type { OptionSpec } from '../options';

export type Powers = 'ascending' | 'descending';
type Input = FunctionSignal | Signal;

export const powersOption = {
  type: 'choice',
  label: 'Powers',
  help: 'Whether a list of coefficients starts with the constant (ascending) or, as in MATLAB, the highest power.',
  choices: ['ascending', 'descending'],
  default: 'ascending',
  primary: true,
} as const satisfies OptionSpec;

/** Turns ascending coefficients into the order `powers`, and back. */
export function inOrder(coefficients: Samples, powers: Powers): Samples {
  return powers === 'ascending' ? coefficients : reversed(coefficients);
}

/** Ascending, without zeros above the degree. */
export function coefficientsOf(input: Input, powers: Powers): Samples {
  if (input.kind === 'signal') return trimmed(inOrder(input, powers));
  const coefficients = input.formula.polynomial();
  if (coefficients) return trimmed(coefficients);
  throw new Refusal(
    `${excerpt(input.formula.text)} is not a polynomial in ${input.formula.variable}. Its Taylor series gives one that comes near it.`,
    { place: input.place },
  );
}

/** The variable to write the result in. */
export function commonVariable(inputs: Input[]): { variable: string; notes: Note[] } {
  const [variable = 'x', other = variable] = inputs.flatMap((input) =>
    input.kind === 'function' && input.formula.polynomial()?.re.length !== 1 ? [input.formula.variable] : [],
  );
  const message = `One polynomial is in ${variable} and the other in ${other}; they are taken to be the same variable.`;
  return { variable, notes: other === variable ? [] : [warning(message)] };
}
