/** MATLAB's cell arrays and struct arrays: lists whose items run down each column in turn. */
import { Fault } from '../syntax/fault';
import { positionsOf } from './index-matlab';
import { outside } from './index-numpy';
import { NdArray } from './ndarray';
import { checkedLength, session } from './session';
import { known, List, Slice, type ListForm, type Value } from './value';

export const inRows = (items: Value[], form: ListForm, rows: number): List =>
  Object.assign(new List(items, form), { rows: items.length > 0 ? rows : 1 });

export const sidesOf = ({ items, rows }: List): [rows: number, columns: number] =>
  items.length > 0 ? [rows, items.length / rows] : [0, 0];

export const rowsOf = (list: List): Value[][] =>
  Array.from({ length: sidesOf(list)[0] }, (_, i) =>
    Array.from({ length: sidesOf(list)[1] }, (_, j) => list.items[j * list.rows + i]),
  );

export function fromRows(rows: Value[][], form: ListForm): List {
  const full = rows.filter((row) => row.length > 0);
  if (full.some((row) => row.length !== full[0].length))
    throw new Fault('The rows of the cell array differ in length.');
  return inRows(
    (full[0] ?? []).flatMap((_, j) => full.map((row) => row[j])),
    form,
    full.length,
  );
}

/** `[a, b; c]`, where each is a list or becomes one item. */
export function joinCells(blocks: Value[][], form: ListForm): List {
  const rows = blocks.flatMap((line) => {
    const parts = line
      .filter((part) => !(part instanceof NdArray && part.size === 0))
      .map((part) => (part instanceof List ? rowsOf(known(part)) : [[part]]))
      .filter((part) => part.length > 0);
    if (parts.some((part) => part.length !== parts[0].length)) throw new Fault('The cell arrays differ in height.');
    return (parts[0] ?? []).map((_, i) => parts.flatMap((part) => part[i]));
  });
  return fromRows(rows, form);
}

const isColumn = ({ items, rows }: List) => rows > 1 && rows === items.length;
const extent = (positions: Int32Array) => positions.reduce((most, at) => Math.max(most, at + 1), 0);

function linesOf(list: List, keys: Value[]): Int32Array[] {
  if (keys.slice(2).some((key) => key !== 1)) throw new Fault('A cell array of three dimensions cannot be followed.');
  return sidesOf(list).map((side, axis) => positionsOf(keys[axis], side));
}

const crossed = ([down, across]: Int32Array[], rows: number): number[] =>
  [...across].flatMap((j) => Array.from(down, (i) => j * rows + i));

/** The places of the items that the indices pick, and the rows that they then stand in. */
export function pickedCells(list: List, keys: Value[]): { positions: number[]; rows: number } {
  const [key = 1] = keys;
  const lines = keys.length < 2 ? [positionsOf(key, list.items.length)] : linesOf(list, keys);
  lines.forEach((line, axis) => {
    const side = keys.length < 2 ? list.items.length : sidesOf(list)[axis];
    if (extent(line) > side) throw outside(extent(line), side);
  });
  if (keys.length >= 2) return { positions: crossed(lines, list.rows), rows: lines[0].length };
  const isWhole = key instanceof Slice && key.from === undefined && key.to === undefined;
  return { positions: [...lines[0]], rows: isWhole || isColumn(list) ? lines[0].length : 1 };
}

/** Grows the list with empty matrices until it has the places that the indices name, and gives those. */
export function reachedCells(list: List, keys: Value[]): number[] {
  const { items } = list;
  const [rows, columns] = sidesOf(list);
  let lines: Int32Array[];
  if (keys.length >= 2) {
    if (items.length === 0 && keys.some((key) => key instanceof Slice && key.to === undefined))
      throw new Fault('Give the cell array its size before a whole row or column is set.');
    lines = linesOf(list, keys);
  } else {
    const line = positionsOf(keys[0] ?? 1, items.length);
    if (extent(line) <= items.length) return [...line];
    if (rows > 1 && columns > 1) throw outside(extent(line), items.length);
    lines = isColumn(list) ? [line, Int32Array.of(0)] : [Int32Array.of(0), line];
  }
  const [height, width] = [Math.max(rows, extent(lines[0])), Math.max(columns, extent(lines[1]))];
  session().allocate(16 * (checkedLength(height * width) - items.length));
  const moved = height > rows ? items.splice(rows) : [];
  session().spend(moved.length);
  for (let at = items.length; at < height * width; at++) {
    const [i, j] = [at % height, Math.floor(at / height)];
    items.push(i < rows && j < columns ? moved[(j - 1) * rows + i] : NdArray.zeros([0, 0]));
  }
  list.rows = Math.max(1, height);
  return crossed(lines, height);
}

/** `c(…) = []`, which takes away whole rows, whole columns, or items of a vector. */
export function deleteCells(list: List, keys: Value[]): void {
  const gone = new Set(pickedCells(list, keys).positions);
  const [rows, columns] = sidesOf(list);
  const [down, across] = keys.length < 2 ? [] : linesOf(list, keys).map((line) => new Set(line).size);
  if (keys.length >= 2 && down !== rows && across !== columns)
    throw new Fault('Only whole rows or columns can be deleted.');
  const kept = list.items.filter((_, at) => !gone.has(at));
  const height = keys.length < 2 ? (isColumn(list) ? kept.length : 1) : down === rows ? rows : rows - down;
  list.items.length = 0;
  for (const item of kept) list.items.push(item);
  list.rows = kept.length > 0 ? height : 1;
}
