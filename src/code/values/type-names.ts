/** The names that each language gives to the types of numbers. C's widths are those of 64-bit Linux and macOS. */
import type { Language } from '../../core/language';
import * as types from './element-type';
import type { ElementType } from './element-type';

const { bool, int8, int16, int32, int64, uint8, uint16, uint32, uint64, float16, float32, float64 } = types;
const { complex64, complex128, saturating } = types;

type Names = [type: ElementType, names: string][];

const fixedPoint = (type: ElementType): [ElementType, string] => {
  const name = `q${type.bits - 1}_t`;
  return [{ ...type, name, fractionBits: type.bits - 1 }, name];
};

// prettier-ignore
const python: Names = [
  [bool, 'bool,bool_,bool8,?,b1'], [int8, 'byte,b,i1'], [uint8, 'ubyte,B,u1'], [int16, 'short,h,i2'], [uint16, 'ushort,H,u2'],
  [int32, 'intc,i,i4'], [uint32, 'uintc,I,u4'], [int64, 'int,int_,intp,long,longlong,l,q,p,n,i8'],
  [uint64, 'uint,uintp,ulong,ulonglong,L,Q,P,N,u8'], [float16, 'half,e,f2'], [float32, 'single,f,f4'],
  [float64, 'float,float_,double,longdouble,float96,float128,d,g,f8,f16,object,object_,O'], [complex64, 'csingle,F,c8'],
  [complex128, 'complex,complex_,complex256,cfloat,cdouble,clongdouble,D,G,c16,c32'],
];

// prettier-ignore
const c: Names = [
  [bool, '_Bool,boolean'], [int8, 'char,signed char,s8'], [uint8, 'unsigned char,uchar,byte,BYTE'],
  [int16, 'short,signed short,SHORT,s16'], [uint16, 'unsigned short,ushort,WORD,word'], [int32, 'int,signed,s32'],
  [uint32, 'unsigned,uint,DWORD,UINT'], [int64, 'long,signed long,long long,signed long long,ssize_t,ptrdiff_t,intptr_t,time_t,s64'],
  [uint64, 'unsigned long,unsigned long long,ulong,size_t,uintptr_t'], [float32, 'float,float_t,kiss_fft_scalar'],
  [float64, 'double,long double,double long,double_t'],
  [complex64, 'float complex,complex float,float _Complex,_Complex float,fftwf_complex,kiss_fft_cpx'],
  [complex128, 'double complex,complex double,double _Complex,_Complex double,long double complex,complex,fftw_complex'],
  ...[int8, int16, int32, int64].map(fixedPoint),
];

// prettier-ignore
const own: Partial<Record<Language, Names>> = {
  python,
  c,
  matlab: [[bool, 'logical'], [float32, 'single'], [float64, 'double']],
  javascript: [[{ ...saturating(uint8), roundsToEven: true }, 'Uint8Clamped'], [int64, 'BigInt64'], [uint64, 'BigUint64']],
  java: [[bool, 'boolean'], [int8, 'byte'], [int16, 'short'], [uint16, 'char'], [int32, 'int,Integer'], [int64, 'long,Long'], [float32, 'float,Float'], [float64, 'double,Double'], [complex128, 'Complex']],
  csharp: [[int8, 'sbyte'], [uint8, 'byte'], [int16, 'short'], [uint16, 'ushort,char'], [int32, 'int'], [uint32, 'uint'], [int64, 'long'], [uint64, 'ulong'], [float32, 'float,Single'], [float64, 'double,Double,decimal'], [complex128, 'Complex']],
  go: [[uint8, 'byte'], [int64, 'int'], [uint64, 'uint'], [int32, 'rune']],
  rust: [[int64, 'isize'], [uint64, 'usize'], [complex128, 'Complex,Complex64'], [complex64, 'Complex32']],
  julia: [[int64, 'Int'], [uint64, 'UInt'], [complex64, 'ComplexF32'], [complex128, 'ComplexF64,Complex'], [float64, 'Real,Any,Rational']],
  // A real is followed in double precision whatever its kind, since kinds are the compiler's own.
  fortran: [[bool, 'logical'], [int32, 'integer'], [float64, 'real,double precision'], [complex128, 'complex,double complex']],
};

const tables = new Map(
  Object.entries(own).map(([language, names]) => [
    language,
    new Map(names.flatMap(([type, list]) => list.split(',').map((name) => [name, type] as const))),
  ]),
);

/** "int16_t", "Int16", "uint_fast8_t", "f32" and "u8" under numpy's name. */
function sizedName(name: string): string {
  const [, letter, bits] = /^([iuf])(8|16|32|64)$/.exec(name) ?? [];
  if (letter) return `${letter === 'i' ? 'int' : letter === 'u' ? 'uint' : 'float'}${bits}`;
  return name.toLowerCase().replace(/_t$|_(least|fast)/g, '');
}

/** The type that a name or a numpy code such as "<i2" stands for, if it is a type of number. */
export function typeSpelt(spelling: string, language: Language): ElementType | undefined {
  const name =
    language === 'python' ? spelling.replace(/^[<>|=]/, '') : spelling.replace(/(?<=short|long|signed) int$/, '');
  const type = tables.get(language)?.get(name) ?? types.typeNamed(sizedName(name));
  return type && language === 'matlab' ? saturating(type) : type;
}
