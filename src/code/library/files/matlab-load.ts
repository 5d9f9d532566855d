/** MATLAB's `load` and `importdata`. */
import { excerpt } from '../../../core/format';
import { isMat, parseMat } from '../../../formats/mat';
import type { Stored, Variables } from '../../../formats/stored/stored';
import { Fault } from '../../syntax/fault';
import { simplified } from '../../values/convert';
import { saturating } from '../../values/element-type';
import { underName } from '../../values/grids';
import { NdArray } from '../../values/ndarray';
import { List, share, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin, type Context } from '../builtin';
import { toText } from '../items';
import { fits } from '../matlab-workspace';
import { checkWidths, matrixOf, rowsOf } from './cells';
import { fileExists, linesOf, readBytes, reading, textIn } from './door';
import { detectTable } from './matlab-tables';
import { arrayOfStored, elementTypeOf, unfollowed } from './stored-values';

function fieldsOf(variables: Iterable<[string, Stored]>): Map<string, Value> {
  return new Map([...variables].map(([name, stored]) => [name, share(valueOf(stored, name))]));
}

function valueOf(stored: Stored, name: string): Value {
  if (stored.kind === 'other') return unfollowed(name, stored.what);
  if (stored.kind === 'text')
    return stored.rows.length > 1 ? unfollowed(name, 'a matrix of characters') : (stored.rows[0] ?? '');
  if (stored.kind === 'array') {
    const value = simplified(arrayOfStored(stored, name, saturating(elementTypeOf(stored.type))));
    return value instanceof NdArray ? underName(value, name) : value;
  }
  if (stored.shape.filter((side) => side > 1).length > 1)
    return unfollowed(name, `a ${stored.kind} array of several rows and columns`);
  if (stored.kind === 'cell')
    return new List(
      stored.items.map((item) => valueOf(item, name)),
      'cell',
    );
  const structs = stored.elements.map((element) => new Struct(fieldsOf(element)));
  return structs.length === 1 ? structs[0] : new List(structs);
}

function chosen(path: string, variables: Variables, patterns: string[]): Map<string, Value> {
  const names = [...variables.keys()];
  const absent = patterns.find((pattern) => !names.some((name) => fits(name, pattern)));
  if (absent !== undefined) throw new Fault(`“${excerpt(path, 120)}” has no variable “${excerpt(absent)}”.`);
  return fieldsOf(
    [...variables].filter(([name]) => patterns.length === 0 || patterns.some((each) => fits(name, each))),
  );
}

function plainMatrix(path: string, text: string): Value {
  const rows = rowsOf(linesOf(text), (line) => line.replace(/[%#].*/, '').match(/[^\s,;]+/g) ?? []);
  checkWidths(path, rows);
  return simplified(matrixOf(path, rows));
}

/** The file's name, made into a name of the language. */
const variableFor = (path: string): string =>
  path
    .slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
    .replace(/\.[^.]*$/, '')
    .replace(/\W/g, '_')
    .replace(/^[\d_]/, 'X$&');

function load(args: Arguments, context: Context): Value {
  const words = args.rest.map(toText);
  const option = words.find((word) => word.startsWith('-') && !/^-(mat|ascii)$/i.test(word));
  if (option) throw new Fault(`The option “${excerpt(option)}” of load is not supported.`);
  const [given = 'matlab.mat', ...patterns] = words.filter((word) => !word.startsWith('-'));
  const isWhole = /\.[^./\\]+$/.test(given) || (!fileExists(context, `${given}.mat`) && fileExists(context, given));
  const path = isWhole ? given : `${given}.mat`;
  const bytes = readBytes(context, path);
  const matrix = isMat(bytes, path) ? undefined : plainMatrix(path, textIn(context, bytes, path));
  const variables =
    matrix === undefined ? chosen(path, parseMat(bytes, path), patterns) : new Map([[variableFor(path), matrix]]);
  if (args.results > 0) return matrix ?? new Struct(variables);
  for (const [name, value] of variables) context.variables.set(name, value);
  return null;
}

function importdata(args: Arguments, context: Context): Value {
  const path = args.text('filename');
  const bytes = readBytes(context, path);
  if (isMat(bytes, path)) {
    const fields = fieldsOf(parseMat(bytes, path));
    return fields.size === 1 ? [...fields.values()][0] : new Struct(fields);
  }
  const delimiter = args.has('delimiter') ? args.text('delimiter') : undefined;
  const skipped = args.has('headerlines') ? args.integer('headerlines') : undefined;
  const { heading, rows } = detectTable(path, linesOf(textIn(context, bytes, path)), delimiter, skipped);
  const data = simplified(matrixOf(path, rows, (cell) => (cell.trim() === '' ? NaN : undefined)));
  if (rows[0].line === 1) return data;
  const names: [string, Value][] = heading ? [['colheaders', new List(heading, 'cell')]] : [];
  return new Struct(new Map([['data', data], ...names]));
}

export const matlabLoaders: Builtin[] = [
  matlab('load', '...rest', load, { ...reading, changes: 'variables' }),
  matlab('importdata', 'filename, delimiter?, headerlines?', importdata, reading),
];
