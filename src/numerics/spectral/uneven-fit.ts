/** Sinusoids fitted to samples at uneven times, one at a time, on what the others leave. */
import type { LombScargle } from './lomb-scargle';
import type { Tone } from './tone-fit';

/** Solves the normal equations, each row with its right side last. An unknown that the others account for is 0. */
function solveNormal(rows: Float64Array[]): number[] {
  const size = rows.length;
  const diagonal = Math.max(...rows.map((row, j) => row[j]));
  const free = rows.map((pivot, j) => {
    if (!(pivot[j] > 1e-9 * diagonal)) return false;
    for (const row of rows) {
      const share = row === pivot ? 0 : row[j] / pivot[j];
      for (let column = 0; column <= size; column++) row[column] -= share * pivot[column];
    }
    return true;
  });
  return rows.map((row, j) => (free[j] ? row[size] / row[j] : 0));
}

/** The values less a level, perhaps a line, and the tones taken out so far. */
export class Residual {
  readonly values: Float64Array;
  /** The rise over the record of the line that was taken out. */
  rise = 0;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private tabulated = NaN;

  constructor(
    private readonly times: LombScargle,
    values: Float64Array,
  ) {
    this.values = values.slice();
    [this.cosines, this.sines] = [0, 1].map(() => new Float64Array(values.length));
    this.flatten(false);
  }

  /** The weighted mean of a·b. */
  private meanProduct(a: Float64Array, b: Float64Array): number {
    const { weights } = this.times;
    let sum = 0;
    for (let j = 0; j < weights.length; j++) sum += weights[j] * a[j] * b[j];
    return sum;
  }

  get power(): number {
    return this.meanProduct(this.values, this.values);
  }

  /** Takes out the mean, and the least-squares line if `sloping`. */
  flatten(sloping: boolean): void {
    const { values } = this;
    const { positions, weights } = this.times;
    let level = 0;
    let middle = 0;
    for (let j = 0; j < values.length; j++) {
      level += weights[j] * values[j];
      middle += weights[j] * positions[j];
    }
    for (let j = 0; j < values.length; j++) values[j] -= level;
    if (!sloping) return;
    const rise = this.meanProduct(positions, values) / (this.meanProduct(positions, positions) - middle ** 2);
    for (let j = 0; j < values.length; j++) values[j] -= rise * (positions[j] - middle);
    this.rise += rise;
  }

  private tabulate(bin: number): void {
    if (bin === this.tabulated) return;
    const { positions } = this.times;
    for (let j = 0; j < positions.length; j++) {
      const turns = bin * positions[j];
      const angle = 2 * Math.PI * (turns - Math.round(turns));
      this.cosines[j] = Math.cos(angle);
      this.sines[j] = Math.sin(angle);
    }
    this.tabulated = bin;
  }

  add({ bin, coefficient: { re, im } }: Tone, sign: number, level = 0): void {
    this.tabulate(bin);
    const { values, cosines, sines } = this;
    for (let j = 0; j < values.length; j++) values[j] += sign * (level + re * cosines[j] - im * sines[j]);
  }

  /** The normal equations for a level, the cosine and the sine, and those two times the time from the middle. */
  private normalEquations(bin: number): Float64Array[] {
    this.tabulate(bin);
    const { values, cosines, sines } = this;
    const { positions, weights } = this.times;
    // Each sum is named for its factors: c and s the cosine and the sine, t the time, y the value. s² is 1 − c².
    // prettier-ignore
    let c = 0, s = 0, cc = 0, cs = 0, y = 0, yc = 0, ys = 0;
    // prettier-ignore
    let t = 0, tc = 0, ts = 0, tcc = 0, tcs = 0, tyc = 0, tys = 0, tt = 0, ttcc = 0, ttcs = 0;
    for (let j = 0; j < values.length; j++) {
      const time = positions[j] - 0.5;
      const wc = weights[j] * cosines[j];
      const ws = weights[j] * sines[j];
      c += wc;
      s += ws;
      cc += wc * cosines[j];
      cs += wc * sines[j];
      y += weights[j] * values[j];
      yc += wc * values[j];
      ys += ws * values[j];
      t += weights[j] * time;
      tc += wc * time;
      ts += ws * time;
      tcc += wc * cosines[j] * time;
      tcs += wc * sines[j] * time;
      tyc += wc * values[j] * time;
      tys += ws * values[j] * time;
      tt += weights[j] * time * time;
      ttcc += wc * cosines[j] * time * time;
      ttcs += wc * sines[j] * time * time;
    }
    return [
      [1, c, s, tc, ts, y],
      [c, cc, cs, tcc, tcs, yc],
      [s, cs, 1 - cc, tcs, t - tcc, ys],
      [tc, tcc, tcs, ttcc, ttcs, tyc],
      [ts, tcs, t - tcc, ttcs, tt - ttcc, tys],
    ].map((row) => Float64Array.from(row));
  }

  /**
   * Fits a tone near `start` and takes it out. A small error δ in frequency adds 2πδ·t times the tone in quadrature, so
   * the terms in t give the step. It stops when that is well within what the noise leaves uncertain.
   */
  extract(start: number): Tone {
    const { power } = this;
    for (let bin = start, round = 0; ; round++) {
      const equations = this.normalEquations(bin);
      const [level, a, b] = solveNormal(
        equations.slice(0, 3).map((row) => Float64Array.of(...row.subarray(0, 3), row[5])),
      );
      const explained = level * equations[0][5] + a * equations[1][5] + b * equations[2][5];
      const [, c, s, tc, ts] = solveNormal(equations);
      const step = (tc * s - ts * c) / (2 * Math.PI * (c * c + s * s));
      const tolerance = Math.max(
        1e-8,
        0.1 * Math.sqrt(Math.max(0, power - explained) / explained / this.values.length),
      );
      const next = bin + Math.max(-0.2, Math.min(0.2, step));
      if (Math.abs(step) > tolerance && round < 8 && next > 0.5 && Math.abs(next - start) < 0.7) bin = next;
      else {
        const tone = { bin, coefficient: { re: a, im: -b } };
        this.add(tone, -1, level);
        return tone;
      }
    }
  }
}
