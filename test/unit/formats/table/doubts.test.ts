import { describe, expect, it } from 'vitest';
import { toSignal } from '../../../../src/input/signal';
import { splitRow } from '../../../../src/formats/table/split';
import { messages, readOne, refusalOf, remedies } from '../../../support/read';

const signalOf = (text, options = {}) => toSignal(readOne(text, { name: 'a.csv', ...options }), options);
const pasted = (text) => toSignal(readOne(text), {});

describe('times with two fields', () => {
  const laps = (heading) => `${heading},v\n0:00,1\n0:15,2\n0:30,5\n0:45,4\n1:00,3`;

  it('are hours and minutes, with a note whose remedy makes them minutes and seconds', () => {
    const signal = signalOf(laps('time'));
    expect(signal.axis.rate).toBe(1 / 900);
    expect(messages(signal)).toMatch(/read as hh:mm, though they may be mm:ss/);
    const other = signalOf(laps('time'), remedies(signal)[0]);
    expect([other.axis.rate, other.axis.unit, messages(other)]).toEqual([1 / 15, 's', '']);
  });

  it.each([
    ['Time (mm:ss)', 1 / 15],
    ['min:sec', 1 / 15],
    ['Time [h:mm]', 1 / 900],
  ])('are what the heading %s says', (heading, rate) => {
    const signal = signalOf(laps(heading));
    expect([signal.axis.rate, messages(signal)]).toEqual([rate, '']);
  });

  it('are minutes and seconds where they pass 24:00', () => {
    expect(signalOf('time,v\n59:56,1\n59:58,2\n00:00,5\n00:02,4').axis.rate).toBe(0.5);
  });

  it.each(['date,time,v\n2024-01-01,0:00,1\n2024-01-01,0:15,2', 'time,v\n1:00 PM,1\n1:15 PM,2'])(
    'are in no doubt in %j',
    (text) => {
      const signal = signalOf(text);
      expect([signal.axis.rate, messages(signal)]).toEqual([1 / 900, '']);
    },
  );
});

describe('headings', () => {
  it('says that a rising T was taken as time, and offers it as the signal', () => {
    const text = 'T,R\n20.5,100\n21,102\n21.5,101';
    const signal = signalOf(text);
    expect(messages(signal)).toMatch(/“T”.*taken as time in seconds/);
    expect([...signalOf(text, remedies(signal)[0]).re]).toEqual([20.5, 21, 21.5]);
  });

  it('takes count for a name, not a unit', () => {
    expect(signalOf('day,count\n1,5\n2,3\n3,8')).toMatchObject({ name: 'count', unit: '' });
  });

  it.each([
    '# A tibble: 3 × 2\n      t     x\n  <dbl> <dbl>\n1   0     1.5\n2   0.5   2.5\n3   1     0.5',
    '│ t   ┆ x   │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞═════╪═════╡\n│ 0.0 ┆ 1.5 │\n│ 0.5 ┆ 2.5 │\n│ 1.0 ┆ 0.5 │',
    ' Row │ t        x\n     │ Float64  Float64\n─────┼─────────\n   1 │ 0.0  1.5\n   2 │ 0.5  2.5\n   3 │ 1.0  0.5',
  ])('passes over the row of types in %j', (text) => {
    const { name, re, axis } = pasted(text);
    expect([name, [...re], axis.rate]).toEqual(['x', [1.5, 2.5, 0.5], 2]);
  });
});

describe('rows that must not be lost', () => {
  it('keeps the rows of the hour in which a title is stamped', () => {
    const text = '10:59:57 log started\ntime,v\n10:59:58,"1"\n10:59:59,"2"\n11:00:00,"5"\n11:00:01,"3"';
    expect([...signalOf(text).re]).toEqual([1, 2, 5, 3]);
  });

  it('refuses a tibble that leaves rows out', () => {
    const text = '      t     x\n  <dbl> <dbl>\n1   0     1.5\n2   0.5   2.5\n3   1     0.5\n# ℹ 97 more rows';
    expect(refusalOf(text)).toMatchObject({ message: expect.stringMatching(/abbreviated/), place: { line: 6 } });
  });

  it('refuses first rows whose columns of fixed width ran together', () => {
    const text = ' 0.000E+00-1.234E-01 2.000E+00\n 1.000E-01-2.234E-01-2.000E+00\n 2.000E-01 3.234E-01 2.000E+00';
    expect(refusalOf(text).place).toMatchObject({ line: 1, column: 2 });
  });

  it('reads the quarters of each year in turn', () => {
    const { re, axis } = pasted('     Qtr1 Qtr2 Qtr3 Qtr4\n1960    7    6    8    4\n1961    5    9    2    3');
    expect([[...re], axis.rate, axis.unit]).toEqual([[7, 6, 8, 4, 5, 9, 2, 3], 4, 'year']);
  });

  it('offers one list for bare columns under a rate', () => {
    const signal = signalOf('# dt = 0.005\n3,1,4\n1,5,9\n2,6,5\n3,5,8\n9,7,9');
    expect(remedies(signal)).toContainEqual({ layout: 'flat' });
  });

  it('offers to read a lone row along itself', () => {
    expect(remedies(pasted('  a   b   c\n1.5 2.5 0.5'))).toContainEqual({ layout: 'rows' });
  });

  it('reads stamps in the form of ctime', () => {
    expect(signalOf('time,v\nSun Dec 31 23:59:58 2023,1\nMon Jan  1 00:00:00 2024,2').axis.rate).toBe(0.5);
  });

  it.each(['\t', ' '])('finds no more than an empty cell past the end of the text, split by %j', (separator) => {
    expect(splitRow('1', 2, separator, 10).cells.length).toBeLessThan(2);
  });
});
