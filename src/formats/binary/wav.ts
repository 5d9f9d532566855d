/** WAV files: PCM and floating point, plain or extensible, as RIFF, big-endian RIFX or RF64. Full scale is ±1. */
import { formatCount, plural } from '../../core/format';
import { type Note, warning } from '../../core/note';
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

interface Chunk {
  start: number;
  size: number;
}

export function isWav(bytes: Uint8Array): boolean {
  return ['RIFF', 'RIFX', 'RF64', 'BW64'].includes(asciiAt(bytes, 0, 4)) && asciiAt(bytes, 8, 4) === 'WAVE';
}

export function readWav({ bytes, name }: BytesSource): Dataset {
  const view = viewOf(bytes);
  const littleEndian = asciiAt(bytes, 0, 4) !== 'RIFX';
  const { format, data } = findChunks(bytes, littleEndian);
  if (!format || format.size < 16 || format.start + format.size > bytes.length) {
    throw new Refusal(`${name} is a damaged WAV file: its format chunk is missing or cut short.`);
  }
  if (!data) throw new Refusal(`${name} is a WAV file with no samples: it has no data chunk.`);
  const field = (offset: number) => view.getUint16(format.start + offset, littleEndian);
  const tag = field(0) === extensible && format.size >= 26 ? field(24) : field(0);
  if (tag !== pcm && tag !== float) {
    const compression = compressions.get(tag) ?? `format ${tag}`;
    throw new Refusal(`${name} is a compressed WAV file (${compression}). Convert it to PCM or floating point.`);
  }
  const [channelCount, frameBytes, statedBits] = [field(2), field(12), field(14)];
  const rate = view.getUint32(format.start + 4, littleEndian);
  // Samples narrower than their container fill its top bits, so the container alone sets the scale.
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

  const [middle, scale] = [kind === 'uint' ? 128 : 0, kind === 'float' ? 1 : 2 ** (1 - bits)];
  const channels = Array.from({ length: channelCount }, (_, channel) => {
    const re = read(data.start + (channel * bits) / 8, frameBytes, length);
    for (let j = 0; j < length; j++) re[j] = (re[j] - middle) * scale;
    return {
      name: channelCount === 2 ? ['left', 'right'][channel] : `channel ${channel + 1}`,
      unit: '',
      re,
      fullScale: 1,
    };
  });
  const form = `${statedBits}-bit ${kind === 'float' ? 'float ' : ''}WAV`;
  const axis = { name: 't', unit: 's', start: 0, rate, origin: 'the WAV header' };
  return { kind: 'dataset', name, form, notes, channels, tabular: false, axis };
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
    if (id === 'data') found.data = { ...chunk, size: longSize ?? chunk.size };
    at = chunk.start + chunk.size + (chunk.size % 2);
  }
  return found;
}
