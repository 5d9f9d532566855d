/** Limits along the real axis, for points where no Taylor series exists: x·log x, or a pole. */
import { modulus, tabulate, type Complex } from '../../core/samples';
import { complex } from '../../numerics/elementary';
import { evaluateGraph } from './evaluate';
import type { Node } from './graph';

export type Approach =
  | { kind: 'limit'; value: Complex; error: number }
  | { kind: 'unbounded'; reached: number }
  | { kind: 'none' }
  | { kind: 'outside' };

/** What `root` does at point + step·10^(−2k), for as long as those differ from the point. */
export function approach(root: Node, point: number, step: number): Approach {
  const count = point === 0 ? 60 : Math.max(4, Math.floor(Math.log10(Math.abs(step / point) * 1e14) / 2) + 1);
  const { re, im } = evaluateGraph(root, { re: tabulate(count, (k) => point + step * 100 ** -k) });
  const sizes = re.map((part, k) => modulus(part, im?.[k] ?? 0));
  if (Number.isNaN(sizes[1]) && Number.isNaN(sizes[2])) return { kind: 'outside' };
  const changes = tabulate(count - 1, (k) => modulus(re[k + 1] - re[k], im ? im[k + 1] - im[k] : 0));
  const grows = (k: number): boolean =>
    sizes[k + 1] === Infinity || (sizes[k + 1] > sizes[k] && changes[k] > changes[0] / 2);
  if (grows(1) && grows(2)) return { kind: 'unbounded', reached: sizes[3] };

  let best = 0;
  while (best + 1 < changes.length && changes[best + 1] < changes[best]) best++;
  const error = changes[best];
  if (!(error <= 1e-5 * Math.max(sizes[0], sizes[best]))) return { kind: 'none' };
  const value = sizes[best + 1] <= error ? complex(0) : complex(re[best + 1], im?.[best + 1]);
  return { kind: 'limit', value, error };
}
