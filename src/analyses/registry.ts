import { excerpt } from '../core/format';
import { Refusal } from '../core/refusal';
import { algebraAnalyses } from './algebra';
import type { Analysis } from './analysis';
import { filterAnalyses } from './filters';
import { periodicAnalyses } from './periodic';
import { spectralAnalyses } from './spectral';
import { studyAnalyses } from './studies';

/** Every analysis, the most used first. */
export const analyses: Analysis[] = [
  ...spectralAnalyses,
  ...filterAnalyses,
  ...algebraAnalyses,
  ...periodicAnalyses,
  ...studyAnalyses,
];

export function findAnalysis(id: string): Analysis {
  const analysis = analyses.find((each) => each.id === id);
  if (analysis) return analysis;
  throw new Refusal(
    `There is no analysis “${excerpt(id)}”. Choose from ${analyses.map((each) => each.id).join(', ')}.`,
  );
}
