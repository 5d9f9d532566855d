import { expect, it } from 'vitest';
import { analyse, runTexts } from '../../support/analyse';

it.each([
  ['signal', 'mean', '[0.1, 0.2, -0.3]', {}],
  ['integral', 'integral', 'sin(x)', {}],
  ['integral', 'mean', 'x^3', { from: -1, to: 1 }],
  ['spectrum', 'rms', '3*t + 1', { n: 200, detrend: 'linear' }],
  ['response', 'dcGain', '[0.1, 0.2, -0.3]', {}],
])('%s gives a vanishing %s as 0', (analysis, name, input, options) => {
  expect(analyse(analysis, input, options).values[name]).toBe(0);
});

it.each([
  ['series', 'maxError', 'sin(x)^2', {}],
  ['interpolate', 'maxError', 'sin(x)', {}],
  ['derivative', 'maxError', 'sin(x)', {}],
  ['derivative', 'largest', 'sin(x)^2 + cos(x)^2', {}],
  ['solve', 'maxError', 'exp(sin(x))', { given: 'solution', scheme: 'spectral' }],
  ['psd', 'medianDensity', 'sin(2*pi*50*t)', {}],
])('%s marks a %s that is only round-off', (analysis, name, input, options) => {
  expect(runTexts(analysis, input, options).report.values[name].label).toMatch(/round-off/);
});

it.each(['interpolate', 'derivative', 'solve'])('%s does not call a small true error round-off', (analysis) => {
  // The coefficients at k = 16, which 32 points miss, are about 4×10⁻¹⁰.
  const options = { n: 32, ...(analysis === 'solve' && { given: 'solution', scheme: 'spectral' }) };
  const { summary, values } = runTexts(analysis, '1/(2 + cos(x))', options).report;
  expect(summary + values.maxError.label).not.toMatch(/round-off/);
});
