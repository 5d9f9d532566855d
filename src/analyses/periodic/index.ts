import type { Analysis } from '../analysis';
import { derivative } from './derivative';
import { integral } from './integral';
import { interpolate } from './interpolate';
import { series } from './series';

export const periodicAnalyses: Analysis[] = [series, interpolate, derivative, integral];
