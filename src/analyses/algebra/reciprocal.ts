import { formatCount } from '../../core/format';
import type { Formula } from '../../core/formula';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { computedCells } from '../../core/report';
import { type ComplexArray, complexZeros, modulus, type Samples } from '../../core/samples';
import type { FunctionSignal, Signal } from '../../core/signal';
import { type Estimates, settled } from '../../numerics/power-series/estimates';
import { reciprocalSeries } from '../../numerics/power-series/reciprocal';
import { recurrenceIsAffordable } from '../../numerics/power-series/recurrence';
import { taylorSeries } from '../../numerics/power-series/taylor';
import { defineAnalysis } from '../analysis';
import { coefficientsOf, powersOption } from './polynomial-input';
import { operandInWords } from './polynomial-parts';
import { polynomialInWords, polynomialSnippets } from './polynomial-text';
import {
  fractionsOf,
  rangeNotes,
  reliablePart,
  requireAnalytic,
  seriesColumns,
  seriesPlots,
  snapped,
  unreliableNotes,
} from './series-parts';

const defaultTerms = 16;
const origin = { re: 0, im: 0 };

interface Inverse extends Estimates {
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
function ofFunction(input: FunctionSignal, terms: number): Inverse {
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

function ofCoefficients(input: Signal | FunctionSignal, a: Samples, terms: number, method: string): Inverse {
  if (a.re[0] === 0 && !a.im?.[0]) refuseZeroConstant(input);
  if (method === 'direct' && !recurrenceIsAffordable(a, terms)) {
    throw new Refusal(`The direct method would take too long for ${formatCount(terms)} terms of so long a series.`, {
      remedies: [{ label: "Use Newton's doubling", options: { method: null } }],
    });
  }
  return reciprocalSeries(a, terms, method === 'newton' || method === 'direct' ? method : undefined);
}

export const reciprocal = defineAnalysis({
  id: 'reciprocal',
  title: 'Reciprocal',
  description: 'The first terms of the power series 1/A(x), each with an error estimate.',
  inputs: { kind: 'formulaOrSamples', roles: ['series'], required: 1 },
  options: {
    terms: {
      type: 'integer',
      label: 'Terms',
      help: `How many coefficients to give; by default ${defaultTerms}, or as many as a longer list has.`,
      min: 1,
      max: limits.seriesTerms,
      primary: true,
    },
    powers: { ...powersOption, help: `${powersOption.help} The result always ascends.`, primary: false },
    method: {
      type: 'choice',
      label: 'Method',
      help: "Newton's doubling or the direct recurrence; auto goes direct for exact integers and where that saves digits.",
      choices: ['auto', 'newton', 'direct'],
      default: 'auto',
    },
  },
  run([input], { terms: givenTerms, powers, method }) {
    const isList = input.kind === 'signal';
    const terms = givenTerms ?? Math.min(limits.seriesTerms, Math.max(defaultTerms, isList ? input.re.length : 0));
    const base = isList ? 'x' : input.formula.variable;
    let inverse: Inverse;
    let operand: string;
    if (!isList && !input.formula.polynomial()) {
      inverse = ofFunction(input, terms);
      operand = input.formula.text.length <= 40 ? `(${input.formula.text})` : `A(${base})`;
    } else {
      const coefficients = coefficientsOf(input, powers);
      inverse = ofCoefficients(input, coefficients, terms, method);
      operand = operandInWords({ coefficients, base, powers: 'ascending' }, 'A');
    }
    const { exact } = inverse;
    const estimates = settled(inverse);
    const series = inverse.method === 'cauchy' ? snapped(estimates) : estimates;
    const { length } = series.errors;
    const exactAt = exact ? (power: number) => String(exact[power]) : fractionsOf(estimates);
    const written = { ...reliablePart(series), base, powers: 'ascending', exactAt } as const;
    const reason =
      inverse.method === 'cauchy'
        ? 'On every circle, the values of 1/A are too large for such small terms to show.'
        : `The sums cancel, which magnifies the rounding of the coefficients of A${isList ? '; a formula for A may avoid that' : ''}.`;
    const remedies =
      method === 'newton' ? [{ label: 'Choose the method automatically', options: { method: null } }] : [];
    return {
      notes: [...rangeNotes(series, terms), ...unreliableNotes(series, reason, ...remedies)],
      summary: `1/${operand} = ${polynomialInWords(written)}`,
      values: { terms: { label: 'Terms', value: length }, method: { label: 'Method', value: inverse.method } },
      tables: {
        result: {
          title: 'Coefficients of 1/A',
          columns: {
            ...seriesColumns(series, (power) => (exact && series.errors[power] > 0 ? null : exactAt(power))),
            ...(exact && { exact: { label: 'Exact', cells: computedCells(length, exactAt) } }),
          },
        },
      },
      plots: () => seriesPlots(series),
      snippets: polynomialSnippets('Series', written),
      hints: { terms: { chosen: terms }, powers: { hidden: !isList }, method: { hidden: inverse.method === 'cauchy' } },
      result: { name: 'reciprocal', samples: series.values },
    };
  },
});
