/** The least order of an IIR filter that meets a specification. */
import { Refusal } from '../../core/refusal';
import { modulusOf, periodRatio } from './elliptic';
import { prewarped, unwarped, type Band } from './iir';
import { boundedMinimum } from './minimum';
import { rippleFactor } from './prototypes';

export type Family = 'butter' | 'cheby1' | 'cheby2' | 'ellip';

export interface Specification {
  /** One edge each or two, in rad/s if it is analog, and else as shares of the Nyquist frequency. */
  pass: number[];
  stop: number[];
  /** The most loss in the pass band and the least in the stop band, in decibels. */
  ripple: number;
  attenuation: number;
  analog: boolean;
}

export interface Order {
  order: number;
  band: Band;
  /** The edges to design with, so that the pass band is met exactly, or the stop band. */
  meetingPass: number[];
  meetingStop: number[];
}

const rises = (...edges: number[]) => edges.every((edge, j) => j === 0 || edge > edges[j - 1]);

function bandOf({ pass, stop }: Specification): Band {
  if (pass.length === 1 && stop.length === 1 && pass[0] !== stop[0]) return pass[0] < stop[0] ? 'lowpass' : 'highpass';
  if (pass.length === 2 && stop.length === 2) {
    if (rises(stop[0], ...pass, stop[1])) return 'bandpass';
    if (rises(pass[0], ...stop, pass[1])) return 'bandstop';
  }
  throw new Refusal('The pass band and the stop band need one edge each, or two each with one pair inside the other.');
}

/** The frequency of the prototype that the band transform with these edges takes to w. */
function toPrototype(band: Band, [low, high]: number[], w: number): number {
  const x = high === undefined ? w / low : Math.abs((w * w - low * high) / (w * (high - low)));
  return band === 'lowpass' || band === 'bandpass' ? x : 1 / x;
}

function fromPrototype(band: Band, [low, high]: number[], frequency: number): number[] {
  const x = band === 'lowpass' || band === 'bandpass' ? frequency : 1 / frequency;
  if (high === undefined) return [x * low];
  const half = (x * (high - low)) / 2;
  const upper = half + Math.sqrt(half * half + low * high);
  return [(low * high) / upper, upper];
}

/** With `centres`, a band-stop filter may widen a pass band, so that both sides of the stop band are equally hard. */
export function leastOrder(family: Family, specification: Specification, centres = true): Order {
  const { analog, ripple, attenuation } = specification;
  const band = bandOf(specification);
  const [given, stop] = [specification.pass, specification.stop].map((edges) =>
    analog ? edges : edges.map(prewarped),
  );
  const depth = rippleFactor(attenuation) / rippleFactor(ripple);
  const stopEdge = (edges: number[]) => Math.min(...stop.map((w) => toPrototype(band, edges, w)));
  const exactOrder = (edges: number[]) => {
    const edge = stopEdge(edges);
    if (family === 'butter') return Math.log(depth) / Math.log(edge);
    if (family === 'ellip') return periodRatio(modulusOf(1 / depth)) / periodRatio(modulusOf(1 / edge));
    return Math.acosh(depth) / Math.acosh(edge);
  };
  const pass =
    band === 'bandstop' && centres
      ? [
          boundedMinimum((w) => exactOrder([w, given[1]]), given[0], stop[0] - 1e-12),
          boundedMinimum((w) => exactOrder([given[0], w]), stop[1] + 1e-12, given[1]),
        ]
      : given;
  const order = Math.ceil(exactOrder(pass));
  const edgesAt = (frequency: number) => fromPrototype(band, pass, frequency).map((w) => (analog ? w : unwarped(w)));
  if (family === 'butter') {
    const meetingPass = edgesAt(rippleFactor(ripple) ** (-1 / order));
    return {
      order,
      band,
      meetingPass,
      meetingStop: edgesAt(stopEdge(pass) * rippleFactor(attenuation) ** (-1 / order)),
    };
  }
  const meetingPass = edgesAt(family === 'cheby2' ? Math.cosh(Math.acosh(depth) / order) : 1);
  return { order, band, meetingPass, meetingStop: specification.stop };
}
