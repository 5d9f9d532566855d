/**
 * Kernels that go once along their arrays. `bytes` is the size of one split array; each may run one
 * element past it, which the heap leaves room for.
 */
import { directGroup } from '../layout';
import { loadInterleaved, loadSplit, multiply, storeSplit } from './pair';
import { kernel } from './wasm/builder';

/** re + i·im ← a·b */
const multiplyArrays = kernel('multiply', (code) => {
  const [aRe, aIm, bRe, bIm, re, im, bytes] = code.intParameters('aRe', 'aIm', 'bRe', 'bIm', 're', 'im', 'bytes');
  code.loop(0, bytes, 16, (at) => storeSplit(re, im, at, multiply(loadSplit(aRe, aIm, at), loadSplit(bRe, bIm, at))));
});

const scale = kernel('scale', (code) => {
  const [values, bytes] = code.intParameters('values', 'bytes');
  const factor = code.doubleParameter('factor').inBothLanes();
  code.loop(values, values.plus(bytes), 16, (at) => at.store(at.load().times(factor)));
});

/** re[j] + i·im[j] ← x[2j] + i·x[2j+1] */
const deinterleave = kernel('deinterleave', (code) => {
  const [x, re, im, bytes] = code.intParameters('x', 're', 'im', 'bytes');
  code.loop(0, bytes, 16, (at) => storeSplit(re, im, at, loadInterleaved(x.plus(at.times(2)))));
});

/** x[2j] + i·x[2j+1] ← factor·(re[j] + i·im[j]) */
const interleave = kernel('interleave', (code) => {
  const [x, re, im, bytes] = code.intParameters('x', 're', 'im', 'bytes');
  const factor = code.doubleParameter('factor').inBothLanes();
  code.loop(0, bytes, 16, (at) => {
    const value = loadSplit(re, im, at);
    const to = x.plus(at.times(2));
    for (const lane of [0, 1]) to.store(value.re.zip(value.im, lane).times(factor), 16 * lane);
  });
});

/** to[j] ← from[order[j]] + addend, where `order` holds offsets in bytes. */
const gather = kernel('gather', (code) => {
  const [from, to, order, bytes] = code.intParameters('from', 'to', 'order', 'bytes');
  const addend = code.doubleParameter('addend').inBothLanes();
  code.loop(0, bytes, 8, (at) => {
    const source = from.plus(order.plus(at.halved()).loadInt());
    to.plus(at).storeFirst(source.loadBoth().plus(addend));
  });
});

/** out[j] ← Σ taps[t]·x[j − t], a group of outputs at a time so that the sums stay in registers. */
const slideTaps = kernel('slideTaps', (code) => {
  const [x, taps, tapBytes, out, bytes] = code.intParameters('x', 'taps', 'tapBytes', 'out', 'bytes');
  code.loop(0, bytes, 8 * directGroup, (at) => {
    const sums = Array.from({ length: directGroup / 2 }, () => code.constant(0));
    const newest = x.plus(at);
    code.loop(0, tapBytes, 8, (delay) => {
      const [tap, from] = [taps.plus(delay).loadBoth(), newest.minus(delay)];
      sums.forEach((sum, index) => sum.assign(sum.plus(tap.times(from.load(16 * index)))));
    });
    const to = out.plus(at);
    sums.forEach((sum, index) => to.store(sum, 16 * index));
  });
});

export const elementwiseKernels = [multiplyArrays, scale, deinterleave, interleave, gather, slideTaps];
