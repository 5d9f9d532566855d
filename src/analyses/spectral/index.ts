import type { Analysis } from '../analysis';
import { fftAnalysis } from './fft';
import { ifftAnalysis } from './ifft';
import { signalAnalysis } from './signal';
import { spectrumAnalysis } from './spectrum';

export const spectralAnalyses: Analysis[] = [spectrumAnalysis, signalAnalysis, fftAnalysis, ifftAnalysis];
