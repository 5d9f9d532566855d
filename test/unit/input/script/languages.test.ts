import { describe, expect, it } from 'vitest';
import { quarters, refusalMessage, signalOf } from '../../../support/formulas';
import { messages } from '../../../support/read';

describe('code means what it does in its language', () => {
  it.each([
    ['c', 'float x[] = {1./4, ‸3./2};', [0.25, 1.5]],
    ['c', 'for (int i = 0; i < 3; i++) ‸x[i] = 2.*i/8;', [0, 0.25, 0.5]],
    ['c', 'const int h[] = {1, 2, 5};\nfor (int i = 0; i < 3; i++) ‸x[i] = h[i]/2;', [0, 1, 2]],
    ['c', 'const float h[] = {1, 2, 5};\nfor (int i = 0; i < 3; i++) ‸x[i] = h[i]/2;', [0.5, 1, 2.5]],
    ['cs', 'decimal d = 4;\nfor (var i = 0; i < 3; i++) ‸x[i] = i/d;', [0, 0.25, 0.5]],
    ['f90', 'do i = 1, 2\n ‸x(i) = 1./4*i + 1._dp/2\nend do', [0.75, 1]],
    ['f90', 'x = (/ (0.5d0*i, ‸i=1,3) /)', [0.5, 1, 1.5]],
    ['f90', 'X = [(REAL(K)/2, K=1,5,2), ‸9.0]', [0.5, 1.5, 2.5, 9]],
    ['m', 't = 1:2;\n‸y = 1./t', [1, 0.5]],
    ['c', 'for (int i = 0; i < 4; i++) ‸x[i] = i < 3 == i > 0;', [0, 1, 1, 0]],
    ['js', 'for (let i = 0; i < 3; i++) ‸x[i] = (i - 1.5) << 1;', [-2, 0, 0]],
    ['m', 't = 0:2;\n‸y = 1 -2*t -3;', [-2, -4, -6]],
    ['py', 't = np.arange(3)\n‸y = t/2 -1 +2', [1, 1.5, 2]],
    ['m', 't = 0:3;\n‸y = t -mod(t, 2);', [0, 0, 2, 2]],
    ['py', 't = np.arange(4)\n‸y = np.clip(t, 1, 3) % 2', [1, 1, 0, 1]],
    ['m', 'y = [1 2 ‸3 4](2:3);', [2, 3]],
    ['m', 'y = [1 2 ‸3](:);', [1, 2, 3]],
    ['m', 'y = [1 ‸2; 3 4](:);', [1, 3, 2, 4]],
    ['m', 'y = [1 ‸5] > 2;', [0, 1]],
    ['m', 'y = ~[1 ‸0];', [0, 1]],
    ['py', 't = np.arange(3)\n‸y = 0.062_5*t', [0, 0.0625, 0.125]],
    ['py', 't = np.arange(4)\n‸y = np.clip(t - 1, 0, None)', [0, 0, 1, 2]],
    ['py', 't = np.arange(4)\n‸y = np.clip(t - 1, None, 0)', [-1, 0, 0, 0]],
    ['py', 't = 2*np.arange(3)\n‸y = t/np.std(t, ddof=1)', [0, 1, 2]],
    ['r', 't <- 1:3\n‸y <- t/max(t, 4)', [0.25, 0.5, 0.75]],
    ['r', 't <- 1:3\n‸y <- t + max(0, t, 2)', [4, 5, 6]],
    ['r', 't <- 1:3\n‸y <- pmax(0, t, 2)', [2, 2, 3]],
  ])('%s: %j', (extension, code, expected) => {
    expect([...signalOf(code, { name: `a.${extension}` }).re].map((value) => value + 0)).toEqual(expected);
  });

  it.each([
    ['m', "y = [1i ‸2+3i]';", [-1, -3]],
    ['m', "y = [1i ‸2+3i].';", [1, 3]],
    ['m', "y = 2*[1i ‸2+3i]';", [-2, -6]],
    ['m', "y = 2*double([1i ‸2+3i])';", [-2, -6]],
    ['m', "x = [1i 2+3i]';\n‸y = 2*x;", [-2, -6]],
    ['m', "y = ‹[1i 2+3i]›';", [1, 3]],
    ['jl', "y = [1im, ‸2+3im]'", [-1, -3]],
    ['m', 'y = complex([1 ‸2], [3 4]);', [3, 4]],
    ['py', "y = np.array([1j, ‸2+3j], dtype='complex64')", [1, 3]],
  ])('%s: %j has the imaginary parts %j', (extension, code, expected) => {
    expect([...signalOf(code, { name: `a.${extension}` }).im]).toEqual(expected);
  });

  it.each(['y = np.array([1.5, ‸2], dtype=kind)', 'y = np.array([1, ‸2], dtype=np.float32).view(np.complex64)'])(
    '%j is refused for its type',
    (code) => expect(() => signalOf(code, { name: 'a.py' })).toThrow(/“dtype”/),
  );

  // The expected values are numpy's.
  describe.each([
    [
      ['bool', 'np.bool_', '"?"', 'torch.bool'],
      [0, 1, 1, 1],
    ],
    [
      ['int', '"int"', 'np.int_', 'np.intc', 'np.uint', 'torch.long', '"<i8"', '"h"', 'np.ushort'],
      [0, 100, 201, 301],
    ],
    [
      ['np.byte', '"b"', '"i1"'],
      [0, 100, -55, 45],
    ],
    [
      ['np.ubyte', '"B"', '"|u1"'],
      [0, 100, 201, 45],
    ],
    [
      ['float', '"d"', '"f4"', 'np.longdouble', 'object'],
      [0, 100.5, 201, 301.5],
    ],
  ])('the types %j', (types, expected) => {
    it.each([
      'y = np.array([0, ‸100.5, 201, 301.5], dtype=TYPE)',
      'y = np.array([0, ‸100.5, 201, 301.5], TYPE)',
      'y = np.array([0, ‸100.5, 201, 301.5]).astype(TYPE)',
      '‸y = (100.5*np.arange(4)).astype(TYPE)',
      'y = np.zeros(4, dtype=TYPE)\nfor i in range(4):\n    y[i] = 100.5*i\n‸z = y*1',
    ])('convert in %j', (code) => {
      for (const type of types) {
        const signal = signalOf(code.replace('TYPE', type), { name: 'a.py' });
        expect([...signal.re], type).toEqual(expected);
        expect(messages(signal), type).not.toMatch(/not applied/);
      }
    });
  });

  it.each([
    ['py', 'm = np.arange(3).astype(bool)\n‸y = 3*m', [0, 3, 3]],
    ['py', 'm = np.arange(3).astype(bool)\n‸y = m + m', [0, 1, 1]],
    ['py', '‸y = (np.arange(3)*(2 + 1j)).astype(float)', [0, 2, 4]],
    ['py', '‸y = (np.arange(3)*1j).astype(bool)', [0, 1, 1]],
    ['py', 'y: tuple[float, int, bool] = (1.5, ‸2, 3)', [1.5, 2, 3]],
    ['py', '‸y = np.full(2, 2.5, dtype=int)', [2, 2]],
    ['py', 'y = torch.LongTensor([0.5, ‸-2.5])', [0, -2]],
    ['jl', 'x = [0.25, 2.75, -3.25]\n‸y = round.(Int, x)', [0, 3, -3]],
    ['jl', 'x = [0.25, 2.75, -3.25]\n‸y = floor.(Int16, x)', [0, 2, -4]],
    ['m', "x = zeros(1, 3, 'int16');\nfor i = 1:3\n  x(i) = 1.25*i;\nend\n‸y = x*1;", [1, 3, 4]],
    ['cpp', 'bool on = 2;\nfor (int i = 0; i < 3; i++) ‸y[i] = on*i;', [0, 1, 2]],
    ['cpp', 'bool y[] = {0, ‸2, 1};', [0, 1, 1]],
    ['c', 'long y[] = {0.5, ‸-2.5, 3e9};', [0, -2, 3e9]],
    ['c', 'typedef size_t count;\ncount y[] = {0.5, ‸2.5};', [0, 2]],
    ['c', 'const char y[] = {0.5, ‸2.5, 0xC8};', [0, 2, -56]],
    ['py', 'y = np.array([1j, ‸2]).astype(float)', [0, 2]],
    ['c', 'long double y[] = {0.5, ‸2.5};', [0.5, 2.5]],
    ['c', 'double long y[] = {0.5, ‸2.5};', [0.5, 2.5]],
    ['f90', 'integer :: y(2) = [0.5, ‸-2.5]', [0, -2]],
    ['py', 'y = np.array([0.5, ‸2]).astype(int).astype(bool)', [0, 1]],
    ['py', 'y = np.array([300, ‸2]).astype(np.int8).astype(np.int16)', [44, 2]],
    ['py', 'y = np.uint8(np.array([-1, ‸300], dtype="i2"))', [255, 44]],
    ['m', 'y = int8(int16([300 ‸2]));', [127, 2]],
    ['js', 'const y = new Int8Array(new Uint8ClampedArray([300, ‸2]));', [-1, 2]],
    ['py', '‸y = np.arange(-3, 0, 0.5, dtype=int)*1', [-3, -2, -1, 0, 1, 2]],
    ['py', '‸y = np.arange(0, 2, 0.5, dtype=int)*1', [0, 0, 0, 0]],
    ['py', '‸y = np.arange(0, 2, 0.5).astype(int)*1', [0, 0, 1, 1]],
  ])('%s: %j is the real array %j', (extension, code, expected) => {
    const { re, im } = signalOf(code, { name: `a.${extension}` });
    expect([[...re], im]).toEqual([expected, undefined]);
  });

  it('takes signed terms with a name among them for a sum, and bare numbers for a list', () => {
    expect([...signalOf('1 -4*x +2', quarters).re]).toEqual([3, 2, 1, 0]);
    expect([...signalOf('1 -pi +2').re]).toEqual([1, -Math.PI, 2]);
  });

  it('multiplies by a number that follows pi', () => {
    expect([...signalOf('round(cos(2 pi 2 t))', quarters).re]).toEqual([1, -1, 1, -1]);
  });

  it('refuses a very long dotted name in a short message', () => {
    const message = refusalMessage(`x = [1 -2 ${'a.'.repeat(32_000)}a 3];`, { name: 'a.m' });
    expect(message.length).toBeLessThan(300);
  });

  it('refuses an argument that would change a mean', () => {
    expect(refusalMessage('t <- 1:3\n‸y <- t - mean(t, trim = 0.1)', { name: 'a.r' })).toMatch(/“trim”/);
  });

  it('does not take an element of a sequence in LaTeX for a product', () => {
    expect(refusalMessage('0.5^n + \\delta[n-1]')).toMatch(/delta is not an array/);
  });
});
