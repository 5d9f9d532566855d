import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { arrayAround, findArrays } from '../../../src/input/find-arrays';
import { readSource } from '../../../src/input/read';
import { markedSource } from '../../support/read';

const listed = (text, name) => findArrays(markedSource(text, { name })).map(({ name, count }) => [name, count]);

describe('findArrays', () => {
  it('gives spans that read as the arrays that they name', () => {
    const source = markedSource(readFileSync('examples/filter.c', 'utf8'), { name: 'filter.c' });
    const read = findArrays(source).map(({ name, span, count }) => {
      const [reading] = readSource({ ...source, selection: [span] }, {});
      return [name, count, reading.name, reading.channels[0].re.length, reading.axis.rate];
    });
    expect(read).toEqual([
      ['taps', 31, 'taps', 31, 48000],
      ['test_signal', 48, 'test_signal', 48, 48000],
    ]);
  });

  it('counts repeats and declared sizes', () => {
    expect(listed('const N: usize = 9;\nlet a = [0.5; N];\nlet b = vec![1, 2];', 'a.rs')).toEqual([
      ['a', 9],
      ['b', 2],
    ]);
    expect(listed('float a[16] = {1};', 'a.c')).toEqual([['a', 16]]);
  });

  it.each([
    [
      'a.c',
      'float x[4]; int f(int a) { return x[1] + g(2, 3); } // {1, 2}\nchar *s = "{1, 2}"; enum { A = 1, B = 2 };',
    ],
    ['a.py', 'y = x[1, 2] + f(3, 4)\nnames = ["a", "b"]\npair = (a, b)\n"""[1, 2]"""\nd = {1: 2, 3: 4}'],
    ['a.m', "[b, a] = butter(4, 0.2); s = '[1 2]'; y = x(1, 2)';"],
    ['a.rs', 'fn f(x: &[f32; 3]) -> [f32; 2] { todo!() }'],
  ])('finds none in the indices, calls, strings and comments of %s', (name, text) => {
    expect(listed(text, name)).toEqual([]);
  });
});

describe('arrayAround', () => {
  const around = (text) => {
    const source = markedSource(text, { name: 'a.py' });
    return arrayAround(source, source.cursor);
  };

  it('finds the array from its name or its elements, and nothing from elsewhere', () => {
    const found = { name: 'h', count: 3, span: { start: 6, end: 19 } };
    expect(around('n = 1\n‸h = [1, 2, 3]')).toEqual(found);
    expect(around('n = 1\nh = [1, ‸2, 3]')).toEqual(found);
    expect(around('n = ‸1\nh = [1, 2, 3]')).toBeUndefined();
  });

  it('is quiet about a list that cannot be read', () => {
    expect(around('h = [1, ‸2, oops]')).toBeUndefined();
  });
});
