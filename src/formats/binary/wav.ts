/** WAV files: PCM and floating point, plain or extensible, as RIFF, big-endian RIFX or RF64. Full scale is ±1. */
import { formatCount, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { checkSize } from '../size';
import { asciiAt, sampleReader, viewOf } from './samples';

const [pcm, float, extensible] = [1, 3, 0xfffe];
const compressions = new Map([
  [2, 'ADPCM'],
  [6, 'A-law'],
  [7, 'µ-law'],
  [0x11, 'ADPCM'],
  [0x55, 'MP3'],
]);
/** What a recorder that cannot seek back, or an RF64 file, gives as the size of its data. */
const openSize = 0x7fff0000;

/** A recording as it is stored. */
export interface Wav {
  rate: number;
  /** PCM of 8 bits is unsigned, with silence at 128. */
  kind: 'int' | 'uint' | 'float';
  /** The room that a sample takes, and how much of that the header says is used. */
  bits: number;
  statedBits: number;
  /** The stored numbers, unscaled; a sample narrower than its room is in the top bits. */
  channels: Float64Array[];
  /** The frames, as they lie in the file. */
  data: Uint8Array;
  notes: Note[];
}

interface Chunk {
  start: number;
  size: number;
}

export function isWav(bytes: Uint8Array): boolean {
  return ['RIFF', 'RIFX', 'RF64', 'BW64'].includes(asciiAt(bytes, 0, 4)) && asciiAt(bytes, 8, 4) === 'WAVE';
}

export function parseWav(bytes: Uint8Array, name: string): Wav {
  if (!isWav(bytes)) throw new Refusal(`${name} is not a WAV file.`);
  const view = viewOf(bytes);
  const littleEndian = asciiAt(bytes, 0, 4) !== 'RIFX';
  const { format, data } = findChunks(bytes, littleEndian);
  if (!format || format.size < 16 || format.start + format.size > bytes.length) {
    throw new Refusal(`${name} is a damaged WAV file: its format chunk is missing or cut short.`);
  }
  if (!data) throw new Refusal(`${name} is a WAV file with no samples: it has no data chunk.`);
  const field = (offset: number) => view.getUint16(format.start + offset, littleEndian);
  // The true tag starts a GUID, as 32 bits or, from some big-endian writers, as 16.
  const tag = field(0) === extensible && format.size >= 28 ? field(24) || field(26) : field(0);
  if (tag !== pcm && tag !== float) {
    const compression = compressions.get(tag) ?? `format ${tag}`;
    throw new Refusal(`${name} is a compressed WAV file (${compression}). Convert it to PCM or floating point.`);
  }
  const [channelCount, frameBytes, statedBits] = [field(2), field(12), field(14)];
  const rate = view.getUint32(format.start + 4, littleEndian);
  const bits = (8 * frameBytes) / channelCount;
  const kind = tag === float ? 'float' : bits === 8 ? 'uint' : 'int';
  const read = sampleReader(bytes, { kind, bits, littleEndian });
  if (!read || rate === 0 || statedBits > bits || statedBits < bits / 2) {
    throw new Refusal(
      `${name} is a damaged WAV file: its header gives ${plural(channelCount, 'channel')} of ${statedBits} bits in frames of ${plural(frameBytes, 'byte')}, at ${formatCount(rate)} Hz.`,
    );
  }

  const notes: Note[] = [];
  const present = bytes.length - data.start;
  const unfinished = data.size === 0 && !/^[\w ]{4}$/.test(asciiAt(bytes, data.start, 4));
  const length = Math.floor((unfinished ? present : Math.min(data.size, present)) / frameBytes);
  if (length === 0) throw new Refusal(`${name} is a WAV file with no samples.`);
  if (unfinished || (data.size > present && data.size < openSize)) {
    const promised = plural(Math.floor(data.size / frameBytes), 'sample');
    notes.push(
      warning(
        `The header gives ${promised}, but the file holds ${formatCount(length)}, which were read. The recording may have been cut off.`,
      ),
    );
  }
  checkSize(name, length, channelCount);

  const channels = Array.from({ length: channelCount }, (_, channel) =>
    read(data.start + (channel * bits) / 8, frameBytes, length),
  );
  if (kind === 'int' && statedBits < bits && raiseLowSamples(channels, bits, statedBits)) {
    notes.push(info(`The samples lie in the low ${statedBits} of their ${bits} bits, and were scaled as such.`));
  }
  return {
    rate,
    kind,
    bits,
    statedBits,
    channels,
    data: bytes.subarray(data.start, data.start + length * frameBytes),
    notes,
  };
}

/** A stored number as a fraction of full scale. */
export function fullScale({ kind, bits }: Wav): { middle: number; scale: number } {
  return { middle: kind === 'uint' ? 128 : 0, scale: kind === 'float' ? 1 : 2 ** (1 - bits) };
}

export function readWav({ bytes, name }: BytesSource): Dataset {
  const wav = parseWav(bytes, name);
  const { middle, scale } = fullScale(wav);
  const channels = wav.channels.map((re, channel, { length }) => {
    for (let j = 0; j < re.length; j++) re[j] = (re[j] - middle) * scale;
    return { name: length === 2 ? ['left', 'right'][channel] : `channel ${channel + 1}`, unit: '', re, fullScale: 1 };
  });
  const form = `${wav.statedBits}-bit ${wav.kind === 'float' ? 'float ' : ''}WAV`;
  const axis = { name: 't', unit: 's', start: 0, rate: wav.rate, origin: 'the WAV header' };
  return { kind: 'dataset', name, form, notes: wav.notes, channels, tabular: false, axis };
}

/**
 * The standard puts a narrow sample in the top bits, but ALSA writes 24 bits in the bottom of 32. That is so if the
 * bottom bits are in use and the top ones hold only the sign, or nothing. Moves such samples up.
 */
function raiseLowSamples(channels: Float64Array[], bits: number, statedBits: number): boolean {
  const [padding, range] = [2 ** (bits - statedBits), 2 ** statedBits];
  if (channels.every((values) => values.every((value) => value % padding === 0))) return false;
  if (!channels.every((values) => values.every((value) => value >= -range / 2 && value < range))) return false;
  for (const values of channels)
    values.forEach((value, j) => (values[j] = (value < range / 2 ? value : value - range) * padding));
  return true;
}

function findChunks(bytes: Uint8Array, littleEndian: boolean): { format?: Chunk; data?: Chunk } {
  const view = viewOf(bytes);
  const found: { format?: Chunk; data?: Chunk } = {};
  let longSize: number | undefined;
  for (let at = 12, chunks = 0; at + 8 <= bytes.length && chunks < 10_000 && !(found.format && found.data); chunks++) {
    const id = asciiAt(bytes, at, 4);
    const chunk = { start: at + 8, size: view.getUint32(at + 4, littleEndian) };
    if (id === 'ds64' && at + 24 <= bytes.length) longSize = Number(view.getBigUint64(at + 16, true));
    if (id === 'fmt ') found.format = chunk;
    if (id === 'data' && chunk.size === 0xffffffff) chunk.size = longSize || chunk.size;
    if (id === 'data') found.data = chunk;
    at = chunk.start + chunk.size + (chunk.size % 2);
  }
  return found;
}
