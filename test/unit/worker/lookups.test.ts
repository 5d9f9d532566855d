import { expect, it } from 'vitest';
import { lookups } from '../../../src/worker/lookups';
import { expectClose } from '../../support/numbers';

function glanceAt(text, at, minimumLength = 16) {
  return lookups.glanceAt({ source: { kind: 'text', name: 'a.py', text }, offset: text.indexOf(at), minimumLength });
}

const repeated = (values, times) => Array(times).fill(values).join(', ');

it('describes the array under the pointer, at the rate that the document gives', () => {
  const glance = glanceAt(`fs = 8000\nx = [${repeated('3, 0, -3, 0', 4)}]`, '-3');
  expect(glance).toMatchObject({ name: 'x', count: 16, complex: false, min: -3, max: 3 });
  expect(glance.summary).toMatch(/\b2(\.0+)? kHz/);
  expectClose(glance.bars, [0, 0, 0, 0, 1, 0, 0, 0, 0], 4);
});

it('keeps a one-bin peak when a long spectrum is drawn small', () => {
  const { bars } = glanceAt(`x = [${repeated('3, 0, -3, 0', 2500)}]`, '-3');
  expect(bars).toHaveLength(96);
  expect(bars.indexOf(1)).toBe(Math.floor((2500 * 96) / 5001));
});

it('gives the magnitudes of complex values, and flat bars for zeros', () => {
  expect(glanceAt(`z = [${repeated('3+4j, 1j', 8)}]`, '4j')).toMatchObject({ complex: true, min: 1, max: 5 });
  expect(glanceAt(`x = [${repeated('0', 16)}]`, '0').bars).toEqual(Array(9).fill(0));
});

it.each([
  ['a short array', 'x = [1, 2, 3, 4]', '2'],
  ['a list of words', `x = [${repeated('"a1"', 20)}]`, 'a1'],
  ['an array that cannot be read', `x = [${repeated('1', 20)}, unknown()]`, '1'],
  ['code beside an array', `x = [${repeated('1', 20)}]\nprint(7)`, '7'],
  ['an array in a comment', `# [${repeated('1', 20)}]`, '1'],
])('is quiet on %s', (_, text, at) => {
  expect(glanceAt(text, at)).toBeUndefined();
});

it.each([
  ['a.py', 'b = np.array([\n  5, 6,\n]\n)\nprint(b)', 1, 3],
  ['a.c', 'void f() {\n  int b[] = {\n    5, 6,\n  };\n  g(b);\n}', 2, 3],
  ['a.m', 'b = [5 6]; % taps\nc = 1;', 0, 0],
])('finds the last line of a statement in %s', (name, text, line, last) => {
  expect(lookups.lastLineOfStatement({ source: { kind: 'text', name, text }, line })).toBe(last);
});

const script = `import numpy as np
from scipy import signal
fs = 48000
t = np.arange(4800) / fs
x = 0.5 * np.sin(2 * np.pi * 1000 * t)
x = 4 * x  # louder
X = np.fft.rfft(x)
sos = signal.butter(4, 120, fs=fs, output='sos')
`;

it('describes a name as it is where it stands', () => {
  const [before, after] = [glanceAt(script, 'x  # louder'), glanceAt(script, 'x = 4')];
  expect(before).toMatchObject({ name: 'x', count: 4800, rate: '48 kHz' });
  expect(before.summary).toMatch(/1 kHz.*amplitude 0\.5\b/);
  expect(script.slice(before.nameSpan.start)).toMatch(/^x {2}#/);
  expect(after.summary).toMatch(/1 kHz.*amplitude 2\b/);
});

it('says which value it describes, where a line runs several times', () => {
  expect(glanceAt(`${script}for k in [1, 3]:\n  y = k * x`, 'y =')).toMatchObject({
    summary: expect.stringMatching(/amplitude 6\b/),
    warnings: [expect.stringMatching(/runs 2 times/)],
  });
});

it('takes no spectrum of a grid, nor of what is one already', () => {
  expect(glanceAt(`${script}n = 3 * np.arange(99)`, 'n = 3')).toMatchObject({
    summary: 'Equally spaced, in steps of 3.',
    bars: [],
  });
  const { summary, bars } = glanceAt(`${script}M = np.abs(X)`, 'M =');
  expect(summary).toMatch(/along frequency/);
  expect(bars.indexOf(1)).toBe(Math.floor((100 * 96) / 2401));
});

it('describes a transform by its input, and a design by its response', () => {
  expect(glanceAt(script, 'X =')).toMatchObject({ count: 2401, summary: expect.stringMatching(/transform.*1 kHz/) });
  expect(glanceAt(script, 'sos =')).toMatchObject({
    analysis: 'response',
    count: 12,
    summary: expect.stringMatching(/low-pass, −3 dB at 120 Hz/),
  });
});

it.each([
  ['a number', 'y = fs', 'y ='],
  ['a number in a loop', 'for k in range(99):\n  y = k * k', 'y ='],
  ['a function', 'y = np.cos(x)', 'cos'],
  ['an unknown value', 'import device\ny = x + device.read()', 'y ='],
  ['a value that rests on an undefined name', 'y = gain * x', 'y ='],
  ['a line that never runs', 'if fs < 0:\n  y = 2 * x', 'y ='],
  ['a value that takes long', 's = 0\nfor k in range(30000000):\n  s += k\ny = s * x', 'y ='],
])('is quiet on the name of %s', (_, more, at) => {
  expect(glanceAt(script + more, at)).toBeUndefined();
});
