/** Least-squares polynomials on equally spaced points, through a basis that is orthonormal on those points. */
import { tabulate } from '../../core/samples';

function dot(p: Float64Array, q: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < p.length; j++) sum += p[j] * q[j];
  return sum;
}

export class PolynomialFit {
  private readonly basis: Float64Array[];
  /** x·pₖ = Σ recurrence[k][j]·pⱼ, with x counted from the middle. */
  private readonly recurrence: number[][] = [];

  /** The degree must be less than the length. */
  constructor(
    private readonly length: number,
    degree: number,
  ) {
    this.basis = [new Float64Array(length).fill(1 / Math.sqrt(length))];
    for (let k = 0; k < degree; k++) {
      const next = this.basis[k].map((value, j) => value * (j - (length - 1) / 2));
      const shares = this.basis.map((earlier) => {
        const share = dot(earlier, next);
        for (let j = 0; j < length; j++) next[j] -= share * earlier[j];
        return share;
      });
      const norm = Math.sqrt(dot(next, next));
      this.recurrence.push([...shares, norm]);
      this.basis.push(next.map((value) => value / norm));
    }
  }

  /** That derivative of each polynomial of the basis, by (x·p)⁽ᵈ⁾ = x·p⁽ᵈ⁾ + d·p⁽ᵈ⁻¹⁾. */
  private basisAt(position: number, derivative: number): Float64Array {
    const x = position - (this.length - 1) / 2;
    let lower = new Float64Array(this.basis.length);
    for (let d = 0; d <= Math.min(derivative, this.basis.length); d++) {
      const values = new Float64Array(lower.length);
      if (d === 0) values[0] = this.basis[0][0];
      this.recurrence.forEach((shares, k) => {
        const earlier = shares.reduce((sum, share, j) => sum + share * values[j], 0);
        values[k + 1] = (x * values[k] + d * lower[k] - earlier) / shares[k + 1];
      });
      lower = values;
    }
    return lower;
  }

  private combined(shares: Float64Array): Float64Array {
    return tabulate(this.length, (j) => this.basis.reduce((sum, values, k) => sum + shares[k] * values[j], 0));
  }

  private sharesOf(values: Float64Array): Float64Array {
    return Float64Array.from(this.basis, (polynomial) => dot(polynomial, values));
  }

  /** The weights of the samples in the fit's value, or a derivative, at a position counted from the first sample. */
  weights(position: number, derivative = 0): Float64Array {
    return this.combined(this.basisAt(position, derivative));
  }

  /** The fit to these values, or a derivative of it, as a function of the position. */
  curve(values: Float64Array, derivative = 0): (position: number) => number {
    const shares = this.sharesOf(values);
    return (position) => dot(shares, this.basisAt(position, derivative));
  }

  residuals(values: Float64Array): Float64Array {
    return this.combined(this.sharesOf(values)).map((fitted, j) => values[j] - fitted);
  }
}
