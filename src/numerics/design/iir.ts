/** Every IIR design: an analog prototype, a band transform, and for a digital filter one bilinear step. */
import type { Complex } from '../../core/samples';
import { sequence } from '../../fft/integers';
import { add, complex, divide, multiply, sqrt, subtract } from '../elementary';
import { scaledBy } from '../linear/scalars';
import { conjugate, gainAt, type Zpk } from './zpk';

export type Band = 'lowpass' | 'highpass' | 'bandpass' | 'bandstop';

/** As many as there are zeros at infinity. */
const forExcess = ({ zeros, poles }: Zpk, root: Complex) => sequence(poles.length - zeros.length, () => root);

/** s → s / edge. */
function stretched({ zeros, poles, gain }: Zpk, edge: number): Zpk {
  const move = (root: Complex) => scaledBy(root, edge);
  return { zeros: zeros.map(move), poles: poles.map(move), gain: gain * edge ** (poles.length - zeros.length) };
}

/** s → edge / s. */
function inverted(filter: Zpk, edge: number): Zpk {
  const move = (root: Complex) => (root.im === 0 ? complex(edge / root.re, -0) : divide(complex(edge), root));
  const zeros = [...filter.zeros.map(move), ...forExcess(filter, complex(0))];
  return { zeros, poles: filter.poles.map(move), gain: gainAt(filter, 0) };
}

/** s → s + centre² / s, which makes two roots of each. */
function centred(filter: Zpk, centre: number): Zpk {
  const split = (roots: Complex[]) => {
    const halves = roots.map((root) => scaledBy(root, 0.5));
    const offsets = halves.map((half) => {
      const square = subtract(multiply(half, half), complex(centre ** 2));
      // On the cut, the sign of zero picks the side, and so the order of the roots.
      return Object.is(square.im, -0) ? conjugate(sqrt(square)) : sqrt(square);
    });
    return [add, subtract].flatMap((combine) => halves.map((half, j) => combine(half, offsets[j])));
  };
  const zeros = [...split(filter.zeros), ...forExcess(filter, complex(0))];
  return { zeros, poles: split(filter.poles), gain: filter.gain };
}

/** Moves the edge at 1 rad/s to `centre`, or to two edges `width` apart whose geometric mean that is. */
export function toBand(prototype: Zpk, band: Band, centre: number, width: number): Zpk {
  if (band === 'lowpass') return stretched(prototype, centre);
  if (band === 'highpass') return inverted(prototype, centre);
  if (band === 'bandpass') return centred(stretched(prototype, width), centre);
  const { zeros, poles, gain } = inverted(prototype, width);
  const { length } = prototype.zeros;
  const filter = centred({ zeros: zeros.slice(0, length), poles, gain }, centre);
  const notches = [centre, -centre].flatMap((frequency) => forExcess(prototype, complex(0, frequency)));
  return { ...filter, zeros: [...filter.zeros.slice(0, 2 * length), ...notches] };
}

/** s → 2·rate·(z − 1) / (z + 1). */
export function bilinear(filter: Zpk, rate: number): Zpk {
  const twice = complex(2 * rate);
  const move = (root: Complex) => divide(add(twice, root), subtract(twice, root));
  const zeros = [...filter.zeros.map(move), ...forExcess(filter, complex(-1))];
  return { zeros, poles: filter.poles.map(move), gain: gainAt(filter, 2 * rate) };
}

/** The analog frequency that the bilinear step at a rate of ½ takes to this share of the Nyquist frequency. */
export const prewarped = (share: number): number => Math.tan((Math.PI * share) / 2);
export const unwarped = (frequency: number): number => (2 * Math.atan(frequency)) / Math.PI;

/** Edges are in rad/s if the filter is analog, and else shares of the Nyquist frequency. */
export function designIir(prototype: Zpk, band: Band, edges: number[], analog: boolean): Zpk {
  const [low, high = low] = analog ? edges : edges.map(prewarped);
  const filter = toBand(prototype, band, low === high ? low : Math.sqrt(low * high), high - low);
  return analog ? filter : bilinear(filter, 0.5);
}
