// Adapters that cannot be installed here, imitated from the protocol. The real ones are in test/e2e/debugger.test.ts.
import { expect, test } from 'vitest';
import { Refusal } from '../../../src/core/refusal';
import { readSource } from '../../../src/input/read';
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

/** Four 16-bit integers whose bytes are given, under an adapter with `readMemory` that knows no typedef of an element. */
function nativeAdapter(bytes, { type = 'int16_t [4]', debuggerType = 'cppdbg', prefix = '', isArray = true } = {}) {
  const answers = [
    [/_M_|__begin_|_Mypair/, '-var-create: unable to create variable object'],
    [/==/, isArray ? '1' : '0'],
    [/^\(long\)sizeof/, '2'],
    [/^\(long\)/, '4'],
    [/^\(void \*\)/, '0x1000 <x>'],
    [/0\.5$/, '0'],
    [/\)-1$/, '-1'],
    [/^\(double\)/, '1'],
  ];
  return adapter(debuggerType, {
    evaluate({ expression: given }) {
      if (!given.startsWith(prefix)) throw new Error('Syntax error');
      const expression = given.slice(prefix.length);
      const result = answers.find(([pattern]) => pattern.test(expression))?.[1] ?? '';
      return { type: expression === 'x' ? type : 'short', variablesReference: isArray ? 7 : 0, result };
    },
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

const bytes = [1, 0, 254, 255, 3, 0, 0, 64];
const channelsOf = async (debuggee, expression = 'x') =>
  readSource(await readExpression(debuggee, expression), { layout: 'rows' })[0].channels.map(({ re, im }) =>
    im ? { re: [...re], im: [...im] } : [...re],
  );
const integers = [1, -2, 3, 16384];

test.each([
  ['CodeLLDB’s native evaluator', { debuggerType: 'lldb', prefix: '/nat ' }, 'x', [integers]],
  ['an array behind a typedef', { type: 'block_t' }, 'x', [integers]],
  ['the Q15 of the array’s type', { type: 'q15_t [4]' }, 'x', [integers.map((each) => each / 32768)]],
  ['the Q15 of the pointer’s type', { type: 'q15_t *' }, 'x, 4', [integers.map((each) => each / 32768)]],
  ['two dimensions', { type: 'short [2][2]' }, 'x', [integers.slice(0, 2), integers.slice(2)]],
])('memory is read with %s', async (_, kind, expression, channels) => {
  expect(await channelsOf(nativeAdapter(bytes, kind), expression)).toEqual(channels);
});

test.each([
  ['short * volatile', /is a pointer/],
  ['const short *const volatile', /is a pointer/],
  ['pointer_t', /not an array/],
])('a %s is given no length', async (type, message) => {
  await expect(readExpression(nativeAdapter(bytes, { type, isArray: false }), 'x')).rejects.toThrow(message);
});

test('an error that comes as an ordinary result is shown', async () => {
  const evaluate = () => ({ result: '<No symbol "x" in current context.>', variablesReference: 0 });
  await expect(readExpression(adapter('cortex-debug', { evaluate }), 'x')).rejects.toThrow(/No symbol "x"/);
});

const listed = (values, first = 0) => ({ variables: values.map((value, j) => ({ name: `${first + j}`, value })) });
const javaAdapter = (printed) =>
  adapter('java', {
    evaluate: ({ expression }) =>
      expression === 'java.util.Arrays.toString(x)'
        ? { result: printed, type: 'String', variablesReference: 0 }
        : { result: 'double[3]@8', type: 'double[]', variablesReference: 7, indexedVariables: 3 },
    variables: () => listed(['0.000000', '-0.123457', '2.000000']),
  });

test('Java’s small values arrive whole', async () => {
  expect(await channelsOf(javaAdapter('"[1.0E-9, -0.123456789012, 2.0]"'))).toEqual([[1e-9, -0.123456789012, 2]]);
});

test('where Java’s string is cut short, its rounding is told', async () => {
  const { re, notes } = await readExpression(javaAdapter('"[1.0E-9, -0.12..."'), 'x');
  expect([...re]).toEqual([0, -0.123457, 2]);
  expect(notes).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/six decimals/) }]);
});

test('MATLAB prints its array, and a reply with no body is a refusal', async () => {
  const results = { 'numel(x)': '     2\n', 'mat2str(x, 17)': "ans =\n\n    '[0.10000000000000001+2i 1e-300-3i]'\n" };
  const debuggee = adapter('matlab', {
    evaluate: ({ expression }) => results[expression] && { result: results[expression] },
  });
  expect(await channelsOf(debuggee)).toEqual([{ re: [0.1, 1e-300], im: [2, -3] }]);
  await expect(readExpression(debuggee, 'y')).rejects.toThrow(/could not read y here: it gave no value/);
});

test('Julia’s array is found among the variables of a scope', async () => {
  const debuggee = adapter('julia', {
    evaluate: () => ({ result: 'Float32[1.5, 0.00002]', variablesReference: 0 }),
    scopes: () => ({ scopes: [{ variablesReference: 1 }] }),
    variables: ({ variablesReference }) =>
      variablesReference === 1
        ? { variables: [{ name: 'x', value: 'Vector{Float32}', variablesReference: 2, indexedVariables: 2 }] }
        : listed(['1.5f0', '2.0f-5'], 1),
  });
  expect(await channelsOf(debuggee)).toEqual([[1.5, 2e-5]]);
});

test.each([
  [
    ['1 = 0x1', '255 = 0xff'],
    [1, 255],
  ],
  [['(1 + -2i)', '(-1e-09 + 3e+20i)'], { re: [1, -1e-9], im: [-2, 3e20] }],
  [['1.0 - 2.0im', '0.5f0 + 1.0f-5im'], { re: [1, 0.5], im: [-2, 1e-5] }],
])('the elements %j are read', async (values, channel) => {
  const debuggee = adapter('go', {
    evaluate: () => ({ result: '', variablesReference: 7, indexedVariables: 2 }),
    variables: () => listed(values),
  });
  expect(await channelsOf(debuggee)).toEqual([channel]);
});
