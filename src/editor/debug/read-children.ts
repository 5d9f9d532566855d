/** The route that any adapter has: the variable's children, page by page. Adapters cap them in silence, so they are counted. */
import { excerpt, formatCount } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { SamplesSource } from '../../core/source';
import { type Debuggee, type DebugValue, refuseTooMany, type Variable, variablesOf } from './debuggee';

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
export function statedLength(description: string): number | undefined {
  const stated = /\[(\d+)\]|\b(?:size|length|len|count)\s?[=:]?\s?(\d+)|Array\((\d+)\)/i.exec(
    description.slice(0, 200),
  );
  return stated ? Number(stated[1] ?? stated[2] ?? stated[3]) : undefined;
}

/** "1.5", "0x10", "-inf", a byte shown as `65 'A'`, Delve's `1 = 0x1`, or Julia's `1.5f-3` and `Inf32`. */
function parseReal(text: string): number | undefined {
  const [word] = text
    .replace(/ '.*'$/, '')
    .trim()
    .replace(/^(-?\d+\.\d+)f(?=-?\d+$)/, '$1e')
    .replace(/(?<=Inf|NaN)(16|32)$/, '')
    .split(/ (?:\(0x[\da-f]+\)|= 0x[\da-f]+)$/i);
  if (/^[-+]?nan\b/i.test(word)) return NaN;
  const value = Number(word.replace(/inf(inity)?$/i, 'Infinity'));
  return word === '' || Number.isNaN(value) ? undefined : value;
}

/** A real number, or a complex one as in Delve's `(1 + -2i)`, Julia's `1.0 - 2.0im` and gdb's `1 + 2 * I`. */
function parseElement(text: string): { re: number; im?: number } | undefined {
  const parts = /^\(?(\S+) ([-+]) (\S+?)(?:\*?im?| \* I)\)?$/.exec(text.trim());
  const [re, im] = parts ? [parseReal(parts[1]), parseReal(parts[3])] : [parseReal(text), 0];
  if (re === undefined || im === undefined) return undefined;
  return parts ? { re, im: parts[2] === '-' ? -im : im } : { re };
}

const indexOf = ({ name }: Variable): number => Number(/^[[(]?(\d+)[\])]?$/.exec(name)?.[1]);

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
  const imaginary: number[] = [];
  let [isComplex, isRounded] = [false, false];
  let base: number | undefined;
  for (let more = variablesReference > 0; more;) {
    const start = values.length;
    const page = indexedVariables
      ? { filter: 'indexed', start, count: Math.min(pageSize, indexedVariables - start) }
      : {};
    const variables = await variablesOf(debuggee, variablesReference, page);
    for (const child of variables.filter((each) => indexOf(each) >= 0)) {
      // Indices start at 0 or 1, by language. One out of turn is past a hole, or from an adapter that ignores paging.
      base ??= indexOf(child);
      if (indexOf(child) !== base + values.length) continue;
      const value = parseElement(child.value);
      if (value === undefined)
        throw new Refusal(
          `Element ${child.name} of ${excerpt(name)} is “${excerpt(child.value)}”, which is not a number.`,
        );
      values.push(value.re);
      imaginary.push(value.im ?? 0);
      isComplex ||= value.im !== undefined;
      isRounded ||= debuggee.type === 'java' && child.value.includes('.');
    }
    more = values.length > start && values.length < (indexedVariables ?? 0);
  }
  if (values.length === 0) throw new Refusal(`${excerpt(name)} is not an array of numbers.`);
  const unknown = warning(
    `The debugger gave ${formatCount(values.length)} elements of ${excerpt(name)} and not its length, so more may be missing.`,
  );
  const notes = length === undefined ? [unknown] : missingNotes(name, values.length, length);
  if (isRounded)
    notes.push(
      warning(
        `The Java debugger rounds the elements of ${excerpt(name)}, by default to six decimals, so small values are lost. Raise java.debug.settings.numericPrecision.`,
      ),
    );
  return {
    kind: 'samples',
    name,
    re: Float64Array.from(values),
    ...(isComplex && { im: Float64Array.from(imaginary) }),
    notes,
  };
}
