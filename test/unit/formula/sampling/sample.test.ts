import { describe, expect, it } from 'vitest';
import { refusalMessage, signalOf, warningsOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';
import { messages } from '../../../support/read';

const { PI } = Math;

describe('with no interval', () => {
  it.each([
    ['cosh(sin(x)) + cos(x)', 2 * PI],
    ['sin(2*pi*50*t) + cos(2*pi*120*t)', 1],
    ['sin(x/3) + cos(x/2)', 12 * PI],
    ['exp(2j*pi*x/5)', 5],
    ['mod(x, 3)', 3],
    ['square(2*pi*50*t)', 0.02],
    ['sin(2*pi*10*t) + randn()', 1],
    ['sin(2*pi*1e6*t)', 1e-6],
    ['x*sin(x)', 1],
    ['sin(x) + sin(sqrt(2)*x)', 1],
  ])('%s runs from 0 to %d, and says so', (text, length) => {
    const signal = signalOf(text);
    expectClose([signal.sampled.interval.from, signal.sampled.interval.to], [0, length], 2);
    expect(messages(signal)).toMatch(/runs over \[0, /);
  });

  it('takes n to count samples', () => {
    expectClose(signalOf('cos(pi*n/2)').re, [1, 0, -1, 0], 2);
  });

  it('takes the length from the rate and n', () => {
    expect(signalOf('sin(t)', { rate: 100, n: 50 }).sampled.interval).toEqual({ from: 0, to: 0.5 });
  });

  it('refuses an empty interval', () => expect(refusalMessage('sin(x)', { from: 1, to: 1 })).toMatch(/greater than/));
});

describe('with no n', () => {
  it.each([
    ['sin(x)', 64],
    ['1e-300*cos(2*pi*64*x)', 512],
    ['sin(2*pi*100*x)^3', 2048],
    ['abs(sin(x))', 4096],
  ])('%s gets %d samples', (text, size) => expect(signalOf(text).re).toHaveLength(size));

  it.each([
    ['1/(x - 0.3)', 0.3],
    ['1/(x - 0.9999)', 0.9999],
    ['1/(1 - x)', 1],
    ['1/(1 - cos(x - 0.3))', 0.3],
  ])('refuses %s, and names its pole', (text, at) => {
    expect(refusalMessage(text, { from: 0, to: 1 })).toContain(`pole at x = ${at}.`);
  });

  it.each(['log(abs(x - 0.3))', '1/sqrt(1 - x)'])('only warns of %s, which has an integral', (text) => {
    expect(messages(signalOf(text, { from: 0, to: 1 }))).toMatch(/is infinite at x = /);
  });

  it.each(['exp(-1/(1 - x))', 'sin(x - 1)/(x - 1)', '1/(1.00001 - cos(x - 0.3))'])('finds no pole in %s', (text) => {
    expect(warningsOf(signalOf(text, { from: 0, to: 1 }))).toEqual([]);
  });

  it('sees a narrow pulse', () => {
    expect(signalOf('exp(-1e7*(x - 0.4)^2)').re.some((value) => value > 0.99)).toBe(true);
  });
});

describe('with a given grid', () => {
  const eight = { from: 0, to: 1, n: 8 };

  it.each([
    ['sin(2*pi*7*t)', /7 Hz shows up at 1 Hz/],
    ['cos(2*pi*64*t)', /64 Hz shows up at 0 Hz/],
    ['sin(2*pi*4*t)', /4 Hz is partly or wholly lost/],
    ['sin(2*pi*2*t)^3', /6 Hz shows up at 2 Hz/],
    ['exp(-t)*sin(2*pi*13*t)', /13 Hz shows up at 3 Hz/],
  ])('warns that %s aliases, and the remedy cures it', (text, message) => {
    const [note] = warningsOf(signalOf(text, eight));
    expect(note.message).toMatch(message);
    expect(warningsOf(signalOf(text, { ...eight, n: note.remedies[0].options.n }))).toEqual([]);
  });

  it.each(['cos(2*pi*3.3*t)', 'cos(2*pi*4*t)', 't', '5 + 0*t', 'sin(2*pi*t) + randn()'])(
    'is quiet about %s',
    (text) => {
      expect(warningsOf(signalOf(text, eight))).toEqual([]);
    },
  );

  it('tells a tone just under half the rate from one just over', () => {
    const [under, over] = [31.8, 32.2].map((f) => messages(signalOf(`sin(2*pi*${f}*t)`, { ...eight, n: 64 })));
    expect(under).not.toMatch(/Aliasing/);
    expect(over).toMatch(/Aliasing/);
  });

  it('warns of a pole between the samples', () => {
    expect(messages(signalOf('1/(x - 0.3)', eight))).toMatch(/pole at x = 0.3,/);
  });

  it('says where it took a limit', () => expect(messages(signalOf('sin(x)/x', eight))).toMatch(/x = 0; its limit/));
});
