import type { Analysis } from '../analysis';
import { convolve } from './convolve';
import { explain } from './explain';

export const algebraAnalyses: Analysis[] = [convolve, explain];
