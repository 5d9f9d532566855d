import { pairBytes } from '../layout';
import { loadBoth, loadPacked, loadSplit, multiply, reverse, scale, storeSplit, type Pair } from './pair';
import { kernel } from './wasm/builder';

/**
 * Between Z, the transform of z[j] = x[2j] + i·x[2j+1], and X, that of the 2n real values x; in place.
 * With a and b the values at k and n − k, E = (a + b̄)/2 and t = −i·e^(−πik/n)/2:
 *
 *     forward   X[k] = E + t·(a − b̄)      X[n−k] = conj(E − t·(a − b̄))
 *     inverse   Z[k] = E + t̄·(a − b̄)      Z[n−k] = conj(E − t̄·(a − b̄))
 *
 * The inverse stores Z back to front, so that a forward transform takes it to n·z.
 * t is the product of a `fine` table's entry and the `coarse` factor.
 */
export function untangle(direction: 'Forward' | 'Inverse') {
  return kernel(`untangle${direction}`, (code) => {
    const [re, im, from, to, mirror] = code.intParameters('re', 'im', 'from', 'to', 'mirror');
    const [fine, coarse] = code.intParameters('fine', 'coarse');
    const [half, factor, row] = [code.constant(0.5), loadBoth(coarse), code.variable(fine)];
    code.loop(from, to, 16, (low) => {
      const high = mirror.minus(low);
      const [a, b] = [loadSplit(re, im, low), reverse(loadSplit(re, im, high))];
      const t = multiply(loadPacked(row), factor);
      const even = scale({ re: a.re.plus(b.re), im: a.im.minus(b.im) }, half);
      const difference = { re: a.re.minus(b.re), im: a.im.plus(b.im) };
      const odd = multiply(difference, direction === 'Forward' ? t : { re: t.re, im: t.im.negated() });
      const results: Pair[] = [
        { re: even.re.plus(odd.re), im: even.im.plus(odd.im) },
        { re: even.re.minus(odd.re), im: odd.im.minus(even.im) },
      ];
      if (direction === 'Inverse') results.reverse();
      storeSplit(re, im, low, results[0]);
      storeSplit(re, im, high, reverse(results[1]));
      row.assign(row.plus(pairBytes));
    });
  });
}
