/** Text formats that are tables once their own marks are blanked. Every line keeps its place, for messages. */
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { Place, TextSource } from '../../core/source';
import { readTables } from '../table';

export interface TextFormat {
  /** From the name and the first lines alone. */
  recognises: (source: TextSource, opening: string) => boolean;
  /** Undefined where a closer look shows an ordinary table, or code. */
  read: (source: TextSource, options: ReadOptions) => Dataset[] | undefined;
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function placeOfLine({ document }: TextSource, lines: string[], index: number): Place {
  return { document, line: index + 1, column: 1, endLine: index + 1, endColumn: lines[index].length + 1 };
}

export function withLines(source: TextSource, lines: string[]): TextSource {
  return { ...source, text: `${lines.join('\n')}\n`, selection: undefined, cursor: undefined };
}

export function tableIn(source: TextSource, lines: string[], options: ReadOptions): Dataset {
  const table = readTables(withLines(source, lines), options);
  if (!table) throw new Refusal(`${source.name} has too few rows of numbers, or they differ in length.`);
  return table[0];
}
