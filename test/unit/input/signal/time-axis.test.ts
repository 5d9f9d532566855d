import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/numbers';
import { refusalOf, saying, seen } from '../../../support/tables';

const stamped = (heading, stamps) => [`${heading},v`, ...stamps.map((stamp, row) => `${stamp},${row % 3}`)].join('\n');
const grid = (count, print) => Array.from({ length: count }, (_, row) => print(row));

describe('the rate', () => {
  it.each([
    ['t', [0, 0.1, 0.2, 0.3], 10, 's'],
    ['Time [us]', [0, 20, 40], 50_000, 's'],
    ['t/ns', [5, 7, 9], 5e8, 's'],
    ['time_ms', [0, 4, 8], 250, 's'],
    ['millis', [1000, 1004, 1008], 250, 's'],
    ['Zeit in min', [0, 1, 2], 1 / 60, 's'],
    ['elapsed (hours)', [0, 0.5, 1], 1 / 1800, 's'],
    ['YEAR', [1700, 1701, 1702], 1, 'year'],
    ['day', [1, 2, 3], 1, 'day'],
    ['x (mm)', [0, 0.25, 0.5], 4, 'mm'],
    ['x', [0, 0.25, 0.5], 4, ''],
    ['n', [0, 1, 2], 1, 'sample'],
    ['epoch', [0, 1, 2], 1, 'sample'],
    ['epoch', [1709287200, 1709287201, 1709287202], 1, 's'],
    ['Time (UTC)', [1709287200, 1709287202, 1709287204], 0.5, 's'],
    ['date,hour', ['2024-01-01,22', '2024-01-01,23', '2024-01-02,0'], 1 / 3600, 's'],
    ['timestamp', [1709287200.02, 1709287200.04, 1709287200.06], 50, 's'],
    ['timestamp_ms', [1709287200020, 1709287200040, 1709287200060], 50, 's'],
    ['when', ['2024-03-31T01:59:59+01:00', '2024-03-31T03:00:00+02:00', '2024-03-31T01:00:01Z'], 1, 's'],
    ['when', grid(4, (row) => `2024-03-01 10:00:00.00000${2 * row}`), 500_000, 's'],
    ['when', ['3/13/2024 11:59 AM', '3/13/2024 12:00 PM', '3/13/2024 12:01 PM'], 1 / 60, 's'],
    ['when', ['23:59:58', '00:00:00', '00:00:02'], 0.5, 's'],
    ['when', ['00:59.5', '01:00.0', '01:00.5'], 2, 's'],
    ['when', ['2024-02-28', '2024-02-29', '2024-03-01'], 1, 'day'],
    ['when', ['30 Jan 2024', '31 Jan 2024', '1 Feb 2024'], 1, 'day'],
    ['when', ['30/01/2024', '31/01/2024', '01/02/2024'], 1, 'day'],
    ['date', [19580329, 19580405, 19580412], 1 / 7, 'day'],
    ['when', ['2023-12-31', '2024-01-31', '2024-02-29', '2024-03-31'], 12, 'year'],
    ['Month', ['1949-11', '1949-12', '1950-01'], 12, 'year'],
    ['month', [194911, 194912, 195001], 12, 'year'],
    ['when', ['2023 Q3', '2023 Q4', '2024 Q1'], 4, 'year'],
    ['when', ['2020-01-01', '2021-01-01', '2022-01-01'], 1, 'year'],
    ['year,month', ['2023,11', '2023,12', '2024,1'], 12, 'year'],
    ['year,month,day,hour', ['2023,12,31,22', '2023,12,31,23', '2024,1,1,0'], 1 / 3600, 's'],
  ])('from %s: %j', (heading, stamps, rate, per) => {
    const signal = seen(stamped(heading, stamps));
    expect(signal).toMatchObject({ name: 'v', per, notes: '' });
    expectClose(signal.rate, rate, 4);
  });

  it.each([
    ['six decimals', 44_100, (time) => time.toFixed(6)],
    ['milliseconds', 300, (time) => time.toFixed(3)],
    ['milliseconds, nearly the step', 800, (time) => time.toFixed(3)],
    ['five significant digits', 360, (time) => time.toPrecision(5)],
    ['single precision', 48_000, (time) => Math.fround(time)],
  ])('stamps rounded to %s are even', (_, rate, print) => {
    const signal = seen(
      stamped(
        't',
        grid(5000, (row) => print(row / rate)),
      ),
    );
    expect(signal.notes).toBe('');
    expect(signal.re).toEqual(grid(5000, (row) => row % 3));
    expect(signal.rate / rate).toBeCloseTo(1, 3);
  });

  it('is taken between the ticks of a clock slower than the sampling', () => {
    const signal = seen(
      stamped(
        't',
        grid(45, (row) => Math.floor((row + 7) / 10)),
      ),
    );
    expect(signal).toMatchObject({ rate: 10, notes: saying(/share each stamp/) });
  });

  it.each([
    ['an explicit rate wins', stamped('YEAR', [1700, 1701, 1705]), { rate: 8 }, { rate: 8, per: 's', re: [0, 1, 2] }],
    ['a unit can be given', stamped('time', [0, 20, 40]), { time: 'time (ms)' }, { rate: 50, notes: '' }],
    [
      'whole steps may be milliseconds',
      stamped('time', [0, 20, 40]),
      {},
      { rate: 0.05, remedies: expect.arrayContaining([{ time: 'time (ms)' }]) },
    ],
    [
      'Unix milliseconds',
      stamped('ts', [1709287200020, 1709287200040]),
      {},
      { rate: 50, start: 0, notes: saying(/Unix time in milliseconds/) },
    ],
    [
      'dates either way round',
      stamped('date', ['01/03/2024', '02/03/2024', '03/03/2024']),
      {},
      { per: 'day', remedies: [{ dates: 'mdy' }] },
    ],
    [
      'dates as told',
      stamped('date', ['01/03/2024', '02/03/2024', '03/03/2024']),
      { dates: 'mdy' },
      { per: 'year', notes: '' },
    ],
    [
      'a preamble that disagrees',
      `# fs = 100\n${stamped('t', [0, 0.5, 1])}`,
      {},
      { rate: 2, remedies: [{ rate: 100 }] },
    ],
  ])('%s', (_, text, options, expected) => {
    expect(seen(text, options)).toMatchObject(expected);
  });
});

describe('time or signal', () => {
  it.each([
    ['a steady first column with no header', '0 5\n0.25 7\n0.5 6', {}, { re: [5, 7, 6], rate: 4, per: '' }],
    ['and its remedy', '0 5\n0.25 7\n0.5 6', { time: 'none', column: 'column 1' }, { re: [0, 0.25, 0.5] }],
    ['and its other remedy', '0 5\n0.25 7\n0.5 6', { time: 'column 1 (s)' }, { re: [5, 7, 6], rate: 4, per: 's' }],
    ['an accelerometer’s x', 'x,y,z\n1,5,0\n3,7,0\n2,6,0', {}, { name: 'x', columns: ['x', 'y', 'z'] }],
    ['a temperature called T', 'T,p\n20,5\n22,7\n21,6', {}, { name: 'T', per: 'sample' }],
    ['a reaction time', 'trial,reaction time (ms)\n1,250\n2,310\n3,270', {}, { re: [250, 310, 270] }],
    ['a ramp behind an index', 'index,a,b\n0,2,5\n1,4,7\n2,6,6', {}, { name: 'a' }],
    ['a lone ramp', 't\n0\n1\n2', {}, { re: [0, 1, 2] }],
    ['the finer of two clocks', 'clock,t,v\n10:00:00,0,5\n10:00:00,0.5,7\n10:00:01,1,6', {}, { name: 'v', rate: 2 }],
    ['a column by its number in the file', 'site,t,a,b\nA,0,1,5\nA,1,2,7', { column: '4' }, { re: [5, 7] }],
    ['a column by its heading', 't,a (V),b (V)\n0,1,5\n1,2,7', { column: 'B (V)' }, { re: [5, 7], unit: 'V' }],
    [
      'overlays',
      't\ta\tV(p,n)\tc\n0\t1\t5\t8\n1\t2\t7\t9',
      { overlay: 'V(p,n), c' },
      {
        overlays: [
          [5, 7],
          [8, 9],
        ],
      },
    ],
    ['I and Q', 'I,Q\n1,0\n0,1\n-1,0', {}, { re: [1, 0, -1], im: [0, 1, 0], remedies: [{ column: 'I' }] }],
    ['real and imaginary parts', 'index,re,im\n0,1,0\n1,2,1\n2,3,0', {}, { re: [1, 2, 3], im: [0, 1, 0] }],
    ['a rising real part', 'real,imag\n1,0\n2,1\n3,0', {}, { re: [1, 2, 3], im: [0, 1, 0] }],
    ['one part alone', 't,x_re,x_im\n0,1,0\n1,0,1', { column: 'x_re' }, { im: undefined }],
    ['complex cells', 't,z\n0,(1+2j)\n1,3\n2,-0.5i', {}, { re: [1, 3, 0], im: [2, 0, -0.5] }],
  ])('%s', (_, text, options, expected) => {
    expect(seen(text, options)).toMatchObject(expected);
  });

  it('names the columns when the one asked for is not there', () => {
    expect(refusalOf(() => seen('t,a\n0,1\n1,2', { column: 'b' })).message).toMatch(/no numeric column “b”.*“t”, “a”/);
  });
});

describe('repairs', () => {
  it.each([
    ['uneven steps', 't,y\n0,0\n1,2\n5,10\n6,8\n8,0', {}, [0, 4, 8, 8, 0], /uneven.*resampled/],
    ['a lost row', 't,y\n0,0\n1,1\n2,2\n4,4\n8,8', {}, [0, 2, 4, 6, 8], /uneven/],
    ['descending time', 't,y\n2,5\n1,7\n0,6', {}, [6, 7, 5], /reversed/],
    ['unsorted time', 't,y\n0,5\n2,7\n1,6\n3,1', {}, [5, 6, 7, 1], /sorted/],
    ['a doubled stamp', 't,y\n0,5\n1,6\n1,8\n2,1\n3,2', {}, [5, 7, 1, 2], /averaged/],
    ['a missing stamp', 't,y\n0,5\n,6\n2,8', {}, [5, 6, 8], /missing in 1 row/],
    ['a missing first stamp', 't,y\n,5\n1,6\n2,8', {}, [5, 6, 8], /in step/],
    ['a stuck clock', 't,y\n0,5\n0,6\n0,8', {}, [5, 6, 8], /never changes/],
    ['gaps', 't,y\n0,\n1,2\n2,NaN\n3,n/a\n4,8\n5', {}, [2, 2, 4, 6, 8, 8], /4 missing values.*nearest/],
    ['a gap among uneven steps', 't,y\n0,0\n1,\n4,8', {}, [0, 4, 8], /missing/],
    ['kept gaps', 't,y\n0,1\n1,\n2,3', { gaps: 'keep' }, [1, NaN, 3], /kept/],
    ['a gap between huge values', 't,y\n0,-1.5e308\n1,\n2,1.5e308', {}, [-1.5e308, 0, 1.5e308], /missing/],
  ])('%s', (_, text, options, re, note) => {
    const signal = seen(text, options);
    expect(signal.notes).toMatch(note);
    expect(signal.re.map((value) => Number(value.toPrecision(14)))).toEqual(re);
  });
});
