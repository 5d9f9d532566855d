/** The two ways to 1/A, from its coefficients or from its values, and what each refuses. */
import { formatCount } from '../../core/format';
import type { Formula } from '../../core/formula';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { type ComplexArray, complexZeros, modulus, type Samples } from '../../core/samples';
import type { FunctionSignal, Signal } from '../../core/signal';
import type { Estimates } from '../../numerics/power-series/estimates';
import { reciprocalSeries } from '../../numerics/power-series/reciprocal';
import { recurrenceIsAffordable } from '../../numerics/power-series/recurrence';
import { taylorSeries } from '../../numerics/power-series/taylor';
import { requireAnalytic } from './series-parts';

const origin = { re: 0, im: 0 };

export interface Inverse extends Estimates {
  method: 'newton' | 'direct' | 'cauchy';
  exact?: bigint[] | undefined;
}

function refuseZeroConstant({ place }: Signal | FunctionSignal): never {
  throw new Refusal(
    'The constant term A(0) is zero, so 1/A has a pole at 0 and no power series: A·B = 1 needs A(0)·B(0) = 1. Divide A by its lowest power first.',
    { place },
  );
}

function reciprocalValues(formula: Formula, points: ComplexArray): ComplexArray {
  const { re, im } = formula.evaluateComplex(points);
  const inverse = complexZeros(re.length);
  for (let j = 0; j < re.length; j++) {
    const size = modulus(re[j], im[j]);
    inverse.re[j] = re[j] / size / size;
    inverse.im[j] = -im[j] / size / size;
  }
  return inverse;
}

/** Rounding A's coefficients would cost digits (3^k·eps for exp), so 1/A is expanded from its own values. */
export function inverseOfFunction(input: FunctionSignal, terms: number): Inverse {
  requireAnalytic(input);
  if (terms > limits.taylorTerms) {
    throw new Refusal(
      `A formula that is not a polynomial gives at most ${formatCount(limits.taylorTerms)} terms; a polynomial or a list gives up to ${formatCount(limits.seriesTerms)}.`,
      {
        remedies: [{ label: `Take ${formatCount(limits.taylorTerms)} terms`, options: { terms: limits.taylorTerms } }],
      },
    );
  }
  const { values, errors } = taylorSeries((points) => input.formula.evaluateComplex(points), origin, 1);
  if (modulus(values.re[0], values.im?.[0] ?? 0) <= errors[0]) refuseZeroConstant(input);
  return { ...taylorSeries((points) => reciprocalValues(input.formula, points), origin, terms), method: 'cauchy' };
}

export function inverseOfCoefficients(
  input: Signal | FunctionSignal,
  a: Samples,
  terms: number,
  method: string,
): Inverse {
  if (a.re[0] === 0 && !a.im?.[0]) refuseZeroConstant(input);
  if (method === 'direct' && !recurrenceIsAffordable(a, terms)) {
    throw new Refusal(`The direct method would take too long for ${formatCount(terms)} terms of so long a series.`, {
      remedies: [{ label: "Use Newton's doubling", options: { method: null } }],
    });
  }
  return reciprocalSeries(a, terms, method === 'newton' || method === 'direct' ? method : undefined);
}
