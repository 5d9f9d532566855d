import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';

const part = fc.integer({ min: -999, max: 999 }).map((n) => n / 7);
const sequenceOf = (im) => fc.array(fc.tuple(part, im), { minLength: 1, maxLength: 12 });
const sequence = fc.oneof(sequenceOf(fc.constant(0)), sequenceOf(part));
const method = fc.constantFrom('auto', 'direct', 'fft', 'overlap-add');
const text = (values) => `[${values.map(([re, im]) => (im ? `${re}${im < 0 ? '' : '+'}${im}j` : re)).join(', ')}]`;
const range = (first, length) => Array.from({ length }, (_, k) => first + k);

/** Σ over j of a[j]·other(j). */
function sumOfProducts(a, other) {
  return a.reduce(
    ([re, im], [x, y], j) => {
      const [u, v] = other(j) ?? [0, 0];
      return [re + x * u - y * v, im + x * v + y * u];
    },
    [0, 0],
  );
}

function expectResult({ tables: { result } }, expected, a, b) {
  const scale = Math.hypot(...a.flat()) * Math.hypot(...b.flat());
  expectClose(
    result.re.flatMap((re, k) => [re, result.im?.[k] ?? 0]),
    expected.flat(),
    16,
    scale,
  );
}

describe('convolve', () => {
  it.each([
    [{ mode: 'full' }, (m, n) => range(0, m + n - 1)],
    [{ mode: 'valid' }, (m, n) => range(Math.min(m, n) - 1, Math.abs(m - n) + 1)],
    [{ mode: 'same' }, (m, n) => range(Math.ceil(n / 2) - 1, m)],
    [{ mode: 'same', convention: 'matlab' }, (m, n) => range(Math.floor(n / 2), m)],
    [{ mode: 'same', convention: 'numpy' }, (m, n) => range(Math.ceil(Math.min(m, n) / 2) - 1, Math.max(m, n))],
    [{ mode: 'causal' }, (m) => range(0, m)],
    [{ mode: 'causal', terms: 9 }, () => range(0, 9)],
    [{ mode: 'circular' }, (m, n) => range(0, Math.max(m, n))],
  ])('%o equals the direct sum', (options, indices) => {
    fc.assert(
      fc.property(sequence, sequence, method, (a, b, method) => {
        const wanted = indices(a.length, b.length);
        const wrap = (j) => (options.mode === 'circular' ? (j + wanted.length) % wanted.length : j);
        const expected = wanted.map((k) => sumOfProducts(a, (j) => b[wrap(k - j)]));
        expectResult(analyse('convolve', [text(a), text(b)], { ...options, method }), expected, a, b);
      }),
    );
  });

  it('gives integers past 2^53 exactly, complex ones too', () => {
    expect(analyse('convolve', ['[100000001, 1]', '[100000001, 1]']).tables.result.exact[0]).toBe('10000000200000001');
    const { exact } = analyse('convolve', ['[100000001+1j, 0]', '[100000001-2j, 0]']).tables.result;
    expect(exact[0]).toBe('10000000200000003-100000001i');
  });

  it('says so when integers are too large to have been read exactly', () => {
    const { tables, notes } = analyse('convolve', ['[9007199254740993, 1]', '[3, 1]']);
    expect(tables.result.exact).toBeUndefined();
    expect(notes.map(({ message }) => message).join()).toContain('2^53');
  });

  it('names the convention and the method', () => {
    const options = { mode: 'same', convention: 'matlab', method: 'fft' };
    expect(runTexts('convolve', ['[1, 2, 3, 4]', '[1, 1]'], options).report.summary).toMatch(/MATLAB.*FFT.*3, 5, 7, 4/);
  });

  it('plots a result spectrum that is the product of the other two', () => {
    const plots = runTexts('convolve', ['[1, 2, 3, 4]', '[1, -0.5]']).report.plots();
    const [a, b, result] = plots.find(({ id }) => id === 'spectra').series;
    expectClose(
      result.y,
      a.y.map((size, k) => size * b.y[k]),
      16,
    );
  });

  it('warns of different rates, and drops the time axis', () => {
    const { notes, tables } = analyse('convolve', ['t,v\n0,1\n1,5\n2,2\n3,7', 't,v\n0,1\n0.5,5\n1,2\n1.5,7']);
    expect(notes.map(({ message }) => message).join()).toContain('rates differ');
    expect(tables.result.time).toBeUndefined();
  });

  it('refuses overflow and warns of underflow', () => {
    expect(() => analyse('convolve', ['[1e300, 1]', '[1e300, 1]'])).toThrow(/overflows/);
    expect(analyse('convolve', ['[1e-300, 0]', '[1e-300, 0]']).notes[0].message).toContain('underflows');
  });
});

describe('correlate', () => {
  it.each(['linear', 'circular'])('%s equals the direct sum', (mode) => {
    fc.assert(
      fc.property(sequence, sequence, method, (a, b, method) => {
        const period = Math.max(a.length, b.length);
        const lags = mode === 'linear' ? range(1 - b.length, a.length + b.length - 1) : range(0, period);
        const conjugate = b.map(([re, im]) => [re, -im]);
        const expected = lags.map((k) =>
          sumOfProducts(conjugate, (n) => a[mode === 'linear' ? n + k : (n + k) % period]),
        );
        const report = analyse('correlate', [text(a), text(b)], { mode, method });
        expect(report.tables.result.lag).toEqual(lags);
        expectResult(report, expected, a, b);
      }),
    );
  });

  it.each([
    ['[0, 0, 1, 0]', '[1, 0, 0, 0]', {}, 'a is 2 samples (41.7 µs) later than b'],
    ['[1, 0, 0, 0]', '[0, -1, 0, 0]', {}, 'a is 1 sample (20.8 µs) earlier than b, and inverted'],
    ['[0, 0, 0, 1]', '[1, 0, 0, 0]', { mode: 'circular' }, 'a is 1 sample (20.8 µs) earlier than b'],
    ['[1, 2, 1]', '[1, 2, 1]', {}, 'a is aligned with b'],
    ['[0, 0]', '[1, 2]', {}, 'zero at every lag'],
  ])('says how %s lies against %s', (a, b, options, words) => {
    expect(runTexts('correlate', [a, b], { rate: 48000, ...options }).report.summary).toContain(words);
  });

  it.each([1, 1e300, 1e-300])('normalises values of size %d to a peak of 1', (size) => {
    const { re } = analyse('correlate', [`[${3 * size}, ${4 * size}]`], { normalize: true }).tables.result;
    expectClose(re, [12 / 25, 1, 12 / 25], 4);
  });

  it('doubts a delay between unrelated noise', () => {
    const { notes } = analyse('correlate', [{ re: randomValues(500, 1) }, { re: randomValues(500, 2) }]);
    expect(notes[0].message).toContain('weak');
  });

  it('offers to normalise what would overflow', () => {
    expect(() => analyse('correlate', ['[1e300, 2e300]'])).toThrow(/overflows.*normalised/);
  });

  it('finds the period of one input', () => {
    expect(analyse('correlate', [`[${'3, -1, 0, -2, 0, '.repeat(6)}]`]).values.repeatLag).toBe(5);
  });
});

describe('convolve, scaled by the step', () => {
  it('approximates the integral: two Gaussians give √(π/2)·exp(−t²/2)', () => {
    const { time, re } = analyse('convolve', ['exp(-t^2)', 'exp(-t^2)'], { from: -8, to: 8, n: 128, scale: 'step' })
      .tables.result;
    expectClose(
      re,
      time.map((t) => Math.sqrt(Math.PI / 2) * Math.exp((-t * t) / 2)),
      64,
    );
  });

  it('is refused where there is no step', () => {
    expect(() => analyse('convolve', ['[1, 2]', '[1, 1]'], { scale: 'step' })).toThrow('need one sample rate');
  });
});
