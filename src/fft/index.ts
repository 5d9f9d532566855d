export { convolveByFft, convolveByOverlapAdd, convolveDirect } from './convolution';
export { convolutionCosts } from './convolution-costs';
export { releaseMemory } from './engine';
export { nextFastLength } from './lengths';
export { describePlan, type PlanDescription } from './planner';
export { fft, ifft, irfft, rfft } from './transforms';
