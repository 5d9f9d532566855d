import { describe, expect, it } from 'vitest';
import { unknownIn } from '../../../src/code/values/value';
import { languageOf } from '../../../src/core/language';
import { closedForms, refusals } from '../../support/closed-forms';
import { valueAtEnd } from '../../support/pointed-at-end';
import { arrayOf } from '../../support/references';

const valueOfY = (extension, script) => valueAtEnd(`a.${extension}`, script, 'y');

for (const [extension, cases] of Object.entries(closedForms))
  describe(`the library of .${extension} gives what its manual says`, () => {
    for (const [script, expected] of cases)
      it(script, () => {
        const y = valueOfY(extension, script);
        expect(unknownIn(y)?.cause).toBeUndefined();
        const found = [...arrayOf(y, languageOf({ name: `a.${extension}` })).samples().re];
        const values = [expected].flat();
        const isNear = (value, at) => Math.abs(value - values[at]) <= 4 * Number.EPSILON * Math.max(1, Math.abs(value));
        expect(found.map((value, at) => (isNear(value, at) ? values[at] : value))).toEqual(values);
      });
  });

describe('what the real program would stop at is refused', () => {
  for (const [extension, script, reason] of refusals)
    it(script, () => expect(unknownIn(valueOfY(extension, script))?.cause).toContain(reason));
});
