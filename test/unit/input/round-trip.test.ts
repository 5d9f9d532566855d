import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { values } from '../../support/read';

const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const everyday = fc.double({ min: -1000, max: 1000, noNaN: true }).map((value) => Number(value.toFixed(4)) + 0);
const real = fc.oneof(double, everyday, fc.integer({ min: -9, max: 9 }));
const reals = fc.array(real, { minLength: 2, maxLength: 40 });
const complexes = fc.array(fc.tuple(real, real), { minLength: 2, maxLength: 20 });
const perLine = fc.integer({ min: 1, max: 9 });

const chunks = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, line) => items.slice(line * size, (line + 1) * size));
const lines = (items, size, separator, lineEnd) =>
  chunks(items, size)
    .map((line) => line.join(separator))
    .join(lineEnd);
/** With a decimal point, as C, Fortran and numpy write a float. */
const pointed = (value, point = '.0') => String(value).replace(/^(-?\d+)(?=e|$)/, `$1${point}`);
const scientific = (value) => value.toExponential(16);
const signed = (value, write = String, space = '') =>
  `${space}${value < 0 ? '-' : '+'}${space}${write(Math.abs(value))}`;

/** By language id, or by program for printouts, which come with none. */
const realWriters = {
  c: (x, n) =>
    `static const float x1[${x.length}] = {\n  ${lines(
      x.map((v) => `${pointed(v)}f`),
      n,
      ', ',
      ', /* 7 */\n  ',
    )},\n};`,
  cpp: (x, n) => `std::array<double, ${x.length}> x1{ ${lines(x.map(scientific), n, ', ', ', // 7, 8\n')} };`,
  python: (x, n) => `x1 = np.array([${lines(x, n, ', ', ',  # 7\n    ')}], dtype=np.float64)`,
  typescript: (x, n) => `const x1: Float64Array = new Float64Array([${lines(x, n, ', ', ',\n')},]);`,
  matlab: (x, n) => `x1 = [${lines(x, n, ' ', ' ... % 7\n ')}]; % 8`,
  julia: (x, n) => `x1 = Float64[${lines(x, n, ', ', ',\n')}]`,
  r: (x, n) => `x1 <- c(${lines(x, n, ', ', ', # 7\n')})`,
  rust: (x, n) =>
    `const X1: [f64; ${x.length}] = [${lines(
      x.map((v) => `${pointed(v)}_f64`),
      n,
      ', ',
      ',\n',
    )}];`,
  go: (x, n) => `x1 := [${x.length}]float64{\n${lines(x, n, ', ', ',\n')},\n}`,
  java: (x, n) =>
    `final double[] x1 = new double[] {${lines(
      x.map((v) => `${v}d`),
      n,
      ', ',
      ',\n',
    )}};`,
  csharp: (x, n) =>
    `var x1 = new[] { ${lines(
      x.map((v) => `${v}D`),
      n,
      ', ',
      ',\n',
    )} };`,
  fortran: (x, n) =>
    `real(8) :: x1(${x.length}) = (/ ${lines(
      x.map((v) => scientific(v).replace('e', 'd')),
      n,
      ', ',
      ', &\n & ',
    )} /)`,
  json: (x, n) => JSON.stringify(x, null, n - 1),
};

const realPrinters = {
  'a row with spaces': (x) => x.map((v) => v.toExponential()).join(' '),
  'a row with commas': (x) => x.join(', '),
  numpy: (x, n) =>
    `[${lines(
      x.map((v) => pointed(v, '.').padStart(12)),
      n + 1,
      ' ',
      '\n ',
    )}]`,
  'numpy repr': (x, n) =>
    `array([${lines(
      x.map((v) => pointed(v, '.').padEnd(8)),
      n,
      ', ',
      ',\n       ',
    )}], dtype=float32)`,
  torch: (x, n) => `tensor([${lines(x.map(scientific), n, ', ', ',\n        ')}], grad_fn=<SinBackward0>)`,
  pandas: (x) => `${x.map((v, j) => `${String(j).padEnd(4)}  ${v}`).join('\n')}\nName: x1, dtype: float64`,
  MATLAB: (x, n) =>
    `x1 =\n\n${chunks(x, n)
      .map((line, k) => `  Columns ${k * n + 1} through ${k * n + line.length}\n\n   ${line.join('   ')}\n\n`)
      .join('')}`,
  R: (x, n) =>
    chunks(x, n)
      .map((line, k) => `${`[${k * n + 1}]`.padStart(4)} ${line.join(' ')}`)
      .join('\n'),
  Julia: (x) => `${x.length}-element Vector{Float64}:\n ${x.map((v) => pointed(v)).join('\n ')}`,
  Node: (x, n) => `Float64Array(${x.length}) [\n  ${lines(x, n, ', ', ',\n  ')}\n]`,
  gdb: (x) => `$12 = {${x.join(', ')}}`,
  coe: (x, n) => `radix=10;\ncoefdata=${lines(x, n, ', ', ',\n')};`,
};

const complexWriters = {
  python: (z) => `[${z.map(([a, b]) => `(${a}${signed(b)}j)`).join(', ')}]`,
  numpy: (z) => `[${z.map(([a, b]) => `${pointed(a, '.').padEnd(6)}${signed(b, (v) => pointed(v, '.'))}j`).join(' ')}]`,
  matlab: (z) => `z = [${z.map(([a, b]) => `${a}${signed(b, String, ' ')}i`).join(' ')}];`,
  julia: (z) => `ComplexF64[${z.map(([a, b]) => `${a}${signed(b, String, ' ')}im`).join(', ')}]`,
  r: (z) => `[1] ${z.map(([a, b]) => `${a}${signed(b)}i`).join(' ')}`,
  cpp: (z) => `std::complex<double> z[] = {${z.map(([a, b]) => `{${a}, ${b}}`).join(', ')}};`,
  rust: (z) => `let z = vec![${z.map(([a, b]) => `Complex::new(${a}, ${b})`).join(', ')}];`,
  fortran: (z) => `complex :: z(${z.length}) = [${z.map(([a, b]) => `(${a}, ${b})`).join(', ')}]`,
};

describe('an array is read back exactly', () => {
  it.each(Object.entries(realWriters))('from %s, with the language given or not', (language, write) => {
    fc.assert(
      fc.property(reals, perLine, (x, n) => {
        expect(values(write(x, n), { language })).toEqual(x);
        expect(values(write(x, n))).toEqual(x);
      }),
    );
  });

  it.each(Object.entries(realPrinters))('as %s prints it', (_, print) => {
    fc.assert(fc.property(reals, perLine, (x, n) => void expect(values(print(x, n))).toEqual(x)));
  });

  it.each(Object.entries(complexWriters))('with complex values as %s spells them', (_, write) => {
    fc.assert(fc.property(complexes, (z) => void expect(values(write(z))).toEqual(z)));
  });

  it.each([8, 16, 32])("as %i-bit two's complement, in hexadecimal and as a Q format", (bits) => {
    const integers = fc.array(fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 }), { minLength: 2 });
    fc.assert(
      fc.property(integers, (x) => {
        const hex = x.map((value) => `0x${BigInt.asUintN(bits, BigInt(value)).toString(16)}`).join(', ');
        expect(values(`int${bits}_t x[] = {${hex}};`)).toEqual(x);
        expect(values(hex, { as: `int${bits}` })).toEqual(x);
        expect(values(`q${bits - 1}_t x[] = {${hex}};`)).toEqual(x.map((value) => value / 2 ** (bits - 1)));
      }),
    );
  });

  it('from any stretch of a literal that is selected between two elements, or cuts into them', () => {
    fc.assert(
      fc.property(reals, fc.nat(), fc.nat(), fc.nat(), (x, from, length, cut) => {
        const first = from % (x.length - 1);
        const last = first + 1 + (length % (x.length - first - 1));
        const words = x.map(String);
        const mark = (word, at, sign) => word.slice(0, at) + sign + word.slice(at);
        words[first] = mark(words[first], cut % words[first].length, '‹');
        words[last] = mark(words[last], 1 + (cut % words[last].length), '›');
        expect(values(`double x[] = {${words.join(', ')}};`, { name: 'a.c' })).toEqual(x.slice(first, last + 1));
      }),
    );
  });
});
