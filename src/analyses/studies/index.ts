import type { Analysis } from '../analysis';
import { convergence } from './convergence';
import { order } from './order';
import { solve } from './solve';

export const studyAnalyses: Analysis[] = [convergence, solve, order];
