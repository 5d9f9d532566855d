/** Bytes to text: by the `encoding` option, a byte-order mark, or what the bytes look like. */
import { excerpt, formatCount } from '../core/format';
import { limits } from '../core/limits';
import { info, type Note } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { BytesSource, TextSource } from '../core/source';

/** UTF-32LE comes before UTF-16LE, whose mark starts its own. */
const byteOrderMarks: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

const otherCodePages = [
  ['Central European', 'windows-1250'],
  ['Cyrillic', 'windows-1251'],
  ['Japanese', 'shift_jis'],
  ['Chinese', 'gbk'],
];

const sampleBytes = 4096;

export function decodeText(source: BytesSource, options: ReadOptions): { source: TextSource; notes: Note[] } {
  const { bytes, name, document, language, readNeighbour } = source;
  if (bytes.length > limits.textBytes) {
    throw new Refusal(
      `${name} is larger than the limit of ${formatCount(limits.textBytes / 2 ** 20)} MB for text. Split it, or save the samples as .npy or WAV.`,
    );
  }
  const notes: Note[] = [];
  const encoding = options.encoding ?? evidentEncoding(bytes);
  let text = encoding ? decode(bytes, encoding) : strictUtf8(bytes);
  if (text === undefined) {
    text = decode(bytes, 'windows-1252');
    notes.push(
      info(
        'The file is not UTF-8, so it was read as Windows-1252 (Western European). This affects only names and units.',
        ...otherCodePages.map(([script, encoding]) => ({ label: `Read as ${script}`, options: { encoding } })),
      ),
    );
  }
  return { source: { kind: 'text', text, name, document, language, readNeighbour }, notes };
}

/** Whether the start of a file is text in some encoding: it has next to no control characters. */
export function looksLikeText(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, sampleBytes);
  const text = decode(sample, evidentEncoding(sample) ?? 'utf-8');
  let controls = 0;
  let undecoded = 0;
  // Loggers that lose power leave zeros at the end, and DOS programs a Ctrl-Z.
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  for (let at = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 9 || (code > 13 && code < 32 && code !== 27)) controls++;
    else if (code === 0xfffd) undecoded++;
  }
  return (end > 0 || text === '') && controls <= (end < 32 ? 0 : 1 + end / 500) && undecoded <= end / 2;
}

/** The encoding that a mark declares, or UTF-16 when every other byte is zero and the rest are printable. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  const pairs = Math.min(bytes.length, sampleBytes) >> 1;
  const printable = (byte: number) => (byte >= 32 && byte < 127) || byte === 9 || byte === 10 || byte === 13;
  const holdsAscii = (lowByte: number) => {
    let count = 0;
    for (let at = 0; at < 2 * pairs; at += 2) if (printable(bytes[at + lowByte]) && !bytes[at + 1 - lowByte]) count++;
    return count > 0.8 * pairs;
  };
  return holdsAscii(0) ? 'utf-16le' : holdsAscii(1) ? 'utf-16be' : undefined;
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (/^utf-?32/i.test(encoding)) return decodeUtf32(bytes, !/be$/i.test(encoding));
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new Refusal(
      `“${excerpt(encoding)}” is not a known encoding. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
      {
        remedies: [{ label: 'Detect the encoding', options: { encoding: null } }],
      },
    );
  }
  // Unless streaming, some versions of Node read Windows-1252 as Latin-1, which has no dashes, € or curly quotes.
  return decoder.encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true });
}

/** TextDecoder has no UTF-32. Characters beyond 16 bits, which no number needs, become U+FFFD. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2);
  for (let at = 0; at < units.length; at++) units[at] = Math.min(view.getUint32(4 * at, littleEndian), 0xfffd);
  return new TextDecoder('utf-16le').decode(units);
}
