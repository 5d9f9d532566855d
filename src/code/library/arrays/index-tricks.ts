/** numpy's makers of arrays that are written with square brackets: `r_`, `c_` and `mgrid`. */
import { Fault } from '../../syntax/fault';
import { concatenate } from '../../values/axes';
import { progression, toArray } from '../../values/convert';
import { int64 } from '../../values/element-type';
import type { NdArray } from '../../values/ndarray';
import { Namespace, Slice, type Value } from '../../values/value';
import type { Builtin } from '../builtin';
import { atLeastRank, numpy, withTrailingAxes } from './conventions';
import { mesh } from './creation';
import { expanded } from './shaping';

export class IndexTrick extends Namespace {
  constructor(
    path: string,
    readonly at: (keys: Value[]) => NdArray,
  ) {
    super(path);
  }
}

/** A slice stands for its range. */
function partOf(key: Value): NdArray {
  if (!(key instanceof Slice)) return toArray(key);
  const { from = 0, to, step = 1 } = key;
  if (to === undefined || step === 0) throw new Fault('A range needs an end here, and a step that is not zero.');
  return progression(from, step, Math.max(0, Math.ceil((to - from) / step)), int64);
}

const trick = (name: string, join: (parts: NdArray[]) => NdArray): Builtin =>
  numpy(name, '', () => new IndexTrick(`numpy.${name}`, (keys) => join(keys.map(partOf))), { isAttribute: true });

export const indexTricks: Builtin[] = [
  trick('r_', (parts) =>
    concatenate(
      parts.map((part) => atLeastRank(part, 1)),
      0,
    ),
  ),
  trick('c_', (parts) =>
    concatenate(
      parts.map((part) => withTrailingAxes(part, 2)),
      Math.max(1, (parts[0]?.rank ?? 0) - 1),
    ),
  ),
  trick('mgrid', (parts) =>
    parts.length === 1
      ? parts[0]
      : concatenate(
          mesh(parts, false).map((each) => expanded(each, 0)),
          0,
        ),
  ),
];
