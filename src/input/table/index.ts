import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { TextSource } from '../../core/source';
import { splitHeading } from '../signal/heading';

export function readTable(source: TextSource, options: ReadOptions): Dataset | undefined {
  const span = source.selection?.[0];
  const lines = source.text.slice(span?.start, span?.end).trim().split(/\r?\n/);
  const separator = lines[0].includes(',') && options.decimal !== 'comma' ? ',' : /[\s;]+/;
  const [header, ...rows] = lines.map((line) => line.trim().split(separator));
  if (rows.length < 2 || header.some((cell) => !/^"?[a-z]/i.test(cell))) return undefined;
  if (rows.some((row) => row.length !== header.length || row.some((cell) => Number.isNaN(Number(cell)))))
    return undefined;
  const channels = header.map((cell, at) => ({
    ...splitHeading(cell.replaceAll('"', '')),
    re: Float64Array.from(rows, (row) => parseFloat(row[at])),
  }));
  return { kind: 'dataset', name: source.name, form: 'CSV', notes: [], channels, tabular: true };
}
