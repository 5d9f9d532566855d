import type { HeatTile } from '../worker/views';
import type { Scale } from './scale';

/** Viridis (van der Walt and Smith, CC0) at nine even stops. It rises steadily in lightness, for colour-blind readers too. */
export const colourStops = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
];

const levels = 256;

/** Red, green, blue and alpha of each level, packed as an image stores them. */
const palette = new Uint32Array(
  Uint8ClampedArray.from({ length: 4 * levels }, (_, byte) => {
    const position = ((byte >> 2) / (levels - 1)) * (colourStops.length - 1);
    const stop = Math.min(Math.floor(position), colourStops.length - 2);
    const [below, above] = [stop, stop + 1].map((at) =>
      parseInt(`${colourStops[at]}ff`.slice(1 + 2 * (byte % 4)).slice(0, 2), 16),
    );
    return below + (above - below) * (position - stop);
  }).buffer,
);

/** The pixel for a fraction of the colour scale, which saturates at both ends. NaN is transparent. */
export function pixelOf(fraction: number): number {
  return Number.isNaN(fraction) ? 0 : palette[Math.round((levels - 1) * Math.max(0, Math.min(1, fraction)))];
}

/** Row by row from the top, as an image stores them. */
export function tilePixels({ width, height, values }: HeatTile, scale: Scale): Uint32Array<ArrayBuffer> {
  const pixels = new Uint32Array(width * height);
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      pixels[(height - 1 - row) * width + column] = pixelOf(scale.fractionOf(values[column * height + row]));
    }
  }
  return pixels;
}
