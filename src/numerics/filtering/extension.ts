/** What a signal is taken to be beyond its ends. The names are those of scipy's `upfirdn`. */

export const extensions = [
  'constant',
  'edge',
  'wrap',
  'symmetric',
  'reflect',
  'antisymmetric',
  'antireflect',
  'smooth',
  'line',
] as const;
export type Extension = (typeof extensions)[number];

function valueBeyond(x: Float64Array, j: number, extension: Extension, level: number): number {
  const [{ length }, last] = [x, x.length - 1];
  const within = (period: number) => j - period * Math.floor(j / period);
  if (extension === 'constant') return level;
  if (extension === 'symmetric' || extension === 'antisymmetric') {
    const at = within(2 * length);
    return at < length ? x[at] : (extension === 'symmetric' ? 1 : -1) * x[2 * length - 1 - at];
  }
  if (extension === 'edge' || last === 0) return x[j < 0 ? 0 : last];
  if (extension === 'wrap') return x[within(length)];
  if (extension === 'line') return x[0] + (j * (x[last] - x[0])) / last;
  if (extension === 'smooth') return j < 0 ? x[0] + j * (x[1] - x[0]) : x[last] + (j - last) * (x[last] - x[last - 1]);
  if (extension === 'reflect') return x[last - Math.abs(within(2 * last) - last)];
  if (j < 0 && j >= -last) return 2 * x[0] - x[-j];
  const at = within(2 * last);
  return (at <= last ? x[at] : 2 * x[last] - x[2 * last - at]) + ((j - at) / last) * (x[last] - x[0]);
}

/** A copy with `margin` more samples at each end. */
export function extended(x: Float64Array, margin: number, extension: Extension, level = 0): Float64Array {
  const longer = new Float64Array(x.length + 2 * margin);
  longer.set(x, margin);
  for (let j = 0; j < margin; j++) {
    longer[j] = valueBeyond(x, j - margin, extension, level);
    longer[margin + x.length + j] = valueBeyond(x, x.length + j, extension, level);
  }
  return longer;
}
