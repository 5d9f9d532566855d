import { expect, test } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import scipy from './scipy.json';

test('Welch with an odd segment and a linear detrend is scipy’s', () => {
  const options = { rate: 10, segment: 9, overlap: '2/3', window: 'hamming', detrend: 'linear' };
  expectClose(analyse('psd', { re: scipy.re }, options).tables.psd.density, scipy.welchOddSegment, 32);
});

test('Welch of complex data is scipy’s, centred', () => {
  const { psd } = analyse('psd', { re: scipy.re, im: scipy.im }, { rate: 10, segment: 7 }).tables;
  expectClose(psd.density, scipy.welchComplex, 32);
  expectClose(
    psd.frequency,
    [-3, -2, -1, 0, 1, 2, 3].map((k) => (10 * k) / 7),
    4,
  );
});

test('a segment longer than the data is shortened, with a note', () => {
  const { notes, tables } = analyse('psd', { re: scipy.re }, { segment: 100 });
  expect(tables.psd.density).toHaveLength(21);
  expect(notes[0].message).toMatch(/shortened from 100 to the 40/);
});

test('the spectrogram is scipy’s', () => {
  const { ridge, spectrogram } = analyse('spectrogram', { re: scipy.re }, { rate: 10, segment: 8 }).tables;
  expectClose(ridge.time, scipy.spectrogram.time, 4);
  expectClose(spectrogram.density, scipy.spectrogram.density, 32);
});

test('the strongest frequency of a chirp follows its instantaneous frequency', () => {
  const { ridge } = analyse('spectrogram', 'sin(2*pi*200*t^2)', { from: 0, to: 1, n: 1024, segment: 64 }).tables;
  ridge.time
    .slice(2)
    .forEach((time, column) => expect(Math.abs(ridge.frequency[column + 2] - 400 * time)).toBeLessThanOrEqual(8));
});

test('an extreme overlap does not take a spectrogram’s memory beyond its bound', () => {
  const { report } = runTexts('spectrogram', { re: randomValues(20_000) }, { segment: 1024, overlap: 0.999 });
  expect(report.tables.spectrogram.columns.density.cells.length).toBeLessThan(2 ** 21 + 1024);
  expect(report.notes[0].message).toMatch(/less overlap/);
});
