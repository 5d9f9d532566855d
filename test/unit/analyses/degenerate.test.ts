import { describe, expect, test } from 'vitest';
import { analyses } from '../../../src/analyses/registry';
import { Refusal } from '../../../src/core/refusal';
import { runTexts } from '../../support/analyse';

const list = (length, valueAt) => `[${Array.from({ length }, (_, j) => valueAt(j)).join(', ')}]`;
const inputs = {
  'all zeros': list(32, () => 0),
  'one sample': '[3]',
  'one zero': '[0]',
  'two samples': '[1, 2]',
  'a constant': list(32, () => 2.5),
  'a complex constant': list(9, () => '1+2j'),
  'tiny values': list(32, (j) => 1e-300 * (2 + Math.sin(j))),
  'huge values': list(32, (j) => 1e300 * (2 + Math.sin(j))),
  'the zero function': '0*x',
  'a constant function': '2 + 0*x',
  'a tiny function': '1e-300*exp(sin(x))',
  'a huge function': '1e300*exp(sin(x))',
};

const nonsense = /NaN|undefined|Infinity|\bnull\b/;

function drawsSomething(plot) {
  if (plot.kind === 'butterflies') return plot.start.length > 0;
  if (plot.kind === 'roots') return plot.sets.length > 0;
  if (plot.kind === 'heatmap') return plot.values.some(Number.isFinite);
  return plot.series.some(({ y }) =>
    y.some((value) => Number.isFinite(value) && (plot.y.scale !== 'log' || value > 0)),
  );
}

function outcomeOf({ id, inputs: { roles, required } }, text) {
  try {
    const { report } = runTexts(id, Array(required === roles.length ? required : 1).fill(text));
    const plots = report.plots();
    const labels = plots.flatMap((plot) => [
      plot.description,
      ...[plot.series, plot.markers, plot.guides].flatMap((parts) => parts?.map(({ label }) => label) ?? []),
    ]);
    return {
      sentences: [
        report.summary,
        ...report.notes.map(({ message }) => message),
        ...(report.snippets ?? []).map((snippet) => snippet.text),
        ...labels,
      ],
      emptyPlots: plots.filter((plot) => !drawsSomething(plot)).map((plot) => plot.id),
      undefinedValues: Object.keys(report.values).filter((key) => Number.isNaN(report.values[key]?.value)),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { sentences: [error.message], emptyPlots: [], undefinedValues: [] };
  }
}

describe.each(analyses.map((analysis) => [analysis.id, analysis]))('%s', (_, analysis) => {
  test.each(Object.entries(inputs))('gives a sensible result or a message for %s', (_, text) => {
    const { sentences, emptyPlots, undefinedValues } = outcomeOf(analysis, text);
    expect(sentences.filter((sentence) => nonsense.test(sentence))).toEqual([]);
    expect({ emptyPlots, undefinedValues }).toEqual({ emptyPlots: [], undefinedValues: [] });
  });
});
