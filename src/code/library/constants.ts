/** Named numbers, and the conversions that are named for a type. */
import type { Language } from '../../core/language';
import { cast } from '../values/cast';
import { integerOf } from '../values/convert';
import * as types from '../values/element-type';
import type { ElementType } from '../values/element-type';
import { ellipsis } from '../values/index-numpy';
import { complexScalar, Scalar, type Value } from '../values/value';
import { definer, type Builtin } from './builtin';
import { allLanguages, shared } from './elementwise';

const { PI } = Math;

const constant = (languages: Language[], names: string, value: Value, text?: string): Builtin =>
  definer(...languages)(names, '', () => value, { isAttribute: true, spell: text ? () => text : undefined });

/** These are known bare, and as members of any library of mathematics. */
const everywhere = (names: string, value: number, text: string): Builtin =>
  constant(allLanguages, names.replace(/\S+/g, `${shared}$&`), value, text);

const boundsInC = [
  types.int8,
  types.int16,
  types.int32,
  types.int64,
  types.uint8,
  types.uint16,
  types.uint32,
  types.uint64,
].flatMap((type) => {
  const other = {
    int8: 'SCHAR',
    int16: 'SHRT',
    int32: 'INT',
    int64: 'LONG',
    uint8: 'UCHAR',
    uint16: 'USHRT',
    uint32: 'UINT',
    uint64: 'ULONG',
  }[type.name];
  const size = 1n << BigInt(type.kind === 'int' ? type.bits - 1 : type.bits);
  const bound = (side: string, value: bigint) =>
    constant(
      ['c'],
      `${type.name.toUpperCase()}_${side} ${other}_${side}`,
      integerOf(value, type.bits < 32 ? types.int32 : type),
    );
  return type.kind === 'int' ? [bound('MAX', size - 1n), bound('MIN', -size)] : [bound('MAX', size - 1n)];
});

const notMatlab = allLanguages.filter((language) => language !== 'matlab');

export const constants: Builtin[] = [
  everywhere('pi Pi PI M_PI M_PIf M_PIl PI_F pi_v', PI, 'pi'),
  everywhere('M_E', Math.E, 'e'),
  everywhere('TAU TWO_PI M_TWOPI M_2PI', 2 * PI, '(2*pi)'),
  everywhere('M_PI_2 FRAC_PI_2 HALF_PI', PI / 2, '(pi/2)'),
  everywhere('M_PI_4 FRAC_PI_4', PI / 4, '(pi/4)'),
  everywhere('M_1_PI FRAC_1_PI', 1 / PI, '(1/pi)'),
  everywhere('M_2_PI FRAC_2_PI', 2 / PI, '(2/pi)'),
  everywhere('M_SQRT2 SQRT2 SQRT_2 Sqrt2', Math.SQRT2, 'sqrt(2)'),
  everywhere('M_SQRT1_2 SQRT1_2 FRAC_1_SQRT_2', Math.SQRT1_2, 'sqrt(0.5)'),
  everywhere('M_LN2 LN2 LN_2 Ln2', Math.LN2, 'log(2)'),
  everywhere('M_LN10 LN10 LN_10 Ln10', Math.LN10, 'log(10)'),
  everywhere('M_LOG2E LOG2E', Math.LOG2E, '(1/log(2))'),
  everywhere('M_LOG10E LOG10E', Math.LOG10E, '(1/log(10))'),
  everywhere('eps EPSILON DBL_EPSILON', Number.EPSILON, 'eps'),
  everywhere('FLT_EPSILON', 2 ** -23, '2^-23'),
  everywhere('inf Inf Infinity INFINITY infty HUGE_VAL', Infinity, 'inf'),
  everywhere('nan NaN NAN NA NA_real_ missing', NaN, 'nan'),
  // `E` and `tau` are often users' own names, so they are constants only as members of a library.
  constant(allLanguages, `${shared}.e ${shared}.E`, Math.E, 'e'),
  constant(allLanguages, `${shared}.tau ${shared}.Tau`, 2 * PI, '(2*pi)'),
  constant(notMatlab, 'true True TRUE', true, '1'),
  constant(notMatlab, 'false False FALSE', false, '0'),
  constant(notMatlab, 'None null NULL nullptr nil nothing undefined', null),
  constant(['python'], 'numpy.newaxis', null),
  constant(['python'], 'object', 'object'),
  constant(['python'], '... Ellipsis', ellipsis),
  constant(['python'], '__name__', '__main__'),
  constant(['matlab'], 'i j I J', complexScalar(0, 1), '1i'),
  constant(['matlab'], 'e', Math.E, 'e'),
  constant(['julia'], 'im', complexScalar(0, 1), '1i'),
  constant(['c'], 'I _Complex_I', new Scalar(types.complex64, 0, 1), '1i'),
  constant(['python'], 'sympy.I', complexScalar(0, 1), '1i'),
  constant(['c'], 'RAND_MAX', new Scalar(types.int32, 2 ** 31 - 1)),
  constant(['c'], 'DBL_MAX', Number.MAX_VALUE),
  constant(['c'], 'FLT_MAX', new Scalar(types.float32, (2 - 2 ** -23) * 2 ** 127)),
  ...boundsInC,
];

/** The function that a type's name is: `int16(x)`, `np.float32(x)`, `float64(i)`. */
export function conversion(name: string, language: Language, type: ElementType): Builtin {
  const spell = ([x]: string[]) => (type.kind === 'float' ? `(${x})` : `${type.saturates ? 'round' : 'trunc'}(${x})`);
  const parameters = language === 'fortran' ? 'x, kind?' : 'x';
  return definer(language)(name, parameters, (args) => cast(args.value('x'), type), { type, spell });
}
