// Adapters that cannot be installed here, imitated from the protocol. The real ones are in test/e2e/debugger.test.ts.
import { expect, test } from 'vitest';
import { Refusal } from '../../../src/core/refusal';
import { readExpression } from '../../../src/editor/debug/read-expression';

const children = (first, count) =>
  Array.from({ length: count }, (_, j) => ({ name: `[${first + j}]`, value: String(first + j) }));
const adapter = (type, answers) => ({ type, frameId: 1, request: async (command, args) => answers[command](args) });

test('children are fetched page by page', async () => {
  const debuggee = adapter('go', {
    evaluate: () => ({ result: '', variablesReference: 7, indexedVariables: 25_000 }),
    variables: ({ start, count }) => ({ variables: children(start, count) }),
  });
  const { re, notes } = await readExpression(debuggee, 'x');
  expect([re.length, re[24_999], notes]).toEqual([25_000, 24_999, []]);
});

test.each([
  ['its type', { type: 'double[5000]' }, /4,000 are missing/],
  ['a count, while it ignores paging', { indexedVariables: 5000 }, /4,000 are missing/],
  ['nothing', {}, /more may be missing/],
])('a silent cap is told when the adapter gives the length by %s', async (_, fields, message) => {
  const debuggee = adapter('other', {
    evaluate: () => ({ result: '{…}', variablesReference: 7, ...fields }),
    variables: () => ({ variables: children(0, 1000) }),
  });
  const { re, notes } = await readExpression(debuggee, 'x');
  expect(re).toHaveLength(1000);
  expect(notes[0].message).toMatch(message);
});

/** An `int16_t x[4]` whose bytes are given, under an adapter with `readMemory`. */
function nativeAdapter(bytes) {
  const answers = [
    [/^\(long\)sizeof/, '2'],
    [/^\(long\)/, '4'],
    [/^\(void \*\)/, '0x1000 <x>'],
    [/0\.5$/, '0'],
    [/\)-1$/, '-1'],
    [/^\(double\)/, '1'],
  ];
  return adapter('cppdbg', {
    evaluate: ({ expression }) => ({
      type: 'int16_t [4]',
      variablesReference: 7,
      result: answers.find(([pattern]) => pattern.test(expression))?.[1] ?? '',
    }),
    readMemory: ({ memoryReference }) => ({
      data: Buffer.from(bytes.slice(Number(memoryReference) - 0x1000)).toString('base64'),
    }),
    variables: () => ({ variables: children(1, 4) }),
  });
}

test('memory is decoded by the element’s type, and an unreadable tail is counted', async () => {
  const { re, notes } = await readExpression(nativeAdapter([1, 0, 254, 255, 3, 0]), 'x');
  expect([...re]).toEqual([1, -2, 3]);
  expect(notes[0].message).toMatch(/first 3 of the 4/);
});

test('memory in another byte order is not believed', async () => {
  expect([...(await readExpression(nativeAdapter([0, 1, 0, 2, 0, 3, 0, 4]), 'x')).re]).toEqual([1, 2, 3, 4]);
});

test('a session that ends between pages gives its message, not half an array', async () => {
  const debuggee = adapter('go', {
    evaluate: () => ({ result: '', variablesReference: 7, indexedVariables: 25_000 }),
    variables: ({ start, count }) =>
      start === 0 ? { variables: children(0, count) } : Promise.reject(new Refusal('ended')),
  });
  await expect(readExpression(debuggee, 'x')).rejects.toThrow('ended');
});
