import { describe, expect, it } from 'vitest';
import { unknownIn } from '../../../src/code/values/value';
import { arrayOf, runScript } from '../../support/references';

const python = (code) =>
  runScript('a.py', `import numpy as np\nimport torch\nfrom scipy import interpolate\n${code}`).get('y');
const matlab = (code) => runScript('a.m', code).get('y');

function expectValues(value, language, expected) {
  expect(unknownIn(value)?.cause).toBeUndefined();
  const { re } = arrayOf(value, language).samples();
  expect(re.length).toBe(expected.length);
  expected.forEach((each, j) =>
    Number.isFinite(each)
      ? expect(Math.abs(re[j] - each)).toBeLessThanOrEqual(8 * Number.EPSILON * Math.abs(each))
      : expect(re[j]).toBe(each),
  );
}

describe("where Octave differs or has no such function, MATLAB's documentation holds", () => {
  it.each([
    ['y = mag2db([10 0.01 -1]);', [20, -40, NaN]],
    ['y = db2mag([20 -40]);', [10, 0.01]],
    ["y = [db(-10), db(100, 'power')];", [20, 20]],
    ["y = [sum([1 NaN 2], 'omitnan'), nansum([1 NaN]), nanmean([1 NaN 3]), mean([1 2; 3 6], 'all')];", [3, 1, 2, 3]],
    ["y = max([1 7; 3 4], [], 'all');", [7]],
    ["y = cumsum([1 2 3], 'reverse');", [6, 5, 3]],
    ['y = movmean([2 4 6 8], 2);', [2, 3, 5, 7]],
    ['y = cov([1 2 3], [2 4 6]);', [1, 2, 2, 4]],
    ['[u, y] = unique([5 3 5 3]);', [2, 1]],
    ["y = interp1(0:3, (0:3).^3, 4, 'spline');", [64]],
    ['y = [1 0 4; 0 1 0] \\ [4; 3];', [0, 3, 1]],
    ['y = zeros(1, 2); y(1) = int8(100); y = y * 2;', [200, 0]],
    ['y = unwrap([0 NaN 2*pi]);', [0, NaN, 0]],
  ])('%s', (code, expected) => expectValues(matlab(code), 'matlab', expected));
});

describe('torch reads as numpy does, with its own conventions', () => {
  it.each([
    ['y = torch.tensor([1.5, 2]) + torch.zeros(2) + torch.ones(1, 2)', [2.5, 3]],
    ['y = torch.arange(0, 2, 0.75, dtype=torch.int32)', [0, 0, 1]],
    ['y = torch.linspace(0, 1, steps=3)', [0, 0.5, 1]],
    ['x = torch.tensor([1.0, 3.0]); y = [torch.std(x), torch.max(x), torch.min(x)]', [Math.SQRT2, 3, 1]],
  ])('%s', (code, expected) => expectValues(python(code), 'python', expected));
});

describe('the rate travels with evenly spaced samples', () => {
  it.each([
    ['np.cumsum(x)', 0, 0.125],
    ['np.diff(x)', 0, 0.125],
    ['np.gradient(np.unwrap(x))', 0, 0.125],
    ['np.tile(np.roll(np.flip(x), 2), 2)', 0, 0.125],
    ['np.pad(x, 4)', -0.5, 0.125],
    ['np.repeat(x, 2)', 0, 0.0625],
    ['np.split(x, 2)[1]', 0.5, 0.125],
    ['np.zeros_like(t)', 0, 0.125],
    ['np.interp(np.arange(0, 1, 0.25), t, x)', 0, 0.25],
    ['np.outer([1, 2], x).sum(axis=0)', 0, 0.125],
    ['np.ones(2) @ np.outer([1, 2], x)', 0, 0.125],
  ])('%s', (call, start, step) => {
    expect(python(`t = np.arange(8) / 8\nx = np.sin(t)\ny = ${call}`).grid).toMatchObject({ start, step });
  });

  it('is lost by sorting', () =>
    expect(python('t = np.arange(8) / 8\ny = np.sort(np.sin(9 * t))').grid).toBeUndefined());
});

describe('a formula stays a formula', () => {
  it.each([
    'np.polyval([1, 2, 3], t)',
    'np.sum([np.sin(k * t) for k in (1, 2)], axis=0)',
    'np.ones(8) * t',
    'np.piecewise(t, [t < 0.5], [1, -1])',
  ])('%s on a grid', (call) => expect(python(`t = np.arange(8) / 8\ny = ${call}`).formula).toBeDefined());

  it.each([
    'np.polyval([1, 2], x)',
    'np.sum([x, x * x])',
    'np.max([x, 0])',
    'x + np.ones_like(x)',
    'x + np.zeros(x.shape)',
  ])('%s of a name with no value', (call) => expect(python(`y = ${call}`).node).toBeDefined());

  it('takes ones(size(t)) as 1', () => expect(matlab('y = ones(size(t));')).toBe(1));
});

describe('what cannot be followed is refused by name', () => {
  it.each([
    ['y = np.sum([1, 2], where=[True, False])', /“where”/],
    ["y = np.pad([1, 2], 1, 'empty')", /“mode”/],
    ['y = np.interp(0.5, [1, 0], [1, 2])', /“xp”.*rise/],
    ['y = interpolate.interp1d([0, 1], [1, 2])(3)', /outside the range/],
    ['y = np.linalg.inv([[1, 2], [2, 4]])', /singular/],
    ['y = np.linalg.eig([[1, 2], [3, 4]])[1]', /eigenvectors/],
    ['y = np.prod(np.arange(1, 30))', /too large/],
    ['y = np.tile(np.ones(10**4), 10**5)', /limit/],
    ['y = np.eye(10**5)', /limit/],
    ['y = np.roots(np.ones(10**5))', /limit/],
  ])('%s', (code, cause) => expect(unknownIn(python(code))?.cause).toMatch(cause));

  it.each([
    ["y = sum([1 2], 'native');", /“native”/],
    ["y = interp1(1:3, 1:3, 2, 'makima');", /methods of interp1/],
    ['[p, y] = polyfit(1:3, 1:3, 1);', /Only 1 result/],
  ])('%s', (code, cause) => expect(unknownIn(matlab(code))?.cause).toMatch(cause));
});
