import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../../src/core/refusal';
import { complexZeros } from '../../../src/core/samples';
import { fft, ifft, irfft, rfft } from '../../../src/fft';
import { expectClose, randomValues } from '../../support/numbers';
import { directDft, errorInEps, randomComplex } from './reference';

const pick = ({ re, im }, bins) => ({ re: bins.map((k) => re[k]), im: bins.map((k) => im[k]) });
const upTo = (count) => Array.from({ length: count }, (_, k) => k);

describe('against the direct sum', () => {
  test('every length to 512, complex, both ways', () => {
    for (let n = 1; n <= 512; n++) {
      const x = randomComplex(n, n);
      const spectrum = directDft(x);
      expect(errorInEps(fft(x), spectrum), `fft of ${n}`).toBeLessThan(3);
      expect(errorInEps(ifft(spectrum), x), `ifft of ${n}`).toBeLessThan(3);
    }
  });

  test('every length to 512, real, both ways', () => {
    for (let n = 1; n <= 512; n++) {
      const x = randomValues(n, n);
      const half = directDft({ re: x, im: new Float64Array(n) }, upTo((n >> 1) + 1));
      expect(errorInEps(rfft(x), half), `rfft of ${n}`).toBeLessThan(3);
      expect(errorInEps(irfft(half, n), x), `irfft of ${n}`).toBeLessThan(3.5);
    }
  });

  test.each([
    ...[10, 11, 12, 13, 14, 15, 16, 17].map((power) => ['a power of two', 2 ** power]),
    ...[1000, 44_100, 48_000, 2 * 3 ** 9].map((n) => ['smooth', n]),
    ...[3 ** 10, 5 ** 7, 7 ** 5, 3 * 5 * 7 * 11 * 13].map((n) => ['odd', n]),
    ...[17 * 19 * 23, 127 * 127, 1024 * 31, 2 * 29 ** 3].map((n) => ['with middling primes', n]),
    ...[2 ** 19, 3 * 5 * 7 * 11 * 13 * 37, 83 ** 3].map((n) => ['long enough to be streamed', n]),
    ...[1009, 12_289, 65_537].map((n) => ['a prime after a smooth length', n]),
    ...[10_007, 20_011, 2 * 12_289, 211 * 223].map((n) => ['with a large prime', n]),
  ])('%s: %i', (_, n) => {
    const x = randomComplex(n);
    const bins = [0, n >> 1, n >> 2, ...Array.from(randomValues(7), (value) => Math.floor((Math.abs(value) * n) / 2))];
    const mirrored = [...bins, ...bins.map((k) => n - 1 - k)];
    const spectrum = fft(x);
    expect(errorInEps(pick(spectrum, mirrored), directDft(x, mirrored))).toBeLessThan(5);
    expect(errorInEps(ifft(spectrum), x)).toBeLessThan(6);
    const half = rfft(x.re);
    expect(errorInEps(pick(half, bins), directDft({ re: x.re, im: new Float64Array(n) }, bins))).toBeLessThan(5);
    expect(errorInEps(irfft(half, n), x.re)).toBeLessThan(6);
  });
});

test.each([2 ** 20, 1e6, 3 ** 12, 4 * 17 * 19 * 23 * 29, 100_003])('impulses among %i points give pure tones', (n) => {
  const places = [1, n - 1, ...Array.from(randomValues(6), (value) => Math.floor(Math.abs(value) * n))];
  const x = new Float64Array(n);
  for (const place of places) x[place] += 1;
  const bins = upTo(1000).map((index) => (index * 7919) % (n >> 1));
  const sum = (wave) => (k) => places.reduce((total, j) => total + wave((-2 * Math.PI * ((j * k) % n)) / n), 0);
  const expected = { re: bins.map(sum(Math.cos)), im: bins.map(sum(Math.sin)) };
  const [whole, half] = [fft({ re: x }), rfft(x)];
  expect(errorInEps(pick(whole, bins), expected)).toBeLessThan(5);
  expect(errorInEps(pick(half, bins), expected)).toBeLessThan(5);
  expect(errorInEps(ifft(whole).re, x)).toBeLessThan(5);
  expect(errorInEps(irfft(half, n), x)).toBeLessThan(5);
});

test('a long inverse transform takes real input, and may overwrite it', () => {
  const n = 2 ** 19;
  const x = complexZeros(n);
  x.re[1] = n;
  const turn = (wave) => Float64Array.from({ length: n }, (_, j) => wave((2 * Math.PI * j) / n));
  expect(errorInEps(ifft({ re: x.re }, x), { re: turn(Math.cos), im: turn(Math.sin) })).toBeLessThan(5);
});

describe('properties', () => {
  const signals = fc
    .tuple(fc.integer({ min: 1, max: 5000 }), fc.integer({ min: 1, max: 1e6 }))
    .map(([n, seed]) => ({ n, seed }));
  const holds = (check) => fc.assert(fc.property(signals, ({ n, seed }) => check(randomComplex(n, seed), n, seed)));

  test('the inverse undoes the transform', () => {
    holds((x) => errorInEps(ifft(fft(x)), x) < 6);
  });

  test('the transform is linear', () => {
    const mix = (a, b) => ({ re: a.re.map((v, j) => 3 * v - b.im[j]), im: a.im.map((v, j) => 3 * v + b.re[j]) });
    holds((x, n, seed) => {
      const y = randomComplex(n, seed + 1);
      return errorInEps(fft(mix(x, y)), mix(fft(x), fft(y))) < 6;
    });
  });

  test('a delay turns each bin in proportion to its frequency', () => {
    holds((x, n, delay) => {
      const delayed = (part) => part.map((_, j) => part[(j + n - (delay % n)) % n]);
      const angle = (k) => (-2 * Math.PI * ((k * delay) % n)) / n;
      const { re, im } = fft(x);
      const expected = {
        re: re.map((_, k) => re[k] * Math.cos(angle(k)) - im[k] * Math.sin(angle(k))),
        im: re.map((_, k) => re[k] * Math.sin(angle(k)) + im[k] * Math.cos(angle(k))),
      };
      return errorInEps(fft({ re: delayed(x.re), im: delayed(x.im) }), expected) < 7;
    });
  });

  test("energy is kept, as Parseval's identity says", () => {
    const energy = ({ re, im }) => re.reduce((sum, value, j) => sum + value ** 2 + im[j] ** 2, 0);
    holds((x, n) => expectClose(energy(fft(x)) / n, energy(x), 8 + Math.sqrt(n)));
  });

  test('rfft of a padded signal is the first half of the complex transform', () => {
    holds((x, n, seed) => {
      const length = n + (seed % 3000);
      const padded = new Float64Array(length);
      padded.set(x.re);
      return errorInEps(rfft(x.re, length), pick(fft({ re: padded }), upTo((length >> 1) + 1))) < 6;
    });
  });
});

describe('edges', () => {
  test.each([1e-300, 1e300])('values near %d neither vanish nor overflow', (size) => {
    for (const n of [64, 97, 1009, 1019]) {
      const x = randomValues(n);
      const back = irfft(rfft(x.map((value) => value * size)), n);
      expectClose(
        back.map((value) => value / size),
        x,
        16,
      );
    }
  });

  test('what an earlier transform left in memory does not leak into the next', () => {
    for (let n = 1; n <= 300; n++) {
      fft({ re: new Float64Array(4096).fill(NaN) });
      const { re, im } = rfft(Float64Array.of(1), n);
      expectClose([...re, ...im], [...re.map(() => 1), ...im.map(() => 0)], 8);
    }
  });

  test('small integer data give exact results', () => {
    expect(Array.from(fft({ re: Float64Array.of(1, 2, 3) }).re)).toEqual([6, -1.5, -1.5]);
    expect(rfft(Float64Array.of(1, 2, 3, 4))).toEqual({
      re: Float64Array.of(10, -2, -2),
      im: Float64Array.of(0, 2, 0),
    });
  });

  test('irfft ignores the imaginary parts at DC and Nyquist', () => {
    expectClose(irfft({ re: Float64Array.of(10, -2, -2), im: Float64Array.of(7, 2, 9) }, 4), [1, 2, 3, 4], 1);
  });
});

describe('arguments', () => {
  test('inputs are left alone', () => {
    const x = randomComplex(31);
    fft(x);
    ifft(x);
    rfft(x.re);
    irfft(x, 60);
    expect(x).toEqual(randomComplex(31));
  });

  test('the output may be the input, even with its parts exchanged', () => {
    const expected = directDft(randomComplex(60));
    const [x, y] = [randomComplex(60), randomComplex(60)];
    expect(fft(x, x)).toBe(x);
    expect(errorInEps(x, expected)).toBeLessThan(3);
    expect(errorInEps(fft(y, { re: y.im, im: y.re }), expected)).toBeLessThan(3);
  });

  const eight = new Float64Array(8);
  test.each([
    [() => fft({ re: new Float64Array() }), /no values/],
    [() => fft({ re: eight, im: new Float64Array(7) }), /imaginary part has 7 values, but must have 8/],
    [() => ifft({ re: eight }, complexZeros(9)), /output has 9 values, but must have 8/],
    [() => fft({ re: eight }, { re: eight, im: eight }), /overlap/],
    [() => rfft(eight, 4), /8 samples cannot be padded to a length of 4/],
    [() => rfft(eight, 8.5), /whole number/],
    [() => rfft(eight, 8, complexZeros(8)), /must have 5/],
    [() => irfft(complexZeros(4), 8), /half spectrum has 4 values, but must have 5/],
    [() => rfft(eight, 2 ** 25 + 2), /limit of 33,554,432/],
    [() => rfft(eight, 10_000_019), /limit of 8,388,608 .* Pad to 10,001,880 points, or use the first 10,000,0\d\d/],
  ])('a call with the wrong sizes is refused (%#)', (call, message) => {
    expect(call).toThrow(Refusal);
    expect(call).toThrow(message);
  });
});
