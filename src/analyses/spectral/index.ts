import type { Analysis } from '../analysis';
import { fftAnalysis } from './fft';
import { ifftAnalysis } from './ifft';
import { signalAnalysis } from './signal';

export const spectralAnalyses: Analysis[] = [signalAnalysis, fftAnalysis, ifftAnalysis];
