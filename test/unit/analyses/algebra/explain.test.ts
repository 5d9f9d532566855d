import { expect, it } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';

const ramp = (length) => `[${Array.from({ length }, (_, j) => j + 1).join(', ')}]`;

it('shows the bit reversal, the splits, the butterflies and the matrix of length 8', () => {
  const { tables, values } = analyse('explain', [ramp(8)]);
  expect([tables.permutation.digits[1], tables.permutation.reversed[1]]).toEqual(['001', '100']);
  expect(tables.splitting.groups.slice(0, 2)).toEqual(['(0 2 4 6) (1 3 5 7)', '(0 4) (2 6) (1 5) (3 7)']);
  expect(tables.stage1.re).toEqual([6, -4, 10, -4, 8, -4, 12, -4]);
  expect(tables.stage3.sum[5]).toBe('[1] − ω¹·[5]');
  expect(tables.matrix.x3[3]).toBe('ω¹');
  expect(values).toMatchObject({ directOperations: 64, fftOperations: 24 });
});

it('says that a prime length cannot be split', () => {
  expect(runTexts('explain', [ramp(7)]).report.summary).toContain('prime');
});

it('gives the counts and the plan for a long input', () => {
  const { tables, values } = analyse('explain', [ramp(1000)]);
  expect(Object.keys(tables)).toEqual(['plan']);
  expect(tables.plan.radix.reduce((product, radix) => product * radix)).toBe(values.innerLength ?? 1000);
  expect(values).toMatchObject({ factors: '2³·5³', directOperations: 1e6, fftOperations: 15000 });
});
