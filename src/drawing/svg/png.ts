/** A PNG file (ISO 15948) of 8-bit red, green, blue and alpha, with no filtering. */
// The entry for Node would load worker threads at every start.
import { zlibSync } from 'fflate/browser';

/** CRC-32 with the reflected polynomial of ISO 3309. */
function checksum(bytes: Uint8Array): number {
  let remainder = ~0;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return ~remainder;
}

const bigEndian = (word: number) => String.fromCharCode(...[24, 16, 8, 0].map((shift) => (word >>> shift) & 255));

/** Bytes are held one to a character, as `btoa` takes them. */
function chunk(type: string, data: string): string {
  const body = type + data;
  return bigEndian(data.length) + body + bigEndian(checksum(Uint8Array.from(body, (byte) => byte.charCodeAt(0))));
}

/** `pixels` runs along each row, from the top. */
export function pngDataUrl(pixels: Uint32Array, width: number, height: number): string {
  const rows = new Uint8Array(height * (1 + 4 * width));
  for (let row = 0; row < height; row++) {
    rows.set(new Uint8Array(pixels.buffer, 4 * row * width, 4 * width), row * (1 + 4 * width) + 1);
  }
  const header = chunk('IHDR', `${bigEndian(width)}${bigEndian(height)}\x08\x06\0\0\0`);
  const data = chunk('IDAT', Array.from(zlibSync(rows), (byte) => String.fromCharCode(byte)).join(''));
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${header}${data}${chunk('IEND', '')}`)}`;
}
