import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../../src/formats/decode';
import { readSource } from '../../../../src/input/read';
import { toSignal } from '../../../../src/input/signal';
import { continueTable, headOf } from '../../../../src/formats/table/long-file';
import { randomValues } from '../../../support/numbers';
import { refusalOf } from '../../../support/tables';

const rows = 40_000;
const values = randomValues(rows);
const fileOf = (text) => ({ kind: 'bytes', name: 'long.csv', bytes: new TextEncoder().encode(text) });
const linesOf = (line) => Array.from(values, (value, row) => line(value, row));
const plainLines = () => ['t (s),v (µV)', ...linesOf((value, row) => `${row / 1000},${value}`)];

/** Undefined where the file must be decoded whole. */
function scanned(text) {
  const file = fileOf(text);
  const { source } = decodeText(headOf(file), {});
  return continueTable(file, source, readSource(source, {})[0], {});
}

describe('a long table of plain rows', () => {
  it.each([
    ['commas', plainLines().join('\n')],
    ['CRLF, a mark and empty last lines', `\ufeff${plainLines().join('\r\n')}\r\n\r\n`],
    ['a preamble', `Scope export\nModel,X1\n\n${plainLines().join('\n')}\n`],
    ['decimal commas', `t;v\n${linesOf((value, row) => `${row / 1000};${value}`.replaceAll('.', ',')).join('\n')}`],
    ['aligned exponents', linesOf((value, row) => `  ${row}  \t ${value.toExponential(18).toUpperCase()} `).join('\n')],
    ['one column after a mark', `\ufeff${linesOf(String).join('\n')}\n`],
  ])('is scanned exactly, with %s', (_, text) => {
    expect(scanned(text).channels.at(-1).re).toEqual(values);
  });

  it('gives the nearest double to every number', () => {
    const doubles = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { numRuns: rows, seed: 1 });
    const texts = doubles.map((value, row) => (row % 2 ? String(value) : (value / 2).toExponential(row % 21)));
    expect([...scanned(`v\n${texts.join('\n')}`).channels[0].re]).toEqual(texts.map(Number));
  });

  it('makes room when later rows are shorter than the first', () => {
    const text = `v\n${linesOf((value, row) => (row < 500 ? value : row % 7)).join('\n')}\n${'1\n'.repeat(200_000)}`;
    expect(scanned(text).channels[0].re).toHaveLength(rows + 200_000);
  });

  it('has its rate, its unit and the place of each cell', () => {
    const lines = plainLines().with(30_001, '30,1e999');
    const [table] = readSource(fileOf(lines.join('\n')), {});
    expect(refusalOf(() => toSignal(table, {})).place).toMatchObject({ line: 30_002, column: 4, endColumn: 9 });
    const { axis, unit } = toSignal(readSource(fileOf(plainLines().join('\n')), {})[0], {});
    expect([axis.rate, unit]).toEqual([1000, 'µV']);
  });
});

describe('a long table with an odd row', () => {
  it.each([
    '30,',
    '30,NaN',
    '30,"1.5"',
    '30,1.5m',
    '30,1e',
    '30,1.2.3',
    '30,1,2',
    '30 1',
    '',
    '# pause',
    't (s),v (µV)',
  ])('is left to the ordinary reader for %j', (row) =>
    expect(scanned(plainLines().with(30_001, row).join('\n'))).toBeUndefined(),
  );

  it('is still read to its end, or refused at that row', () => {
    const withRow = (row) => fileOf(plainLines().with(30_001, row).join('\n'));
    expect(readSource(withRow('30,'), {})[0].channels[1].re).toEqual(values.with(30_000, NaN));
    expect(refusalOf(() => readSource(withRow('30,1.2.3'), {})).place).toMatchObject({ line: 30_002, column: 4 });
  });
});
