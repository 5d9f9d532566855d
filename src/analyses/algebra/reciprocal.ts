import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note } from '../../core/note';
import { computedCells } from '../../core/report';
import type { FunctionSignal, Signal } from '../../core/signal';
import { isIntegral } from '../../numerics/convolution/exact';
import { settled } from '../../numerics/power-series/estimates';
import { defineAnalysis } from '../analysis';
import { coefficientsOf, powersOption } from './polynomial-input';
import { operandInWords } from './polynomial-parts';
import { polynomialInWords, polynomialSnippets } from './polynomial-text';
import { type Inverse, inverseOfCoefficients, inverseOfFunction } from './reciprocal-methods';
import {
  fractionsOf,
  rangeNotes,
  reliablePart,
  seriesColumns,
  seriesPlots,
  snapped,
  unreliableNotes,
} from './series-parts';

const defaultTerms = 16;

/** A longer list of fractions is more likely the start of a series than a polynomial. */
function truncationNotes(input: Signal | FunctionSignal, terms: number): Note[] {
  if (input.kind !== 'signal' || input.re.length < 5 || input.re.length >= terms || isIntegral(input)) return [];
  const count = formatCount(input.re.length);
  return [
    info(
      `The list counts as zero past its end. If it is the start of a longer series, only the first ${count} terms belong to the reciprocal of that.`,
      { label: `Show ${count} terms`, options: { terms: input.re.length } },
    ),
  ];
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
      inverse = inverseOfFunction(input, terms);
      operand = input.formula.text.length <= 40 ? `(${input.formula.text})` : `A(${base})`;
    } else {
      const coefficients = coefficientsOf(input, powers);
      inverse = inverseOfCoefficients(input, coefficients, terms, method);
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
      notes: [
        ...rangeNotes(series, terms),
        ...(givenTerms ? [] : truncationNotes(input, terms)),
        ...unreliableNotes(series, reason, ...remedies),
      ],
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
