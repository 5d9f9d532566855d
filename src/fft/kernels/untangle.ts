import { pairBytes, type Twiddling } from '../layout';
import { loadBoth, loadPacked, loadSplit, multiply, multiplyByConjugate, reverse, storeSplit } from './pair';
import { kernel } from './wasm/builder';

/**
 * Between Z, the transform of z[j] = x[2j] + i·x[2j+1], and X, that of the 2n real values x; in place.
 * With a and b the values at k and n − k, and t = (1 − i·e^(−πik/n))/2:
 *
 *     forward   X[k] = b̄ + t·(a − b̄)      X[n−k] = conj(a − t·(a − b̄))
 *     inverse   Z[k] = b̄ + t̄·(a − b̄)      Z[n−k] = conj(a − t̄·(a − b̄))
 *
 * The inverse stores Z back to front, so that a forward transform takes it to n·z.
 * The `fine` table holds t, or when factored, the f in t = 1/2 + f·coarse.
 */
export function untangle(direction: 'Forward' | 'Inverse', twiddling: Twiddling) {
  return kernel(`untangle${direction}${twiddling}`, (code) => {
    const [re, im, from, to, mirror] = code.intParameters('re', 'im', 'from', 'to', 'mirror');
    const [fine, coarse] = code.intParameters('fine', 'coarse');
    const [half, factor, row] = [code.constant(0.5), loadBoth(coarse), code.variable(fine)];
    code.loop(from, to, 16, (low) => {
      const high = mirror.minus(low);
      const [a, b] = [loadSplit(re, im, low), reverse(loadSplit(re, im, high))];
      let t = loadPacked(row);
      if (twiddling === 'Factored') {
        t = multiply(t, factor);
        t.re = t.re.plus(half);
      }
      const difference = { re: a.re.minus(b.re), im: a.im.plus(b.im) };
      const share = direction === 'Forward' ? multiply(difference, t) : multiplyByConjugate(difference, t);
      const results = [
        { re: b.re.plus(share.re), im: share.im.minus(b.im) },
        { re: a.re.minus(share.re), im: share.im.minus(a.im) },
      ];
      if (direction === 'Inverse') results.reverse();
      storeSplit(re, im, low, results[0]);
      storeSplit(re, im, high, reverse(results[1]));
      row.assign(row.plus(pairBytes));
    });
  });
}
