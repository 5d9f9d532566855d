import { type Note, warning } from '../../core/note';
import { magnitudes, mapParts, type Samples } from '../../core/samples';
import { isIntegral } from '../../numerics/convolution/exact';
import { firstTerms, trimmed } from '../../numerics/power-series/estimates';
import { roundingOfProduct } from '../../numerics/power-series/recurrence';
import { defineAnalysis } from '../analysis';
import { convolveWithNotes, exactText, methodValues, type NotedConvolution, resultColumns } from './convolution-parts';
import { coefficientsOf, commonVariable, inOrder, powersOption } from './polynomial-input';
import { coefficientPlot, operandInWords, polynomialTable, tidyCoefficient } from './polynomial-parts';
import { polynomialInWords, polynomialSnippets, type Written } from './polynomial-text';

/** Coefficients often span many orders of size, so up to this many multiplications they are summed directly. */
const mostDirectProducts = 1e8;

function productOf(a: Samples, b: Samples): NotedConvolution & Pick<Written, 'exactAt'> {
  const direct = a.re.length * b.re.length <= mostDirectProducts && !(isIntegral(a) && isIntegral(b));
  const product = convolveWithNotes(a, b, direct ? 'direct' : 'auto');
  if (product.exact) {
    const samples = firstTerms(product.samples, trimmed(product.samples).re.length);
    return { ...product, samples, exactAt: samples.im ? undefined : (power) => exactText(product, power) };
  }
  if (!direct) return product;
  // What cancels to round-off, as 0.1·3 − 0.3 does, is no term of the product.
  const errors = roundingOfProduct(a, b, product.samples.re.length);
  const values = trimmed(
    mapParts(product.samples, (part) => part.map((value, k) => (Math.abs(value) > errors[k] ? value : 0))),
  );
  return { ...product, samples: values, exactAt: (power) => tidyCoefficient(values.re[power], errors[power]) };
}

/** The lowest and the highest term are single products, so they vanish only by underflow. */
function underflowNotes(a: Samples, b: Samples): Note[] {
  const [sizesA, sizesB] = [a, b].map((factor) => magnitudes(factor).filter(Boolean));
  const lost = [0, -1].some((end) => (sizesA.at(end) ?? Infinity) * (sizesB.at(end) ?? Infinity) < 1e-307);
  return lost ? [warning('Some coefficients underflow: below 10⁻³⁰⁸ a double loses digits and then reads 0.')] : [];
}

export const multiply = defineAnalysis({
  id: 'multiply',
  title: 'Multiply',
  description: 'The product of two polynomials, given as coefficients or written out.',
  inputs: { kind: 'formulaOrSamples', roles: ['first factor', 'second factor'], required: 2 },
  options: { powers: powersOption },
  run(inputs, { powers }) {
    const [a, b] = inputs.map((input) => coefficientsOf(input, powers));
    const { variable: base, notes } = commonVariable(inputs);
    const product = productOf(a, b);
    const written = { coefficients: product.samples, base, powers, exactAt: product.exactAt };
    const factors = [a, b].map((coefficients, j) => operandInWords({ coefficients, base, powers }, 'AB'[j]));
    return {
      summary: `${factors.join('·')} = ${polynomialInWords(written)}`,
      values: { degree: { label: 'Degree', value: product.samples.re.length - 1 }, ...methodValues(product) },
      tables: { result: polynomialTable('Product', resultColumns(product), powers) },
      plots: () => [
        coefficientPlot('result', 'Product', product.samples),
        coefficientPlot('input1', 'First factor', a, true),
        coefficientPlot('input2', 'Second factor', b, true),
      ],
      notes: [...notes, ...(product.notes.length > 0 ? product.notes : underflowNotes(a, b))],
      snippets: polynomialSnippets('Product', written),
      result: { name: 'product', samples: inOrder(product.samples, powers) },
    };
  },
});
