/** The shapes that a table takes in JSON, each brought to named lists of cells. */
import { limits } from '../../core/limits';
import { count, kindOf } from './sample';

type JsonObject = Record<string, unknown>;

export interface JsonTable {
  /** The key that holds it, if any. */
  key: string;
  /** Whether a key is written once in each row, rather than once for its whole column. */
  records: boolean;
  columns: Map<string, unknown[]>;
  /** The plain values that stand beside it and above it, each as a line "key: value". */
  settings: string[];
}

const deepest = 8;
const longestVector = 16;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0;
const isPlain = (value: unknown) => typeof value !== 'object' || value === null;
const isPlainList = (value: unknown): value is unknown[] => isList(value) && isPlain(value[0]);
const isNames = (value: unknown): value is string[] =>
  isList(value) && value.every((name) => typeof name === 'string' && /^\D/.test(name));

/** Every table in a value, outermost first. */
export function jsonTables(value: unknown, key = '', inherited: string[] = [], depth = 0): JsonTable[] {
  if (depth > deepest) return [];
  if (isList(value)) {
    const columns = isObject(value[0]) ? (namedSeries(value) ?? fromRecords(value)) : fromRows(value, depth > 0);
    const nested = value.length === 1 ? jsonTables(value[0], key, inherited, depth + 1) : [];
    return [...(columns ? [{ key, records: isObject(value[0]), columns, settings: inherited }] : []), ...nested];
  }
  if (!isObject(value)) return [];
  const keyed = fromKeys(value, key);
  if (keyed) return [{ key, records: false, columns: keyed, settings: inherited }];
  const entries = Object.entries(value).slice(0, limits.channels);
  const settings = [...settingsOf(entries), ...inherited].slice(0, 200);
  const table = (columns: Map<string, unknown[]>) => ({ key, records: false, columns, settings });

  const names = entries.find(
    ([name, list]) => /^(columns|fields|headers?|names|channels)$/i.test(name) && isNames(list),
  )?.[1];
  const rows = entries.find(([, list]) => isList(list) && isList(list[0]))?.[1];
  if (isNames(names) && isList(rows) && (rows[0] as unknown[]).length === names.length) {
    return [
      table(
        new Map([...(isPlainList(value.index) ? [['index', value.index] as const] : []), ...transposed(rows, names)]),
      ),
    ];
  }
  const byLength = new Map<number, Map<string, unknown[]>>();
  const wrapsColumns = count(entries, ([, member]) => wrappedList(member)) > 1;
  for (const [key, member] of entries) {
    const wrapped = wrapsColumns ? wrappedList(member) : undefined;
    const list = wrapped?.list ?? (isNumbered(member) ? Object.values(member) : member);
    const name = wrapped?.unit ? `${key} (${wrapped.unit})` : key;
    if (isPlainList(list))
      byLength.set(list.length, (byLength.get(list.length) ?? new Map<string, unknown[]>()).set(name, list));
  }
  const inner = entries.flatMap(([name, member]) =>
    isPlainList(member) || isNumbered(member) || (wrapsColumns && wrappedList(member))
      ? []
      : jsonTables(member, name, settings, depth + 1),
  );
  return [...[...byLength.values()].map(table), ...inner];
}

/** Values under their times or indices: {"2024-01-01": 1.5, …}, as pandas writes a Series. */
function fromKeys(object: JsonObject, name: string): Map<string, unknown[]> | undefined {
  const keys = Object.keys(object);
  if (keys.length < 2 || !keys.every((key) => /^-?\d/.test(key) && isPlain(object[key]))) return undefined;
  const kind = kindOf(keys[0]);
  if (kind === 'text') return undefined;
  // An object lists its whole-number keys first, whatever order they were written in.
  if (kind === 'number') keys.sort((a, b) => Number(a) - Number(b));
  const axis =
    kind === 'stamp' || Number(keys[0]) >= 1e9 ? 'time' : keys.every((key) => /^\d+$/.test(key)) ? 'index' : 'x';
  return new Map([
    [axis, keys],
    [name && name !== axis ? name : 'value', keys.map((key) => object[key])],
  ]);
}

/** pandas writes a column as {"0": …, "1": …}. */
function isNumbered(value: unknown): value is JsonObject {
  return isObject(value) && Object.hasOwn(value, '0') && Object.hasOwn(value, '1');
}

/** {"unit": "V", "values": […]} */
function wrappedList(value: unknown): { list: unknown[]; unit: string } | undefined {
  if (!isObject(value)) return undefined;
  const lists = Object.values(value).filter(isPlainList);
  return lists.length === 1 ? { list: lists[0], unit: typeof value.unit === 'string' ? value.unit : '' } : undefined;
}

function settingsOf(entries: [string, unknown][]): string[] {
  const nearby = entries.flatMap((entry) => (isObject(entry[1]) ? Object.entries(entry[1]).slice(0, 50) : [entry]));
  return nearby.flatMap(([name, value]) =>
    typeof value === 'number' || typeof value === 'string' ? [`${name}: ${value}`] : [],
  );
}

/** [{"name": "x", "values": […]}, …] */
function namedSeries(list: unknown[]): Map<string, unknown[]> | undefined {
  const series = list.slice(0, limits.channels + 1).map((item) => {
    const members = isObject(item) ? Object.values(item) : [];
    const lists = members.filter(isPlainList);
    const name = members.find((member) => typeof member === 'string');
    return name && lists.length === 1 && lists[0].length > list.length ? ([name, lists[0]] as const) : undefined;
  });
  const columns = new Map(series.filter((entry) => entry !== undefined));
  const [first] = columns.values();
  return columns.size === list.length && [...columns.values()].every(({ length }) => length === first.length)
    ? columns
    : undefined;
}

/** Nested objects and short vectors become columns of their own: "accel.x", "xyz[0]". */
function fromRecords(records: unknown[]): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  const put = (name: string, value: unknown, row: number, depth: number): void => {
    if (isObject(value) && depth < 4) {
      for (const key of Object.keys(value)) put(name ? `${name}.${key}` : key, value[key], row, depth + 1);
    } else if (isPlainList(value) && value.length <= longestVector && depth < 4 && !columns.has(name)) {
      value.forEach((item, at) => put(`${name}[${at}]`, item, row, 4));
    } else if (
      columns.has(name) ||
      (columns.size <= limits.channels && columns.size * records.length <= limits.cells)
    ) {
      if (!columns.has(name)) columns.set(name, new Array<unknown>(records.length));
      columns.get(name)![row] = value;
    }
  };
  records.forEach((record, row) => put('', record, row, 0));
  return columns;
}

/** A list of rows is a table when it has a header or stamps, or sits under a key; a bare matrix is a literal. */
function fromRows(rows: unknown[], keyed: boolean): Map<string, unknown[]> | undefined {
  const [first] = rows;
  if (
    !isPlainList(first) ||
    first.length > limits.channels ||
    !rows.every((row) => isList(row) && row.length === first.length)
  )
    return undefined;
  if (isNames(first)) return transposed(rows.slice(1), first);
  const isTable = first.some((cell) => typeof cell === 'string') || (keyed && rows.length >= first.length);
  return isTable
    ? transposed(
        rows,
        first.map((_, at) => ' '.repeat(at)),
      )
    : undefined;
}

function transposed(rows: unknown[], names: string[]): Map<string, unknown[]> {
  return new Map(names.map((name, at) => [name, rows.map((row) => (isList(row) ? row[at] : row))]));
}
