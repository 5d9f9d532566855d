import type { Analysis } from '../analysis';
import { convergence } from './convergence';

export const studyAnalyses: Analysis[] = [convergence];
