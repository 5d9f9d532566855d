/** Binds the element-wise functions, with the meanings that a language gives a name of its own. */
import type { Language } from '../../core/language';
import { info } from '../../core/note';
import { isMathematics } from '../languages/rules';
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { complemented, negated, operate } from '../values/arithmetic';
import { cast } from '../values/cast';
import { toScalar, typeOf } from '../values/convert';
import * as types from '../values/element-type';
import type { ElementType } from '../values/element-type';
import { commonTypeOf, sized, toNumeric } from '../values/elementwise';
import { setItem } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { floatingType } from '../values/promotion';
import { session } from '../values/session';
import { isScalar, Symbolic, type Numeric, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { c, definer, matlab, python, type Builtin, type Traits } from './builtin';
import { elementFunctions, f, where, type ElementFunction } from './element-functions';

export const allLanguages: Language[] = [
  'python',
  'matlab',
  'c',
  'javascript',
  'julia',
  'r',
  'rust',
  'go',
  'java',
  'csharp',
  'fortran',
  'plain',
];
/** The prefix under which a function is found by its usual name, in any library of mathematics. */
export const shared = 'math:';

function inType(result: Numeric, type: ElementType): Numeric {
  const own = typeOf(result);
  const wanted = own.complex ? types.complexOf(type) : sized(types.realOf(type), result instanceof NdArray);
  if (own === wanted) return result;
  return result instanceof Symbolic
    ? new Symbolic(result.node, wanted.kind === 'float' ? undefined : wanted)
    : cast(result, wanted);
}

/** Outside numpy, Julia and MATLAB, only `abs`, `min` and their kin give an integer for an integer. */
function typeGiven({ gives }: ElementFunction, name: string, operands: Numeric[]): ElementType {
  const { rules } = session();
  if (gives === 'bool') return types.bool;
  const common = commonTypeOf(name === 'where' ? operands.slice(1) : operands);
  const rounds = rules.promotion === 'c' && /^(floor|ceil|trunc|round|rint)$/.test(name);
  return gives === 'same' && !rounds ? common : floatingType(common, rules);
}

export function applyElementFunction(name: string, ...given: Value[]): Numeric {
  const entry = elementFunctions.get(name)!;
  const operands = given.map(toNumeric);
  const missing = entry.defaults.slice(entry.defaults.length - entry.parameters.length + operands.length);
  return inType(
    entry.build(...operands, ...(operands.length < entry.parameters.length ? missing : [])),
    typeGiven(entry, name, operands),
  );
}

/** numpy's `out` and `dtype`. */
function delivered(result: Value, args: Arguments): Value {
  const type = args.type('dtype', undefined);
  const value = type ? cast(result, type) : result;
  if (!args.has('out')) return value;
  setItem(args.array('out'), [], value);
  return args.value('out');
}

const ufunc = (names: string, parameters: string, run: (...operands: Value[]) => Value, traits?: Traits): Builtin =>
  python(
    names,
    `${parameters}, out?, *, dtype?`,
    (args) => delivered(run(...parameters.split(', ').map((name) => toNumeric(args.value(name)))), args),
    { isFresh: true, ...traits },
  );

const named = (name: string): Traits => ({ isFresh: true, spell: (args) => `${name}(${args.join(', ')})` });

/** `x`, or what a language means by a second argument. */
const variants: Record<string, (x: Value, y: Value, language: Language) => Value> = {
  log(x, y, language) {
    const [first, second] = [x, y].map((each) => applyElementFunction('log', each));
    return language === 'julia' ? operate('/', second, first, true) : operate('/', first, second, true);
  },
  atan: (y, x) => applyElementFunction('atan2', y, x),
  sign: (x, y) => applyElementFunction('copysign', x, y),
  round: (x, digits) => roundedTo(x, digits),
};

/** Halves go to the even number in Python, Julia, R and C#, up in JavaScript and Java, and else away from zero. */
function roundedTo(given: Value, digits: Value = 0): Numeric {
  const { language } = session().rules;
  const x = toNumeric(given);
  const round = (value: Numeric): Numeric => {
    if (typeOf(value).complex) return applyElementFunction('complex', round(f('real', value)), round(f('imag', value)));
    if (language === 'javascript' || language === 'java') return f('floor', f('add', value, 0.5));
    return f(['python', 'julia', 'r', 'csharp'].includes(language) ? 'roundEven' : 'round', value);
  };
  const scale = f('power', 10, toNumeric(digits));
  return inType(
    f('divide', round(f('multiply', x, scale)), scale),
    typeGiven(elementFunctions.get('round')!, 'round', [x]),
  );
}

function sharedEntry([name, { parameters, defaults, ofNumber }]: [string, ElementFunction]): Builtin {
  const declared = parameters.map((each, at) => (at < parameters.length - defaults.length ? each : `${each}?`));
  const variant = Object.hasOwn(variants, name) ? variants[name] : undefined;
  const gathers = name === 'min' || name === 'max';
  const run = (args: Arguments): Value => {
    const { rules } = session();
    const operands = parameters
      .filter((each, at) => args.has(each) || declared[at] === each)
      .map((each) => args.value(each));
    if (operands.length < parameters.length && parameters.slice(operands.length).some((each) => args.has(each)))
      throw new Fault(`${args.callee} needs its argument “${parameters.find((each) => !args.has(each))}” here.`);
    if (variant && args.has('digits')) return variant(operands[0], args.value('digits'), rules.language);
    if (name === 'round') return roundedTo(operands[0]);
    if (isMathematics(rules.language) && name === 'sinc')
      session().say(
        info('sinc(x) is read as sin(πx)/(πx), as in numpy and MATLAB. For the other convention write sin(x)/x.'),
      );
    if (isMathematics(rules.language) && rules.guessed && name === 'square' && operands.length > 1)
      session().say(info('The duty of square is read as a fraction, as in scipy; MATLAB takes a percentage.'));
    return args.rest.reduce(
      (most, each) => applyElementFunction(name, most, each),
      applyElementFunction(name, ...operands),
    );
  };
  const list = [...declared, ...(variant ? ['digits?'] : gathers ? ['...rest'] : [])].join(', ');
  return definer(...allLanguages)(shared + name, list, run, {
    ...named(name),
    ofNumber: name === 'round' ? undefined : ofNumber,
    type: name === 'complex' ? types.complex128 : undefined,
  });
}

function whole(value: Numeric, type: ElementType): Numeric {
  if (isScalar(value) && !Number.isFinite(toScalar(value).re))
    throw new Fault('An infinite or undefined number has no whole part.');
  return inType(value, type);
}

const alias = (define: typeof python, names: string, usual: string): Builtin => {
  const { parameters } = elementFunctions.get(usual)!;
  return define(
    names,
    parameters.join(', '),
    (args) => applyElementFunction(usual, ...parameters.map((each) => args.value(each))),
    named(usual),
  );
};

const infix = (operator: BinaryOperator): Traits => ({
  isFresh: true,
  spell: ([a, b]) => `((${a}) ${operator} (${b}))`,
});
const operators: [BinaryOperator, numpy: string, matlab: string][] = [
  ['+', 'add', 'plus'],
  ['-', 'subtract', 'minus'],
  ['*', 'multiply', 'times'],
  ['/', 'divide true_divide', 'rdivide'],
  ['^', 'power pow', 'power'],
  ['//', 'floor_divide', ''],
  ['%', 'mod remainder', ''],
  ['<', 'less', 'lt'],
  ['>', 'greater', 'gt'],
  ['<=', 'less_equal', 'le'],
  ['>=', 'greater_equal', 'ge'],
  ['==', 'equal', 'eq'],
  ['!=', 'not_equal', 'ne'],
  ['&', 'bitwise_and', ''],
  ['|', 'bitwise_or', ''],
  ['xor', 'bitwise_xor', ''],
  ['<<', 'left_shift', ''],
  ['>>', 'right_shift', ''],
];
const inNumpy = (names: string): string => names.replace(/\S+/g, 'numpy.$&');

const numpyNames = `sin cos tan sinh cosh tanh arcsin:asin arccos:acos arctan:atan arcsinh:asinh arccosh:acosh arctanh:atanh exp
  expm1 exp2 log log2 log10 log1p sqrt cbrt abs absolute:abs floor ceil trunc rint sign conj conjugate:conj arctan2:atan2 hypot
  maximum:max minimum:min fmod:rem`;

function numpyFunction(entry: string): Builtin {
  const [name, usual = name] = entry.split(':');
  const { parameters, ofNumber } = elementFunctions.get(usual)!;
  return ufunc(`numpy.${name}`, parameters.join(', '), (...operands) => applyElementFunction(usual, ...operands), {
    ...named(usual),
    ofNumber,
  });
}

function clipped(args: Arguments): Value {
  const [low, high] = [
    ['a_min', 'min'],
    ['a_max', 'max'],
  ].map((names) => names.find((name) => args.has(name)));
  const raised = low ? applyElementFunction('max', args.value('a'), args.value(low)) : toNumeric(args.value('a'));
  return delivered(high ? applyElementFunction('min', raised, args.value(high)) : raised, args);
}

/** MATLAB takes a quotient within round-off of a whole number for that number, and x mod 0 for x. */
function matlabRemainder(op: 'mod' | 'rem', args: Arguments): Numeric {
  const [x, y] = [toNumeric(args.value('x')), toNumeric(args.value('y'))];
  const rest = applyElementFunction(op, x, y);
  if (!isScalar(y) || x instanceof Symbolic) return rest;
  const divisor = toScalar(y).re;
  if (divisor === 0 && op === 'mod') return x;
  if (Number.isInteger(divisor)) return rest;
  const quotient = f('divide', x, y);
  const isWhole = f(
    'less',
    f('abs', f('subtract', quotient, f('round', quotient))),
    f('multiply', f('abs', f('round', quotient)), Number.EPSILON),
  );
  return inType(where(isWhole, 0, rest), typeOf(rest));
}

const matlabBits = (name: string, op: 'bitand' | 'bitor' | 'xor'): Builtin =>
  matlab(name, 'a, b', (args) => {
    const operands = [toNumeric(args.value('a')), toNumeric(args.value('b'))];
    return inType(f(op, ...operands), commonTypeOf(operands));
  });

function bitShift(args: Arguments): Numeric {
  const a = toNumeric(args.value('a'));
  const shifted = f('floor', f('multiply', a, f('power', 2, toNumeric(args.value('k')))));
  const type = typeOf(a);
  return types.isInteger(type) ? cast(cast(shifted, types.typeNamed(type.name)!), type) : shifted;
}

const widened = (name: string): Builtin =>
  python(
    `cmath.${name} numpy.emath.${name} numpy.lib.scimath.${name}`,
    'x',
    (args) => applyElementFunction(name, f('widen', toNumeric(args.value('x')))),
    named(name),
  );

export const elementwise: Builtin[] = [
  ...[...elementFunctions].map(sharedEntry),
  ...numpyNames.split(/\s+/).map(numpyFunction),
  ...operators.flatMap(([operator, numpy, own]) => [
    ufunc(inNumpy(numpy), 'x1, x2', (a, b) => operate(operator, a, b), infix(operator)),
    ...(own
      ? [matlab(own, 'a, b', (args) => operate(operator, args.value('a'), args.value('b'), true), infix(operator))]
      : []),
  ]),
  ufunc('numpy.square', 'x', (x) => operate('*', x, x), { spell: ([x]) => `(${x})^2` }),
  ufunc('numpy.negative', 'x', negated, { spell: ([x]) => `(-(${x}))` }),
  ufunc('numpy.invert numpy.bitwise_not', 'x', complemented),
  python(
    'numpy.angle',
    'z, deg?',
    (args) => {
      const angle = applyElementFunction('angle', args.value('z'));
      return args.flag('deg') ? applyElementFunction('degrees', angle) : angle;
    },
    { isFresh: true },
  ),
  python(
    'numpy.round numpy.around numpy.round_ array#round',
    'a, decimals?',
    (args) => roundedTo(args.value('a'), args.integer('decimals', 0)),
    named('rint'),
  ),
  python(
    'round',
    'number, ndigits?',
    (args) => {
      const value = roundedTo(args.value('number'), args.integer('ndigits', 0));
      return args.has('ndigits') ? value : whole(value, types.unbounded);
    },
    named('rint'),
  ),
  ...['floor', 'ceil', 'trunc'].map((name) =>
    python(
      `math.${name}`,
      'x',
      (args) => whole(applyElementFunction(name, args.value('x')), types.unbounded),
      named(name),
    ),
  ),
  python('pow', 'base, exp', (args) => operate('^', args.value('base'), args.value('exp')), infix('^')),
  python('numpy.clip array#clip', 'a, a_min?, a_max?, out?, *, min?, max?', clipped, named('clip')),
  python(
    'array#astype number#astype',
    'a, dtype, *, copy?',
    (args) => {
      const [value, type] = [toNumeric(args.value('a')), args.type('dtype', types.float64)];
      return !args.flag('copy', true) && typeOf(value) === type ? value : cast(value, type);
    },
    { spell: ([a]) => `(${a})` },
  ),
  ...['real', 'imag'].map((part) =>
    definer('python')(`array#${part} number#${part}`, 'x', (args) => applyElementFunction(part, args.value('x')), {
      ...named(part),
      isAttribute: true,
    }),
  ),
  ...['sqrt', 'log', 'log10', 'asin', 'acos'].map(widened),
  alias(python, 'cmath.rect', 'polar'),
  alias(python, 'sympy.sinc mpmath.sinc', 'sinc_pi'),

  ...(['mod', 'rem'] as const).map((op) => matlab(op, 'x, y', (args) => matlabRemainder(op, args), named(op))),
  definer('matlab')(
    'square',
    't, duty?',
    (args) =>
      applyElementFunction('square', args.value('t'), operate('/', args.has('duty') ? args.value('duty') : 50, 100)),
    {
      isFresh: true,
      spell: ([t, duty]) => (duty ? `square(${t}, (${duty})/100)` : `square(${t})`),
    },
  ),
  alias(matlab, 'and', 'logical_and'),
  alias(matlab, 'or', 'logical_or'),
  alias(matlab, 'xor', 'logical_xor'),
  alias(matlab, 'not', 'logical_not'),
  matlabBits('bitand', 'bitand'),
  matlabBits('bitor', 'bitor'),
  matlabBits('bitxor', 'xor'),
  matlab('bitshift', 'a, k', bitShift),

  alias(c, 'std.norm', 'abs2'),
  c('fabs', 'x', (args) => applyElementFunction('abs', cast(args.value('x'), types.float64)), {
    ...named('abs'),
    ofNumber: Math.abs,
  }),
  definer('c', 'java', 'fortran')(
    'lround llround lroundf nint Math.round',
    'x',
    (args) => whole(roundedTo(args.value('x')), types.int64),
    named('round'),
  ),
  c(
    'lrint lrintf llrint',
    'x',
    (args) => whole(applyElementFunction('rint', args.value('x')), types.int64),
    named('rint'),
  ),
  alias(definer('fortran', 'go'), 'mod math.Mod', 'rem'),
  definer('fortran')('merge', 'tsource, fsource, mask', (args) =>
    applyElementFunction('where', args.value('mask'), args.value('tsource'), args.value('fsource')),
  ),
  definer('rust')('number#fract', 'x', (args) => applyElementFunction('rem', args.value('x'), 1), {
    spell: ([x]) => `rem(${x}, 1)`,
  }),
  definer('rust')('number#signum', 'x', (args) => applyElementFunction('copysign', 1, args.value('x')), {
    spell: ([x]) => `copysign(1, ${x})`,
  }),
  alias(definer('r'), 'Mod', 'abs'),
  definer('plain', 'julia')('xor', 'x, y', (args) => operate('xor', args.value('x'), args.value('y')), named('xor')),
];
