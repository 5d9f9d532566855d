import { runAnalysis } from '../../src/analyses/run';
import { selectedText } from '../../src/core/source';
import { toJsonReport } from '../../src/export/json';

/** Each input is text, read as a selection is, or samples `{ re, im? }`. One input needs no array around it. */
export function runTexts(analysis, inputs, options = {}) {
  const sources = [inputs].flat().map((input, index) => {
    const name = 'ab'[index] ?? 'c';
    if (typeof input === 'string') return selectedText(input, name);
    return { kind: 'samples', name, re: Float64Array.from(input.re), im: input.im && Float64Array.from(input.im) };
  });
  return runAnalysis({ analysis, sources, options });
}

export function analyse(analysis, inputs, options = {}) {
  return toJsonReport(runTexts(analysis, inputs, options));
}
