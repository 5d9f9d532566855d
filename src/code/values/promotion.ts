/** The type in which each language combines two numbers. */
import type { Rules } from '../languages/rules';
import { joinedType } from './axes';
import { typeOf } from './convert';
import * as types from './element-type';
import type { ElementType } from './element-type';
import { NdArray } from './ndarray';
import type { Numeric } from './value';

const { bool, complex128, float64, int32, int64, unbounded } = types;

/** Python's own numbers give way to the type of a numpy value. */
const isWeak = (value: Numeric, type: ElementType): boolean =>
  !(value instanceof NdArray) && (type === float64 || type === unbounded || type === complex128 || type === bool);

function besideWeak(strong: ElementType, weak: ElementType): ElementType {
  if (weak === bool) return strong;
  if (weak === unbounded) return strong === bool ? int64 : strong;
  const floating = strong.kind === 'float' ? strong : float64;
  return weak.complex ? types.complexOf(floating) : floating;
}

/** C's "usual arithmetic conversions". Go and Rust do not widen a narrow integer, and their constants have no type. */
function usualConversions(a: ElementType, b: ElementType, { language }: Rules): ElementType {
  if (a.kind === 'float' || b.kind === 'float') {
    const wider = b.kind !== 'float' || (a.kind === 'float' && a.bits >= b.bits) ? a : b;
    return a.complex || b.complex ? types.complexOf(wider) : wider;
  }
  if (a === unbounded || b === unbounded) return a === unbounded && b !== bool ? b : a === bool ? b : a;
  const wider = a.bits === b.bits ? (a.kind === 'uint' ? a : b) : a.bits > b.bits ? a : b;
  if (wider.bits < 32 && (wider === bool || (language !== 'go' && language !== 'rust'))) return int32;
  return wider.fractionBits ? types.typeNamed(`int${wider.bits}`)! : wider;
}

export function promoted(a: Numeric, b: Numeric, rules: Rules): ElementType {
  const left = typeOf(a);
  const right = typeOf(b);
  switch (rules.promotion) {
    case 'c':
      return usualConversions(left, right, rules);
    case 'matlab': {
      const type = joinedType(left, right);
      return type === bool ? float64 : type;
    }
    case 'double': {
      const areBig =
        rules.language === 'javascript' && [left, right].every((type) => types.isInteger(type) && type.bits >= 64);
      return left.complex || right.complex ? complex128 : areBig ? unbounded : float64;
    }
    case 'numpy': {
      const leftIsWeak = isWeak(a, left);
      if (leftIsWeak !== isWeak(b, right)) return leftIsWeak ? besideWeak(right, left) : besideWeak(left, right);
      const type = types.commonType(left, right);
      return type === bool && leftIsWeak ? unbounded : type;
    }
  }
}

/** The type of a sine or a root of a value of this type. */
export function floatingType(type: ElementType, { promotion }: Rules): ElementType {
  if (type.kind === 'float') return type;
  return promotion === 'numpy' && type !== bool ? types.floatOf(type) : float64;
}
