/** Marsaglia and Tsang's ziggurat of 256 layers of equal area, with the bits used as numpy's Generator uses them. */
import type { Pcg64 } from './bits';

interface Layers {
  /** The width of each layer, and the density there. Layer 0 is the base with the tail, and layer 1 the top. */
  widths: Float64Array;
  heights: Float64Array;
  /** The share of each layer that lies wholly under the density. */
  inner: Float64Array;
}

/** From the edge r of the base upwards: x·(f(x above) − f(x)) is the area of every layer. */
function stack(edge: number, tail: number, density: (x: number) => number, inverse: (y: number) => number): Layers {
  const area = edge * density(edge) + tail;
  const widths = new Float64Array(256);
  [widths[0], widths[255]] = [area / density(edge), edge];
  for (let i = 254; i > 0; i--) widths[i] = inverse(area / widths[i + 1] + density(widths[i + 1]));
  return {
    widths,
    heights: widths.map((width, i) => (i ? density(width) : 1)),
    inner: widths.map((width, i) => (i === 0 ? edge : i === 1 ? 0 : widths[i - 1]) / width),
  };
}

/** ∫ₓ^∞ e^(−t²/2) dt over e^(−x²/2), by Laplace's continued fraction. */
function millsRatio(x: number): number {
  let denominator = x;
  for (let k = 200; k > 0; k--) denominator = x + k / denominator;
  return 1 / denominator;
}

const bell = (x: number) => Math.exp(-0.5 * x * x);
const decay = (x: number) => Math.exp(-x);

/** The edges for which the top layer closes at x = 0. */
const [normalEdge, exponentialEdge] = [3.654152885361009, 7.69711747013105];
const normal = stack(normalEdge, bell(normalEdge) * millsRatio(normalEdge), bell, (y) => Math.sqrt(-2 * Math.log(y)));
const exponential = stack(exponentialEdge, decay(exponentialEdge), decay, (y) => -Math.log(y));

const isUnder = ({ heights }: Layers, layer: number, bits: Pcg64, density: number) =>
  (heights[layer - 1] - heights[layer]) * bits.unit() + heights[layer] < density;

export function zigguratNormal(bits: Pcg64): number {
  for (;;) {
    const [high, low] = bits.wide();
    const layer = low & 0xff;
    const share = ((high & 0x1fffffff) * 2 ** 23 + (low >>> 9)) / 2 ** 52;
    const x = (low & 0x100 ? -share : share) * normal.widths[layer];
    if (share < normal.inner[layer] || (layer > 0 && isUnder(normal, layer, bits, bell(x)))) return x;
    while (layer === 0) {
      const beyond = -Math.log1p(-bits.unit()) / normalEdge;
      if (-2 * Math.log1p(-bits.unit()) > beyond ** 2) return (low & 0x20000 ? -1 : 1) * (normalEdge + beyond);
    }
  }
}

export function zigguratExponential(bits: Pcg64): number {
  for (;;) {
    const [high, low] = bits.wide();
    const layer = (low >>> 3) & 0xff;
    const share = (high * 2 ** 21 + (low >>> 11)) / 2 ** 53;
    const x = share * exponential.widths[layer];
    if (share < exponential.inner[layer]) return x;
    if (layer === 0) return exponentialEdge - Math.log1p(-bits.unit());
    if (isUnder(exponential, layer, bits, decay(x))) return x;
  }
}
