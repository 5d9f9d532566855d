/** MAT-files of level 5, which MATLAB's -v6 and -v7 write: tagged elements, each variable perhaps compressed. */
import { limits } from '../../core/limits';
import { ByteReader, damaged } from '../binary/byte-reader';
import { Inflater } from '../binary/inflate';
import { sampleReader } from '../binary/samples';
import { countOf, type Stored, type StoredType, type Variables } from '../stored/stored';
import { characterRows, emptyMatrix, matlabTypes } from './classes';

const [matrixTag, compressedTag, utf8Tag] = [14, 15, 16];
const [complexFlag, logicalFlag] = [0x800, 0x200];

/** How numbers are stored, by tag. It may be narrower than their class: MATLAB writes small doubles as bytes. */
const storage = new Map<number, [kind: 'int' | 'uint' | 'float', bits: number]>([
  [1, ['int', 8]],
  [2, ['uint', 8]],
  [3, ['int', 16]],
  [4, ['uint', 16]],
  [5, ['int', 32]],
  [6, ['uint', 32]],
  [7, ['float', 32]],
  [9, ['float', 64]],
  [12, ['int', 64]],
  [13, ['uint', 64]],
  [17, ['uint', 16]],
  [18, ['uint', 32]],
]);

const classes =
  ' cell struct object char sparse double single int8 uint8 int16 uint16 int32 uint32 int64 uint64 function opaque'.split(
    ' ',
  );

interface Element {
  tag: number;
  body: ByteReader;
}

export function parseLevel5(bytes: Uint8Array, name: string): Variables {
  const file = new ByteReader(bytes, damaged(name, '.mat'), 0, bytes[126] === 0x49).skip(128);
  const inflater = new Inflater(name, file.fail);
  const unpacked = (packed: Uint8Array) => new ByteReader(packed, file.fail, 0, file.littleEndian);
  const budget = { parts: limits.storedParts };
  const variables: Variables = new Map();
  while (file.left >= 8) {
    let element = nextElement(file);
    if (element.tag === compressedTag) {
      const size = unpacked(inflater.zlibStart(element.body.bytes, 8)).skip(4).uint(4);
      element = nextElement(unpacked(inflater.zlib(element.body.bytes, 8 + size)));
    }
    // Some writers fill the file up with zeros.
    if (element.tag === 0) break;
    const variable = readMatrix(element, 0, budget);
    // The variable with no name is MATLAB's own store of objects.
    if (variable.name) variables.set(variable.name, variable.value);
  }
  return variables;
}

/** Up to four bytes share eight with their tag. All but compressed elements are padded to a multiple of eight. */
function nextElement(reader: ByteReader): Element {
  const word = reader.uint(4);
  if (word >>> 16) return { tag: word & 0xffff, body: reader.part(4).part(word >>> 16) };
  const size = reader.uint(4);
  const body = reader.part(size);
  if (word !== compressedTag) reader.skip(Math.min(-size & 7, reader.left));
  return { tag: word, body };
}

function nextText(reader: ByteReader): string {
  const { body } = nextElement(reader);
  return body.text(body.left);
}

function numbersIn({ tag, body }: Element) {
  const [kind, bits] = storage.get(tag) ?? body.fail(`it has numbers of the unknown type ${tag}`);
  const get = sampleReader(body.bytes, { kind, bits, littleEndian: body.littleEndian })!;
  const size = bits / 8;
  const read = (first: number, step: number, count: number) => get(first * size, step * size, count);
  return { count: Math.floor(body.left / size), read, type: { kind, bits } };
}

function readMatrix({ tag, body }: Element, depth: number, budget: { parts: number }): { name: string; value: Stored } {
  if (tag !== matrixTag) body.fail('something other than a variable stands where one should');
  if (depth > limits.nesting || budget.parts-- < 0) body.fail('it has too many parts, or they are nested too deeply');
  if (body.left === 0) return { name: '', value: emptyMatrix };
  const flags = nextElement(body).body.uint(4);
  const className = classes[flags & 0xff];
  if (className === 'opaque') {
    const [name, , objectClass] = [nextText(body), nextText(body), nextText(body)];
    return { name, value: { kind: 'other', what: `a MATLAB ${objectClass} object` } };
  }
  const sides = numbersIn(nextElement(body));
  const shape = [...sides.read(0, 1, Math.min(sides.count, 64))];
  if (!shape.every((side) => Number.isInteger(side) && side >= 0)) body.fail('a variable has an impossible size');
  const name = nextText(body);
  const count = countOf(shape);
  const inner = () => readMatrix(nextElement(body), depth + 1, budget).value;
  const type = flags & logicalFlag && className !== 'sparse' ? matlabTypes.get('logical') : matlabTypes.get(className);
  if (type) return { name, value: readNumeric(body, name, shape, type, (flags & complexFlag) !== 0) };
  if (className === 'char') return { name, value: readCharacters(nextElement(body), shape) };
  if (className === 'cell') {
    const items: Stored[] = [];
    while (items.length < count) items.push(inner());
    return { name, value: { kind: 'cell', shape, items } };
  }
  if (className === 'struct' || className === 'object') {
    if (className === 'object') nextText(body);
    const fields = fieldNames(body);
    const elements: Variables[] = [];
    const length = fields.length > 0 ? count : Math.min(count, 1);
    while (elements.length < length) elements.push(new Map(fields.map((field) => [field, inner()])));
    return { name, value: { kind: 'struct', shape, elements } };
  }
  return {
    name,
    value: { kind: 'other', what: className === 'sparse' ? 'a sparse matrix' : 'a function or an object' },
  };
}

function readNumeric(body: ByteReader, name: string, shape: number[], type: StoredType, complex: boolean): Stored {
  const [re, im] = [numbersIn(nextElement(body)), complex ? numbersIn(nextElement(body)) : undefined];
  if (re.count !== countOf(shape) || (im && im.count !== re.count)) {
    body.fail(`${name || 'a variable'} does not have as many values as its size says`);
  }
  const read = (...range: [number, number, number]) => ({ re: re.read(...range), im: im?.read(...range) });
  return { kind: 'array', shape, order: 'F', type, storedAs: re.type, complex, read };
}

function readCharacters(element: Element, shape: number[]): Stored {
  if (element.body.left > limits.storedTextBytes) return { kind: 'other', what: 'a very long text' };
  if (element.tag === utf8Tag) {
    const codes = Array.from(new TextDecoder().decode(element.body.bytes), (letter) => letter.codePointAt(0)!);
    return characterRows(codes, shape);
  }
  const { count, read } = numbersIn(element);
  return characterRows(read(0, 1, count), shape);
}

function fieldNames(body: ByteReader): string[] {
  const width = nextElement(body).body.uint(4);
  const names = nextElement(body).body;
  const fields: string[] = [];
  while (width > 0 && names.left >= width && fields.length < limits.storedParts) fields.push(names.text(width));
  return fields;
}
