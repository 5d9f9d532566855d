import { describe, expect, it } from 'vitest';
import { readSource } from '../../../src/input/read';
import { messages, readAll, readOne, refusalOf, remedies, values, valuesOf } from '../../support/read';

const [c, python, matlab] = ['a.c', 'a.py', 'a.m'].map((name) => ({ name }));

describe('a selection', () => {
  it.each([
    ['float x[] = ‹{1, 2, 3›};', [1, 2, 3]],
    ['float x[] = {‹1, 2, 3};›', [1, 2, 3]],
    ['fl‹oat x[3] = {1, 2›, 3};', [1, 2]],
    ['float x[‹3] = {1, 2, 3}›;', [1, 2, 3]],
    ['float x[] = {1‹, 2, 3,› 4};', [2, 3]],
    ['float x[8] = {‹1, 2›, 3};', [1, 2]],
    ['float x[4] = {‹1, 2›};', [1, 2, 0, 0]],
    ['q15_t x[] = {0, ‹0x4000, 0xC000›, 0};', [0.5, -0.5]],
    ['float x[] = {1, // row ‹12\n 2, 3›};', [2, 3]],
    ['float x[2][3] = {{1, 2, 3}, ‹{4, 5, 6}›};', [4, 5, 6]],
    [
      'float x[][2] = {{0, 0}, ‹{1, 4}, {2, 5}, {3, 6}›};',
      {
        channels: [
          [1, 2, 3],
          [4, 5, 6],
        ],
      },
    ],
    [
      'fftw_complex x[] = {{0, 0}, ‹{1, 4}, {2, 5}›};',
      [
        [1, 4],
        [2, 5],
      ],
    ],
    ['int n; // measured: ‹1, 2, 3›\n', [1, 2, 3]],
    ['float x[] = {1, 2, /* ‹7, 8› */ 3};', [7, 8]],
    ['f(‹1, 2, 3›);', [1, 2, 3]],
  ])('in C, %j', (text, expected) => {
    expect(values(text, c)).toEqual(expected);
  });

  it.each([
    ['1, 2, 3};', [1, 2, 3]],
    ['taps[8] = {1, 2,', [1, 2]],
    ['4] = {1, 2, 3, 4};', [1, 2, 3, 4]],
    ['1., 2.], dtype=float32)', [1, 2]],
    ['np.array([1, 2]', [1, 2]],
    [', 2, 3,', [2, 3]],
    ['1. 2. 3.\n 4. 5. 6.]', [1, 2, 3, 4, 5, 6]],
  ])('that is ragged and has no document around it, %j', (text, expected) => {
    expect(values(text)).toEqual(expected);
  });

  it.each([
    ['x = [-1‹2.5, 3, 4.2›5e-3]', [-12.5, 3, 4.25e-3]],
    ['x = [-‹1, 2, 1e-›3]', [-1, 2, 1e-3]],
    ['x = [1e-‹3, 2, -›5]', [1e-3, 2, -5]],
  ])('takes cut numbers whole, and says so: %j', (text, expected) => {
    const dataset = readOne(text, python);
    expect(valuesOf(dataset)).toEqual(expected);
    expect(messages(dataset)).toMatch(/cuts through a number/);
  });

  it.each([
    ['a.py', 'x = np.array([1, ‹300, 2›]).astype(np.int8).astype(np.int16)', [44, 2]],
    ['a.m', 'x = int16(int8([1 ‹300 2›]));', [127, 2]],
    [
      'a.m',
      "z = [1 ‹2i 3›]';",
      [
        [0, 2],
        [3, 0],
      ],
    ],
    ['a.js', 'const x = new Int8Array([1, ‹300, 2›]);', [44, 2]],
    ['a.go', 'var x = [8]int16{1, ‹2, 3›}', [2, 3]],
    ['a.cpp', 'std::array<int8_t, 8> x = {1, ‹0xFF, 2›};', [-1, 2]],
    ['a.c', 'int8_t x[2][3] = {{1, ‹2, 3}, {0xFF›, 5, 6}};', [2, 3, -1]],
    ['a.c', '#define G 2\nfloat x[] = {1, ‹G * 2, G›};', [4, 2]],
  ])('in %s, takes every type of its literal: %j', (name, text, expected) => {
    expect(values(text, { name })).toEqual(expected);
  });

  it('reads a box in code as one list, with the declared type', () => {
    expect(values('int16_t x[] = {\n 1, ‹0xFFFF,› 3,\n 4, ‹0x0005,› 6,\n};', c)).toEqual([-1, 5]);
  });

  it('keeps the rows of a MATLAB matrix', () => {
    expect(values('x = [0 0\n‹1 4\n2 5\n3 6›];', matlab)).toEqual({
      channels: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    });
  });

  it('keeps the common factor above the selected rows of a MATLAB printout', () => {
    expect(values('x =\n\n   1.0e+03 *\n\n    1.0000\n‹    2.0000\n    3.5000›\n')).toEqual([2000, 3500]);
  });
});

describe('several arrays', () => {
  it.each([
    'A=[1 2 3];B=[4 5];',
    'a = [1, 2, 3]\nb = np.array([4, 5])\nc = np.convolve(a, b)',
    'int a[] = {1, 2, 3}, b[] = {4, 5};',
    '[1, 2, 3] [4, 5]',
    '[1, 2, 3], [4, 5]',
    '[1, 2, 3]\n[4, 5]',
    'a <- c(1, 2, 3); b <- c(4, 5)',
    'a = 1:3; b = [4 5];',
    'a = 1, 2, 3\nb = 4, 5',
    'a = [2, 4, 6] / 2; b = [4 5];',
    'a =\n\n     1     2     3\n\n\nb =\n\n     4     5\n',
    '#include <math.h>\nfloat a[] = {1, 2, 3};\nint main() {\n  float y[8];\n  const int b[2] = {4, 5};\n  return y[0];\n}',
  ])('are read in order from %j', (text) => {
    expect(readAll(text).map(valuesOf)).toEqual([
      [1, 2, 3],
      [4, 5],
    ]);
  });

  it('may be two formulas, but never the grids that lead up to one', () => {
    expect(readAll('p = 1 + x\nq = 1 - x').map(({ name }) => name)).toEqual(['p', 'q']);
    expect(readAll('t = 0:7; n = 1:3; y = A*sin(t);', matlab).map(({ name }) => name)).toEqual(['y']);
  });

  it('gives way to a later statement that computes from the one list', () => {
    expect(values('h = np.array([1, 2, 1])\ng = h / 4', python)).toEqual([0.25, 0.5, 0.25]);
  });

  it('never passes off a list that later statements change', () => {
    expect(values('h = [1, 2, 1]\nh[0] = 5', python)).toEqual([5, 2, 1]);
    expect(messages(readAll('h = [1, 2, 1]\ng = [1, 1]\nh[0] = 5', python)[0])).toMatch(/“h\[0\] = 5” is not applied/);
  });

  it('are the operands of a call that convolves them', () => {
    const result = readOne('conv([1 2 3], [4 5])');
    expect(valuesOf(result)).toEqual([4, 13, 22, 15]);
    expect(result.derivation.operands.map(valuesOf)).toEqual([
      [1, 2, 3],
      [4, 5],
    ]);
  });
});

describe('a cursor', () => {
  it.each([
    ['int n = 3;\nfloat a[] = {9, 9};\nfloat b[] = {1,\n  ‸2, 3};\n', c],
    ['float a[] = {9, 9};\nfloat ‸b[] = {1, 2, 3};\n', c],
    ['float a[] = {9, 9};\nfloat b[] = {1, 2, 3};‸\n', c],
    ['struct filter f = { 3, {1, ‸2, 3} };', c],
    ['struct filter f = { .count = 3, .taps = {1, ‸2, 3} };', c],
    ['int x[] = {\n#ifdef X\n1, ‸2, 3\n#else\n4, 5\n#endif\n};', c],
    ['ALIGN(4) const float x[] = {1, ‸2, 3};', c],
    ['h = pd.Series([1, ‸2, 3])', python],
    ['h = torch.FloatTensor([1, ‸2, 3])', python],
    ['h = array([1., ‸2., 3.], dtype=float32)', python],
    ['for f in [1, ‸2, 3]:\n  print(f)', python],
    ['// taps\n1, 2,‸\n3\n', c],
    ['y = signal.lfilter([1, ‸2, 3], [1, 0.5], x)', python],
    ['bank = {"low": [1, ‸2, 3], "high": [4, 5]}', python],
    ['bank = [[1, ‸2, 3], [4, 5]]', python],
    ['h = np.array([2, ‸4, 6]) / 2', python],
    ['h = [1, 2, 3]\nprint(len(h))\n‸h', python],
    ['a = [9 9]; b = [1 ‸2 3];', matlab],
    ['# Notes\n\nThe taps (see [4]) are [1, ‸2, 3] here.\n', { name: 'a.md' }],
    ['Some notes.\n\n1 2 ‸3\n\nMore notes.', { name: 'a.md' }],
    ['{"gain": 2, "a": [9, 9, 9], "b": [1, ‸2, 3]}', { name: 'a.json' }],
    ['1\n‸2\n3\n', { name: 'a.txt' }],
  ])('finds the literal in %j', (text, settings) => {
    expect(values(text, settings)).toEqual([1, 2, 3]);
  });

  it('takes the whole of a matrix, and of a data file', () => {
    expect(readOne('x = [[1, ‸2, 3], [4, 5, 6]]', python).channels).toHaveLength(2);
    expect(readOne('t [s],v [V]\n0,1\n‸1,2\n2,4\n', { name: 'a.csv' }).tabular).toBe(true);
  });

  it('takes a formula as one, brackets and all', () => {
    expect(readAll('a = [1, 2]\ny = np.sin(2*np.pi*‸x) * a[1]', python)[0].kind).toBe('function');
  });

  it('refuses a broken data file instead of reading the line at the cursor', () => {
    expect(refusalOf('1\n‸2\noops\n4\n', { name: 'a.txt' }).message).toMatch(/oops/);
  });

  it('does not take a block of one statement for a list', () => {
    const loop = 'for i := 0; i < 8; i++ {\n\tx[i] = math.Sin(‸float64(i) / 2)\n}';
    expect(readAll(loop, { name: 'a.go' })[0].form).toBe('formula');
  });

  it('takes the formula in notes that also hold a table', () => {
    expect(readAll('t,v\n0,1\n1,2\n2,4\n\n2*sin(‸x)\n', { name: 'a.md' })[0].kind).toBe('function');
  });

  it('refuses a broken literal at its fault', () => {
    expect(refusalOf('float x[] = {1, ‸2,\n 3q, 4};', c).place).toMatchObject({ line: 2, column: 2 });
  });
});

it.each(['\\frac{1}{2 + \\cos 2\\pi t}', 'e^{2 t}', '[1 + x]', '2 pi x', '(x, y) => 2 * x'])(
  'takes %s for a formula',
  (text) => {
    expect(readAll(text)[0].kind).toBe('function');
  },
);

describe('the rate', () => {
  const text = '#define FS 48000\nfloat x[] = {1, ‸2};';

  it('comes from a definition in the document, with its line', () => {
    expect(readOne(text, c)).toMatchObject({
      axis: { rate: 48000, unit: 's', origin: 'FS' },
      definitions: [{ name: 'FS', place: { line: 1 } }],
    });
  });

  it('is not looked for when it is given', () => {
    expect(readOne(text, { ...c, rate: 8 }).definitions).toEqual([]);
  });
});

describe('layout', () => {
  it('takes samples along the longer side, says so, and offers the others', () => {
    expect(remedies(readOne('[[1, 2, 3], [4, 5, 6]]'))).toEqual([
      { layout: 'columns' },
      { layout: 'flat' },
      { as: 'iq' },
    ]);
    expect(values('[[1, 2, 3], [4, 5, 6]]', { layout: 'columns' })).toEqual({
      channels: [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
    });
  });

  it('takes equal lines in one bracket as a list, and offers the matrix', () => {
    expect(remedies(readOne('[1 2 3\n 4 5 6]'))).toContainEqual({ layout: 'rows' });
    expect(values('[1 2 3\n 4 5 6]', { layout: 'rows' })).toEqual({
      channels: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    });
  });
});

describe('other sources', () => {
  it('decodes bytes that are text', () => {
    const bytes = new Uint8Array(Buffer.from('\ufeffx = [1, 2]', 'utf16le'));
    expect(readSource({ kind: 'bytes', name: 'a.py', bytes }, {}).map(valuesOf)).toEqual([[1, 2]]);
  });

  it('applies the sample type to ready samples, and leaves them unchanged', () => {
    const re = Float64Array.of(0x4000, 0xc000);
    expect(readSource({ kind: 'samples', name: 'x', re }, { as: 'q15' }).map(valuesOf)).toEqual([[0.5, -0.5]]);
    expect([...re]).toEqual([0x4000, 0xc000]);
  });
});
