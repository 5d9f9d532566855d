/** Which column is the signal, and which are drawn with it. */
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import { bookkeepingRole } from '../../formats/columns/bookkeeping';
import { type Column, findColumn, quoted, requireColumn } from '../../formats/columns/column';
import { complexPairs } from '../../formats/columns/complex-pairs';

export interface Choice {
  chosen: Column;
  overlays: Column[];
  /** All that could have been chosen. */
  offered: Column[];
  notes: Note[];
}

export function chooseColumns(dataset: Dataset, signals: Column[], options: ReadOptions): Choice {
  const pairs = dataset.tabular ? complexPairs(signals) : [];
  const offered = signals.flatMap((column) => [...pairs.filter(({ parts }) => parts[0] === column), column]);
  const all = [...dataset.channels, ...pairs];
  const roleOf = (column: Column) => bookkeepingRole(column, signals.length < dataset.channels.length);
  const filled = offered.filter(({ re }) => re.some((value) => !Number.isNaN(value)));
  const asked = options.column
    ? requireColumn(all, options.column, 'column')
    : all.find(({ name }) => name === dataset.preferred);
  const likeliest =
    asked ?? (dataset.tabular && filled.length > 1 ? filled.find((column) => !roleOf(column)) : undefined);
  const chosen = likeliest ?? filled.at(0) ?? offered[0];

  const notes: Note[] = [];
  if (!asked && likeliest && likeliest !== filled[0]) {
    const [first] = filled;
    const remedy = { label: 'Use it as the signal', options: { column: first.name } };
    notes.push(info(`${quoted(first)} was passed over, since it ${roleOf(first)}.`, remedy));
  }
  const parts = options.column ? undefined : pairs.find((pair) => pair === chosen)?.parts;
  if (parts) {
    const alone = { label: `Use ${quoted(parts[0])} alone`, options: { column: parts[0].name } };
    notes.push(info(`${parts.map(quoted).join(' and ')} were read as the two parts of one complex signal.`, alone));
  }
  const overlays = new Set(options.overlay ? namedColumns(all, options.overlay) : []);
  overlays.delete(chosen);
  return { chosen, overlays: [...overlays], offered, notes };
}

/** Names are separated by commas, but may hold one themselves, as "V(a,b)" does. */
function namedColumns(columns: Column[], list: string): Column[] {
  const pieces = list.split(',').filter((piece) => piece.trim());
  const found: Column[] = [];
  for (let at = 0; at < pieces.length; at++) {
    const joined = at + 1 < pieces.length ? findColumn(columns, `${pieces[at]},${pieces[at + 1]}`) : undefined;
    found.push(joined ?? requireColumn(columns, pieces[at], 'overlay'));
    if (joined) at++;
  }
  return found;
}
