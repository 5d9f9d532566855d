/** Python's texts. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { count } from '../values/convert';
import { List, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin } from './builtin';
import { itemsIn, toText } from './items';
import { formatValue, joinTexts, reserveText, textOf } from './text';

/** A method whose work is in proportion to its receiver. */
const method = (names: string, parameters: string, run: (self: string, args: Arguments) => Value): Builtin =>
  python(names.replace(/\w+/g, 'text#$&'), `self, ${parameters}`, (args) => {
    reserveText(args.text('self').length);
    return run(args.text('self'), args);
  });

const stripper = (name: string, left: boolean, right: boolean): Builtin =>
  method(name, 'chars?', (self, args) => {
    const chars = args.text('chars', ' \t\n\r\f\v');
    let [start, end] = [0, self.length];
    while (left && start < end && chars.includes(self[start])) start++;
    while (right && start < end && chars.includes(self[end - 1])) end--;
    return self.slice(start, end);
  });

const affixes = (value: Value): string[] => (value instanceof List ? value.items : [value]).map(toText);

function format(template: string, args: Arguments): string {
  let next = 0;
  const parts = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((part, at) => {
    if (at % 2 === 0) return part;
    if (part === '{{' || part === '}}') return part[0];
    const [field, ...specification] = part.slice(1, -1).split(':');
    const value = /^\d*$/.test(field) ? args.rest[field ? Number(field) : next++] : args.keywords.get(field);
    if (value === undefined) throw new Fault(`format has no value for “${excerpt(part)}”.`);
    return formatValue(value, specification.join(':'));
  });
  return joinTexts(parts);
}

/** A later part that is absolute takes the place of those before it. */
export function joinPath(parts: string[]): string {
  reserveText(parts.reduce((sum, { length }) => sum + length, 0));
  return parts.reduce(
    (path, part) => (part.startsWith('/') || !path ? part : `${path.replace(/\/$/, '')}/${part}`),
    '',
  );
}

export const pythonText: Builtin[] = [
  python('str', 'object?', (args) => (args.raw('object') === undefined ? '' : textOf(args.value('object')))),
  python('repr', 'object', (args) => textOf(args.value('object'), true)),
  python('format', 'value, spec?', (args) => formatValue(args.value('value'), args.text('spec', ''))),
  python('ord', 'c', (args) => {
    if ([...args.text('c')].length !== 1) throw args.fault('c', 'must be one character');
    return count(args.text('c').codePointAt(0)!);
  }),
  python('chr', 'i', (args) => {
    if (args.integer('i') < 0 || args.integer('i') > 0x10ffff) throw args.fault('i', 'is not a character');
    return String.fromCodePoint(args.integer('i'));
  }),
  python('bin', 'x', (args) => formatValue(args.value('x'), '#b')),
  python('hex', 'x', (args) => formatValue(args.value('x'), '#x')),
  method('format', '...rest, **others', format),
  method('lower', '', (self) => self.toLowerCase()),
  method('upper', '', (self) => self.toUpperCase()),
  stripper('strip', true, true),
  stripper('lstrip', true, false),
  stripper('rstrip', false, true),
  method(
    'split',
    'sep?',
    (self, args) => new List(args.has('sep') ? self.split(args.text('sep')) : self.split(/\s+/).filter(Boolean)),
  ),
  method('splitlines', '', (self) => new List(self ? self.replace(/\r?\n$/, '').split(/\r?\n/) : [])),
  method('join', 'iterable', (self, args) => joinTexts(itemsIn(args.value('iterable')).map(toText), self)),
  method('replace', 'old, new', (self, args) =>
    joinTexts(args.text('old') ? self.split(args.text('old')) : ['', ...self, ''], args.text('new')),
  ),
  method('startswith', 'prefix', (self, args) => affixes(args.value('prefix')).some((each) => self.startsWith(each))),
  method('endswith', 'suffix', (self, args) => affixes(args.value('suffix')).some((each) => self.endsWith(each))),
  method('find', 'sub', (self, args) => count(self.indexOf(args.text('sub')))),
  method('index', 'sub', (self, args) => {
    if (!self.includes(args.text('sub'))) throw args.fault('sub', 'is not in the text');
    return count(self.indexOf(args.text('sub')));
  }),
  method('count', 'sub', (self, args) =>
    count(args.text('sub') ? self.split(args.text('sub')).length - 1 : self.length + 1),
  ),
  method('isdigit', '', (self) => /^\d+$/.test(self)),
  method('zfill', 'width', (self, args) => {
    const sign = /^[+-]?/.exec(self)![0];
    return sign + formatValue(self.slice(sign.length), `0>${Math.max(0, args.integer('width') - sign.length)}`);
  }),
];
