/** Jacobi's sn by Landen's transformation. Arguments are in quarter periods K. */
import type { Complex } from '../../core/samples';
import { add, complex, divide, multiply, sin } from '../elementary';

/** k with k′ = √(1 − k²). Both are kept, as either may be within rounding of 1. */
export interface Modulus {
  k: number;
  complement: number;
}

export const modulusOf = (k: number): Modulus => ({ k, complement: Math.sqrt((1 - k) * (1 + k)) });

/** k₁, k₂, … with kₙ₊₁ = (kₙ / (1 + k′ₙ))², until k² is far below round-off. */
function descendingModuli({ k, complement }: Modulus): number[] {
  const moduli = [];
  while (k > 1e-40 && moduli.length < 40) {
    [k, complement] = [(k / (1 + complement)) ** 2, (2 * Math.sqrt(complement)) / (1 + complement)];
    moduli.push(k);
  }
  return moduli;
}

const quarterPeriod = (modulus: Modulus): number =>
  descendingModuli(modulus).reduce((product, k) => product * (1 + k), Math.PI / 2);

/** K′ / K. */
export const periodRatio = (modulus: Modulus): number =>
  quarterPeriod({ k: modulus.complement, complement: modulus.k }) / quarterPeriod(modulus);

/** The inverse of `periodRatio`: k = θ₂²/θ₃² and k′ = θ₄²/θ₃², at the nome q = e^(−πK′/K). */
export function modulusWithRatio(ratio: number): Modulus {
  if (ratio < 1) {
    const { k, complement } = modulusWithRatio(1 / ratio);
    return { k: complement, complement: k };
  }
  const nomeTo = (power: number) => Math.exp(-Math.PI * ratio * power);
  let [theta2, theta3, theta4] = [0, 1, 1];
  for (let n = 1; n <= 5; n++) {
    theta2 += 2 * nomeTo((n - 0.5) ** 2);
    theta3 += 2 * nomeTo(n * n);
    theta4 += 2 * (-1) ** n * nomeTo(n * n);
  }
  return { k: (theta2 / theta3) ** 2, complement: (theta4 / theta3) ** 2 };
}

/** sn(uK), from sin(uπ/2) at modulus 0 upwards by w → (1 + k)·w / (1 + k·w²). */
export function sn(u: Complex, modulus: Modulus): Complex {
  return descendingModuli(modulus).reduceRight(
    (w, k) => divide(multiply(complex(1 + k), w), add(complex(1), multiply(complex(k), multiply(w, w)))),
    sin(multiply(u, complex(Math.PI / 2))),
  );
}

/** The v for which sn(ivK) = iy. */
export function inverseImaginarySn(y: number, modulus: Modulus): number {
  let previous = modulus.k;
  for (const k of descendingModuli(modulus)) {
    y = (2 * y) / ((1 + k) * (1 + Math.hypot(1, previous * y)));
    previous = k;
  }
  return (2 / Math.PI) * Math.asinh(y);
}
