import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../../../src/core/refusal';
import { pointedAt } from '../../../../src/input/script';
import { follow } from '../../../../src/input/script/follow';
import { toReading } from '../../../../src/input/script/reading';
import { fixtures } from '../../../support/references';

const strays = ['0', '-1', '0.5', '1e9', 'None', 'NaN', '[]', '"a"', '1j', 'x', 'end', ':', '(', ')', '', '*', '\n'];

it('answers a script with a token changed, at any cursor, with a value or a refusal', () => {
  const failures = [];
  const edit = fc.record({ at: fc.nat(), from: fc.nat(), stray: fc.option(fc.constantFrom(...strays), { freq: 3 }) });
  const property = fc.property(
    fc.constantFrom(...fixtures),
    fc.nat(),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (name, place, edits) => {
      const tokens = readFileSync(`test/fixtures/scripts/${name}`, 'utf8').match(/\w+|\s+|./g);
      const near = place % tokens.length;
      for (const { at, from, stray } of edits)
        tokens[Math.max(0, near - (at % 30))] = stray ?? tokens[from % tokens.length];
      try {
        const pointed = pointedAt({ kind: 'text', name, text: tokens.join('') }, tokens.slice(0, near).join('').length);
        toReading(pointed, follow(pointed, { mostSteps: 2 ** 23 }, false), { rate: 1 });
      } catch (error) {
        if (!(error instanceof Refusal))
          failures.push(`${tokens.slice(Math.max(0, near - 40), near + 10).join('')}\n${error.stack.slice(0, 400)}`);
      }
    },
  );
  fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
  expect(failures, failures.join('\n\n')).toHaveLength(0);
}, 3_600_000);
