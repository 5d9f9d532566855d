import { excerpt, formatCount } from '../../core/format';
import type { Remedy } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Channel } from '../../core/signal';
import type { Place } from '../../core/source';
import { splitHeading } from './heading';

/** A channel, with what a table knows about it besides. */
export interface Column extends Channel {
  /** Its number in the file, from 1, text columns counted too. */
  position?: number | undefined;
  /** The table gave it no heading, so its name says nothing about it. */
  unnamed?: boolean | undefined;
  /** It was written as dates or times of day. Values in seconds or days count from `since`; years are years. */
  stamps?: { since?: string | undefined } | undefined;
  /** Where the cell of a row is. Slow: for messages only. */
  locate?: ((row: number) => Place | undefined) | undefined;
}

export function quoted({ name }: { name: string }): string {
  return `“${excerpt(name)}”`;
}

export function useAsSignal({ name }: Column): Remedy {
  return { label: 'Use it as the signal', options: { time: 'none', column: name } };
}

/** A column by its name, its whole heading or its number; a name wins over a number, and exact case over any. */
export function findColumn(columns: Column[], wanted: string): Column | undefined {
  const text = wanted.trim();
  const { name, unit } = splitHeading(text);
  const folded = (value: string) => value.toLowerCase();
  return (
    columns.find((column) => column.name === text) ??
    columns.find((column) => folded(column.name) === folded(text)) ??
    columns.find((column) => folded(column.name) === folded(name) && column.unit === unit) ??
    (/^\d+$/.test(text) ? columns.find((column, index) => (column.position ?? index + 1) === Number(text)) : undefined)
  );
}

export function requireColumn(columns: Column[], wanted: string, option: 'column' | 'overlay' | 'time'): Column {
  const found = findColumn(columns, wanted);
  if (found) return found;
  const listed = columns.slice(0, 12).map(quoted).join(', ');
  const more = columns.length > 12 ? ` and ${formatCount(columns.length - 12)} more` : '';
  throw new Refusal(`There is no numeric column “${excerpt(wanted)}”. Choose from ${listed}${more}.`, {
    remedies: [{ label: option === 'overlay' ? 'Remove the overlay' : 'Use the default', options: { [option]: null } }],
  });
}

export const ignoreTime: Remedy = { label: 'Take the rows as they are', options: { time: 'none' } };
