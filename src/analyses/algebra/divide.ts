import { excerpt, formatNumber } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { largestPart, mapParts } from '../../core/samples';
import { dividePolynomials } from '../../numerics/power-series/division';
import { type Estimates, settled, trimmed } from '../../numerics/power-series/estimates';
import { defineAnalysis } from '../analysis';
import { sampleColumns } from '../report-parts';
import { coefficientsOf, commonVariable, inOrder, powersOption } from './polynomial-input';
import { coefficientPlot, operandInWords, polynomialTable, tidyCoefficient } from './polynomial-parts';
import { polynomialInWords, polynomialSnippets } from './polynomial-text';
import { errorColumn, unreliableNotes } from './series-parts';

/** A remainder that is round-off beside the dividend is zero. One that round-off may have made is doubted. */
function settledRemainder({ values, errors }: Estimates, dividendSize: number): Estimates & { notes: Note[] } {
  const worst = largestPart({ re: errors });
  if (worst > 1e-9 * dividendSize && !(worst <= 1e-6 * largestPart(values))) {
    const message = `The remainder is unreliable: round-off may have changed it by ${worst < Infinity ? formatNumber(worst, 1) : 'any amount'}, as long division magnifies errors when the divisor has large or repeated roots.`;
    return { values: trimmed(values), errors, notes: [warning(message)] };
  }
  const cleaned = mapParts(values, (part) => part.map((value, k) => (Math.abs(value) > errors[k] ? value : 0)));
  return { values: trimmed(cleaned), errors, notes: [] };
}

export const divide = defineAnalysis({
  id: 'divide',
  title: 'Divide',
  description: 'The quotient and remainder of two polynomials, given as coefficients or written out.',
  inputs: { kind: 'formulaOrSamples', roles: ['dividend', 'divisor'], required: 2 },
  options: { powers: powersOption },
  run(inputs, { powers }) {
    const [dividend, divisor] = inputs.map((input) => coefficientsOf(input, powers));
    if (largestPart(divisor) === 0) {
      throw new Refusal(`The divisor, ${excerpt(inputs[1].name)}, is the zero polynomial, which divides nothing.`, {
        place: inputs[1].place,
      });
    }
    const { variable: base, notes } = commonVariable(inputs);
    const division = dividePolynomials(dividend, divisor);
    const quotient = settled(division.quotient);
    const remainder = settledRemainder(division.remainder, largestPart(dividend));
    if (dividend.re.length >= divisor.re.length && largestPart(dividend) > 0 && largestPart(quotient.values) === 0) {
      throw new Refusal('The quotient underflows: it is below 10⁻³⁰⁸, where a double ends. Scale the dividend up.');
    }

    const written = (estimates: Estimates) => ({
      coefficients: estimates.values,
      base,
      powers,
      exactAt: (power: number) => tidyCoefficient(estimates.values.re[power], estimates.errors[power]),
    });
    const table = (title: string, { values, errors }: Estimates) => {
      const error = errorColumn(errors.subarray(0, values.re.length));
      return polynomialTable(title, { ...sampleColumns(values), ...(errors.some(Boolean) && { error }) }, powers);
    };
    const divides = largestPart(remainder.values) === 0;
    const operands = [dividend, divisor].map((coefficients, j) =>
      operandInWords({ coefficients, base, powers }, 'AB'[j]),
    );
    const rest = divides ? 'no remainder' : `remainder ${polynomialInWords(written(remainder))}`;
    return {
      summary: `${operands.join(' ÷ ')} = ${polynomialInWords(written(quotient))}, with ${rest}`,
      values: {
        degree: { label: 'Degree of the quotient', value: quotient.values.re.length - 1 },
        divides: { label: 'Divides evenly', value: divides },
      },
      tables: { quotient: table('Quotient', quotient), remainder: table('Remainder', remainder) },
      plots: () => [
        coefficientPlot('quotient', 'Quotient', quotient.values),
        ...(remainder.values.re.length === 1
          ? []
          : [{ ...coefficientPlot('remainder', 'Remainder', remainder.values), minor: true }]),
      ],
      notes: [
        ...notes,
        ...unreliableNotes(quotient, 'Long division magnifies round-off when the divisor has large or repeated roots.'),
        ...remainder.notes,
      ],
      snippets: [
        ...polynomialSnippets('Quotient', written(quotient)),
        ...polynomialSnippets('Remainder', written(remainder)),
      ],
      result: { name: 'quotient', samples: inOrder(quotient.values, powers) },
    };
  },
});
