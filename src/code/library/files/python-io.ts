/** Python's open files, and what its standard library makes of them. */
import { excerpt } from '../../../core/format';
import { limits } from '../../../core/limits';
import { Fault } from '../../syntax/fault';
import { count, toInteger } from '../../values/convert';
import { stretchOf, wrapped } from '../../values/index-numpy';
import { session } from '../../values/session';
import { typeSpelt } from '../../values/type-names';
import { List, Slice, Stream, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin, type Context } from '../builtin';
import { itemsIn, toText } from '../items';
import { splitQuoted } from './cells';
import { moving, noteWrite, readBytes, reading, readText, textIn } from './door';
import { Bytes, OpenFile, valueOfRead } from './handles';
import { numbersIn } from './stored-values';

function open(args: Arguments, context: Context): Value {
  const [path, mode] = [args.text('file'), args.text('mode', 'r')];
  if (/[wax]/.test(mode)) return (noteWrite(context, args.callee, [path]), new OpenFile(path, undefined));
  const encoding = args.has('encoding') ? args.text('encoding') : undefined;
  const file = new OpenFile(path, mode.includes('b') ? readBytes(context, path) : readText(context, path, encoding));
  if (mode.includes('+')) noteWrite(context, args.callee, [path]);
  return file;
}

function fileOf(args: Arguments): OpenFile {
  const file = args.value('self');
  if (file instanceof OpenFile) return file;
  throw args.fault('self', 'must be an open file');
}

function seek(args: Arguments): Value {
  const [file, offset] = [fileOf(args), args.integer('offset')];
  if (typeof file.contents === 'string' && offset !== 0) throw args.fault('offset', 'can be only 0 in a text file');
  const position = offset + [0, file.position, file.contents.length][args.integer('whence', 0)];
  if (!(position >= 0)) throw args.fault('offset', 'lies before the start of the file');
  return count((file.position = position));
}

/** The items of a stream or a list, each changed as it is taken. */
class Mapped extends Stream {
  private readonly left: Value[];

  constructor(
    private readonly source: Value,
    private readonly change: (item: Value) => Value,
  ) {
    super(new Map(), 'reader');
    this.left = source instanceof Stream ? [] : itemsIn(source).toReversed();
  }

  get isDone(): boolean {
    return this.source instanceof Stream ? this.source.isDone : this.left.length === 0;
  }

  next(): Value {
    return this.change(this.source instanceof Stream ? this.source.next() : this.left.pop()!);
  }
}

function csvReader(args: Arguments): Mapped {
  const [delimiter, trims] = [args.text('delimiter', ','), args.flag('skipinitialspace')];
  if (args.text('quotechar', '"') !== '"') throw args.fault('quotechar', 'can be followed only as "');
  if (delimiter.length !== 1) throw args.fault('delimiter', 'must be one character');
  if (trims && delimiter === ' ')
    throw args.fault('skipinitialspace', 'cannot be followed where spaces part the cells');
  return new Mapped(args.value('f'), (item) => {
    const line = toText(item).replace(/\r?\n$/, '');
    session().spend(line.length);
    return new List(line === '' ? [] : splitQuoted(line, delimiter).map((cell) => (trims ? cell.trimStart() : cell)));
  });
}

function dictReader(args: Arguments): Value {
  const rows = itemsIn(csvReader(args)).map(itemsIn);
  const [names = [], ...body] = rows.filter((row) => row.length > 0);
  const entries = (row: Value[]) => names.map((name, at) => [toText(name), row[at] ?? null] as const);
  return new Mapped(new List(body.map((row) => new Struct(new Map(entries(row)), 'dict'))), (row) => row);
}

/** Python tells 1 from 1.0, which `JSON.parse` does not: so each number is parsed as a marked text. */
function parseJson(text: string): Value {
  session().spend(8 * text.length);
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity|-?\d[\d.e+-]*/gi, (token) =>
    token[0] === '"' ? `"t${token.slice(1)}` : `"n${token}"`,
  );
  const convert = (item: unknown, depth: number): Value => {
    if (depth > limits.nesting) throw new Fault(`The JSON is nested deeper than the limit of ${limits.nesting}.`);
    if (typeof item === 'string')
      return item[0] === 't' ? item.slice(1) : /^n-?\d+$/.test(item) ? count(+item.slice(1)) : +item.slice(1);
    if (Array.isArray(item)) return new List(item.map((each) => convert(each, depth + 1)));
    if (item === null || typeof item === 'boolean') return item;
    const entries = Object.entries(item as object).map(
      ([key, each]) => [key.slice(1), convert(each, depth + 1)] as const,
    );
    return new Struct(new Map(entries), 'dict');
  };
  try {
    return convert(JSON.parse(marked), 0);
  } catch (error) {
    throw error instanceof SyntaxError ? new Fault('The text is not valid JSON.') : error;
  }
}

function jsonLoad(args: Arguments, context: Context): Value {
  const rest = fileOf(args).take();
  return parseJson(typeof rest === 'string' ? rest : textIn(context, rest, fileOf(args).path));
}

function bytesOf(args: Arguments, name: string): Uint8Array {
  const value = args.value(name);
  if (value instanceof Bytes) return value.bytes;
  throw args.fault(name, 'must be bytes that were read from a file');
}

function byteAt(args: Arguments): Value {
  const [bytes, key] = [bytesOf(args, 'self'), args.value('key')];
  if (!(key instanceof Slice)) return count(bytes[wrapped(toInteger(key), bytes.length)]);
  const { first, step, count: length } = stretchOf(key, bytes.length);
  session().spend(length);
  return new Bytes(new Uint8Array(length).map((_, j) => bytes[first + j * step]));
}

function unpack(args: Arguments): Value {
  const [format, bytes] = [args.text('format').replaceAll(' ', ''), bytesOf(args, 'buffer')];
  const fields = [...format.matchAll(/(\d*)([a-z?])/gi)];
  // With no mark of order, fields of several types are padded, and a long has the machine's own size.
  const isNative = !/^[<>=!]/.test(format);
  const isPadded = isNative && (new Set(fields.map(([, , code]) => code)).size > 1 || /l/i.test(format));
  if (isPadded || /[^<>=!@\dbBhHiIlLqQefd]/.test(format))
    throw args.fault('format', `is “${excerpt(format)}”, which cannot be followed`);
  let at = 0;
  const items = fields.flatMap(([, repeat, code]) => {
    const type = typeSpelt(code.replace('l', 'i').replace('L', 'I'), 'python')!;
    const part = bytes.subarray(at, (at += (Number(repeat || 1) * type.bits) / 8));
    session().allocate(32 * part.length);
    const { re } = numbersIn(part, type, !/^[>!]/.test(format)).samples();
    return Array.from(re, (value): Value => (type.kind === 'float' ? value : count(value)));
  });
  if (at !== bytes.length) throw args.fault('buffer', `has ${bytes.length} bytes, and the format needs ${at}`);
  return new List(items, 'tuple');
}

const sizeOf = (args: Arguments) => (args.integer('size', -1) < 0 ? undefined : args.integer('size'));
const csvParameters = 'f, *, delimiter?, quotechar?, skipinitialspace?';

export const pythonFiles: Builtin[] = [
  python('open io.open text#open', 'file, mode?, *, encoding?, newline?', open, moving),
  python('file#read', 'self, size?', (args) => valueOfRead(fileOf(args).take(sizeOf(args))), moving),
  python('file#readline', 'self', (args) => fileOf(args).next(), moving),
  python('file#readlines', 'self', (args) => new List(itemsIn(fileOf(args))), moving),
  python('file#seek', 'self, offset, whence?', seek, moving),
  python('file#close file#flush file#write file#writelines dict#close', '...rest', () => null, { takesUnknowns: true }),
  python('text#read_text', 'self, encoding?', (args, context) => readText(context, args.text('self')), reading),
  python('text#read_bytes', 'self', (args, context) => new Bytes(readBytes(context, args.text('self'))), reading),
  python('csv.reader', csvParameters, csvReader),
  python('csv.DictReader', csvParameters, dictReader, moving),
  python('json.load', 'self', jsonLoad, moving),
  python('json.loads', 's', (args) => parseJson(args.text('s')), { isFresh: true }),
  python('bytes#[]', 'self, key', byteAt),
  python('struct.unpack', 'format, buffer', unpack, { isFresh: true }),
];
