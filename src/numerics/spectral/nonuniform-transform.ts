/**
 * Σ v[j]·e^(−2πik·u[j]) for k = 0 … count − 1 at any positions u, in O(N + count·log count): each value is spread onto an
 * even grid by a Gaussian, whose own transform is divided out afterwards (Dutt and Rokhlin; Greengard and Lee).
 */
import { type ComplexArray, tabulate } from '../../core/samples';
import { nextFastLength, rfft } from '../../fft';

/** Grid points to each side. With the grid twice as fine as k needs, sums err by about 10⁻⁴ of Σ|v|, at most. */
const reach = 5;
/** The Gaussian is e^(−sharpness·d²) at d grid steps. */
const sharpness = (3 * Math.PI) / (4 * reach);
const falloff = tabulate(reach + 1, (d) => Math.exp(-sharpness * d * d));

/** u[j] = positions[j]·stretch, in turns and not negative. */
export function nonuniformTransform(
  positions: Float64Array,
  stretch: number,
  values: Float64Array,
  count: number,
): ComplexArray {
  const size = 2 * nextFastLength(Math.max(2 * count, 2 * reach));
  const padded = new Float64Array(size + 2 * reach);
  for (let j = 0; j < positions.length; j++) {
    const turns = positions[j] * stretch;
    const place = (turns - Math.floor(turns)) * size;
    const cell = Math.floor(place);
    const offset = place - cell;
    // e^(−s(d − offset)²) = e^(−s·offset²)·(e^(2s·offset))^d·e^(−sd²), so two exponentials serve every d.
    const ratio = Math.exp(2 * sharpness * offset);
    let right = values[j] * Math.exp(-sharpness * offset * offset);
    let left = right;
    for (let d = 0, back = 1 / ratio; d < reach; d++, left *= back) {
      right *= ratio;
      padded[cell + reach - d] += left * falloff[d];
      padded[cell + reach + d + 1] += right * falloff[d + 1];
    }
  }
  const grid = padded.subarray(reach, reach + size);
  for (let d = 0; d < reach; d++) {
    grid[size - reach + d] += padded[d];
    grid[d] += padded[size + reach + d];
  }
  const { re, im } = rfft(grid);
  for (let k = 0; k < count; k++) {
    const gain = Math.sqrt(sharpness / Math.PI) * Math.exp(((Math.PI * k) / size) ** 2 / sharpness);
    re[k] *= gain;
    im[k] *= gain;
  }
  return { re: re.subarray(0, count), im: im.subarray(0, count) };
}
