import { describe, expect, test } from 'vitest';
import { inputOptions } from '../../../src/analyses/input-options';
import { analyses } from '../../../src/analyses/registry';
import { runAnalysis } from '../../../src/analyses/run';
import { analyse } from '../../support/analyse';
import { expectClose } from '../../support/numbers';

describe('options', () => {
  test.each([
    ['48k', 48_000],
    ['44.1 kHz', 44_100],
    ['2^10', 1024],
    ['1e3/4', 250],
  ])('a rate of %s is %d', (rate, sampleRate) => {
    expect(analyse('signal', '[1, 2]', { rate }).inputs[0].sampleRate).toBe(sampleRate);
  });

  test.each([
    [{ rate: 0 }, /rate must be a finite real number, above 0, not “0”/],
    [{ rate: 'fast' }, /rate must be/],
    [{ window: 'han' }, /window must be one of rectangular, hann/],
    [{ pad: 2.5 }, /pad must be a whole number/],
    [{ windw: 'hann' }, /no option “windw”/],
    [{ constructor: 1 }, /no option “constructor”/],
  ])('%j is refused by name', (options, message) =>
    expect(() => analyse('spectrum', '[1, 2]', options)).toThrow(message),
  );

  test('no analysis hides an input option with one of its own', () => {
    expect(analyses.flatMap(({ options }) => Object.keys(options)).filter((name) => name in inputOptions)).toEqual([]);
  });
});

describe('inputs', () => {
  const table = 't,a,b\n0,1,4\n1,2,6\n2,3,5';

  test('two columns of one table can be the two inputs, and be swapped', () => {
    const { inputs, tables } = analyse('convolve', table, { secondColumn: 'b', swap: true });
    expect(inputs.map(({ name }) => name)).toEqual(['b', 'a']);
    expect(tables.result.re).toEqual([4, 14, 29, 28, 15]);
  });

  test('a missing second input is refused', () =>
    expect(() => analyse('convolve', '[1, 2]')).toThrow(/needs two inputs/));

  test('an input that is left over is named, and can be chosen', () => {
    const { notes } = analyse('fft', ['[1]', '[2]']);
    expect(analyse('fft', ['[1]', '[2]'], notes[0].remedies[0].options).tables.result.re).toEqual([2]);
  });

  test('a missing coefficient is refused, not filled', () => {
    expect(() => analyse('reciprocal', '[1, NaN, 3]')).toThrow(/Coefficient 2 of a is missing/);
  });

  test('gaps are filled for an analysis that cannot keep them, and it says so', () => {
    const { tables, notes } = analyse('fft', '[1, NaN, 3]', { gaps: 'keep' });
    expectClose(tables.result.re[0], 6, 4);
    expect(notes.at(-1).message).toMatch(/cannot be kept/);
  });
});

describe('range', () => {
  test.each([
    ['0.1:0.3', [1, 2]],
    [':0.15', [0, 1]],
    ['0.3:', [3, 4]],
  ])('%s is half-open on the time axis', (range, kept) => {
    const { samples } = analyse('signal', '[0, 1, 2, 3, 4]', { rate: 10, range }).tables;
    expect(samples.re).toEqual(kept);
    expectClose(
      samples.x,
      kept.map((j) => j / 10),
      4,
    );
  });

  test('one that holds no sample is refused with the extent of the data', () => {
    expect(() => analyse('signal', '[0, 1, 2]', { range: '7:9' })).toThrow(/runs from 0 samples to 2 samples/);
  });
});

describe('a repeated endpoint', () => {
  const mentionsIt = (text) => analyse('spectrum', text).notes.some(({ message }) => /endpoint/.test(message));

  test('is pointed out, and dropping it leaves a clean tone', () => {
    const re = Array.from({ length: 101 }, (_, j) => Number(Math.cos((2 * Math.PI * 3 * j) / 100).toFixed(4)));
    expect(mentionsIt({ re })).toBe(true);
    expect(analyse('spectrum', { re }, { endpoint: 'drop' }).tables.spectrum.amplitude[3]).toBeCloseTo(1, 4);
  });

  test.each(['[0,1,0,-1,0,1,0,-1]', '[2,2,2,2,2,2]', '[0,0,3,1,4,1,5,0,0]', '[7,3,-9,2,8,-4,1,6,-5,7]'])(
    'is not seen in %s',
    (text) => {
      expect(mentionsIt(text)).toBe(false);
    },
  );
});

test('another table of a JSON document is read when its column is asked for', () => {
  const text = '{"first": [{"a": 1}, {"a": 2}, {"a": 4}], "second": [{"b": 5}, {"b": 7}]}';
  const sources = [{ kind: 'bytes', name: 'tables.json', bytes: new TextEncoder().encode(text) }];
  const read = (column) => [...runAnalysis({ analysis: 'signal', sources, options: { column } }).samples[0].re];
  expect([read('a'), read('b')]).toEqual([
    [1, 2, 4],
    [5, 7],
  ]);
});
