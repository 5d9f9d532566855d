/** Which of the tables in one JSON text comes first, and how the others are offered. */
import { excerpt } from '../../core/format';
import { info, type Note } from '../../core/note';
import type { JsonTable } from './json-tables';

export const lengthOf = ({ columns }: JsonTable) => columns.values().next().value?.length ?? 0;
const titleOf = ({ key, columns }: JsonTable) => `“${excerpt(key || [...columns.keys()].join(', '))}”`;

/** Lists of unequal length, in the order written; but a recording comes before the short lists that accompany it. */
export function asInputs(lists: JsonTable[]): JsonTable[] {
  const [longest, next] = lists.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  const [name] = longest.columns.keys();
  const isRecording =
    /^(samples|data|values|signal|waveform)$/i.test(name) ||
    (lengthOf(longest) > Math.max(32, 4 * lengthOf(next)) && !/^(a|den|denominator)$/i.test(name));
  return isRecording ? [longest, ...lists.filter((list) => list !== longest)] : lists;
}

export function otherTablesNotes(table: JsonTable, tables: JsonTable[]): Note[] {
  const others = tables.filter((other) => other !== table && lengthOf(other) > 1).slice(0, 4);
  if (others.length === 0) return [];
  const remedies = others.flatMap((other) => {
    const column = [...other.columns.keys()].find((name) => name.trim() && !table.columns.has(name));
    return column ? [{ label: `Read ${titleOf(other)}`, options: { column } }] : [];
  });
  return [info(`${titleOf(table)} was read; there is also ${others.map(titleOf).join(', ')}.`, ...remedies)];
}
