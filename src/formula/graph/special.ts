/** The error and gamma functions. They are our own because limits and Taylor series need them at complex points. */
import { modulus, type Complex } from '../../core/samples';
import { add, complex, divide, exp, log, multiply, power, subtract } from '../../numerics/elementary';

const one = complex(1);
const times = (factor: number, z: Complex): Complex => complex(factor * z.re, factor * z.im);
const negated = (z: Complex): Complex => times(-1, z);

export function erf(z: Complex): Complex {
  if (!(modulus(z.re, z.im) < 1)) return z.re < 0 ? negated(erf(negated(z))) : subtract(one, erfc(z));
  // (2/√π) Σ (−1)^k z^(2k+1) / (k! (2k + 1))
  const ratio = negated(multiply(z, z));
  let [term, sum] = [z, z];
  for (let k = 1; k < 20; k++) {
    term = times(1 / k, multiply(term, ratio));
    sum = add(sum, times(1 / (2 * k + 1), term));
  }
  return times(2 / Math.sqrt(Math.PI), sum);
}

/**
 * For Re z ≥ 0, erfc z = (z/π) e^(−z²) ∫ e^(−t²)/(z² + t²) dt. The trapezoidal rule with step h = ½, plus the residue
 * of the poles t = ±iz, errs by e^(−π²/h²) (Matta and Reichel). Its nodes are moved half a step to keep off those poles.
 */
export function erfc(z: Complex): Complex {
  if (z.re < 0) return subtract(complex(2), erfc(negated(z)));
  if (z.im === 0 && z.re > 28) return complex(0);
  const isMidway = Math.abs(((2 * Math.abs(z.im)) % 1) - 0.5) > 0.25;
  const square = multiply(z, z);
  let sum = complex(0);
  for (let t = isMidway ? 6.75 : 6.5; t >= 0; t -= 0.5)
    sum = add(sum, divide(complex(Math.exp(-t * t) * (t === 0 ? 1 : 2)), add(square, complex(t * t))));
  const rule = times(0.5 / Math.PI, multiply(multiply(z, sum), exp(negated(square))));
  if (z.re >= 2 * Math.PI) return rule;
  return add(rule, divide(complex(2), add(one, times(isMidway ? 1 : -1, exp(times(4 * Math.PI, z))))));
}

/** B₂, B₄, … B₁₆. */
const bernoulli = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
/** Left of this the recurrences are too long, and Γ has long underflowed. */
const leftmost = -1000;

/** n!, or NaN unless n is a whole number. */
export function factorial(n: number): number {
  let product = Number.isInteger(n) && n >= 0 ? 1 : NaN;
  for (let k = 2; k <= Math.min(n, 171); k++) product *= k;
  return product;
}

/** Stirling's series, after Γ(z) = Γ(z + 1)/z has carried z to the right. */
export function gamma(z: Complex): Complex {
  if (z.im === 0 && Number.isInteger(z.re)) return complex(z.re > 0 ? factorial(z.re - 1) : Infinity);
  if (!(z.re > leftmost)) return complex(NaN);
  let factor = complex(Math.sqrt(2 * Math.PI));
  for (; z.re < 8; z = add(z, one)) factor = divide(factor, z);
  const logarithm = bernoulli.reduce(
    (sum, b, k) => add(sum, times(b / ((2 * k + 2) * (2 * k + 1)), power(z, complex(-2 * k - 1)))),
    subtract(multiply(subtract(z, complex(0.5)), log(z)), z),
  );
  return multiply(factor, exp(logarithm));
}

/** ψ⁽ⁿ⁾, the derivative of order n + 1 of log Γ, in the same way. */
export function polygamma(order: number, z: Complex): Complex {
  if (!(z.re > leftmost)) return complex(NaN);
  const inverse = (exponent: number): Complex => power(z, complex(-exponent));
  let sum = complex(0);
  for (; z.re < 12 + 2 * order; z = add(z, one)) sum = add(sum, inverse(order + 1));
  sum = add(sum, add(order === 0 ? negated(log(z)) : times(1 / order, inverse(order)), times(0.5, inverse(order + 1))));
  let weight = (order + 1) / 2;
  bernoulli.forEach((b, at) => {
    const k = 2 * at + 2;
    sum = add(sum, times(b * weight, inverse(k + order)));
    weight *= ((k + order) * (k + order + 1)) / ((k + 1) * (k + 2));
  });
  return times((order % 2 ? 1 : -1) * factorial(order), sum);
}
