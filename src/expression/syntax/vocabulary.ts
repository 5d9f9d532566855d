/** The names that the languages give to the same functions and constants. */

const words = (list: string): string[] => list.split(/\s+/);

export const greekNames = new Map([
  ['π', 'pi'],
  ['ℯ', 'e'],
]);

/** Each function under its own name, followed by its other names. Case does not matter. */
const functions = `sin arm_sin_f32, cos arm_cos_f32, tan tg, sec, csc cosec, cot, sinh, cosh, tanh, sech, csch, coth,
  asin arcsin, acos arccos, atan arctan, atan2 arctan2, asinh arcsinh arsinh, acosh arccosh arcosh, atanh arctanh artanh,
  sind, cosd, tand, sinpi, cospi, cis, cispi, exp, exp2, exp10, expm1 exp_m1, log ln alog, log2, log10 lg, log1p ln_1p,
  sqrt, cbrt, pow power powi powf, hypot, recip reciprocal inv, abs fabs absolute, abs2, sign sgn signum, copysign,
  floor, ceil ceiling, trunc fix truncate, round lround nint, rint nearbyint, frac fract, mod modulo rem_euclid, rem fmod, remainder,
  div, fld floor_divide, min fmin minimum pmin, max fmax maximum pmax, clip clamp, where ifelse, merge, xor,
  real re creal, imag im cimag aimag, conj conjugate conjg, angle arg phase carg, complex cmplx dcmplx, polar from_polar,
  sinc, sinc_pi, square, sawtooth, heaviside, step, rect rectpuls, tri, diric, chirp, quadratic_chirp, logarithmic_chirp,
  factorial, erf, erfc, gamma tgamma,
  gausspulse, tripuls, add plus, subtract minus, multiply times, divide true_divide, logical_and, logical_or, logical_not,
  radians deg2rad to_radians toradians, degrees rad2deg to_degrees todegrees`;

const usualNames = new Map(
  functions.split(',').flatMap((entry) => {
    const names = words(entry.trim());
    return names.map((name) => [name, names[0]] as const);
  }),
);

/** The usual name of an element-wise function: `sinf`, `Sin`, `dsin` and `csin` are all `sin`. */
export function usualName(name: string): string | undefined {
  const lower = name.toLowerCase();
  const bare = lower.replace(/(?<=...)[fl]$/, '');
  return usualNames.get(lower) ?? usualNames.get(bare) ?? usualNames.get(/^[cd](\w{3,})/.exec(bare)?.[1] ?? '');
}

const prefixFunctions = /^((a|ar|arc)?(sin|cos|tan)h?|(sec|csc|cot)h?|sinc|exp|ln|log(2|10)?|sqrt|abs|sgn|sum|prod)$/;

/** Whether mathematics may write it without brackets, as in `sin 2x`. */
export function isFunctionName(name: string): boolean {
  return prefixFunctions.test(name);
}

const modules = new Set(
  words(`np numpy jnp cp torch tf math cmath scipy sp sps special signal sig sympy sym mp mpmath random rng Math MathF
    Mathf StrictMath Number cmplx rand std core f32 f64 libm boost glm Base MathConstants DSP Complex Float64Array
    Float32Array Int32Array Int16Array Int8Array Uint8Array Uint16Array Array`),
);

/** Whether a qualifier such as `np.random` or `std.numbers` is a library. */
export function isModule(qualifier: string): boolean {
  return modules.has(qualifier.split('.')[0]);
}

const { PI } = Math;
const constants = new Map(
  (
    [
      ['pi Pi PI M_PI M_PIf M_PIl PI_F pi_v', 'pi', PI],
      ['e M_E', 'e', Math.E],
      ['TAU TWO_PI M_TWOPI M_2PI', '(2*pi)', 2 * PI],
      ['M_PI_2 FRAC_PI_2 HALF_PI', '(pi/2)', PI / 2],
      ['M_PI_4 FRAC_PI_4', '(pi/4)', PI / 4],
      ['M_1_PI FRAC_1_PI', '(1/pi)', 1 / PI],
      ['M_2_PI FRAC_2_PI', '(2/pi)', 2 / PI],
      ['M_SQRT2 SQRT2 SQRT_2 Sqrt2', 'sqrt(2)', Math.SQRT2],
      ['M_SQRT1_2 SQRT1_2 FRAC_1_SQRT_2', 'sqrt(0.5)', Math.SQRT1_2],
      ['M_LN2 LN2 LN_2 Ln2', 'log(2)', Math.LN2],
      ['M_LN10 LN10 LN_10 Ln10', 'log(10)', Math.LN10],
      ['eps EPSILON DBL_EPSILON', 'eps', Number.EPSILON],
      ['inf Inf Infinity INFINITY infty', 'inf', Infinity],
      ['nan NaN NAN', 'nan', NaN],
      ['RAND_MAX', 'RAND_MAX', 2 ** 31 - 1],
      ['true True TRUE', '1', 1],
      ['false False FALSE', '0', 0],
    ] as const
  ).flatMap(([names, text, value]) => words(names).map((name) => [name, { text, value }] as const)),
);

/** `E` and `tau` are often users' own names, so they are constants only as members of a library. */
export function namedConstant(name: string): { text: string; value: number } | undefined {
  const dot = name.lastIndexOf('.');
  if (dot < 0) return constants.get(name);
  const member = name.slice(dot + 1);
  if (!isModule(name) && !/^(consts|constants|numbers)\./.test(name)) return undefined;
  return constants.get(member) ?? constants.get(member.toUpperCase()) ?? constants.get(member.toLowerCase());
}

const greek =
  /^(alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|(var)?phi|psi|omega|zeta)$/i;

/** A run of letters that reads as a word, unlike `x`, `f0`, `f_c` or `omega`. */
export function isWord(name: string): boolean {
  return /^(\p{L}{2}|\p{L}{3,}\d*)$/u.test(name) && !greek.test(name.replace(/\d{1,9}$/, ''));
}

/** The types whose values are whole numbers. */
export const integerType =
  /^(?:(?:unsigned|signed|short|long|char|byte|integer|Int|size_t|ssize_t|[ui](?:8|16|32|64|size)|[uU]?[iI]nt(?:8|16|32|64)?(?:_t)?|q(?:7|15|31)_t)\b ?)+$/;
export const realType = /^(?:(?:long )?double|single|dble|[fF]loat(?:16|32|64)?(?:_t)?|f32|f64|Number|Double|decimal)$/;
