/** The header of a .npy file, versions 1 to 3: a Python dictionary of strings, numbers, lists and tuples. */
import { ByteReader, damaged, type Fail } from './byte-reader';
import { asciiAt } from './samples';

export type Literal = string | number | boolean | Literal[];

const longestHeader = 2 ** 20;
const deepest = 32;
const token = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\d+|True|False|[[\](){}]/g;

export function readNpyHeader(bytes: Uint8Array, name: string) {
  const fail: Fail = () => damaged(name, '.npy')('its header cannot be read');
  const reader = new ByteReader(bytes, fail, 6);
  const version = reader.uint(1);
  const size = reader.skip(1).uint(version === 1 ? 2 : 4);
  if (size > longestHeader) fail('');
  const header = reader.take(size);
  // Before version 3 the header is Latin-1.
  const text = version < 3 ? asciiAt(header, 0, size) : new TextDecoder().decode(header);
  const entries = parseLiteral(text, fail);
  const entry = (key: string) => entries.find((_, at) => at % 2 === 1 && entries[at - 1] === key);
  const [descr, shape] = [entry('descr'), entry('shape')];
  if (descr === undefined || !isShape(shape)) return fail('');
  return { descr, shape, order: entry('fortran_order') === true ? ('F' as const) : ('C' as const), start: reader.at };
}

export function isShape(literal: Literal | undefined): literal is number[] {
  return Array.isArray(literal) && literal.length <= 64 && literal.every(Number.isSafeInteger);
}

/** Every kind of bracket gives a list; a dictionary's has its keys and values by turns. */
function parseLiteral(text: string, fail: Fail): Literal[] {
  const open: Literal[][] = [];
  for (const [word] of text.matchAll(token)) {
    if ('[({'.includes(word)) {
      if (open.push([]) > deepest) break;
      continue;
    }
    const value = '])}'.includes(word) ? open.pop() : scalar(word);
    if (open.length === 0) return Array.isArray(value) ? value : fail('');
    open[open.length - 1].push(value!);
  }
  return fail('');
}

function scalar(word: string): Literal {
  if (!/^['"]/.test(word)) return /^\d/.test(word) ? Number(word) : word === 'True';
  return word
    .slice(1, -1)
    .replace(/\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/g, (_, byte?: string, unit?: string, plain?: string) =>
      plain === undefined ? String.fromCharCode(parseInt(byte ?? unit ?? '', 16)) : /[nrt]/.test(plain) ? ' ' : plain,
    );
}
