/** For each Taylor coefficient, the estimate from whichever circle gives it the least error. */
import { complexZeros, type ComplexArray, modulus } from '../../core/samples';
import { binaryExponent, timesPowerOfTwo } from '../scaling';
import type { Circle } from './circle';

/** value / r^k, where r^k alone may leave the range of a double. */
function unscaled(value: number, radius: number, k: number): number {
  const [radiusExponent, valueExponent] = [binaryExponent(radius), binaryExponent(value)];
  const mantissa = timesPowerOfTwo(value, -valueExponent) / timesPowerOfTwo(radius, -radiusExponent) ** k;
  return timesPowerOfTwo(mantissa, valueExponent - k * radiusExponent);
}

export class BestCoefficients {
  readonly values: ComplexArray;
  readonly errors: Float64Array;
  readonly radii: Float64Array;
  /** log₂ of the errors, which can be compared where the errors underflow. */
  private readonly errorBits: Float64Array;

  constructor(terms: number) {
    this.values = complexZeros(terms);
    this.errors = new Float64Array(terms);
    this.radii = new Float64Array(terms);
    this.errorBits = new Float64Array(terms).fill(Infinity);
  }

  /** Whether a circle contradicts what is known, as it does when it has passed over a singularity. */
  contradicts({ scaled, radius, error }: Circle): boolean {
    return this.errors.some((known, k) => {
      const [re, im] = [unscaled(scaled.re[k], radius, k), unscaled(scaled.im[k], radius, k)];
      const allowed = 16 * (known + unscaled(error, radius, k)) + (k + 8) * Number.EPSILON * modulus(re, im) + 1e-307;
      return this.radii[k] > 0 && modulus(re - this.values.re[k], im - this.values.im[k]) > allowed;
    });
  }

  /** Returns the most bits that any coefficient gained. */
  take({ scaled, radius, error }: Circle): number {
    let gain = 0;
    this.errorBits.forEach((known, k) => {
      const bits = Math.log2(error) - k * Math.log2(radius);
      if (bits >= known) return;
      gain = Math.max(gain, known - bits);
      this.errorBits[k] = bits;
      this.values.re[k] = unscaled(scaled.re[k], radius, k);
      this.values.im[k] = unscaled(scaled.im[k], radius, k);
      this.errors[k] = unscaled(error, radius, k);
      this.radii[k] = radius;
    });
    return gain;
  }
}
