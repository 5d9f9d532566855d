import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';
import { notesOf, warningsOf } from '../../../support/periodic';

const table = (header, rows) => [header, ...rows.map((row) => row.join(','))].filter(Boolean).join('\n');
const sizes = [10, 20, 30, 60];

describe('order', () => {
  it.each([
    [
      'h',
      table(
        'dx,error',
        sizes.map((n) => [1 / n, n ** -3]),
      ),
    ],
    [
      'N',
      table(
        'cells,error',
        sizes.map((n) => [n, n ** -3]),
      ),
    ],
    [
      'h without a header',
      table(
        '',
        sizes.map((n) => [1 / n, n ** -3]),
      ),
    ],
    [
      'N without a header',
      table(
        '',
        sizes.map((n) => [n, n ** -3]),
      ),
    ],
    [
      'whole steps without a header',
      table(
        '',
        [8, 4, 2, 1].map((h) => [h, 1e-4 * h ** 3]),
      ),
    ],
    [
      'the finest grid first',
      table(
        'N,error',
        sizes.toReversed().map((n) => [n, n ** -3]),
      ),
    ],
    [
      'the errors first',
      table(
        'error,h',
        sizes.map((n) => [n ** -3, 1 / n]),
      ),
    ],
    [
      'N, h and a timing',
      table(
        'N,h,error,time',
        sizes.map((n) => [n, 1 / n, n ** -3, n / 7]),
      ),
    ],
    [
      'levels',
      table(
        'level,error',
        [0, 1, 2, 3].map((level) => [level, 8 ** -level]),
      ),
    ],
    ['N and h without a header', '16 0.0625 8e-3\n32 0.03125 1e-3\n64 0.015625 1.25e-4'],
    ['two pairs, which could be read by rows', '[[0.1, 8e-3], [0.05, 1e-3]]'],
    ['a bare list', '[1, 0.125, 0.015625]'],
    [
      'errors of 1e-300',
      table(
        'N,error',
        sizes.map((n) => [n, 1e-300 * n ** -3]),
      ),
    ],
  ])('reads a table with %s', (_, text) => {
    const report = analyse('order', text);
    expectClose(report.values.order, 3, 1024);
    expect(report.tables.fits.order).toHaveLength(1);
    expect(warningsOf(report)).toBe('');
  });

  it('takes the steps and the errors as two inputs', () => {
    expectClose(analyse('order', ['h = [0.1, 0.05]', 'e = [4e-2, 1e-2]']).values.order, 2, 16);
  });

  it.each(['N,L2,rate,H1,rate', ''])('fits several columns, and passes over rates (header "%s")', (header) => {
    const rows = [8, 16, 32, 64].map((n, row) => [n, n ** -2, row && 2, 1 / n, row && 1]);
    expectClose(analyse('order', table(header, rows)).tables.fits.order, [2, 1], 16);
  });

  it('gives the order between each pair of rows, and says when it has not settled', () => {
    const report = analyse('order', '[1, 0.5, 0.125, 0.03125]');
    expectClose(report.tables.orders.order.slice(1), [1, 2, 2], 4);
    expect(warningsOf(report)).toMatch(/not yet asymptotic/);
  });

  it('leaves a round-off plateau out of the fit', () => {
    const report = analyse('order', 'N,e\n10,1e-4\n100,1e-8\n1000,1e-12\n10000,3e-15\n100000,8e-15');
    expectClose(report.values.order, 4, 16);
    expect(warningsOf(report)).toMatch(/round-off plateau/);
  });

  it('does not blame double precision for a high plateau', () => {
    expect(warningsOf(analyse('order', '[1, 0.25, 0.0625, 0.05, 0.049]'))).toMatch(/too high for round-off/);
  });

  it.each([[[4, 8, 16, 32]], [[4, 6, 8, 10, 12, 14]]])('notices exponential convergence on %j', (each) => {
    const report = analyse(
      'order',
      table(
        'N,error',
        each.map((n) => [n, Math.exp(-0.7 * n)]),
      ),
    );
    expectClose(report.values.exponentialRate, 0.7, 16);
    expect(notesOf(report)).toMatch(/exponential/);
  });

  it('keeps a row that is round-off out of an exponential rate', () => {
    const rows = [16, 32, 64, 128].map((n) => [n, Math.max(Math.exp(-0.6 * n), n * 1e-16)]);
    expectClose(analyse('order', table('N,error', rows)).values.exponentialRate, 0.6, 16);
  });

  it.each([
    ['[0.1]', /at least two rows/],
    ['h,e\n0.1,1\n0,0.5', /must be positive/],
    ['h,e\n0.1,1\n0.1,0.5', /Rows 1 and 2/],
  ])('refuses %j', (text, message) => expect(() => analyse('order', text)).toThrow(message));
});
