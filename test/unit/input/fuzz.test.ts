import { expect, it } from 'vitest';
import { failureOf, mutatedCase, repeatedCase } from '../../fuzz/fuzz';

function failures(count, caseOf) {
  return Array.from({ length: count }, (_, seed) => ({ seed, failure: failureOf(caseOf(seed)) })).filter(
    ({ failure }) => failure,
  );
}

it('reads or refuses mutated inputs of every kind, and never crashes', () => {
  expect(failures(2000, mutatedCase)).toEqual([]);
});

it('reads or refuses long repeats without running out of stack', () => {
  expect(failures(60, (seed) => repeatedCase(seed, 20_000))).toEqual([]);
});
