import { expect, it } from 'vitest';
import { fftOperations, flowGraph } from '../../../src/numerics/butterflies';
import { expectClose, randomValues } from '../../support/numbers';

const lengths = Array.from({ length: 64 }, (_, index) => index + 1);

/** Σ value·ω^power. */
function weightedSum(terms, length) {
  const sum = [0, 0];
  for (const { value, power } of terms) {
    const angle = (-2 * Math.PI * (power % length)) / length;
    sum[0] += value.re * Math.cos(angle) - value.im * Math.sin(angle);
    sum[1] += value.re * Math.sin(angle) + value.im * Math.cos(angle);
  }
  return sum;
}

it.each(lengths)('length %i: each node is the sum that it states, and the last stage is the DFT', (length) => {
  const [re, im] = [randomValues(length, 1), randomValues(length, 2)];
  const { start, stages } = flowGraph({ re, im });
  let before = start;
  for (const { nodes } of stages) {
    const stated = nodes.map(({ inputs }) => inputs.map(({ row, power }) => ({ value: before[row].value, power })));
    const values = nodes.flatMap(({ value }) => [value.re, value.im]);
    expectClose(
      values,
      stated.flatMap((terms) => weightedSum(terms, length)),
      32,
    );
    before = nodes;
  }
  const dft = before.flatMap((_, k) =>
    weightedSum(
      Array.from(re, (x, j) => ({ value: { re: x, im: im[j] }, power: j * k })),
      length,
    ),
  );
  expectClose(
    before.flatMap(({ value }) => [value.re, value.im]),
    dft,
    32,
  );
  const additions = stages.flatMap(({ nodes }) => nodes).reduce((sum, { inputs }) => sum + inputs.length - 1, 0);
  expect(fftOperations(length)).toBe(additions);
});

it('splits a mixed length into even and odd first', () => {
  expect(flowGraph({ re: new Float64Array(6) }).start.map(({ source }) => source)).toEqual([0, 2, 4, 1, 3, 5]);
});
