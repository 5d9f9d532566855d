/** What each column holds, judged from the sampled rows of data. */
import { excerpt } from '../../core/format';
import { type Note, warning } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { quoted } from '../columns/column';
import type { ColumnPlan } from './column-reader';
import { decimalMarks } from './decimal';
import type { Heading } from './header';
import { isMetadataKey } from './metadata';
import { count, isValue, type Kind, type SampleRow } from './sample';

/** Values unless most of the cells are text: a few words among numbers are mistakes, to be refused. */
export function holdsOf(kinds: (Kind | undefined)[]): ColumnPlan['holds'] {
  const [values, stamps] = [count(kinds, isValue), count(kinds, (kind) => kind === 'stamp')];
  const words = count(kinds, (kind) => kind === 'text');
  if (values === 0) return words > 0 ? 'text' : 'blank';
  return words > 2 * values ? 'text' : stamps > values / 2 ? 'stamp' : 'number';
}

/** Columns of settings beside the data: each value has its key on its left, and they end before the data does. */
export function settingColumns(body: SampleRow[], width: number): number[] {
  return Array.from({ length: width }, (_, at) => at).filter((at) => {
    const filled = at > 0 ? body.filter(({ cells }) => cells[at]?.text) : [];
    if (filled.length === 0 || !filled.every(({ kinds }) => kinds[at - 1] === 'text')) return false;
    const keys = new Set(filled.map(({ cells }) => cells[at - 1].text));
    const hasOtherData = filled.every(({ kinds }) => kinds.some((kind, other) => other !== at && isValue(kind)));
    const endsEarly = body.slice(-2).every(({ cells }) => !cells[at]?.text && !cells[at - 1]?.text);
    return (
      keys.size === filled.length && hasOtherData && (endsEarly || (keys.size > 1 && [...keys].some(isMetadataKey)))
    );
  });
}

export function planColumns(
  body: SampleRow[],
  headings: Heading[],
  settings: number[],
  commaSeparated: boolean,
  options: ReadOptions,
  notes: Note[],
): ColumnPlan[] {
  // A log's "(1234)" on every line is not an accountant's negative number.
  const isTag = (at: number) => body.every(({ cells }) => /^\(\d+\)$/.test(cells[at]?.text ?? ''));
  const holds = headings.map((_, at) =>
    settings.includes(at) || isTag(at) ? 'text' : holdsOf(body.map(({ kinds }) => kinds[at])),
  );
  const numbers = holds.map((held, at) =>
    held === 'number' ? body.filter(({ kinds }) => isValue(kinds[at])).map(({ cells }) => cells[at].text) : [],
  );
  const markings = decimalMarks(numbers, commaSeparated, options, notes);
  return headings.map((heading, at) => {
    const example = body.find(({ kinds }) => kinds[at] === 'text')?.cells[at].text ?? '';
    const nearlyNumeric =
      /^[-+]?\d[^a-z]*(.{0,4}$|:)/i.test(example.slice(0, 60)) || body.some(({ kinds }) => kinds[at] === 'number');
    if (holds[at] === 'text' && !settings.includes(at) && example && nearlyNumeric) {
      notes.push(
        warning(`${quoted(heading)} was left out: cells such as “${excerpt(example)}” are not numbers or known dates.`),
      );
    }
    // In "x: 1.5 y: 2", the word before a number names it.
    const label = heading.unnamed ? body[0].cells[at - 1]?.text : undefined;
    const labelled = label && /^\p{L}.*[:=]$/u.test(label) && body.every(({ cells }) => cells[at - 1]?.text === label);
    return {
      ...heading,
      ...(labelled && { name: label.slice(0, -1), unnamed: false }),
      holds: holds[at],
      ...markings[at],
    };
  });
}
