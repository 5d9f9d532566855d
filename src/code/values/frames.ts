/**
 * pandas' data frame and MATLAB's table: a Struct of the form "frame", whose fields are its columns. A column of numbers
 * is an array, which in Python has `labels`; any other is a List.
 */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { commonType } from './element-type';
import { NdArray } from './ndarray';
import { known, List, Struct, type Value } from './value';

export type Column = NdArray | List;

export const isFrame = (value: Value): value is Struct & { form: 'frame' } =>
  value instanceof Struct && value.form === 'frame';

export const lengthOfColumn = (column: Value): number =>
  known(column) instanceof List ? (column as List).items.length : column instanceof NdArray ? column.shape[0] : 1;

export function rowCount({ fields }: Struct): number {
  const [first] = fields.values();
  return first === undefined ? 0 : lengthOfColumn(first);
}

/** The columns side by side. */
export function matrixOfFrame(frame: Struct): NdArray {
  const rows = rowCount(frame);
  const columns = [...frame.fields].map(([name, column]) => {
    if (known(column) instanceof NdArray && (column as NdArray).size === rows) return column as NdArray;
    throw new Fault(`The column “${excerpt(String(name))}” does not hold numbers.`);
  });
  const type = columns.length > 0 ? columns.map((column) => column.type).reduce(commonType) : undefined;
  const matrix = NdArray.zeros([rows, columns.length], type);
  columns.forEach((column, k) => {
    const { re, im } = column.samples();
    re.forEach((value, j) => matrix.put(j * columns.length + k, value, im?.[j]));
  });
  return matrix;
}

export const haveSameLabels = (a: Float64Array, b: Float64Array): boolean =>
  a === b || (a.length === b.length && a.every((label, j) => label === b[j]));

/** The labels of an element-wise result. pandas pairs the rows of two series by label, and not by position. */
export function commonLabels(arrays: NdArray[], rank: number): Float64Array | undefined {
  let found: Float64Array | undefined;
  for (const { labels } of arrays) {
    if (found && labels && !haveSameLabels(found, labels))
      throw new Fault(
        'These series have different rows, which pandas pairs by label. That cannot be followed; take .to_numpy() of each.',
      );
    found ??= labels;
  }
  return rank === 1 ? found : undefined;
}
