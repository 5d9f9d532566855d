/** What the benchmark measures in its own process. */
export * from '../src/fft';
export { selectedText } from '../src/core/source';
export { readSource } from '../src/input/read';
