import { describe, expect, it } from 'vitest';
import { periodicAnalyses } from '../../../../src/analyses/periodic';
import { studyAnalyses } from '../../../../src/analyses/studies';
import { runTexts } from '../../../support/analyse';

const wave = [1, 0.5, 0.25, 0.125, 0.25, 0.5];
const samples = [
  ['zeros', { re: [0, 0, 0, 0] }],
  ['a constant', { re: [3, 3, 3] }],
  ['two samples', { re: [2, 1] }],
  ['1e-300', { re: wave.map((value) => 1e-300 * value) }],
  ['1e300', { re: wave.map((value) => 1e300 * value) }],
];
const others = [
  ['one sample', { re: [5] }],
  ...['0*x', '3 + 0*x', '1e-300*exp(sin(x))', '1e300*exp(sin(x))'].map((text) => [text, text]),
];

describe.each([...periodicAnalyses, ...studyAnalyses].map(({ id }) => id))('%s', (id) => {
  it.each(id === 'order' ? samples : [...samples, ...others])('gives whole sentences and plots for %s', (_, input) => {
    const { summary, notes, values, plots } = runTexts(id, input).report;
    const words = [
      summary,
      ...notes.map(({ message }) => message),
      ...Object.values(values).map((each) => each?.value),
    ];
    expect(words.join(' ')).not.toMatch(/NaN|undefined|Infinity|∞/);
    expect(plots().length).toBeGreaterThan(0);
    for (const plot of plots()) {
      const drawn = (y) => Number.isFinite(y) && (plot.y.scale !== 'log' || y > 0);
      expect(
        plot.series.some(({ y }) => y.some(drawn)),
        plot.id,
      ).toBe(true);
    }
  });
});
