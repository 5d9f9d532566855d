/**
 * In Python and JavaScript the program itself prints the array, whole and at full precision, as "<count:[…]>".
 * The expression is evaluated once, and the literal is then read in the worker like any selection.
 */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { type Debuggee, evaluate, refuseTooMany } from './debuggee';

/**
 * `tolist` covers numpy (masked values become None), torch, pandas and `array`; a DataFrame is its `values`.
 * Built-in names are taken from their module, as the program may have a `len` or a `type` of its own.
 */
const python = (expression: string): string =>
  `(lambda py, value: (lambda show, size, v: (lambda v: "<%d:%s>" % (size(v), show(show, v.tolist() if py.hasattr(v, "tolist") else v) if size(v) <= ${limits.debuggerValues} else "[]"))(
  v.values if py.hasattr(v, "columns") else v.squeeze() if py.getattr(v, "ndim", 0) > 2 else v))(
  lambda show, v: py.repr(v) if py.type(v) in (py.float, py.int, py.complex) else "nan" if v is None else "other" if py.isinstance(v, (py.str, py.dict, py.set))
    else show(show, v.tolist()) if py.hasattr(v, "tolist") else "[" + ",".join([show(show, e) for e in v]) + "]" if py.hasattr(v, "__len__")
    else py.repr(py.float(v)) if py.hasattr(v, "__float__") else "other",
  lambda v: __import__("math").prod(v.shape) if py.hasattr(v, "shape") else py.len(v) if py.hasattr(v, "__len__") else 1,
  value))(__import__("builtins"), (${expression}))`.replace(/\n\s*/g, ' ');

const javascript = (expression: string): string => `((v) => {
  const isList = (e) => Array.isArray(e) || (ArrayBuffer.isView(e) && 'length' in e);
  const show = (e) => typeof e === 'number' || typeof e === 'bigint' ? String(e) : e === undefined || e === null ? 'nan'
    : isList(e) ? '[' + Array.from(e, show).join() + ']'
    : isList(e.re) && isList(e.im) && e.re.length === e.im.length ? show(Array.from(e.re, (re, j) => ({ re, im: e.im[j] })))
    : typeof e.re === 'number' && typeof e.im === 'number' ? e.re + (e.im < 0 ? '' : '+') + e.im + 'j' : 'other';
  const size = (v?.re ?? v)?.length ?? 1;
  return '<' + size + ':' + (size <= ${limits.debuggerValues} ? show(v) : '[]') + '>';
})((${expression}))`;

const printers = { python, javascript };

/** Undefined when the adapter cut the answer short. */
export async function readPrinted(
  debuggee: Debuggee,
  expression: string,
  language: keyof typeof printers,
): Promise<Source | undefined> {
  const { result } = await evaluate(debuggee, printers[language](expression), 'clipboard');
  const head = /^['"]?<(\d+):/.exec(result);
  const end = result.lastIndexOf('>');
  if (!head || end < result.length - 2 || result.includes('...') || result.includes('…')) return undefined;
  refuseTooMany(expression, Number(head[1]));
  const text = result.slice(head[0].length, end);
  if (!text.startsWith('[')) throw new Refusal(`${excerpt(expression)} is not an array of numbers.`);
  const stray = text.indexOf('other');
  if (stray >= 0) {
    const index = text.slice(0, stray).split(',').length - 1;
    throw new Refusal(
      `${excerpt(expression)} holds something that is not a number, at position ${index} counting from 0.`,
    );
  }
  return { kind: 'text', name: expression, language: 'python', text };
}
