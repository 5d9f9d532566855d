import { describe, expect, it } from 'vitest';
import { limits } from '../../../src/core/limits';
import { toSignal } from '../../../src/input/signal';
import { withoutText } from '../../../src/input/without-text';
import { messages, readAll, readOne, refusalOf, remedies, values, valuesOf } from '../../support/read';

function signalOf(text, settings = {}) {
  const signal = toSignal(readOne(text, settings), settings);
  return { name: signal.name, re: [...signal.re], rate: signal.axis.rate, notes: messages(signal) };
}
const saying = (pattern) => expect.stringMatching(pattern);

describe('a cursor in a list that is worked on', () => {
  it.each([
    ['a.py', 'x = np.array([1, ‸2, 3])[::-1]', [3, 2, 1]],
    ['a.py', 'x = np.array([1, ‸2, 3, 4])[1:3]', [2, 3]],
    ['a.py', 'x = 1 - np.array([1, ‸2, 3])', [0, -1, -2]],
    ['a.py', 'x = 1 / np.array([1, ‸2, 4])', [1, 0.5, 0.25]],
    ['a.py', 'x = np.array([1.7, ‸-2.2], dtype=int)', [1, -2]],
    ['a.m', 'x = [1 ‸2 3].^2;', [1, 4, 9]],
    ['a.c', 'int x[] = {~0, ‸~0x05};', [-1, -6]],
    ['a.r', 'x <- c(1, ‸2, 3)', [1, 2, 3]],
  ])('%s: %s gives the result', (name, text, expected) => {
    expect(values(text, { name })).toEqual(expected);
  });

  it('applies a function of the list, or says why it reads the list alone', () => {
    expect(values('x = np.cumsum([1, ‸2, 3])', { name: 'a.py' })).toEqual([1, 3, 6]);
    expect(messages(readOne('x = wobble([1, ‸2, 3])', { name: 'a.py' }))).toMatch(/Only the list is read.*wobble/);
    expect(messages(readOne('plot([1, ‸2, 3])', { name: 'a.py' }))).toBe('');
  });

  it('reads the whole of a list of complex pairs', () => {
    const text = 'std::vector<std::complex<float>> v = {{1,2},‸{3,-4}};';
    expect(values(text, { name: 'a.cpp' }).flat()).toEqual([1, 2, 3, -4]);
  });
});

describe('lines printed from one template', () => {
  it.each([
    ['x[0] = 1.5\nx[1] = 2.5\nx[2] = -7', { name: 'x', re: [1.5, 2.5, -7] }],
    ['[ 1.0] adc=5\n[ 1.5] adc=3\n[ 2.0] adc=4', { name: 'adc', re: [5, 3, 4], rate: 2 }],
    ['Temp2: 23.5 C\nTemp2: 23.7 C\nTemp2: 23.1 C', { name: 'Temp2', re: [23.5, 23.7, 23.1] }],
    [
      '64 bytes: icmp_seq=1 time=9 ms\n64 bytes: icmp_seq=2 time=7 ms\n64 bytes: icmp_seq=3 time=8 ms',
      { re: [9, 7, 8] },
    ],
    ['v = 1 V\nsensor lost\nv = 4 V\nv = 2 V', { re: [1, 4, 2], notes: saying(/“sensor lost”/) }],
  ])('%j', (text, expected) => {
    expect(signalOf(text)).toMatchObject(expected);
  });

  it.each([
    'N=16 error=1e-2\nN=32 error=2.5e-3\nN=64 error=6e-4',
    'n = 16, err = 1e-2\nn = 32, err = 2.5e-3\nn = 64, err = 6e-4',
    '$N$ & error \\\\ \\hline\n16 & 1e-2 \\\\\n32 & 2.5e-3 \\\\\n64 & 6e-4',
  ])('%j is a table of errors', (text) => {
    expect(values(text).channels.flat()).toEqual([16, 32, 64, 1e-2, 2.5e-3, 6e-4]);
  });

  it('picks no numbers out of formulas', () => {
    for (const rest of ['*x', ' x', ' + 2j'])
      expect(readAll(`y = 2${rest}\ny = 3${rest}\ny = 5${rest}`).at(-1).kind).toBe('function');
  });

  it('follows assignments to elements, and says so when others come to one number', () => {
    expect(values('x[0] = 5/2;\nx[1] = 3/2;\nx[2] = 7/2;')).toEqual([2.5, 1.5, 3.5]);
    expect(messages(readAll('a = 5/2;\nb = 3/2;\nc = 7/2;')[0])).toMatch(/Only the last statement/);
  });
});

describe('hexadecimal with no prefix', () => {
  it.each([
    ['00 FF 1A 80', {}, [0, 255, 26, 128]],
    ['00 10 20 7F', {}, [0, 16, 32, 127]],
    ['00ff\n7fff\n8000\n0010', { as: 'int16' }, [255, 32767, -32768, 16]],
    ['0010\n0200\n1000', { name: 'rom.mem' }, [16, 512, 4096]],
    ['<Buffer 01 10 20>', {}, [1, 16, 32]],
    ['1f 2f 3f', {}, [1, 2, 3]],
    ['1e3 2e3 5e2', {}, [1000, 2000, 500]],
  ])('%j with %j', (text, settings, expected) => {
    expect(values(text, settings)).toEqual(expected);
  });

  it.each([
    ['00000000: 0102 0304 0506 0708  ........\n00000008: 0102 0304 0506 0709  ........', /hex dump/],
    ['10 20 3a 40', /3a/],
    ['<Buffer 01 02 ... 50 more bytes>', /abbreviated/],
    [' 0.100-0.200 0.300\n 0.200 0.100-0.300', /ran together/],
  ])('%j is refused', (text, cause) => {
    expect(refusalOf(text).message).toMatch(cause);
  });
});

describe('tables', () => {
  // prettier-ignore
  it.each([
    ['a counter that overflows', '254,0.7\n255,0.1\n0,0.3\n1,0.9', { re: [0.7, 0.1, 0.3, 0.9], notes: saying(/again at 256/) }],
    ['a timer that overflows', 'millis,a\n4294967276,1\n4294967286,5\n0,2\n10,3', { re: [1, 5, 2, 3], rate: 100 }],
    ['a named sawtooth', 'saw,b\n14,1\n15,5\n0,2\n1,3', { re: [14, 15, 0, 1] }],
    ['a device number before the time', 'device,t,v\n7,0,1\n7,0.5,4\n7,1,2', { re: [1, 4, 2], rate: 2 }],
    ['minutes that pass the hour', 'time,v\n59:59.0,4\n59:59.5,2\n00:00.0,3', { re: [4, 2, 3], rate: 2 }],
    ['durations', 'time,v\n0 days 23:59:59,1\n1 days 00:00:00,4\n1 days 00:00:01,2', { re: [1, 4, 2], rate: 1 }],
    ['numbered headings', '0,1,2\n0.5,0.1,0.7\n0.2,0.9,0.3\n0.8,0.4,0.1', { re: [0.5, 0.2, 0.8] }],
    ['a damaged first value', '1O\n2\n5', { re: [2, 5], notes: saying(/“1O” is not a number/) }],
    ['an overload', 't,v\n0,1\n1,9.9E37\n2,5', { notes: saying(/missing reading/) }],
    ['commas that may be decimal', '1,5\n2,5\n3,5', { notes: saying(/“1,5” was read as two columns/) }],
    ['a row below the units', 'TIMESTAMP,RECORD,T\nTS,RN,Deg C\n,,Avg\n2024-01-01 00:00:00,0,7\n2024-01-01 00:00:02,1,3', { name: 'T', re: [7, 3], rate: 0.5 }],
    ['values under their dates', '{"2024-01-01":1.5,"2024-01-03":2.5,"2024-01-05":0.5}', { re: [1.5, 2.5, 0.5], rate: 0.5 }],
    ['values under their times', '{"0":1,"0.5":5,"1":2}', { re: [1, 5, 2], rate: 2 }],
    ['an empty first column', 'Version\t2\nSeparator\tTab\nDelta_X\t0.5\nX\tU\tComment\n\t1.5\n\t4\n\t2\n\t3', { name: 'U', re: [1.5, 4, 2, 3], rate: 2 }],
    ['headings that spell hexadecimal', 'ad,dc\n10,20\n40,55\n11,12', { re: [10, 40, 11] }],
    ['an R time series', 'Time Series:\nStart = c(1, 1) \nEnd = c(1, 3) \nFrequency = 7 \n[1] 3 5 2', { re: [3, 5, 2], rate: 7 }],
  ])('%s', (_, text, expected) => {
    expect(signalOf(text)).toMatchObject(expected);
  });

  it('takes the first column of many points as their axis, and offers that for a few', () => {
    const y = [3, 1, 4, 1, 5, 9, 2, 6];
    const points = y.map((value, j) => [j / 4, value]);
    expect(signalOf(JSON.stringify(points))).toMatchObject({ re: y, rate: 4 });
    expect(remedies(readOne(JSON.stringify(points.slice(0, 3))))).toContainEqual({ time: 'text column 1' });
  });
});

describe('several arrays', () => {
  // prettier-ignore
  it.each([
    ['{"b": [1, 2], "a": [1, -0.5, 0.25]}', [[1, 2], [1, -0.5, 0.25]]],
    ['{"gains": [1, 2], "samples": [3, 1, 4]}', [[3, 1, 4], [1, 2]]],
    ['b: [1, 2]\na: [1, -0.5, 0.25]', [[1, 2], [1, -0.5, 0.25]]],
    ['{"shape": [1, 3], "x": [3, 1, 4]}', [[3, 1, 4]]],
  ])('%s gives an input for each', (text, expected) => {
    expect(readAll(text).map(valuesOf)).toEqual(expected);
  });

  it.each([
    (j) => `x${j} = [${j}, 2];`,
    (j) => `[1] ${j} 2`,
    (j) => `x${j} =\n\n  ${j}  2\n`,
    (j) => `2-element Vector{Int64}:\n ${j}\n 2`,
  ])('past the limit are left out with a warning (%#)', (print) => {
    const read = (length) => readAll(Array.from({ length }, (_, j) => print(j)).join('\n'));
    expect(messages(read(limits.arrays)[0])).toBe('');
    for (const readings of [read(limits.arrays + 1), read(limits.arrays + 5)]) {
      expect(readings).toHaveLength(limits.arrays);
      expect(messages(readings[0])).toMatch(/limit of 32/);
    }
  });
});

it('finds a cell of a table whose text was let go by reading it once more', () => {
  let reads = 0;
  const [table] = withoutText(() => (reads++, readAll('t,v\n0,1\n1,\n2,5')));
  expect(reads).toBe(1);
  for (let run = 0; run < 2; run++) expect(toSignal(table, {}).notes[0].place).toMatchObject({ line: 3, column: 3 });
  expect(reads).toBe(2);
});
