/** MATLAB's open files, which are known by number. */
import { excerpt } from '../../../core/format';
import { Fault } from '../../syntax/fault';
import { castArray } from '../../values/cast';
import { float64, saturating, type ElementType } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { typeSpelt } from '../../values/type-names';
import { results, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin, type Context } from '../builtin';
import { realIn } from './cells';
import { moving, noteWrite, readBytes, reading, readText, textIn } from './door';
import { OpenFile } from './handles';
import { numbersIn } from './stored-values';

/** 0, 1 and 2 are the terminal. */
const firstNumber = 3;
const opened = (context: Context) => context.state(OpenFile, (): { file: OpenFile; isBig: boolean }[] => []);

function fopen(args: Arguments, context: Context): Value {
  const [path, mode] = [args.text('filename'), args.text('permission', 'r')];
  const file = new OpenFile(path, /^[wa]/i.test(mode) ? undefined : readBytes(context, path));
  if (/^[wa]|\+/i.test(mode)) noteWrite(context, args.callee, [path]);
  return results(firstNumber - 1 + opened(context).push({ file, isBig: isBigEndian(args, false) }), '');
}

function isBigEndian(args: Arguments, fallback: boolean): boolean {
  if (!args.has('machinefmt')) return fallback;
  return /^(b|ieee-be)$/.test(args.choice('machinefmt', ['n', 'native', 'l', 'ieee-le', 'b', 'ieee-be']));
}

function handleOf(args: Arguments, context: Context): { file: OpenFile; isBig: boolean } {
  const handle = opened(context)[args.integer('fileID') - firstNumber];
  if (!handle) throw args.fault('fileID', 'is not an open file');
  return handle;
}

/** `size` is a count, or [rows, columns], of which the last may be Inf. */
const sizeOf = (args: Arguments): number[] =>
  args.has('size') && typeof args.raw('size') !== 'string' ? [...args.reals('size')] : [Infinity];
const mostOf = (args: Arguments): number => sizeOf(args).reduce((a, b) => a * b, 1);

/** The values by columns, the last of which is filled up with zeros. */
function sized(args: Arguments, values: NdArray): Value {
  const size = sizeOf(args);
  const rows = size.length === 2 ? Math.min(size[0], values.size) : values.size;
  const columns = values.size === 0 ? 0 : Math.ceil(values.size / rows);
  const filled = NdArray.zeros([columns, rows], values.type);
  filled.storage.re.set(values.samples().re);
  return results(filled.transposed(), values.size);
}

// prettier-ignore
const precisions = new Map(Object.entries({
  uchar: 'uint8', 'unsigned char': 'uint8', schar: 'int8', 'signed char': 'int8', short: 'int16', ushort: 'uint16',
  int: 'int32', uint: 'uint32', float: 'single', float32: 'single', float64: 'double', 'real*4': 'single', 'real*8': 'double',
}));

function fread(args: Arguments, context: Context): Value {
  const { file, isBig } = handleOf(args, context);
  // The size may be left out before the precision.
  const precision = args.text(typeof args.raw('size') === 'string' ? 'size' : 'precision', 'uint8');
  if (typeof args.raw('size') === 'string' && args.has('precision')) throw args.fault('size', 'is needed here');
  const typeOf = (name: string): ElementType => {
    const type = typeSpelt(precisions.get(name.trim()) ?? name.trim(), 'matlab');
    if (!type) throw args.fault('precision', `is “${excerpt(precision)}”, which cannot be followed`);
    return type;
  };
  if (args.integer('skip', 0) !== 0) throw args.fault('skip', 'can be followed only as 0');
  const [from, to] = precision.replace(/^\*(.*)/, '$1=>$1').split('=>') as [string, string?];
  const type = typeOf(from);
  const values = numbersIn(file.takeBytes((mostOf(args) * type.bits) / 8), type, !isBigEndian(args, isBig));
  return sized(args, castArray(values, to === undefined ? float64 : saturating(typeOf(to))));
}

/** Formats of numbers and plain characters. Reading stops at the first thing that does not fit. */
function fscanf(args: Arguments, context: Context): Value {
  const { file } = handleOf(args, context);
  const format = args.text('format').replace(/\\[nrt]/g, ' ');
  const pieces = format.match(/%\*?l?[a-z]|\S/g) ?? [];
  if (!pieces.some((piece) => /^%l?[dfegu]$/.test(piece)) || pieces.some((piece) => /^%(?!\*?l?[dfegu]$)/.test(piece)))
    throw args.fault('format', `is “${excerpt(format)}”, and only %d, %u, %f, %e and %g can be followed`);
  const rest = (file.contents as Uint8Array).subarray(file.position);
  context.spend(4 * rest.length);
  const text = new TextDecoder('latin1').decode(rest);
  const [whole, real, mark] = [/\s*([+-]?\d+)/y, /\s*([+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|nan|inf))/iy, /\s*(\S)/y];
  const values: number[] = [];
  let at = 0;
  for (let step = 0, most = mostOf(args); values.length < most; step++) {
    const piece = pieces[step % pieces.length];
    const pattern = piece.length === 1 ? mark : /[du]$/.test(piece) ? whole : real;
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[1];
    if (found === undefined || (pattern === mark && found !== piece)) break;
    at = pattern.lastIndex;
    if (pattern !== mark && !piece.includes('*')) values.push(realIn(found)!);
  }
  file.take(at);
  return sized(args, NdArray.of(Float64Array.from(values)));
}

function fgetl(args: Arguments, context: Context): Value {
  const { file } = handleOf(args, context);
  if (file.isDone) return -1;
  const line = textIn(context, file.takeLine() as Uint8Array, file.path);
  return args.callee === 'fgets' ? line : line.replace(/\n$/, '');
}

function fseek(args: Arguments, context: Context): Value {
  const { file } = handleOf(args, context);
  const isNamed = typeof args.raw('origin') === 'string';
  const origins = ['bof', 'cof', 'eof'] as const;
  const origin = isNamed ? origins.indexOf(args.choice('origin', origins)) : args.integer('origin', -1) + 1;
  const position = args.integer('offset') + [0, file.position, file.contents.length][origin];
  if (!(position >= 0 && position <= file.contents.length)) throw new Fault('fseek leads outside the file.');
  file.position = position;
  return 0;
}

export const matlabFiles: Builtin[] = [
  matlab('fopen', 'filename, permission?, machinefmt?', fopen, moving),
  matlab('fread', 'fileID, size?, precision?, skip?, machinefmt?', fread, moving),
  matlab('fscanf', 'fileID, format, size?', fscanf, moving),
  matlab('fgetl fgets', 'fileID', fgetl, moving),
  matlab('feof', 'fileID', (args, context) => Number(handleOf(args, context).file.isDone), reading),
  matlab('ftell', 'fileID', (args, context) => handleOf(args, context).file.position, reading),
  matlab('fseek', 'fileID, offset, origin?', fseek, moving),
  matlab('fclose', 'fileID', () => 0, { takesUnknowns: true }),
  matlab('fileread', 'filename', (args, context) => readText(context, args.text('filename')), reading),
];
