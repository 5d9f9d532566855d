import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { languageOf } from '../../../src/core/language';
import { valueAtEnd } from '../../support/pointed-at-end';
import { difference, fixtures } from '../../support/references';

const read = (name) => readFileSync(join(import.meta.dirname, '../../fixtures/scripts', name), 'utf8');

describe('leaving out what a variable does not need keeps its value', () => {
  for (const name of fixtures.filter((each) => /^(programs|standard-library)/.test(each)))
    it(name, () => {
      const problems = Object.entries(JSON.parse(read(`${name}.json`))).flatMap(([variable, reference]) => {
        const problem = difference(valueAtEnd(name, read(name), variable), reference, languageOf({ name }));
        return problem ? `${variable} ${problem}` : [];
      });
      expect(problems).toEqual([]);
    });
});
