/** The primitive operations to which every language's operators and functions are reduced. */
import { modulus, type Complex } from '../../core/samples';
import * as z from '../../numerics/elementary';
import { uniformNoise } from './noise';
import { erf, erfc, gamma, polygamma } from './special';

export interface Operation {
  real: (a: number, b: number, c: number) => number;
  /** Absent where only real arguments make sense; the real parts are then used. */
  complex?: (a: Complex, b: Complex, c: Complex) => Complex;
  /** What to call it when saying that it is not complex-analytic. */
  nonAnalytic?: string;
  /** Whether the result is real whatever the arguments. */
  realValued?: boolean;
}

/** The remainder with the sign of the divisor. */
function flooredRemainder(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

const roundAway = (a: number): number => Math.sign(a) * Math.round(Math.abs(a));
const roundEven = (a: number): number => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a));
const same = (a: Complex, b: Complex): boolean => a.re === b.re && a.im === b.im;

const stepwise = (nonAnalytic: string, real: Operation['real']): Operation => ({ real, nonAnalytic, realValued: true });
/** A comparison with NaN gives NaN, so that a point with no value is not hidden. */
const comparison = (real: Operation['real']): Operation => stepwise('a comparison', real);

/** Exact on integers of up to 53 bits, by halves; NaN on anything else. */
function bitwise(name: string, combine: (a: number, b: number) => number): Operation {
  const high = (a: number): number => Math.floor(a / 2 ** 32);
  return stepwise(name, (a, b) =>
    Number.isSafeInteger(a) && Number.isSafeInteger(b)
      ? combine(high(a), high(b)) * 2 ** 32 + (combine(a, b) >>> 0)
      : NaN,
  );
}

function part(name: string, real: Operation['real'], of: (a: Complex) => number): Operation {
  return { ...stepwise(name, real), complex: (a) => z.complex(of(a)) };
}

function special(of: (a: Complex, b: Complex) => Complex): Operation {
  return { real: (a, b) => of(z.complex(a), z.complex(b)).re, complex: of };
}

const table = {
  add: { real: (a, b) => a + b, complex: z.add },
  subtract: { real: (a, b) => a - b, complex: z.subtract },
  multiply: { real: (a, b) => a * b, complex: z.multiply },
  divide: { real: (a, b) => a / b, complex: z.divide },
  negate: { real: (a) => -a, complex: (a) => z.complex(-a.re, -a.im) },
  power: { real: Math.pow, complex: z.power },
  /** The same value, from here on in complex arithmetic. */
  widen: { real: (a) => a, complex: (a) => a },
  sqrt: { real: Math.sqrt, complex: z.sqrt },
  cbrt: { real: Math.cbrt, complex: (a) => realCubeRootBranch(a) },
  exp: { real: Math.exp, complex: z.exp },
  expm1: { real: Math.expm1, complex: z.expm1 },
  log: { real: Math.log, complex: z.log },
  log2: { real: Math.log2, complex: (a) => z.divide(z.log(a), z.complex(Math.LN2)) },
  log10: { real: Math.log10, complex: (a) => z.divide(z.log(a), z.complex(Math.LN10)) },
  log1p: { real: Math.log1p, complex: z.log1p },
  sin: { real: Math.sin, complex: z.sin },
  cos: { real: Math.cos, complex: z.cos },
  tan: { real: Math.tan, complex: z.tan },
  /** sin(a)/a, without π. */
  sinc: { real: (a) => (a === 0 ? 1 : Math.sin(a) / a), complex: z.sinc },
  sinh: { real: Math.sinh, complex: z.sinh },
  cosh: { real: Math.cosh, complex: z.cosh },
  tanh: { real: Math.tanh, complex: z.tanh },
  asin: { real: Math.asin, complex: z.asin },
  acos: { real: Math.acos, complex: z.acos },
  atan: { real: Math.atan, complex: z.atan },
  asinh: { real: Math.asinh, complex: z.asinh },
  acosh: { real: Math.acosh, complex: z.acosh },
  atanh: { real: Math.atanh, complex: z.atanh },
  erf: special(erf),
  erfc: special(erfc),
  gamma: special(gamma),
  /** Its second argument, the order, is a constant. */
  polygamma: special((a, order) => polygamma(order.re, a)),
  atan2: stepwise('atan2', Math.atan2),
  abs: part('abs', Math.abs, (a) => modulus(a.re, a.im)),
  real: part(
    'the real part',
    (a) => a,
    (a) => a.re,
  ),
  imag: part(
    'the imaginary part',
    (a) => 0 * a,
    (a) => a.im,
  ),
  angle: part('angle', (a) => Math.atan2(0, a + 0), z.argument),
  conj: { real: (a) => a, complex: (a) => z.complex(a.re, -a.im), nonAnalytic: 'conj' },
  sign: stepwise('sign', Math.sign),
  floor: stepwise('floor', Math.floor),
  ceil: stepwise('ceil', Math.ceil),
  trunc: stepwise('trunc', Math.trunc),
  round: stepwise('round', roundAway),
  roundEven: stepwise('round', roundEven),
  mod: stepwise('mod', flooredRemainder),
  rem: stepwise('rem', (a, b) => a % b),
  min: stepwise('min', Math.min),
  max: stepwise('max', Math.max),
  less: comparison((a, b) => (a < b ? 1 : a >= b ? 0 : NaN)),
  atMost: comparison((a, b) => (a <= b ? 1 : a > b ? 0 : NaN)),
  equal: {
    ...comparison((a, b) => (a === b ? 1 : a < b || a > b ? 0 : NaN)),
    complex: (a, b) => z.complex(Number(same(a, b))),
  },
  xor: bitwise('exclusive or', (a, b) => a ^ b),
  bitand: bitwise('bitwise and', (a, b) => a & b),
  bitor: bitwise('bitwise or', (a, b) => a | b),
  where: {
    real: (test, a, b) => (Number.isNaN(test) ? NaN : test !== 0 ? a : b),
    complex: (test, a, b) => (Number.isNaN(test.re) ? test : test.re !== 0 ? a : b),
    nonAnalytic: 'a condition',
  },
  noise: stepwise('noise', uniformNoise),
} satisfies Record<string, Operation>;

/** The branch of the cube root that is real on the real axis, on both sides of 0. */
function realCubeRootBranch(a: Complex): Complex {
  const side = z.complex(a.re < 0 ? -1 : 1);
  return z.multiply(side, z.power(z.multiply(side, a), z.complex(1 / 3)));
}

export type OperationName = keyof typeof table;
export const operations: Record<OperationName, Operation> = table;

export function applyComplex(operation: Operation, a: Complex, b: Complex, c: Complex): Complex {
  return operation.complex ? operation.complex(a, b, c) : z.complex(operation.real(a.re, b.re, c.re));
}
