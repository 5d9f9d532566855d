import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run, variablesAtEnd } from '../../../../src/code/run';
import { parseScript } from '../../../../src/code/run/script';
import { NdArray } from '../../../../src/code/values/ndarray';
import { fixtures } from '../../../support/references';

const mostNames = 25;

// The whole run is held to real Python, Octave, gcc and Node in references.test.ts.
describe('running only what a variable needs gives what running everything gives', () => {
  it.each(fixtures)('%s', (name) => {
    const source = { kind: 'text', name, text: readFileSync(`test/fixtures/scripts/${name}`, 'utf8') };
    const parsed = parseScript(source);
    const statement = { kind: 'block', body: [], start: source.text.length, end: source.text.length };
    const script = { ...parsed, body: [...parsed.body, statement], statements: [...parsed.statements, statement] };
    const arrays = [...variablesAtEnd(source)].filter(([, value]) => value instanceof NdArray);
    const stride = /program|language|random/.test(name) ? 1 : Math.ceil(arrays.length / mostNames);
    for (const [variable, whole] of arrays.filter((_, at) => at % stride === 0)) {
      const expression = { kind: 'name', name: variable, start: 0, end: 0 };
      const { value } = run(script, { statement, when: 'before', expression }, {}).watch;
      expect(value.samples?.() ?? value, variable).toEqual(whole.samples());
    }
  });
});
