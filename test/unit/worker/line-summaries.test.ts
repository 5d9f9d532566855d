import { expect, it } from 'vitest';
import { lineSummaries } from '../../../src/worker/line-summaries';

/** The summary of each line, or '' where it has none. */
function summariesOf(name, lines, from = 0) {
  const text = lines.join('\n');
  const spans = [{ start: from, end: text.length }];
  const found = lineSummaries({ source: { kind: 'text', name, text }, spans, minimumLength: 16 });
  return lines.map((_, at) => found.find(({ line }) => line === at)?.text ?? '');
}

function expectSummaries(name, rows) {
  const lines = rows.map(([line]) => line);
  expect(summariesOf(name, lines)).toEqual(rows.map(([, summary = '']) => summary));
}

const start = [
  ['import numpy as np'],
  ['from scipy import signal'],
  ['fs = 48000'],
  ['t = np.arange(4800) / fs', '4,800 · 48 kHz'],
  ['x = 0.5 * np.sin(2 * np.pi * 1000 * t)', '4,800 · 48 kHz · 1 kHz at −6 dB'],
];

it('gives each line the value that it leaves, whatever is written there later', () => {
  expectSummaries('a.py', [
    ...start,
    ['x *= 20', '4,800 · 48 kHz · 1 kHz at 20 dB'],
    ['y = x[::4]', '1,200 · 12 kHz · 1 kHz at 20 dB'],
    ['X = np.fft.rfft(x)', '2,401 bins'],
    ['b, a = signal.butter(4, 120 / (fs / 2))', 'low-pass, 120 Hz'],
    ["sos = signal.butter(2, [300, 3400], 'band', fs=8000, output='sos')", 'band-pass, 300 Hz to 3.4 kHz'],
    ['short = x[:4]'],
    ['print(x)'],
  ]);
});

it('is silent on what is unknown, assumed or has no one value, and goes on after it', () => {
  expectSummaries('a.py', [
    ...start,
    ['import device'],
    ['y = device.read()'],
    ['z = gain * x'],
    ['z2 = z + 1'],
    ['def double(v):'],
    ['    w = 2 * v'],
    ['    return w'],
    ['for k in range(3):'],
    ['    each = k * x'],
    ['u = double(double(x)) / 2', '4,800 · 48 kHz · 1 kHz at 0 dB'],
  ]);
});

it('does not lend a signal the times of another that is as long', () => {
  expectSummaries('a.py', [
    ['import numpy as np'],
    ['t = np.arange(64) / 1000', '64 · 1 kHz'],
    ['x = np.cos(np.pi * np.arange(64) / 2)', '64 · 0.25 cycles/sample at 0 dB'],
  ]);
});

it('keeps what came before an endless loop', () => {
  expectSummaries('a.py', [...start, ['while True:'], ['    fs += 1'], ['y = 2 * x']]);
});

it('sums up an array that a loop fills, once the loop has ended', () => {
  expectSummaries('a.c', [
    ['#include <math.h>'],
    ['#define FS 8000'],
    ['int main(void) {'],
    ['  double x[64];'],
    ['  for (int i = 0; i < 64; i++)'],
    ['    x[i] = 10 * sin(2 * M_PI * 1000 * i / FS);', '64 · 8 kHz · 1 kHz at 20 dB'],
    ['}'],
  ]);
});

it('follows MATLAB, and answers only for the lines in view', () => {
  const lines = ['fs = 1000;', 't = (0:99) / fs;', 'x = cos(2*pi*50*t);'];
  expect(summariesOf('a.m', lines, 30)).toEqual(['', '', '100 · 1 kHz · 50 Hz at 0 dB']);
});
