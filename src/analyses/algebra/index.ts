import type { Analysis } from '../analysis';
import { convolve } from './convolve';
import { correlate } from './correlate';
import { divide } from './divide';
import { explain } from './explain';
import { multiply } from './multiply';
import { reciprocal } from './reciprocal';
import { taylor } from './taylor';

export const algebraAnalyses: Analysis[] = [convolve, correlate, multiply, divide, reciprocal, taylor, explain];
