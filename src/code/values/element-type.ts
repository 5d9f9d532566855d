/** The types of numbers. Every element is stored as a double; its type says how a value is rounded on the way in. */

export interface ElementType {
  /** numpy's name for it, or a fixed-point type's own: "int16", "complex128", "q15_t". */
  name: string;
  kind: 'bool' | 'int' | 'uint' | 'float';
  /** Of one part, if it is complex. Infinite for Python's `int`. */
  bits: number;
  complex?: boolean;
  /** A Q format computes as its integer, and is shown divided by 2^fractionBits. */
  fractionBits?: number;
  /** It rounds and saturates, as MATLAB's integers do, where others drop the fraction and wrap. */
  saturates?: boolean;
  /** When it saturates, a half rounds to the even number, as in JavaScript's clamped bytes. */
  roundsToEven?: boolean;
}

const integerType = (kind: 'int' | 'uint', bits: number): ElementType => ({ name: `${kind}${bits}`, kind, bits });

export const bool: ElementType = { name: 'bool', kind: 'bool', bits: 8 };
export const [int8, int16, int32, int64] = [8, 16, 32, 64].map((bits) => integerType('int', bits));
export const [uint8, uint16, uint32, uint64] = [8, 16, 32, 64].map((bits) => integerType('uint', bits));
/** Python's `int` and JavaScript's BigInt. Beside a numpy array it takes the array's type. */
export const unbounded: ElementType = { name: 'int', kind: 'int', bits: Infinity };
export const float16: ElementType = { name: 'float16', kind: 'float', bits: 16 };
export const float32: ElementType = { name: 'float32', kind: 'float', bits: 32 };
export const float64: ElementType = { name: 'float64', kind: 'float', bits: 64 };
export const complex64: ElementType = { name: 'complex64', kind: 'float', bits: 32, complex: true };
export const complex128: ElementType = { name: 'complex128', kind: 'float', bits: 64, complex: true };

const integers = [int8, int16, int32, int64, uint8, uint16, uint32, uint64];
const byName = new Map(
  [bool, ...integers, float16, float32, float64, complex64, complex128].map((type) => [type.name, type]),
);
const saturatingTypes = new Map(integers.map((type) => [type.name, { ...type, saturates: true }]));

/** By numpy's name. */
export const typeNamed = (name: string): ElementType | undefined => byName.get(name);
export const saturating = (type: ElementType): ElementType => saturatingTypes.get(type.name) ?? type;
export const isInteger = ({ kind }: ElementType): boolean => kind === 'int' || kind === 'uint';
export const complexOf = ({ kind, bits }: ElementType): ElementType =>
  kind === 'float' && bits <= 32 ? complex64 : complex128;
export const realOf = (type: ElementType): ElementType =>
  type.complex ? (type.bits === 32 ? float32 : float64) : type;

/** The least and the greatest value of an integer type. */
export function boundsOf({ kind, bits }: ElementType): [number, number] {
  return kind === 'uint' ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

export const roundHalfAway = (x: number): number => Math.sign(x) * Math.round(Math.abs(x));
export const roundHalfEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

/** To 11 significant bits, in steps of at least 2⁻²⁴. */
function roundToHalf(x: number): number {
  if (!Number.isFinite(x) || x === 0) return x;
  const step = 2 ** Math.max(-24, Math.floor(Math.log2(Math.abs(x))) - 10);
  const rounded = roundHalfEven(x / step) * step;
  return Math.abs(rounded) > 65504 ? rounded * Infinity : rounded;
}

export function wrapExactly(integer: bigint, { kind, bits }: ElementType): bigint {
  if (bits === Infinity) return integer;
  return kind === 'uint' ? BigInt.asUintN(bits, integer) : BigInt.asIntN(bits, integer);
}

/** What the type makes of a value, or of each part of a complex one. An integer type leaves NaN, which marks a gap. */
export function stored(x: number, type: ElementType): number {
  const { kind, bits } = type;
  if (kind === 'float') return bits === 64 ? x : bits === 32 ? Math.fround(x) : roundToHalf(x);
  if (kind === 'bool') return x === 0 ? 0 : 1;
  if (type.saturates) {
    const [low, high] = boundsOf(type);
    return Math.min(high, Math.max(low, type.roundsToEven ? roundHalfEven(x) : roundHalfAway(x))) + 0 || 0;
  }
  if (!Number.isFinite(x)) return x;
  if (bits <= 32) return kind === 'int' ? (x << (32 - bits)) >> (32 - bits) : (x << (32 - bits)) >>> (32 - bits);
  const whole = Math.trunc(x) + 0;
  const fits = bits === Infinity || (whole < 2 ** 63 && whole >= (kind === 'int' ? -(2 ** 63) : 0));
  return fits ? whole : Number(wrapExactly(BigInt(whole), type));
}

/** The narrowest floating type that numpy computes with for this one. */
export function floatOf(type: ElementType): ElementType {
  if (type.kind === 'float') return type;
  return type.bits <= 8 ? float16 : type.bits <= 16 ? float32 : float64;
}

/** numpy's `result_type` of two arrays. */
export function commonType(a: ElementType, b: ElementType): ElementType {
  if (a === b || b.kind === 'bool') return a;
  if (a.kind === 'bool') return b;
  if (a.kind === 'float' || b.kind === 'float') {
    const wider = floatOf(a).bits >= floatOf(b).bits ? floatOf(a) : floatOf(b);
    return a.complex || b.complex ? complexOf(wider) : wider;
  }
  if (a.kind === b.kind) return a.bits >= b.bits ? a : b;
  const [signed, unsigned] = a.kind === 'int' ? [a, b] : [b, a];
  return signed.bits > unsigned.bits ? signed : (typeNamed(`int${2 * unsigned.bits}`) ?? float64);
}
