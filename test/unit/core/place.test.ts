import { expect, test } from 'vitest';
import { offsetOf, placeOf } from '../../../src/core/place';

const text = 'ab\r\ncde\nf\rgh';

test('a span is placed by line and column, whatever the line breaks', () => {
  expect(placeOf({ text }, { start: 5, end: 11 })).toMatchObject({ line: 2, column: 2, endLine: 4, endColumn: 2 });
});

test('a column past the end of a line stops there, and a line past the end is not found', () => {
  expect([offsetOf(text, 2, 2), offsetOf(text, 2, 99), offsetOf(text, 5, 1)]).toEqual([5, 7, undefined]);
});
