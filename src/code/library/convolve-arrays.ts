/** What the convolutions and correlations of every language share. */
import { allFinite, mapParts, type Samples } from '../../core/samples';
import { convolve } from '../../numerics/convolution';
import { continued, convolveBlocks, type Boundary } from '../../numerics/convolution/arrays';
import { matchedFilter } from '../../numerics/convolution/correlation';
import { convolveBy } from '../../numerics/convolution/methods';
import { select, type Selection } from '../../numerics/convolution/modes';
import { Fault } from '../syntax/fault';
import { alongAxis, rounded } from '../values/axes';
import { snapshot } from '../values/convert';
import type { ElementType } from '../values/element-type';
import { NdArray, sizeOf } from '../values/ndarray';
import { regridded, type Grid } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import { transformSteps } from './transform-lines';

/** The full convolution. A value that is not finite spoils its neighbours, or `byTransform` every value. */
export function convolveLines(a: Samples, b: Samples, byTransform = false): Samples {
  if (a.re.length === 0 || b.re.length === 0) throw new Fault('An empty array cannot be convolved.');
  const length = checkedLength(a.re.length + b.re.length - 1);
  const direct = (a.re.length * b.re.length) / 8;
  const isPlain = allFinite(a) && allFinite(b);
  session().spend(1000 + 4 * length + (isPlain || byTransform ? Math.min(direct, 3 * transformSteps(length)) : direct));
  if (isPlain) return convolve(a, b);
  if (!byTransform) return convolveBy('direct', a, b);
  return mapParts({ re: a.re, im: a.im ?? b.im }, () => new Float64Array(length).fill(NaN));
}

/** The grid of the signal, which is the longer operand. */
export function signalGrid(a: NdArray, b: NdArray): Grid | undefined {
  const grid = a.size > b.size ? a.grid : a.size < b.size ? b.grid : (a.grid ?? b.grid);
  return grid && regridded(grid, 0, 1);
}

/** The same spacing, counted from a lag of zero. */
export const lagGrid = (grid: Grid | undefined, firstLag: number): Grid | undefined =>
  grid && { ...grid, start: firstLag * grid.step };

export interface Convolving {
  /** Which part of the full result is kept along an axis. */
  selection: (lengthA: number, lengthB: number) => Selection;
  type: ElementType;
  correlates?: boolean;
  byTransform?: boolean;
}

/** Of two arrays of one rank. */
export function convolveArrays(a: NdArray, b: NdArray, how: Convolving): NdArray {
  if (a.rank !== b.rank) throw new Fault(`Arrays of ${a.rank} and ${b.rank} dimensions cannot be convolved.`);
  if (a.size === 0 || b.size === 0) throw new Fault('An empty array cannot be convolved.');
  const box = a.shape.map((length, axis) => how.selection(length, b.shape[axis]));
  const shape = box.map(({ length }) => length);
  const full = a.shape.map((length, axis) => length + b.shape[axis] - 1);
  const size = checkedLength(sizeOf(full));
  if (sizeOf(shape) === 0) return NdArray.zeros(shape, how.type);
  const [x, kernel] = [a.samples(), how.correlates ? matchedFilter(b.samples()) : b.samples()];
  const work = (p: Samples, q: Samples) => convolveLines(p, q, how.byTransform);
  const finished = (values: Samples) => NdArray.of(rounded(values, how.type), shape, how.type);
  const grid = signalGrid(a, b);
  const axis = full.indexOf(size);
  if (axis < 0) {
    if (!how.byTransform && !(allFinite(x) && allFinite(kernel)))
      throw new Fault('A convolution in several dimensions cannot be followed where a value is NaN or infinite.');
    const values = convolveBlocks({ samples: x, shape: a.shape }, { samples: kernel, shape: b.shape }, box, work);
    return finished(values).with({ grid: how.correlates ? undefined : grid });
  }
  const result = finished(mapParts(work(x, kernel), (part) => select(part, box[axis])));
  if (how.correlates) return result.with({ grid: lagGrid(grid, box[axis].first - b.size + 1) });
  if (result.size < size) return result.with({ grid });
  return result.with({ grid, origin: { kind: 'convolution', operands: [snapshot(a), snapshot(b)] } });
}

/** The array continued past both ends of each axis, by the counts that `margins` gives. */
export function withMargins(array: NdArray, margins: (axis: number) => number[], boundary: Boundary): NdArray {
  return array.shape.reduce((values, length, axis) => {
    const [before, after] = margins(axis);
    checkedLength(before + length + after);
    return alongAxis(values, axis, (line) => continued(line, before, after, boundary));
  }, array);
}
