import { describe, expect, it } from 'vitest';
import { families } from '../../../src/code/library/families';
import { differencesIn, fixtures } from '../../support/references';

describe('a script gives the values that its real language gave', () => {
  for (const name of fixtures) it(name, () => expect(differencesIn(name).join('\n')).toBe(''));
});

describe('the table of built-ins', () => {
  it('has no name twice in one language', () => {
    const keys = families
      .flat()
      .flatMap(({ languages, names }) => languages.flatMap((language) => names.map((name) => `${language} ${name}`)))
      .sort();
    expect(keys.filter((key, at) => key === keys[at - 1])).toEqual([]);
  });
});
