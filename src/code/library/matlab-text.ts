/** MATLAB's texts. */
import { Fault } from '../syntax/fault';
import { simplified, toArray, toNumber } from '../values/convert';
import { bool, roundHalfAway } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { isScalar, known, List, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { matlab, type Builtin } from './builtin';
import { itemsIn, listArgument, toText } from './items';
import { cellOf } from './matlab-containers';
import { parseReal } from './number-text';
import { joinPath } from './python-text';
import { joinTexts, piecesOf, reserveText } from './text';

const escapes = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', '\\': '\\' }));

function numbersOf(value: Value): Value[] {
  const array = toArray(value);
  return itemsIn(array.reshaped([1, array.size], 'F'));
}

/** The template is used again until the values run out, and stops at the first conversion that has none. */
export function sprintf(template: string, given: Value[]): string {
  const pieces = piecesOf(template.replace(/\\(.)/g, (whole, letter: string) => escapes.get(letter) ?? whole));
  const values = given.flatMap((value) => (typeof value === 'string' ? [value] : numbersOf(value)));
  const parts: string[] = [];
  let used = 0;
  do {
    for (const piece of pieces) {
      if (typeof piece === 'string') parts.push(piece);
      else if (used < values.length) {
        const value = values[used++];
        const isWhole = typeof value === 'string' || Number.isInteger(toNumber(value));
        const isInteger = /[diu]/.test(piece.conversion);
        if (typeof value === 'string' && !/[sc]/.test(piece.conversion))
          throw new Fault('A text in the place of a number cannot be followed in sprintf.');
        parts.push(
          piece.write(
            value,
            piece.conversion === 's' && isScalar(value)
              ? isWhole
                ? 'c'
                : 'g'
              : isInteger && !isWhole
                ? 'e'
                : undefined,
          ),
        );
      } else if (values.length > 0) return joinTexts(parts);
    }
    reserveText(template.length);
  } while (used > 0 && used < values.length);
  return joinTexts(parts);
}

/** A whole number in full; any other with four digits beyond its whole part. */
function num2str(args: Arguments): string {
  const value = args.value('x');
  if (typeof value === 'string') return value;
  if (typeof args.raw('format') === 'string') return sprintf(args.text('format'), [value]).trim();
  const x = args.number('x');
  if (Number.isInteger(x) && !args.has('format')) return sprintf('%d', [value]);
  const digits = Math.min(16, Math.max(1, Math.floor(Math.log10(Math.abs(x))) + 1) + 4) || 5;
  return sprintf(`%.${args.integer('format', digits)}g`, [x]);
}

const row = (values: number[], type?: typeof bool): Value =>
  simplified(NdArray.of(Float64Array.from(values), [1, values.length], type));

function comparison(
  name: string,
  parameters: string,
  key: (text: string, args: Arguments) => string | undefined,
): Builtin {
  return matlab(
    name,
    parameters,
    (args) => {
      const [a, b] = [args.value('a'), args.value('b')];
      const same = (x: Value, y: Value) =>
        typeof known(x) === 'string' &&
        typeof known(y) === 'string' &&
        key(x as string, args) !== undefined &&
        key(x as string, args) === key(y as string, args);
      const [cell, other] = a instanceof List ? [a, b] : [b, a];
      if (!(cell instanceof List)) return same(a, b);
      if (other instanceof List && other.items.length !== cell.items.length)
        throw new Fault('The cell arrays differ in size.');
      return row(
        itemsIn(cell).map((item, at) => Number(same(item, other instanceof List ? other.items[at] : other))),
        bool,
      );
    },
    { isFresh: true },
  );
}

const start = (text: string, args: Arguments) =>
  text.length >= args.integer('n') ? text.slice(0, args.integer('n')) : undefined;

const ofText = (names: string, parameters: string, run: (text: string, args: Arguments) => Value): Builtin =>
  matlab(names, `s, ${parameters}`, (args) => (reserveText(args.text('s').length), run(args.text('s'), args)), {
    isFresh: true,
  });

function str2double(value: Value): number {
  const text = typeof known(value) === 'string' ? (value as string).replaceAll(',', '') : '';
  if (/\d[ij]\s*$/.test(text)) throw new Fault('A complex number in a text cannot be followed.');
  return parseReal(text) ?? NaN;
}

export const matlabText: Builtin[] = [
  matlab('sprintf', 'format, ...rest', (args) => sprintf(args.text('format'), args.rest), { isFresh: true }),
  matlab('num2str', 'x, format?', num2str, { isFresh: true }),
  matlab('int2str', 'x', (args) => sprintf('%d', [roundHalfAway(args.number('x'))]), { isFresh: true }),
  matlab(
    'str2double',
    's',
    (args) =>
      row((args.value('s') instanceof List ? listArgument(args, 's').items : [args.value('s')]).map(str2double)),
    { isFresh: true },
  ),
  matlab(
    'char',
    'x',
    (args) => (typeof args.value('x') === 'string' ? args.value('x') : sprintf('%c', [args.value('x')])),
    { isFresh: true },
  ),
  comparison('strcmp', 'a, b', (text) => text),
  comparison('strcmpi', 'a, b', (text) => text.toLowerCase()),
  comparison('strncmp', 'a, b, n', start),
  comparison('strncmpi', 'a, b, n', (text, args) => start(text.toLowerCase(), args)),
  matlab('strcat', '...rest', ({ rest }) => joinTexts(rest.map((each) => toText(each).trimEnd()))),
  matlab('fullfile', '...rest', ({ rest }) => joinPath(rest.map(toText))),
  matlab('strjoin', 'self, separator?', (args) =>
    joinTexts(listArgument(args).items.map(toText), args.text('separator', ' ')),
  ),
  ofText('lower tolower', '', (text) => text.toLowerCase()),
  ofText('upper toupper', '', (text) => text.toUpperCase()),
  ofText('strtrim', '', (text) => text.trim()),
  ofText('strrep', 'old, new', (text, args) =>
    joinTexts(args.text('old') ? text.split(args.text('old')) : [text], args.text('new')),
  ),
  ofText('strsplit', 'separator?', (text, args) =>
    cellOf(
      text.split(args.text('separator', ' ')).filter((part, at, { length }) => part || at === 0 || at === length - 1),
    ),
  ),
];
