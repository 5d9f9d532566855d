import type { Analysis } from '../analysis';
import { responseAnalysis } from './response';
import { transferAnalysis } from './transfer';

export const filterAnalyses: Analysis[] = [responseAnalysis, transferAnalysis];
