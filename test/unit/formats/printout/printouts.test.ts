// The numpy 2.4, Node 20 and gdb texts are those programs' own output. The rest are model-written. Of those, the main
// layouts (MATLAB's and Octave's column blocks, Julia's heading, torch's grad_fn, pandas' footer, lldb's vector and the
// .coe keys) were compared with text in public repositories; R's and the rarer variants were not.
import { describe, expect, it } from 'vitest';
import { messages, readOne, refusalOf, values } from '../../../support/read';

// prettier-ignore
const z = [[1, 2], [3, -4]];
// prettier-ignore
const twoRows = { channels: [[1, 2, 3], [4, 5, 6]] };

// prettier-ignore
const printouts = {
  numpy: [
    ['array([ 1. , -2.5,  3. ], dtype=float32)', [1, -2.5, 3]],
    ["array([1., 2.], dtype='>f4')", [1, 2]],
    ['[ 1.  -2.5  3.\n  4.   nan]', [1, -2.5, 3, 4, NaN]],
    ['[  1. +2.j     3.5-0.25j -10. +0.j     nan+0.j  ]', [[1, 2], [3.5, -0.25], [-10, 0], [NaN, 0]]],
    ['array([1.0e+00+2.j  , 3.5e+00-0.25j, 1.0e-03+0.j  ])', [[1, 2], [3.5, -0.25], [0.001, 0]]],
    ['[[1. 2. 3.]\n [4. 5. 6.]]', twoRows],
    ['array([[1, 2, 3],\n       [4, 5, 6]], dtype=int16)', twoRows],
    ['[np.float64(1.5), np.float64(-2.0)]', [1.5, -2]],
    ['[(1+2j), (-0-1j)]', [[1, 2], [0, -1]]],
    ['array([ True, False])', [1, 0]],
    ['matrix([[1, 2]])', [1, 2]],
    ['Out[3]: array([1, 2])', [1, 2]],
    ['In [3]: x[:2] * 3\nOut[3]:\narray([1, 2])', [1, 2]],
    ['>>> np.array([2, 4]) / 2\narray([1., 2.])\n>>> ', [1, 2]],
    ['>>> x = [1,\n...      2]', [1, 2]],
  ],
  torch: [
    ['tensor([ 1.0000, -2.5000])', [1, -2.5]],
    ["tensor([1., 2.], device='cuda:0', dtype=torch.float64,\n       grad_fn=<AddBackward0>)", [1, 2]],
    ['Parameter containing:\ntensor([[1., 2., 3.],\n        [4., 5., 6.]], requires_grad=True)', twoRows],
    ['tensor([1.+2.j, 3.-4.j])', z],
    ['[tensor(1.), tensor(2.)]', [1, 2]],
    ['<tf.Tensor: shape=(2,), dtype=float32, numpy=array([1., 2.], dtype=float32)>', [1, 2]],
  ],
  pandas: [
    ['0    1.5\n1   -2.0\n2    NaN\nName: x, dtype: float64', [1.5, -2, NaN]],
    ['a    1\nb c  2\ndtype: int64', [1, 2]],
    ['0    1.0+2.0j\n1    3.0-4.0j\ndtype: complex128', z],
    ['t\n0.0    4\n0.5    5\ndtype: int64', { channels: [[0, 0.5], [4, 5]] }],
    ['2024-02-28    4\n2024-03-01    5\nFreq: 2D, dtype: int64', { channels: [[0, 2], [4, 5]] }],
  ],
  matlab: [
    ['x =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n    1.0001    2.0000\n\n  Column 3\n\n         0\n', [1000.1, 2000, 0]],
    ['>> x * 2\n\nans =\n\n     1    -2     3\n\n>> ', [1, -2, 3]],
    ['   1.0000 + 2.0000i   3.0000 - 4.0000i', z],
    ['ans =\n\n   1.0e-02 *\n\n   1.0000 + 2.0000i\n   3.0000 - 4.0000i\n', [[0.01, 0.02], [0.03, -0.04]]],
    ['   1.0000 + 2.0000i\n   3.0000 - 4.0000i\n', z],
    ['x =\n\n  1×3 int16 row vector\n\n   1   2   3\n', [1, 2, 3]],
    ['A =\n\n Columns 1 and 2:\n\n   1   2\n   4   5\n\n Column 3:\n\n   3\n   6\n', twoRows],
    ['x = 1×3\n    1.0000    2.0000    3.0000\n', [1, 2, 3]],
    ['x = 1×2\n10^3 ×\n\n    1.0000    2.0000\n', [1000, 2000]],
  ],
  r: [
    ['[1] 0.5 1.5 2.5\n[4] 3.5 4.5', [0.5, 1.5, 2.5, 3.5, 4.5]],
    ['> x * 2\n [1]  1 -2 NA\n [4]  4', [1, -2, NaN, 4]],
    ['2 3\n[9] 4 5', [2, 3, 4, 5]],
    ['## [1] 1 2 3', [1, 2, 3]],
    ['[1] 1+ 2i 3-4i', z],
    ['     [,1] [,2]\n[1,]    1    2\n[2,]    4    5\n     [,3]\n[1,]    3\n[2,]    6', twoRows],
  ],
  julia: [
    ['julia> x\n3-element Vector{Float64}:\n  1.0\n -2.5\n  1.0e-5', [1, -2.5, 1e-5]],
    ['2-element Vector{ComplexF64}:\n 1.0 + 2.0im\n 3.0 - 4.0im', z],
    ['2×3 Matrix{Int64}:\n 1  2  3\n 4  5  6', twoRows],
    ['2-element Array{Float32,1}:\n 1.0f-3\n 2.0', [0.001, 2]],
    ['ComplexF64[1.0 + 2.0im, 3.0 - 4.0im]', z],
  ],
  node: [
    ['Float32Array(3) [ 1, -0, 2.5 ]', [1, 0, 2.5]],
    ['[\n    0,   1,  4,\n   25,  36\n]', [0, 1, 4, 25, 36]],
    ['BigInt64Array(2) [ 1n, -2n ]', [1, -2]],
    ['> x\n[ \x1b[33m1\x1b[39m, \x1b[33m2\x1b[39m ]', [1, 2]],
    ['(3) [1, 2, 3]', [1, 2, 3]],
  ],
  gdb: [
    ['(gdb) p f\n$1 = {1.5, -2, 0 <repeats 3 times>, 4}', [1.5, -2, 0, 0, 0, 4]],
    ['$4 = {{1, 2}, {0, 5} <repeats 2 times>}', { channels: [[1, 0, 0], [2, 5, 5]] }],
    ['$5 = {{_M_value = 1 + 2i}, {_M_value = 3 + -4i}}', z],
    ['$7 = {{r = 1, i = 2}, {r = 3, i = -4}}', z],
    ['$15 = {{\n    r = 1,\n    i = 2\n  }, {\n    r = 3,\n    i = -4\n  }}', z],
    ['$8 = {_M_elems = {1, 2, 3}}', [1, 2, 3]],
    ['$10 = std::vector of length 3, capacity 3 = {1, 2.5, 3}', [1, 2.5, 3]],
    ['$14 = {[0] = nan(0x400000), [1] = 1, [2] = 2}', [NaN, 1, 2]],
    ["$2 = std::vector of length 2, capacity 2 = {1 '\\001', 44 ','}", [1, 44]],
    ['0x555555558060 <f>:\t1.5\t-2\t0\t0\n0x555555558070 <f+16>:\t7\t8', [1.5, -2, 0, 0, 7, 8]],
  ],
  lldb: [
    ['(float[3]) x = ([0] = 1, [1] = 2.5, [2] = 3)', [1, 2.5, 3]],
    ['(std::vector<double>) v = size=2 {\n  [0] = 1\n  [1] = -2\n}', [1, -2]],
  ],
  coe: [
    ['; low-pass\nradix=10;\ncoefdata=\n-1,\n0.5, 3;\n', [-1, 0.5, 3]],
    ['Radix = 16;\nCoefficient_Width = 10;\nCoefData = 3ff, 001;', [-1, 1]],
    ['radix=2; coefdata=1110 0001;', [-2, 1]],
    ['memory_initialization_radix=16;\nmemory_initialization_vector=\n00 FF\n; second row\n1e 10;', [0, 255, 30, 16]],
  ],
};

describe.each(Object.entries(printouts))('%s printouts', (_, cases) => {
  it.each(cases)('reads %j', (text, expected) => {
    expect(values(text)).toEqual(expected);
    expect(values(text.replaceAll('\n', '\r\n'))).toEqual(expected);
  });
});

describe('an abbreviated printout', () => {
  it.each([
    ['[  0   1   2 ... 998 999 1000]', /np\.set_printoptions/],
    [
      'array([0.000e+00, 1.000e+00, 2.000e+00, ..., 1.997e+03, 1.998e+03,\n       1.999e+03], shape=(2000,))',
      /np\.set_printoptions/,
    ],
    [
      '[0.12345679+0.34558419j 0.12345679+0.82161814j 0.12345679+0.33043708j ...\n 0.12345679+0.42605663j 0.12345679+0.65863556j 0.12345679+0.43909364j]',
      /np\.set_printoptions/,
    ],
    ['[[0. 0.]\n [0. 0.]\n ...\n [0. 0.]]', /np\.set_printoptions/],
    ['x = [1, 2, ..., 9];', /tolist/],
    ['1, 2, 3, ...', /all of them/],
    ['tensor([1., 2., 3.,  ..., 7., 8., 9.])', /torch\.set_printoptions/],
    ['Int16Array(102) [\n  0, 0,\n  ... 2 more items\n]', /maxArrayLength/],
    ['$13 = {0, 1, 2, 3...}', /set print elements/],
    ['$1 = {{1, 2}, {3, 4}...}', /set print elements/],
    ['$1 = {0 <repeats 200 times>...}', /set print elements/],
    ['0      1\n1      2\n      ..\n98     3\nLength: 99, dtype: int64', /to_string/],
    ['     a    b\n0    1    2\n..  ..  ...\n99   3    4\n\n[100 rows x 2 columns]', /to_string/],
    ['100-element Vector{Int64}:\n   1\n   ⋮\n 100', /show\(x\)/],
    ['[1] 1 2 3\n [ reached getOption("max.print") -- omitted 97 entries ]', /max\.print/],
    [' num [1:100] 1 2 3 4 5 ...', /dput/],
  ])('%j is refused, with how to print it whole', (text, advice) => {
    const { message, place } = refusalOf(text);
    expect(message).toMatch(/abbreviated/);
    expect(message).toMatch(advice);
    expect(place).toBeDefined();
  });

  it('is noticed when lines are missing from the middle', () => {
    expect(refusalOf('[1] 1 2\n[5] 5 6').message).toMatch(/value 3/);
    expect(refusalOf('Columns 1 through 2\n1 2\nColumns 5 through 6\n5 6').message).toMatch(/column 3/);
    expect(messages(readOne('5-element Vector{Int64}:\n 1\n 2'))).toMatch(/says 5 elements/);
  });
});

it('says how to make gdb print bytes as numbers', () => {
  expect(refusalOf('$2 = "\\001\\376\\003d"').message).toMatch(/print\/d/);
});
