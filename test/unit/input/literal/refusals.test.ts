import { describe, expect, it } from 'vitest';
import { refusalOf, values } from '../../../support/read';

describe('text that is not understood', () => {
  it.each([
    ['[1, 2, 3x!, 4]', /3x!/, 1, 8],
    ['[1,\n 2,\n oops]', /oops/, 3, 2],
    ['1, 2, x2, 4', /x2/, 1, 7],
    ['1 2 float32 4', /float32/, 1, 5],
    ['[1, , 3]', /missing/, 1, 5],
    ['float x[] = {1, 2 3};', /comma/, 1, 17],
    ['[1.2.3, 4]', /1\.2\.3/, 1, 2],
    ['[2024-03-01, 4]', /2024-03-01/, 1, 2],
    ['[1, 2, 3)', /closed by/, 1, 1],
    ['[[1, 2, 3], [4, 5]]', /differ in length.*2 values.*3/, 1, 13],
    ['x = [1 2 3; 4 5];', /differ in length/, 1, 13],
    ['[1, [2, 3]]', /differ in length/, 1, 5],
    ['[1, "two"]', /two/, 1, 5],
    ['[5mV, 6mV]', /5mV/, 1, 2],
    ['1.5V -2mV -3V', /1\.5V/, 1, 1],
    ['float x[] = {Q15(0.5), 1};', /Q15/, 1, 14],
    ['#include "a.h"\nint x[] = {1,\n#if A\n2,\n#endif\n};', /preprocessor/, 3, 1],
    ['[1, 4..5, 6]', /4\.\.5/, 1, 5],
    ['[]', /empty/, 1, 1],
    ['x = np.array([])', /empty/, 1, 1],
  ])('refuses %j with the cause and the place', (text, cause, line, column) => {
    const refusal = refusalOf(text);
    expect(refusal.message).toMatch(cause);
    expect(refusal.place).toMatchObject({ line, column });
  });

  it.each([
    '',
    '  \n',
    '// 1, 2, 3',
    'see the note above, please',
    'see [4] and table 2, page 7',
    'float x[4];',
    'float32 x2 [4]',
    'mystery([1, 2, 3])',
    'np.array([1, 2, 3]).mystery(4)',
    '[1, 2, 3] 4 5 6',
    'Array.from([1, 2], mystery)',
    'version 1.2.3, build 45',
  ])('picks no digits out of %j', (text) => {
    expect(refusalOf(text).message).toMatch(/\w/);
  });

  it('offers to flatten what has no shape of channels', () => {
    for (const text of ['[[1, 2], [3]]', '[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]']) {
      expect(refusalOf(text).remedies[0].options).toEqual({ layout: 'flat' });
    }
    expect(values('[[1, 2], [3]]', { layout: 'flat' })).toEqual([1, 2, 3]);
  });
});

describe('limits', () => {
  it.each([
    '$1 = {0 <repeats 40000000 times>}',
    'vec![0.0; 99999999999]',
    'float x[1000000][1000000] = {{1}};',
    'x = np.array([0] * 40000000)',
  ])('names the limit on samples for %j', (text) => {
    expect(refusalOf(text).message).toMatch(/33,554,432/);
  });

  it('names the limit on nesting', () => {
    expect(refusalOf(`${'['.repeat(5000)}1, 2${']'.repeat(5000)}`).message).toMatch(/200/);
  });

  it('stops arrays that double through their names', () => {
    const lines = Array.from({ length: 60 }, (_, j) => `a${j + 1} = [a${j} a${j} 1];`);
    expect(refusalOf(`a0 = [1 2];\n${lines.join('\n')}‸`, { language: 'matlab' }).message.length).toBeLessThan(500);
  });
});
