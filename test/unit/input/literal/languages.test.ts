import { describe, expect, it } from 'vitest';
import { messages, readAll, readOne, refusalOf, values } from '../../../support/read';

const { PI } = Math;
// prettier-ignore
const z = [[1, 2], [3, -4]];
// prettier-ignore
const twoRows = { channels: [[1, 2, 3], [4, 5, 6]] };

/** Each must read the same with its language given and with none. */
// prettier-ignore
const literals = {
  c: [
    ['static const float taps[4] = { 0.25f, -1.5e-1F, /* 9 */ +3.f, .5 }; // 48 kHz', [0.25, -0.15, 3, 0.5]],
    ['const double x2[] =\n{\n  1.0L, // first, 7\n  2e3,\n};', [1, 2000]],
    ['unsigned long x[] = {1UL, 2u, 3ULL, 4ll};', [1, 2, 3, 4]],
    ['int16_t x[] = {0x0000, 0x4000, 0xC000};', [0, 16384, -16384]],
    ['uint16_t x[] = {0xC000, 0b101};', [49152, 5]],
    ['const short x[] PROGMEM = {0xFFFF, -0x10};', [-1, -16]],
    ['signed char x[] = {0x80, 0x7f};', [-128, 127]],
    ['int x[] = {0xFFFFFFFE, 1};', [-2, 1]],
    ['int64_t x[] = {0xFFFFFFFFFFFFFFFELL, 1};', [-2, 1]],
    ['q7_t x[] = {0x40, 0x80};', [0.5, -1]],
    ['q15_t x[3] __attribute__((aligned(4))) = {16384, -8192, (q15_t)0xC000};', [0.5, -0.25, -0.5]],
    ['const q31_t x[] = {0x40000000, 0xC0000000};', [0.5, -0.5]],
    ['float q15[] = {1, 2};', [1, 2]],
    ['float x[] = {(float)1, (int16_t) 0xFFFF, static_cast<float>(3)};', [1, -1, 3]],
    ['double x[] = {0x1.8p1, -0x1p-2};', [3, -0.25]],
    ['int x[] = {010, 0, 9};', [8, 0, 9]],
    ["std::vector<double> x{1'000.5, 2};", [1000.5, 2]],
    ['auto x = std::vector<int16_t>{0xFFFF, 2};', [-1, 2]],
    ['std::vector<float> x({1, 2});', [1, 2]],
    ['constexpr std::array<float, 4> x = {{1, 2}};', [1, 2, 0, 0]],
    ['float x[]{1, 2};', [1, 2]],
    ['const float *x = (const float[]){1, 2};', [1, 2]],
    ['float x[5] = {1, 2};', [1, 2, 0, 0, 0]],
    ['#define N 4\nfloat x[N] = {1};', [1, 0, 0, 0]],
    ['float x[6] = {[1] = 5, 6, [4] = 7};', [0, 5, 6, 0, 7, 0]],
    ['float x[4] = {[2] = 1, [0] = 2};', [2, 0, 1, 0]],
    ['int x[] = {1,\n#if A\n2,\n#else\n3,\n#endif\n};', [1, 3]],
    ['#define TAPS { 1, \\\n  2, 3 }', [1, 2, 3]],
    ['double x[] = {1.0/4, M_PI/2, -sqrt(4.0), (1 + 2) * 2};', [0.25, PI / 2, -2, 6]],
    ['#define GAIN 3.0\nfloat x[] = {GAIN/2, GAIN};', [1.5, 3]],
    ['double x[] = {7/2, 1};', [3, 1]],
    ['float x[2][3] = {{1, 2, 3}, {4, 5, 6}};', twoRows],
    ['float x[][3] = {1, 2, 3, 4, 5, 6};', twoRows],
    ['float x[2][3] = {{1}, {4, 5}};', { channels: [[1, 0, 0], [4, 5, 0]] }],
    ['std::complex<double> x[] = {{1, 2}, {3, -4}};', z],
    ['std::vector<std::complex<float>> x = {std::complex<float>(1, 2), {3, -4}};', z],
    ['fftw_complex x[2] = {{1, 2}, {3, -4}};', z],
    ['kiss_fft_cpx x[] = {{.r = 1, .i = 2}, {.r = 3, .i = -4}};', z],
    ['double complex x[] = {1 + 2*I, CMPLX(3, -4)};', z],
    ['std::complex<double> x[] = {1.0 + 2.0i, 3.0 - 4i};', z],
    ['typedef int16_t sample;\nstatic sample x[] = {0xFFFF, 1};', [-1, 1]],
  ],
  python: [
    ['x = [1, 2_000, -3e-1,]  # 4, 5', [1, 2000, -0.3]],
    ['x: list[int] = [3000000000, 0o17, 0xFF]', [3e9, 15, 255]],
    ['x = (1, 2, 3)', [1, 2, 3]],
    ['x = 1, 2, 3', [1, 2, 3]],
    ['self.h = np.array([1, 2], dtype=np.float32)', [1, 2]],
    ["np.asarray([0xFFFF, 1], dtype='int16')", [-1, 1]],
    ['np.array([0xFFFF, 1], np.uint16).view(np.int16)', [-1, 1]],
    ['np.array((1, 2, 3))', [1, 2, 3]],
    ['torch.tensor([1., 2.], device="cpu")', [1, 2]],
    ['[1/4, np.pi/2, 2**3, math.sqrt(4)]', [0.25, PI / 2, 8, 2]],
    ['[1+2j, complex(3, -4)]', z],
    ['[(1+2j), (3-4J)]', z],
    ['[np.complex128(1+2j), np.complex64(3-4j)]', z],
    ['np.array([[1, 2, 3], [4, 5, 6]], dtype=complex)', twoRows],
    ['[np.array([1, 2, 3]), np.array([4, 5, 6])]', twoRows],
    ['[(1, 4), (2, 5), (3, 6)]', twoRows],
    ['x = [0]*3 + [1, 2] + 2*[0]', [0, 0, 0, 1, 2, 0, 0]],
    ['np.array([1] + [0] * 3)', [1, 0, 0, 0]],
    ['x = np.array([1, 2, 1]) / 4', [0.25, 0.5, 0.25]],
    ['[1, None, float("nan"), np.nan, True]', [1, NaN, NaN, NaN, 1]],
    ['x = \\\n  [1,\n   2]', [1, 2]],
  ],
  javascript: [
    ['const x2 = new Float64Array([1, 2, 3,]);', [1, 2, 3]],
    ['export const x: readonly number[] = [1_000, .5] as const;', [1000, 0.5]],
    ['let x = Int16Array.from([0xFFFF, 1]);', [-1, 1]],
    ['Float32Array.of(1, 2)', [1, 2]],
    ['const x = [1n, Math.PI / 2, 2 ** 3];', [1, PI / 2, 8]],
    ['const x = [{ re: 1, im: 2 }, { re: 3, im: -4 }];', z],
    ['export default [1, 2];', [1, 2]],
    ['const x = Object.freeze([1, 2]);', [1, 2]],
  ],
  matlab: [
    ['x = [1 -2 3 ...\n  4 - 1, pi/2];', [1, -2, 3, 3, PI / 2]],
    ['x = [1 2 ... and 7 more\n 3]; % 4 5', [1, 2, 3]],
    ["x = [1; 2; 3]';", [1, 2, 3]],
    ['x = [1 - 2 1 -2 1- 2 +3];', [-1, 1, -2, -1, 3]],
    ['x = [1 2 3\n     4 5 6];', twoRows],
    ['x = [1, 2, 3; 4, 5, 6];', twoRows],
    ['x = [1+2i 3 - 4j];', z],
    ['x = [1 +2i];', [[1, 0], [0, 2]]],
    ['x = [1 [2 3] 4];', [1, 2, 3, 4]],
    ['x = [zeros(1,2) 1:3 ones(1,2)];', [0, 0, 1, 2, 3, 1, 1]],
    ['x = [zeros(2,1); 1];', [0, 0, 1]],
    ['x = 0:0.5:2;', [0, 0.5, 1, 1.5, 2]],
    ['x = [5 (0:2).^2 5];', [5, 0, 1, 4, 5]],
    ['x = [1:4];', [1, 2, 3, 4]],
    ['x = single([1 2 1d2]);', [1, 2, 100]],
    ['h = [1 2 1]/4;', [0.25, 0.5, 0.25]],
    ['x = [2^3 sqrt(4) (1 + 2) -pi];', [8, 2, 3, -PI]],
  ],
  julia: [
    ['x = Float32[1f0, 2.5f-1, 1_000]', [1, 0.25, 1000]],
    ['x = [1 + 2im, 3 - 4im]', z],
    ['x = ComplexF64[Complex(1, 2), 3.0-4.0im]', z],
    ['x = Int16[1 2 3; 4 5 6]', twoRows],
    ['x = Float64[π/2, 2pi, 1//4] #= 7 =#', [PI / 2, 2 * PI, 0.25]],
    ['x = Float64[zeros(2); 1; 2]', [0, 0, 1, 2]],
  ],
  r: [
    ['x <- c(1L, -2.5, NA, 1e3) # 5', [1, -2.5, NaN, 1000]],
    ['c(1+2i, 3-4i)', z],
    ['x = c(c(1, 2), 3:5, rep(0, 2))', [1, 2, 3, 4, 5, 0, 0]],
    ['my.x <- as.numeric(c(1,\n  pi/2))', [1, PI / 2]],
  ],
  rust: [
    ['let x: [f32; 3] = [1_000.0f32, -2.5_f32, 3e0];', [1000, -2.5, 3]],
    ["pub const X: &'static [i16] = &[0x4000, 0xC000u16 as i16, -1];", [16384, -16384, -1]],
    ['let x = vec![0.5; 3];', [0.5, 0.5, 0.5]],
    ['let x: Vec<f64> = vec![1., 2 as f64, std::f64::consts::PI];', [1, 2, PI]],
    ['let x = vec![Complex::new(1.0, 2.0), Complex { re: 3.0, im: -4.0 }];', z],
    ['static X: [[u8; 3]; 2] = [[1, 2, 3], [4, 5, 6]];', twoRows],
  ],
  go: [
    ['x := []float64{1, 2_000, math.Pi,\n}', [1, 2000, PI]],
    ['var x = [...]int16{1, -0x10, 0o17, 017}', [1, -16, 15, 15]],
    ['var x = [4]float32{1, 2: 5}', [1, 0, 5, 0]],
    ['x := []complex128{1 + 2i, complex(3, -4)}', z],
    ['x := [][]float64{{1, 2, 3}, {4, 5, 6}}', twoRows],
  ],
  java: [
    ['private static final double[] X = {1d, 2.5D, 1_000L};', [1, 2.5, 1000]],
    ['short[] x = new short[] {(short) 0xC000, 1};', [-16384, 1]],
    ['byte[] x = {(byte) 0xFF, 1};', [-1, 1]],
    ['List<Double> x = Arrays.asList(1.0, 2.0);', [1, 2]],
    ['Complex[] x = {new Complex(1, 2), new Complex(3, -4)};', z],
    ['double[][] x = new double[][] {new double[] {1, 2, 3}, {4, 5, 6}};', twoRows],
  ],
  csharp: [
    ['var x = new[] { 1.5m, 2f, 010 };', [1.5, 2, 10]],
    ['static readonly byte[] X = { 0xFF, 0b1_0 };', [255, 2]],
    ['var x = new List<double>() { 1, 2 };', [1, 2]],
    ['double[] x = [1, 2];', [1, 2]],
    ['short[] x = { unchecked((short)0xC000), 1 };', [-16384, 1]],
    ['double[,] x = new double[2, 3] { { 1, 2, 3 }, { 4, 5, 6 } };', twoRows],
  ],
  fortran: [
    ['real(8), parameter :: x(3) = (/ 1.0d0, -2.5_dp, & ! 7\n  & 3.0_8 /)', [1, -2.5, 3]],
    ['real :: x(2) = [real :: 1, 2]', [1, 2]],
    ['complex :: x(2) = [(1.0, 2.0), cmplx(3.0, -4.0)]', z],
    ['      DATA X /1.0, 3*0.5, 2.D0/', [1, 0.5, 0.5, 0.5, 2]],
  ],
  json: [
    ['[1, -2.5E+1, null]', [1, -25, NaN]],
    ['{"name": "a [9, 9]", "taps": [1, 2, 3]}', [1, 2, 3]],
    ['["1.5", "2"]', [1.5, 2]],
    ['[\n  [1, 4],\n  [2, 5],\n  [3, 6]\n]', twoRows],
  ],
  plaintext: [
    ['1 2 3', [1, 2, 3]],
    ['7', [7]],
    ['1;2;3', [1, 2, 3]],
    ['1\t-2\t3', [1, -2, 3]],
    ['1.5, −2,\u00a03', [1.5, -2, 3]],
    ['1/4, pi/2', [0.25, PI / 2]],
    ['pi, -pi', [PI, -PI]],
    ['1/2 1/4', [0.5, 0.25]],
    ['{1/2, 1/4}', [0.5, 0.25]],
    ['(1 2 3)', [1, 2, 3]],
    ['1+2j 3-4i', z],
    ['[1, -1j, i]', [[1, 0], [0, -1], [0, 1]]],
    ['[1 -1j 1j]', [[1, 0], [0, -1], [0, 1]]],
    ['taps: 1, 2, 3', [1, 2, 3]],
    ['[INFO] 12:00:01 samples: [1, 2, 3]', [1, 2, 3]],
    ['```python\nx = [1, 2]\n```', [1, 2]],
    ['`[1, 2]`', [1, 2]],
    ['1, 2, 3,\n4, 5, 6,\n7, 8', [1, 2, 3, 4, 5, 6, 7, 8]],
    ['[1, 2, 3], [4, 5, 6], [7, 8, 9]', { channels: [[1, 2, 3], [4, 5, 6], [7, 8, 9]] }],
    ['[[1, 2, 3]]', [1, 2, 3]],
    ['[[1], [2], [3]]', [1, 2, 3]],
    ['0,5; -1,25; 2', [0.5, -1.25, 2]],
    ['1 000,5; 2 000,5', [1000.5, 2000.5]],
    ['"1, 2, 3"', [1, 2, 3]],
    ['y = [1, 2, 3] + 1', [2, 3, 4]],
    ['(1,4) (2,5) (3,6)', twoRows],
    ['{1, 2, 3},\n{4, 5, 6},', twoRows],
    ['$x = \\{1, \\frac{1}{2}\\}$', [1, 0.5]],
    ['\\begin{bmatrix} 1 & 2 & 3 \\\\ 4 & 5 & 6 \\end{bmatrix}', twoRows],
    ['0.1 0.2 // 3', [0.1, 0.2]],
    ['[1, 7 % 4]', [1, 3]],
    ['1e-300, 1e300', [1e-300, 1e300]],
  ],
};

describe.each(Object.entries(literals))('%s literals', (language, cases) => {
  it.each(cases)('reads %j', (text, expected) => {
    expect(values(text, { language })).toEqual(expected);
    expect(values(text)).toEqual(expected);
  });
});

describe('what only the language can tell', () => {
  it.each([
    ['python', 'x = [1, 0] * 2', [1, 0, 1, 0]],
    ['python', '[1, 2 -3]', [1, -1]],
    ['matlab', '[1, 2 -3]', [1, 2, -3]],
    ['matlab', 'int8([1.5 -300])', [2, -128]],
    ['c', '  1, 2, 3,\n  4, 5, 6,\n', [1, 2, 3, 4, 5, 6]],
    ['python', '1, 2, 3\n4, 5, 6', [1, 2, 3, 4, 5, 6]],
    ['javascript', 'const a = [1, 2];\nconst b = [...a, 3];‸', [1, 2, 3]],
  ])('in %s, reads %j', (language, text, expected) => {
    expect(values(text, { language })).toEqual(expected);
  });
});

describe('names and notes', () => {
  it.each([
    ['static const float taps[N] = {1, 2};', 'taps'],
    ['double[] gains = {1, 2};', 'gains'],
    ['std::array<float, 2> h{1, 2};', 'h'],
    ['let mut buffer: [f32; 2] = [1., 2.];', 'buffer'],
    ['var w [2]float64 = [2]float64{1, 2}', 'w'],
    ['real, dimension(2) :: b = [1, 2]', 'b'],
    ['self.h = [1, 2]', 'self.h'],
  ])('names %j', (text, name) => {
    expect(readOne(text).name).toBe(name);
  });

  it('has nothing to say about an ordinary literal', () => {
    for (const text of [
      'float x[3] = {1, 2, 3};',
      '[1, 0, -1, 0, 1, 0, -1, 0]',
      'int16_t x[] = {0xC000, 1};',
      '1, 2, 3',
    ]) {
      expect(readOne(text).notes).toEqual([]);
    }
  });

  it.each([
    ['float x[5] = {1, 2};', /5 elements.*leaves 3 to be zero/],
    ['float x[2] = {1, 2, 3};', /declared with 2 elements but has 3/],
    ['int x[] = {010, 1};', /octal/],
    ['double x[] = {1/2, 1};', /integer/i],
    ['int16_t x[] = {40000, 1};', /40000 becomes −25536/],
    ['int x[] = {1.5, 1};', /1.5 becomes 1/],
    ['[9007199254740993, 1]', /2\^53/],
    ['0xC000, 0x4000', /unsigned/],
    ['1,000, 2,500, 3,250', /thousands/],
    ['[1, 2, 3', /incomplete/],
    ['x = [1, -1] * 4', /In Python it would be repeated/],
  ])('points out what is surprising in %j', (text, pattern) => {
    expect(messages(readOne(text))).toMatch(pattern);
  });
});

describe('a list in code that cannot be followed', () => {
  it.each([
    ['a.c', 'ALIGNED(h) = {1,‸2,3,4};'],
    ['a.c', 'PROGMEM_ARRAY(int16_t, h) = {1,‸2,3,4};'],
    ['a.c', 'static const DECLARE_ALIGNED(16, float, h)[4] = {\n  1, // 9\n  ‸2, 3, 4\n};'],
    ['a.c', 'const unsigned char code ‸h[] = {1,2,3,4};'],
    ['a.c', 'const int h[4] @ 0x2000 = {1,‸2,3,4};'],
    ['a.c', '.taps = {1,‸2,3,4},'],
    ['a.cpp', 'template<> const float Filter<4>::h[] = {1,‸2,3,4};'],
    ['a.py', "'db2': np.array([1,‸2,3,4]),"],
    ['a.py', 'self.h = np.array([1,‸2,3,4], dtype=self.dtype)'],
    ['a.py', 'h = np.array([1,‸2,3,4], dtype=DTYPE)'],
    ['a.py', 'bank[name] = [1,‸2,3,4]'],
    ['a.py', 'else:\n    h = [1,‸2,3,4]'],
    ['a.m', 'h(k,:) = [1 ‸2 3 4];'],
    ['a.rs', 'taps: vec![1,‸2,3,4],'],
    ['a.ts', 'private readonly h: number[] = [1,‸2,3,4];'],
  ])('is read alone, with a warning, in %s: %j', (name, marked) => {
    for (const text of [marked, marked.replace('‸', '')]) {
      expect(values(text, { name })).toEqual([1, 2, 3, 4]);
      expect(messages(readOne(text, { name }))).toMatch(/Only the list is read/);
    }
  });

  it('keeps the type and the sides that its declaration names', () => {
    expect(values('TABLE(int16_t, h) = {1, 0xC000};', { name: 'a.c' })).toEqual([1, -16384]);
    expect(values('const q15_t code h[3] = {16384, 8192};', { name: 'a.c' })).toEqual([0.5, 0.25, 0]);
    expect(values('float pm h[2][3] = {1, 2, 3, 4, 5, 6};', { name: 'a.c' })).toEqual(twoRows);
  });

  it.each([
    ['a.py', 'y = unknown(x, taps=[1, 2, 3])'],
    ['a.py', 'y = [1, 2, 3] * unknown()'],
    ['a.py', 'x[k] += [1, 2, 3]'],
    ['a.js', 'const ‸h = [1, 2, 3]\n  .map(unknown);'],
    ['a.py', 'x = [1, 2, 3]\n‸y = unknown(x)'],
    ['a.c', 'float ‸y = unknown(), h[] = {1, 2, 3};'],
    ['a.py', 'x = np.zeros(3)\nx[0:2] = [1, 2, 3]'],
    ['a.c', 'float pm h[] = {1, 2, GAIN};'],
  ])('does not stand in for another value in %s: %j', (name, text) => {
    expect(refusalOf(text, { name }).message).not.toBe('');
  });
});

describe('a fragment', () => {
  it('does not take the last number after << for the whole list', () => {
    for (const text of ['Eigen::VectorXd h(4); h << 1, ‸2, 3, 4;', 'cv::Mat k = (cv::Mat_<float>(1,3) << 1, ‸2, 3);'])
      expect(refusalOf(text, { name: 'a.cpp' }).message).toMatch(/<</);
  });

  it.each([
    ['a.c', 'float y = sinf(2*M_PI*t);\n}'],
    ['a.m', 'y = sin(2*pi*t);\nend'],
  ])('may end with the end of its block, in %s', (name, text) => {
    expect(readAll(text, { name })).toMatchObject([{ kind: 'function', formula: { variable: 't' } }]);
  });

  it('is known for C by a type that is given to a macro', () => {
    expect(values('TABLE(int16_t, h) = {1, 0xC000};')).toEqual([1, -16384]);
  });
});
