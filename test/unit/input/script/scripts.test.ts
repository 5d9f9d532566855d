import { describe, expect, it } from 'vitest';
import { signalOf, warningsOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';

const run = (extension, code) =>
  signalOf((extension === 'py' ? 't = np.arange(100)/100\n' : '') + code, { name: `a.${extension}` });

// The length of y, and its values a third of the way, half way and at the end, to 12 digits. They come from running each
// script in numpy 2.4 with scipy 1.17, Node or g++; those in MATLAB, Julia and Rust from a translation into numpy.
// prettier-ignore
const scripts = [
  ["py", "fs = 10e3\nN = 1e4\namp = 2*np.sqrt(2)\ntime = np.arange(N) / float(fs)\nmod = 500*np.cos(2*np.pi*0.25*time)\n‸y = amp * np.sin(2*np.pi*3e3*time + mod)", 10000, [-2.57272925473, 2.80663402417, -2.75027745792]],
  ["py", "t = np.linspace(0, 10, 1500)\n‸y = signal.chirp(t, f0=1, f1=6, t1=10, method='logarithmic')", 1500, [-0.919051258787, 0.816596320438, 0.828952437589]],
  ["py", "t = np.linspace(0, 10, 1500)\n‸y = signal.chirp(t, f0=1, f1=6, t1=10, method='quadratic')", 1500, [0.958659936219, 0.84148435381, -0.5]],
  ["py", "t = np.linspace(-1, 1, 200, endpoint=False)\n‸y = signal.gausspulse(t, fc=5)", 200, [-0.0233986332616, 1.0, 2.99029461777e-10]],
  ["py", "x = np.sin(2*np.pi*5*t)+1\n‸y = (x - x.mean())/x.std()", 100, [-1.14412280564, 9.4205547521e-16, -0.437016024449]],
  ["py", "f = 1+t\n‸y = np.sin(2*np.pi*np.cumsum(f)/100)", 100, [0.607431298846, -0.7604059656, 0.0314107590781]],
  ["py", "‸y = np.pad(np.sin(t), (0, 28))", 128, [0.40776045306, 0.597195441362, 0.0]],
  ["py", "‸y = np.roll(np.sin(t), 3)", 100, [0.295520206661, 0.452886285379, 0.819191568301]],
  ["py", "‸y = np.repeat([0., 1., 0.], 100)", 300, [1.0, 1.0, 0.0]],
  ["py", "‸y = np.append(np.ones(4), np.zeros(12))", 16, [0.0, 0.0, 0.0]],
  ["py", "‸y = np.sin(7*t)*np.bartlett(len(t))", 100, [0.492670185373, -0.347239962763, 0.0]],
  ["py", "‸y = np.sin(7*t)*np.hanning(t.shape[0])", 100, [0.554253958545, -0.350694925446, 0.0]],
  ["py", "‸y = (t>0.2) + (t>0.5)", 100, [1.0, 1.0, 1.0]],
  ["py", "‸y = np.logical_and(t>0.2, t<0.5)*1.0", 100, [1.0, 0.0, 0.0]],
  ["py", "f = 2\ng = lambda t, f=f: np.sin(f*t)\nf = 5\n‸y = g(t)", 100, [0.613116851973, 0.841470984808, 0.917437955282]],
  ["py", "x = np.zeros(16, dtype=int)\nfor i in range(16):\n    x[i] = 5*np.sin(i)\n‸y = x*1", 16, [-4.0, 4.0, 3.0]],
  ["py", "n = np.arange(16)\nx = np.zeros_like(n)\nfor i in range(16):\n    x[i] = 5*np.sin(i)\n‸y = x*1", 16, [-4.0, 4.0, 3.0]],
  ["py", "‸y = np.arange(300).astype(np.uint8)*1.0", 300, [100.0, 150.0, 43.0]],
  ["py", "‸y = np.linspace(0, 10, 8, dtype=int)**2", 8, [4.0, 25.0, 100.0]],
  ["py", "‸y = np.power(t, 3) + np.maximum(t, .5) + np.multiply(t, t) + np.deg2rad(t)", 100, [0.650596586532, 0.88372664626, 2.95767775959]],
  ["py", "‸y = np.polyval([1,2,3], t)", 100, [3.7689, 4.25, 5.9601]],
  ["py", "‸y = special.erf(3*t) + special.gamma(1+t)", 100, [1.73188612302, 1.85233207193, 1.9957865936]],
  ["py", "‸y = np.diff(np.sin(t))", 99, [0.00944406374595, 0.00879965043304, 0.00552860810855]],
  ["py", "‸y = np.round(np.sin(t), decimals=1)", 100, [0.3, 0.5, 0.8]],
  ["js", "const N = 64;\n‸const y = new Array(N).fill(0).map((_, i) => Math.cos(i/3));", 64, [0.753902254343, -0.323009398375, -0.547729260224]],
  ["js", "const N = 64;\n‸const y = [...Array(N).keys()].map(i => Math.cos(i/3));", 64, [0.753902254343, -0.323009398375, -0.547729260224]],
  ["js", "const N = 64;\n‸const y = [...Array(N)].map((_, i) => Math.cos(i/3));", 64, [0.753902254343, -0.323009398375, -0.547729260224]],
  ["js", "const N = 64;\n‸const y = Int16Array.from({length: N}, (_, i) => 5*Math.sin(i));", 64, [4.0, 2.0, 0.0]],
  ["js", "const y = new Int16Array(16);\nfor (let i = 0; i < y.length; i++) {\n  ‸y[i] = 5*Math.sin(i);\n}", 16, [-4.0, 4.0, 3.0]],
  ["js", "const y = [];\nfor (let t = 0; t < 1; t += 0.1) {\n  ‸y.push(Math.sin(t));\n}", 11, [0.295520206661, 0.479425538604, 0.841470984808]],
  ["js", "const cfg = { f: 3, fs: 16 };\n‸const y = Array.from({length: 16}, (_, i) => Math.sin(cfg.f*i/cfg.fs));", 16, [0.806081108261, 0.997494986604, 0.323184507]],
  ["js", "let f = 2, g = 3;\n[f, g] = [g, f];\n‸const y = Array.from({length: 16}, (_, i) => Math.sin(f*i));", 16, [0.650287840157, -0.905578362007, 0.850903524534]],
  ["js", "const { sin, PI } = Math;\n‸const y = Array.from({length: 16}, (_, i) => sin(PI*i/4) + (i/3|0));", 16, [0.292893218813, 2.0, 4.29289321881]],
  ["js", "‸const y = Array.from({length: 16}, (_, i) => {\n  const t = i/16;\n  return Math.sin(t);\n});", 16, [0.30743851458, 0.479425538604, 0.806081108261]],
  ["cpp", "int16_t y[16];\nint main(){\nfor (size_t i=0;i<sizeof(y)/sizeof(y[0]);i++) {\n ‸y[i] = (int16_t)(100*sin(i*0.3));\n}\n}", 16, [99.0, 67.0, -97.0]],
  ["cpp", "int main(){\nconstexpr std::size_t N{16};\nconst double fs{8};\nstd::vector<double> y(N);\nfor (std::size_t i=0;i<y.size();++i) {\n const auto t = static_cast<double>(i)/fs;\n ‸y[i] = std::sin(2*std::numbers::pi*t);\n}\n}", 16, [-0.707106781187, -2.44929359829e-16, -0.707106781187]],
  ["cpp", "int main(){\nauto f = 7/2;\nstd::array<double,16> y;\nfor (auto i=0u;i<y.size();++i) {\n ‸y[i] = std::sin(f*i/2);\n}\n}", 16, [0.656986598719, -0.536572918, -0.0088513092904]],
  ["cpp", "uint8_t y[16];\nint main(){\nfor (int i=0;i<16;i++) {\n ‸y[i] = i*40;\n}\n}", 16, [200.0, 64.0, 88.0]],
  ["m", "t = 0:1/1e3:2;\n‸y = chirp(t,100,1,200,'quadratic');", 2001, [-0.839699906078, -0.5, -0.5]],
  ["m", "t = 0:0.1:1; p.f = 2;\np = struct('f', 3);\n‸y = sin(p.f*t);", 11, [0.783326909627, 0.997494986604, 0.14112000806]],
  ["m", "t = -1:0.125:1;\n‸y = rectpuls(t) + tripuls(t);", 17, [1.25, 2.0, 0.0]],
  ["jl", "t = 0:0.1:1\nx = sin.(t)\nx .= 2\n‸y = x .+ 1", 11, [3.0, 3.0, 3.0]],
  ["jl", "t = 0:0.1:1\nfunction g(t; f=2)\n  sin(f*t)\nend\n‸y = g.(t)", 11, [0.564642473395, 0.841470984808, 0.909297426826]],
  ["rs", "fn main() {\n‸let y: Vec<f64> = (0..16).step_by(2).map(|i| (i / 4) as f64).collect::<Vec<_>>();\n}", 8, [1.0, 2.0, 3.0]],
];

const { sin } = Math;
const over = (length, valueAt) => Array.from({ length }, (_, j) => valueAt(j));
const overTime = (valueAt) => over(100, (j) => valueAt(j / 100, j));
const sines = (f) => over(16, (i) => sin(f * i));
const fromSines = '‸const y = Array.from({length: 16}, (_, i) => Math.sin(f*i));';
const inMain = (before, lines) => `double y[16];\n${before}\nint main(){\n${lines}\n}`;
const fill = 'for (int i=0;i<16;i++) {\n ‸y[i] = sin(f*i);\n}';

// prettier-ignore
const changes = [
  ['py', 'def s():\n    global f\n    f = 7\nf = 2\ns()\n‸y = np.sin(f*t)', overTime((t) => sin(7 * t))],
  ['py', 'def s():\n    x[0] = 7\nx = np.sin(t)\ns()\n‸y = 2*x', overTime((t, j) => (j ? 2 * sin(t) : 14))],
  ['py', 'def s(a):\n    a *= 2\n    return 1\nx = np.sin(t)\nk = s(x)\n‸y = 2*x', overTime((t) => 4 * sin(t))],
  ['py', 'u = t.reshape(10,10)\nu[0] = 2\n‸y = np.sin(t)', overTime((t, j) => sin(j < 10 ? 2 : t))],
  ['py', 'u = t[:50]\nt += 1\n‸y = np.sin(u)', over(50, (j) => sin(j / 100 + 1))],
  ['py', 'np.multiply(t, 2, t)\n‸y = np.sin(t)', overTime((t) => sin(2 * t))],
  ['py', 'x = 0\nfor k in range(1,4):\n    if k % 2 == 0: continue\n    x += np.sin(k*t)\n‸y = x*1', overTime((t) => sin(t) + sin(3 * t))],
  ['py', 'a = 1\ndef g():\n    global a\n    a = 2\n‸y = a*np.sin(t)', overTime(sin)],
  ['py', 'a = np.sin(t)\nb = a\nb *= 2\n‸y = a + 1', overTime((t) => 2 * sin(t) + 1)],
  ['py', 'a = -np.sin(t)\na.sort()\n‸y = 2*a', overTime((t) => -2 * sin(0.99 - t))],
  ['py', 'n = np.arange(4)\n‸y = n[n != 2]', [0, 1, 3]],
  ['m', 't = 0:9;\n‸y = t(t >= 2 & t < 5);', [2, 3, 4]],
  ['js', 'const y = [];\nfor (let i = 15; i >= 0; i--) {\n  ‸y[i] = Math.sin(i);\n}', sines(1)],
  ['js', `let f = 2;\n[1,2].forEach(k => f = k*3);\n${fromSines}`, sines(6)],
  ['js', `let f = 2;\n({f} = {f: 4});\n${fromSines}`, sines(4)],
  ['js', `let f = 2;\ntrue && (f = 3);\n${fromSines}`, sines(3)],
  ['js', 'const t = [1, 2];\n‸const y = t.map((v) => {\n return v*v;\n}).reverse();', [4, 1]],
  ['cpp', inMain('', `double f = 1;\ndouble *p = &f;\n*p = 3;\n${fill}`), sines(3)],
  ['cpp', inMain('', `double f = 1;\ndouble &r = f;\nr = 3;\n${fill}`), sines(3)],
  ['cpp', inMain('void tune(double &v) { v = 3; }', `double f = 1;\ntune(f);\n${fill}`), sines(3)],
  ['cpp', inMain('#define SQ(x) x*x', 'for (int i=0;i<16;i++) {\n ‸y[i] = SQ(i+1);\n}'), over(16, (i) => 2 * i + 1)],
  ['cpp', inMain('', 'for (int i=0;i<16;i++) {\n if (i < 8)\n ‸y[i] = sin(i);\n}'), over(16, (i) => (i < 8 ? sin(i) : 0))],
  ['c', 'for (int i = 0; i < 8; i++) {\n‸y[7 - i] = sin(i);\n}', over(8, (j) => sin(7 - j))],
  ['c', '#ifdef A\n#define F 1\n#else\n#define F 2\n#endif\nfor (int i = 0; i < 16; i++) ‸y[i] = sin(F*i);', sines(2)],
];

describe('scripts', () => {
  it.each(scripts)('gives what the program does (%#): %s %j', (extension, code, length, expected) => {
    const { re } = run(extension, code);
    expect(re).toHaveLength(length);
    [Math.floor(length / 3), Math.floor(length / 2), length - 1].forEach((j, at) =>
      expect(re[j]).toBeCloseTo(expected[at], 9),
    );
  });

  it.each(changes)('follows a change that is made from afar (%#): %s %j', (extension, code, expected) => {
    expectClose(run(extension, code).re, expected, 8);
  });

  it.each([
    ['f = 5\nfrom settings import *\n‸y = np.sin(f*t)', /settings.*leave/],
    ['a = np.cos(t)\nscramble(a)\n‸y = 2*a', /scramble.*is handed an array/],
    ['a = 1\nexec(settings)\n‸y = a*np.cos(t)', /exec.*leave/],
  ])('warns of what may have changed a value in %j', (code, cause) => {
    const [note] = warningsOf(run('py', code));
    expect([note.message, note.place.line]).toEqual([expect.stringMatching(cause), 3]);
  });

  it.each([
    ['c', 'const double fs = 4, dt = 1/fs;\nfor (int i = 0; i < 3; i++)\n‸y[i] = i*i*dt;', [0, 0.25, 1]],
    [
      'js',
      'const n = 9;\n{ const n = 3, m = n*n;\n‸const y = Array.from({ length: n }, (_, i) => m*i*i); }',
      [0, 9, 36],
    ],
    ['js', '‸const y = Array.from({ length: 4 }, (_, i) => ~~(i/2));', [0, 0, 1, 1]],
    ['m', 't = int16(0:2);\n‸y = t/2;', [0, 1, 1]],
    ['m', 't = int8(0:2);\n‸y = t*100;', [0, 100, 127]],
    ['py', 'n = np.arange(3).astype(np.int8)\n‸y = n*100', [0, 100, -56]],
    ['py', 'n = np.arange(3).astype(np.int8)\n‸y = n*n*100.0', [0, 100, 400]],
    ['py', 'n = np.arange(3).astype(np.int8)\n‸y = n*np.arange(3)*100', [0, 100, 400]],
    ['py', 'n = np.arange(3)\n‸y = ~n*n', [0, -2, -6]],
    ['py', '‸y = np.array([1, 4, 2], order="C")', [1, 4, 2]],
    ['py', '‸y = pd.Series([1, 4, 2], name="v")', [1, 4, 2]],
    ['py', 'g = iter([1, 2, 3, 4])\nnext(g)\ng = list(g)\ns = sum(g)\n‸y = np.array(g)*s', [18, 27, 36]],
    ['js', 'const o = { 1: 5 }; o["2"] = 6\n‸const y = [o["1"], o[2], o[1]]', [5, 6, 5]],
    ['py', 'n = np.arange(3)\n‸y = ~(n != 1)*2.0', [0, 2, 0]],
    ['py', 'n = np.arange(3)\n‸y = np.max(n, 0)*n*n', [0, 2, 8]],
    ['py', 'n = np.arange(3)\n‸y = np.imag(np.sign(2j*n))', [0, 1, 1]],
  ])('reads %s %j', (extension, code, expected) => {
    expect(Array.from(run(extension, code).re, (value) => value + 0)).toEqual(expected);
  });

  it.each([
    ['py', '@twice\ndef g(t):\n    return t*t\n‸y = g(t)', /twice/],
    ['py', 'a = 1\nwhile more():\n    a *= 2\n‸y = a*t', /“more”/],
    ['py', 'a = 1\nwhile more():\n    ‸y = a*np.cos(t)\n    a = 2', /“more”/],
    ['py', 'a = 1\na = measure()\n‸y = a*t', /^a, at line 3, .*“measure”/],
    ['py', 'e = measure()\n‸y = np.sin(t) + e', /“measure”/],
    ['py', '‸y = np.cumsum(t, wobble=2)', /“wobble”/],
    ['c', '*p++ = cos(2*M_PI*i/4);', /pointer that nothing defines/],
    ['py', 'g = (k*k for k in range(4))\ntotal = sum(g)\n‸y = np.array([1, 2] + list(g))', /iterator/],
    ['py', 'g = zip(t, t)\nfor a, b in g: pass\n‸y = [1, 2] + [a for a, b in g]', /iterator/],
    [
      'py',
      'y = []\nfor d in range(4):\n    try: y.append(1/d)\n    except ZeroDivisionError: y.append(0)\n‸z = y',
      /divides by zero/,
    ],
    [
      'c',
      'void f() {\n double x[4] = {0}; int i = 0;\n again: ;\n x[i] = i; i++;\n if (i < 4) goto again;\n ‸double *y = x;\n}',
      /label/,
    ],
    ['js', '‸const y = [1, 2, 3].map((k) => (k == "1" ? 0 : k))', /text with a number/],
    [
      'js',
      'class A { get g() { return this.h } set g(v) { this.h = 2*v } }\nconst a = new A(); a.h = 1; a.g = 3\n‸const y = [a.h, 1, 2]',
      /setter/,
    ],
  ])('refuses %s %j', (extension, code, message) => {
    expect(() => run(extension, code)).toThrow(message);
  });

  it.each([
    ['txt', 'x[i] = cos(2*pi*i/4)'],
    ['txt', 'y[k] = cos(2 pi k/4)'],
    ['py', '‸x[n] = np.cos(2*np.pi*n/4)'],
    ['c', 'x[i] = cos(2*M_PI*i/4);'],
    ['m', 'x(k) = cos(2*pi*k/4);'],
    ['r', 'x[i] <- cos(2*pi*i/4)'],
    ['c', 'x[2*i] += cos(2*M_PI*i/4);'],
  ])('takes an element at an index that nothing defines as a sequence: %s %j', (extension, code) => {
    expectClose(run(extension, code).re, [1, 0, -1, 0], 4);
  });

  it.each(['f', 'seed', 'normal', 'beta', 'power'])('takes %s for a parameter in mathematics', (name) => {
    expect(run('txt', `cos(2*pi*${name}*t)`).parameters).toEqual([{ name, value: 1 }]);
  });

  it('keeps the fractions in an array made like a range of reals', () => {
    const code = 'u = np.arange(3.0)\nx = np.zeros_like(u)\nfor i in range(3):\n    ‸x[i] = i/2';
    expect([...run('py', code).re]).toEqual([0, 0.5, 1]);
  });

  it('does not doubt an array that a function only reads', () => {
    const code = 'def power(a):\n    b = a*a\n    return b.sum()\nx = np.sin(t)\np = power(x)\n‸y = 2*x';
    expect(warningsOf(run('py', code))).toEqual([]);
  });
});
