/** The route that any adapter has: the variable's children, page by page. Adapters cap them in silence, so they are counted. */
import { excerpt, formatCount } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { SamplesSource } from '../../core/source';
import { type Debuggee, type DebugValue, refuseTooMany } from './debuggee';

interface Child {
  name: string;
  value: string;
}

const pageSize = 10_000;

export function missingNotes(name: string, received: number, length: number): Note[] {
  if (received >= length) return [];
  const counts = `${formatCount(received)} of the ${formatCount(length)} elements of ${excerpt(name)}`;
  return [
    warning(
      `The debugger gave only the first ${counts}: ${formatCount(length - received)} are missing, and the result is for that part alone.`,
    ),
  ];
}

/** From "double[5000]", "size=5000", "std::vector of length 5000", "len: 5000", "Array(5000)". */
function statedLength(description: string): number | undefined {
  const stated = /\[(\d+)\]|\b(?:size|length|len|count)\s?[=:]?\s?(\d+)|Array\((\d+)\)/i.exec(
    description.slice(0, 200),
  );
  return stated ? Number(stated[1] ?? stated[2] ?? stated[3]) : undefined;
}

/** "1.5", "0x10", "-inf", or a byte shown as `65 'A'`. */
function parseElement(text: string): number | undefined {
  const [word] = text
    .replace(/ '.*'$/, '')
    .trim()
    .split(/ \(0x[\da-f]+\)$/i);
  if (/^[-+]?nan\b/i.test(word)) return NaN;
  const value = Number(word.replace(/inf(inity)?$/i, 'Infinity'));
  return word === '' || Number.isNaN(value) ? undefined : value;
}

const indexOf = ({ name }: Child): number => Number(/^[[(]?(\d+)[\])]?$/.exec(name)?.[1]);

export async function readChildren(
  debuggee: Debuggee,
  name: string,
  variable: DebugValue,
  shown: string,
): Promise<SamplesSource> {
  const { variablesReference, indexedVariables, type = '' } = variable;
  const length = indexedVariables || statedLength(`${type} ${shown}`);
  refuseTooMany(name, length ?? 0);
  const values: number[] = [];
  let base: number | undefined;
  for (let more = variablesReference > 0; more;) {
    const start = values.length;
    const page = indexedVariables
      ? { filter: 'indexed', start, count: Math.min(pageSize, indexedVariables - start) }
      : {};
    const { variables } = (await debuggee.request('variables', { variablesReference, ...page })) as {
      variables: Child[];
    };
    for (const child of variables.filter((each) => indexOf(each) >= 0)) {
      // Indices start at 0 or 1, by language. One out of turn is past a hole, or from an adapter that ignores paging.
      base ??= indexOf(child);
      if (indexOf(child) !== base + values.length) continue;
      const value = parseElement(child.value);
      if (value === undefined)
        throw new Refusal(
          `Element ${child.name} of ${excerpt(name)} is “${excerpt(child.value)}”, which is not a number.`,
        );
      values.push(value);
    }
    more = values.length > start && values.length < (indexedVariables ?? 0);
  }
  if (values.length === 0) throw new Refusal(`${excerpt(name)} is not an array of numbers.`);
  const unknown = warning(
    `The debugger gave ${formatCount(values.length)} elements of ${excerpt(name)} and not its length, so more may be missing.`,
  );
  return {
    kind: 'samples',
    name,
    re: Float64Array.from(values),
    notes: length === undefined ? [unknown] : missingNotes(name, values.length, length),
  };
}
