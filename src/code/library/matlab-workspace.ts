/** What asks about MATLAB's values and variables, or stops the program. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { simplified, typeOf } from '../values/convert';
import { float64, realOf } from '../values/element-type';
import { toNumeric } from '../values/elementwise';
import { Unknown } from '../values/unknown';
import { Callable, known, List, Struct, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { matlab, type Builtin, type Context } from './builtin';
import { fileExists } from './files/door';
import { toText } from './items';
import { sprintf } from './matlab-text';
import { decoded, encoded } from './reinterpret';

const classNames = new Map(Object.entries({ float64: 'double', float32: 'single', bool: 'logical' }));

function classOf(value: Value): string {
  if (typeof value === 'string') return 'char';
  if (value instanceof List) return value.form === 'cell' ? 'cell' : 'struct';
  if (value instanceof Struct) return 'struct';
  if (value instanceof Callable) return 'function_handle';
  const { name } = realOf(typeOf(toNumeric(value)));
  return classNames.get(name) ?? name;
}

const groups = new Map(Object.entries({ numeric: /int|double|single/, float: /double|single/, integer: /int/ }));
const isA = (value: Value, kind: string): boolean => groups.get(kind)?.test(classOf(value)) ?? classOf(value) === kind;

// prettier-ignore
const tests = Object.entries({
  ischar: 'char', iscell: 'cell', isstruct: 'struct', 'islogical isbool': 'logical', isnumeric: 'numeric', isfloat: 'float',
  isinteger: 'integer', is_function_handle: 'function_handle', isstring: 'string',
});

function exist(args: Arguments, context: Context): number {
  const [name, kind] = [args.text('name'), args.text('kind', '')];
  const variable = kind === '' || kind === 'var' ? context.variables.get(name) : undefined;
  if (variable !== undefined) return (known(variable), 1);
  if (kind === 'var' || name === 'OCTAVE_VERSION' || (kind === '' && /^\w+$/.test(name))) return 0;
  return fileExists(context, name) ? 2 : 0;
}

/** Whether the name fits a pattern in which `*` is any run of characters. */
export function fits(name: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return name === first;
  const end = parts.reduce(
    (from, part) => (name.includes(part, from) ? name.indexOf(part, from) + part.length : Infinity),
    first.length,
  );
  return name.startsWith(first) && name.endsWith(last) && end <= name.length - last.length;
}

function clear({ rest, callee }: Arguments, { variables }: Context): null {
  const words = rest.map(toText).filter((word) => !/^(-?(all|variables)|-v|-a)$/.test(word));
  const cut = words.findIndex((word) => word === '-except' || word === '-x');
  const [cleared, kept] = cut < 0 ? [words, []] : [words.slice(0, cut), words.slice(cut + 1)];
  const option = [...cleared, ...kept].find((word) => word.startsWith('-'));
  if (option) throw new Fault(`The option “${excerpt(option)}” of ${callee} is not supported.`);
  for (const name of variables.names())
    if ((cleared.length === 0 || cleared.some((each) => fits(name, each))) && !kept.some((each) => fits(name, each)))
      variables.set(name, undefined);
  return null;
}

function stop([first, ...rest]: Value[]): never {
  const hasIdentifier = typeof first === 'string' && /^\w+:[\w:]+$/.test(first) && rest.length > 0;
  const [template, ...values] = hasIdentifier ? rest : [first, ...rest];
  const message = typeof template === 'string' ? `: “${excerpt(sprintf(template, values).trim(), 100)}”` : '';
  throw new Fault(`The script stops here with an error${message}.`);
}

function typecast(args: Arguments): Value {
  const array = args.array('x');
  if (!array.isVector || array.isComplex) throw args.fault('x', 'must be a real vector');
  const values = decoded(encoded(array), args.type('class', float64));
  return simplified(values.reshaped(array.shape[0] > 1 ? [values.size, 1] : [1, values.size]));
}

export const matlabWorkspace: Builtin[] = [
  matlab('class', 'x', (args) => classOf(args.value('x')), { isFresh: true }),
  matlab('isa', 'x, class', (args) => isA(args.value('x'), args.text('class')), { isFresh: true }),
  ...tests.map(([names, kind]) => matlab(names, 'x', (args) => isA(args.value('x'), kind), { isFresh: true })),
  matlab(
    'cast',
    'x, class, like?',
    (args) =>
      cast(
        args.value('x'),
        args.raw('class') === 'like' ? realOf(typeOf(toNumeric(args.value('like')))) : args.type('class', float64),
      ),
    { isFresh: true },
  ),
  matlab('typecast', 'x, class', typecast, { isFresh: true }),
  matlab('exist', 'name, kind?', exist, { changes: 'variables', readsFiles: true }),
  matlab('clear clearvars', '...rest', clear, { changes: 'variables' }),
  matlab('error', '...rest', ({ rest }) => stop(rest)),
  matlab('assert', 'condition, ...rest', (args) =>
    args.flag('condition') || (args.rest.length > 0 && typeof args.rest[0] !== 'string') ? null : stop(args.rest),
  ),
  matlab('narginchk nargoutchk validateattributes', '...rest', () => null, { takesUnknowns: true }),
  matlab(
    'tic toc cputime',
    '...rest',
    ({ callee }) => new Unknown(`${callee} reads the clock, which cannot be followed.`, undefined, [], undefined, true),
    { takesUnknowns: true },
  ),
];
