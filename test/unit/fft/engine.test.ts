import { afterEach, expect, test, vi } from 'vitest';
import { convolutionCosts, describePlan, fft, releaseMemory, rfft } from '../../../src/fft';
import { cacheBytes, complexTransform, withHeap } from '../../../src/fft/engine';
import { directDft, errorInEps, randomComplex } from './reference';

afterEach(() => {
  vi.restoreAllMocks();
  releaseMemory();
});

const memoryBytes = () => withHeap((heap) => heap.doubles.byteLength);

test('nothing is instantiated until the first transform', () => {
  const instantiate = vi.spyOn(WebAssembly, 'Instance');
  describePlan(1_000_003);
  convolutionCosts(1000, 1000);
  expect(instantiate).not.toHaveBeenCalled();
});

test('a plan is built once', () => {
  expect(complexTransform(1000)).toBe(complexTransform(1000));
});

test('the cache stays within its bytes, and plans that it dropped still work', () => {
  const x = randomComplex(1019);
  const before = fft(x);
  const plan = complexTransform(1019);
  for (let length = 50_001; length < 50_060; length += 2) {
    complexTransform(length);
    expect(withHeap((heap) => heap.top)).toBeLessThan(cacheBytes + 4 * 2 ** 20);
  }
  expect(complexTransform(1019)).not.toBe(plan);
  expect(fft(x)).toEqual(before);
});

test('a real transform needs under 20 bytes a sample, which releaseMemory gives back', () => {
  rfft(new Float64Array(1e6));
  expect(memoryBytes()).toBeGreaterThan(16e6);
  expect(memoryBytes()).toBeLessThan(20e6);
  releaseMemory();
  expect(memoryBytes()).toBe(65_536);
});

test('addresses above 2 GiB work', () => {
  const x = randomComplex(1019);
  const transform = complexTransform(1019);
  const spectrum = withHeap((heap) => {
    heap.allocate(2 ** 31);
    const data = heap.allocateSplit(1019);
    const work = heap.allocate(transform.workBytes);
    heap.writeSplit(data, x, 1019);
    transform.run(data, work);
    return heap.readSplit(data, randomComplex(1019));
  });
  expect(errorInEps(spectrum, directDft(x))).toBeLessThan(4);
});

test('memory that cannot be had is a refusal, and the engine carries on', () => {
  expect(() => withHeap((heap) => heap.allocate(2 ** 32))).toThrow(/needs 4\d+ MB of memory/);
  expect(fft({ re: Float64Array.of(1, 2) }).re).toEqual(Float64Array.of(3, -1));
});
