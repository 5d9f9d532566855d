/** Band-limited interpolation by any ratio of rates, with Lanczos's kernel sinc(x)·sinc(x / lobes). */
import { tabulate } from '../../core/samples';

const lobes = 12;
/** Points of the kernel's table in each lobe, between which it is taken as straight. */
const density = 512;
const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** The same stretch at `ratio` times the rate, from the same first sample. A lower rate is filtered against aliasing. */
export function changeRate(values: Float64Array, ratio: number): Float64Array {
  const kernel = tabulate(lobes * density + 2, (j) => sinc(j / density) * sinc(j / density / lobes));
  const cutoff = Math.min(1, ratio);
  const last = values.length - 1;
  return tabulate(Math.floor(last * ratio + 1e-9) + 1, (j) => {
    const centre = j / ratio;
    let [sum, total] = [0, 0];
    for (let i = Math.ceil(centre - lobes / cutoff); i <= centre + lobes / cutoff; i++) {
      const place = Math.abs(i - centre) * cutoff * density;
      const cell = Math.floor(place);
      const weight = kernel[cell] + (place - cell) * (kernel[cell + 1] - kernel[cell]);
      // Beyond its ends the record holds its value, so that an offset does not ring.
      sum += weight * values[Math.max(0, Math.min(last, i))];
      total += weight;
    }
    return sum / total;
  });
}
