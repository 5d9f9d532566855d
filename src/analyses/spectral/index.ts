import type { Analysis } from '../analysis';
import { fftAnalysis } from './fft';
import { ifftAnalysis } from './ifft';
import { psdAnalysis } from './psd';
import { signalAnalysis } from './signal';
import { spectrogramAnalysis } from './spectrogram';
import { spectrumAnalysis } from './spectrum';

export const spectralAnalyses: Analysis[] = [
  spectrumAnalysis,
  signalAnalysis,
  fftAnalysis,
  ifftAnalysis,
  psdAnalysis,
  spectrogramAnalysis,
];
