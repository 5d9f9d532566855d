/** OpenFOAM's probes and forces: a time, then scalars or vectors in brackets. */
import type { Column } from '../columns/column';
import { linesOf, tableIn, type TextFormat } from './lines';

const vectorRow = /^[ \t]*[-+.\d]\S{0,30}[ \t]+\(+[-+.\de]+ [-+.\de]+[ )]/gm;

export const openFoam: TextFormat = {
  recognises: (_, opening) => /^# Probe \d+ \(/.test(opening) || (opening.match(vectorRow)?.length ?? 0) > 2,
  read(source, options) {
    const lines = linesOf(source.text);
    const isOfProbes = source.text.startsWith('# Probe');
    const rows = lines.map((line) => (isOfProbes && line.startsWith('#') ? '' : line.replace(/[()]/g, ' ')));
    const table = tableIn(source, rows, { ...options, layout: 'columns' });
    const columns: Column[] = table.channels;
    if (!columns[0].unnamed) return [table];

    const first = lines.find((line) => /^\s*[-+.\d]/.test(line)) ?? '';
    const names = (first.match(/\([^()]*\)|[^\s()]+/g) ?? []).slice(1).flatMap((group, at) => {
      const stem = isOfProbes ? `probe ${at}` : `${group.startsWith('(') ? 'vector' : 'value'} ${at + 1}`;
      const size = group.split(/\s+/).length;
      return Array.from({ length: size }, (_, part) =>
        size === 1 ? stem : `${stem} ${size > 3 ? part + 1 : 'xyz'[part]}`,
      );
    });
    const isTimed = lines.slice(0, lines.indexOf(first)).some((line) => /^#\s*Time\b/.test(line));
    const channels = columns.map((column, at) =>
      at > 0 || isTimed
        ? { ...column, name: at === 0 ? 'Time' : (names.at(at - 1) ?? column.name), unnamed: false }
        : column,
    );
    const notes = table.notes.filter(({ remedies }) => !remedies?.some(({ options }) => 'layout' in options));
    return [{ ...table, channels, notes, tabular: true }];
  },
};
