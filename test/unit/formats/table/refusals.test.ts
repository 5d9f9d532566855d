import { expect, it } from 'vitest';
import { refusalOf, seen } from '../../../support/tables';

const rows = (count) => Array.from({ length: count }, (_, at) => `${at},1\n`).join('');

it.each([
  ['a word among numbers', 't,v\n0,1\n1,oops\n2,3\n3,4', /“oops” in column “v” is not a number/, 3, 3],
  ['a damaged first row', 't,v\n0,1x\n1,2\n2,3\n3,4', /1x/, 2, 3],
  ['a damaged first stamp', 't,v\nabout 0,1\n1,2\n2,3\n3,4', /about 0/, 2, 1],
  ['a damaged first row with no header', '0,1x\n1,2\n2,3\n3,4', /1x/, 1, 3],
  ['a damaged last row', 't,v\n0,1\n1,2\n2,3.4.5', /3\.4\.5/, 4, 3],
  ['a word in a single column', 'v\n1\noops\n4\n5\n6', /oops/, 3, 1],
  ['a word that ends a single column', 'v\n1\n4\n5\noops', /oops/, 5, 1],
  ['a damaged top of a single column', 'v\n1x\n4\n5\n6', /1x/, 2, 1],
  ['a message among the rows', 't,v\n0,1\nsensor timeout\n2,3\n3,4\n4,5', /sensor timeout/, 3, 1],
  ['a spreadsheet error', 't,v\n0,1\n#DIV/0!,2\n2,3', /#DIV/, 3, 1],
  ['a cell far down', `t,v\n${rows(5000)}5000,1e\n5001,1`, /“1e”/, 5002, 6],
  ['a row too long', 't,v\n0,1\n1,2,5\n2,3\n3,4', /3 cells/, 3, 5],
  ['a row too short between spaces', 't a b\n0 1 2\n1 2\n2 3 4\n3 4 5', /2 cells/, 3, 1],
  ['mixed decimal marks', 't;v\n0;1.5\n1;2.5\n2;3,5', /3,5.*decimal point/, 4, 3],
  ['mixed units', 't,v\n0,1 V\n1,2 A\n2,3 V', /another unit/, 3, 3],
  ['an impossible date', 'date,v\n2023-02-27,1\n2023-02-28,2\n2023-02-29,3', /not a date/, 4, 1],
  ['dates in both orders', 'date,v\n13/01/2024,1\n01/14/2024,2', /day first in some rows/, 3, 1],
  [
    'an abbreviated DataFrame',
    '      t    v\n0   0.0  1.5\n1   0.5  2.5\n..  ...  ...\n98  1.0  3.0',
    /abbreviated/,
    4,
    1,
  ],
  ['an infinity', 't,v\n0,1\n\n1,2\n2,-inf\n3,4', /Value 3 of “v” is infinite/, 5, 3],
  ['an overflow', 't,v\n0,1\n1,1e999', /infinite/, 3, 3],
  ['a header alone', 'time (s),ch1\n', /header but no rows/, 1, 1],
  ['an empty signal', 't,v\n0,\n1,', /no column of numbers besides the time column “t”/, 2, 1],
  ['time alone', 't,v\n0,low\n1,high', /no column of numbers/, 2, 1],
  ['a word in JSON records', '[\n{"x": 1},\n{"x": "oops"},\n{"x": 3}]', /oops/, 3, 7],
  ['a word in a JSON column', '{"x": [1,\n 2, true, 4]}', /true/, 2, 5],
  ['a cut line of JSON Lines', '{"x": 1}\n{"x": 2}\n{"x": ', /not a whole JSON record/, 3, 1],
])('refuses %s at its place', (_, text, message, line, column) => {
  const refusal = refusalOf(() => seen(text));
  expect(refusal.message).toMatch(message);
  expect(refusal.place).toMatchObject({ line, column });
});
