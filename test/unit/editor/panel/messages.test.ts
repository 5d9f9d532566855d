import { expect, it } from 'vitest';
import { parsePageMessage } from '../../../../src/editor/panel/messages';

const view = { result: 1, plot: 'amplitude', x: [0, 1], pixels: 600 };

it('takes a well-formed message, without any extra fields', () => {
  expect(parsePageMessage({ type: 'traces', id: 4, params: view, command: 'x' })).toEqual({
    type: 'traces',
    id: 4,
    params: view,
  });
});

it.each([
  ['nothing', undefined],
  ['an unknown type', { type: 'analyse' }],
  ['a missing field', { type: 'pin' }],
  ['an option that is an object', { type: 'change', options: { rate: { toString: 1 } } }],
  ['a bound that is not a number', { type: 'traces', id: 1, params: { ...view, x: [null, 1] } }],
  ['more pixels than any screen has', { type: 'traces', id: 1, params: { ...view, pixels: 1e9 } }],
  ['a negative row', { type: 'rows', id: 1, params: { result: 1, table: 'peaks', first: -1 } }],
  ['line zero', { type: 'reveal', place: { line: 0, column: 1, endLine: 1, endColumn: 1 } }],
  ['another file format', { type: 'saveTable', table: 'peaks', format: 'sh' }],
])('drops %s', (_, message) => {
  expect(parsePageMessage(message)).toBeUndefined();
});
