/** C and C++: finds where the elements lie and how many there are, and reads them as memory, which no adapter caps. */
import { excerpt } from '../../core/format';
import { info } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { SamplesSource, Source } from '../../core/source';
import { type Debuggee, evaluate, refuseTooMany, unlessDeclined } from './debuggee';
import { missingNotes } from './read-children';
import { decodeElements, type ElementType, readBytes } from './read-memory';

/** Expressions for the first element's address and for the number of elements. */
interface Extent {
  pointer: string;
  count: string;
  /** An expression that must be true, for the extent to apply. */
  condition?: string;
}

/** "buffer, 256" as in Visual Studio, or "*buffer@256" as in gdb. The count may be an expression. */
function pointerWithCount(expression: string): (Extent & { left: string }) | undefined {
  let depth = 0;
  for (let at = 0; at < expression.length; at++) {
    const character = expression[at];
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (depth === 0 && (character === ',' || character === '@')) {
      const [left, count] = [expression.slice(0, at), expression.slice(at + 1)];
      return { pointer: character === '@' ? `&(${left})` : `&(${left})[0]`, count, left };
    }
  }
  return undefined;
}

/** Of a type with two dimensions: 256 for `float [4][256]`. */
const rowLength = (type: string): number => Number(/^[^[]*\[\d+\]\[(\d+)\]$/.exec(type)?.[1] ?? 0);

/** `size()` is often inlined away, so containers are opened by their members in libstdc++, libc++ and Microsoft's library. */
function containerExtents(name: string, type: string): Extent[] {
  const whole = (array: string, first = '[0]'): Extent => ({
    pointer: `&${array}${first}`,
    count: `sizeof(${array}) / sizeof(${array}${first})`,
  });
  const between = (first: string, end: string): Extent => ({
    pointer: `(${name}).${first}`,
    count: `(${name}).${end} - (${name}).${first}`,
  });
  if (/\[\d+\]$/.test(type)) return [whole(`(${name})`, rowLength(type) ? '[0][0]' : '[0]')];
  if (/\barray</.test(type)) return ['_M_elems', '__elems_', '_Elems'].map((member) => whole(`(${name}).${member}`));
  return [
    between('_M_impl._M_start', '_M_impl._M_finish'),
    between('__begin_', '__end_'),
    between('_Mypair._Myval2._Myfirst', '_Mypair._Myval2._Mylast'),
    // A typedef may hide an array, which alone has its own address as its value.
    { ...whole(`(${name})`), condition: `(void *)(${name}) == (void *)&(${name})` },
  ];
}

async function numberOf(debuggee: Debuggee, expression: string): Promise<number | undefined> {
  const evaluated = await unlessDeclined(evaluate(debuggee, expression));
  const value = evaluated?.result.trim() ? Number(evaluated.result) : NaN;
  return Number.isNaN(value) ? undefined : value;
}

/** A typedef hides the kind of number, so the debugger is asked what the type does to 0.5 and to −1. */
async function elementType(debuggee: Debuggee, element: string, typeName: string): Promise<ElementType | undefined> {
  const bytes = await numberOf(debuggee, `(long)sizeof(${element})`);
  if (!bytes) return undefined;
  if (/complex/i.test(typeName))
    return /float|double/.test(typeName) && !/[[*]/.test(typeName)
      ? { kind: 'float', bytes, complex: true }
      : undefined;
  const half = await numberOf(debuggee, `(double)(__typeof__(${element}))0.5`);
  const minusOne = await numberOf(debuggee, `(double)(__typeof__(${element}))-1`);
  if (half === undefined || minusOne === undefined) return undefined;
  return { kind: half > 0 ? 'float' : minusOne < 0 ? 'int' : 'uint', bytes, complex: false };
}

/** `declared` is the type of the whole, which may keep a typedef's name that an element's type has lost. */
async function readExtent(
  debuggee: Debuggee,
  name: string,
  { pointer, count: countExpression, condition }: Extent,
  declared: string,
): Promise<SamplesSource | undefined> {
  if (condition && (await numberOf(debuggee, `(long)(${condition})`)) !== 1) return undefined;
  const count = await numberOf(debuggee, `(long)(${countExpression})`);
  if (count === undefined) return undefined;
  if (count <= 0) throw new Refusal(`${excerpt(name)} is empty${count < 0 ? ', or not yet constructed' : ''}.`);
  refuseTooMany(name, count);
  const first = await unlessDeclined(evaluate(debuggee, `*(${pointer})`));
  // An error that comes as an ordinary result may name an address too.
  const address = /(?<=^(?:\(void \*\) ?)?)0x[\da-f]+/i.exec(
    (await unlessDeclined(evaluate(debuggee, `(void *)(${pointer})`)))?.result ?? '',
  );
  const type = first && address && (await elementType(debuggee, `*(${pointer})`, first.type ?? ''));
  const samples = type && decodeElements(await readBytes(debuggee, BigInt(address[0]), count * type.bytes), type);
  if (!samples?.re.length) return undefined;

  // One element as the debugger itself reads it guards against another byte order or a misjudged type.
  const probe = samples.re.findIndex((value) => value !== 0 && Number.isFinite(value));
  if (probe >= 0 && !samples.im) {
    const expected = await numberOf(debuggee, `(double)(${pointer})[${probe}]`);
    if (expected === undefined || Math.abs(expected - samples.re[probe]) > 1e-6 * Math.abs(expected)) return undefined;
  }
  const notes = missingNotes(name, samples.re.length, count);
  const fractionBits = /\bq(7|15|31)_t\b/.exec(`${first?.type} ${declared}`)?.[1];
  if (type?.kind === 'int' && Number(fractionBits) === 8 * type.bytes - 1) {
    samples.re = samples.re.map((value) => value / 2 ** Number(fractionBits));
    notes.push(info(`The type is q${fractionBits}_t, so each integer is divided by 2^${fractionBits}.`));
  }
  return { kind: 'samples', name, ...samples, notes };
}

export function isPointerType(type: string | undefined): boolean {
  return /\*(\s*(const|volatile|restrict|__restrict(__)?))*\s*$/.test(type ?? '');
}

/** CodeLLDB has a simple evaluator of its own, which knows no casts, unless it is told to use the native one. */
function withNativeEvaluator(debuggee: Debuggee): Debuggee {
  if (debuggee.type !== 'lldb') return debuggee;
  const native = (args: { expression?: string }) =>
    args.expression === undefined ? args : { ...args, expression: `/nat ${args.expression}` };
  return { ...debuggee, request: (command, args) => debuggee.request(command, native(args)) };
}

/** As a literal, whose rows or columns are then channels as in any other. */
function inRows({ name, re, im, notes = [] }: SamplesSource, length: number): Source {
  const missing = notes.find(({ severity }) => severity === 'warning');
  if (missing)
    throw new Refusal(`Not all of ${excerpt(name)} could be read. Give one row, as in “${excerpt(name)}[0]”.`);
  const element = (j: number) => (im ? `${re[j]}${im[j] < 0 ? '' : '+'}${im[j]}j` : re[j]);
  const row = (at: number) => `[${Array.from({ length }, (_, j) => element(at * length + j)).join()}]`;
  const text = `[${Array.from({ length: re.length / length }, (_, at) => row(at)).join()}]`;
  return { kind: 'text', name: notes.length > 0 ? `${name}, as fractions` : name, language: 'python', text };
}

/** Undefined when this is nothing that can be read as memory. */
export async function readNative(given: Debuggee, expression: string): Promise<Source | undefined> {
  const debuggee = withNativeEvaluator(given);
  const counted = pointerWithCount(expression);
  const { type = '' } = (await unlessDeclined(evaluate(debuggee, counted?.left ?? expression))) ?? {};
  if (counted) {
    const source = await readExtent(debuggee, expression, counted, type);
    if (source) return source;
    throw new Refusal(`${excerpt(expression)} could not be read as a pointer to numbers and a count.`);
  }
  if (isPointerType(type)) {
    throw new Refusal(
      `${excerpt(expression)} is a pointer, which has no length. Give a count too, as in “${excerpt(expression)}, 256”.`,
    );
  }
  for (const extent of containerExtents(expression, type)) {
    const source = await readExtent(debuggee, expression, extent, type);
    if (source) return rowLength(type) ? inRows(source, rowLength(type)) : source;
  }
  return undefined;
}
