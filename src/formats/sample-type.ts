import { excerpt, formatNumber, plural } from '../core/format';
import { info } from '../core/note';
import { Refusal } from '../core/refusal';
import { mapParts } from '../core/samples';
import type { Channel, Dataset } from '../core/signal';
import type { Place } from '../core/source';
import { pairAsComplex } from './iq';

/** How one number is stored. A Q format is an integer that stands for itself over 2^fractionBits. */
export interface NumberFormat {
  kind: 'int' | 'uint' | 'float';
  bits: number;
  fractionBits: number;
}

/** The `as` option, understood. `format` is absent for a bare "iq". */
export interface SampleType {
  format: NumberFormat | undefined;
  bigEndian: boolean;
  iq: boolean;
}

const aliases = new Map([
  ['float', 'float32'],
  ['single', 'float32'],
  ['double', 'float64'],
  ['half', 'float16'],
  ['short', 'int16'],
  ['complex64', 'cf32'],
  ['complex128', 'cf64'],
  ['fc32', 'cf32'],
  ['fc64', 'cf64'],
  ['sc16', 'cs16'],
  ['sc8', 'cs8'],
]);

/** "int16", "u8", "f32", "q15", "q2.14", "uq8.8", with or without C's "_t". */
export function parseNumberFormat(name: string): NumberFormat | undefined {
  const plain = /^(?:(int|[is])|(uint|u)|float|f)(\d\d?)(?:_t)?$/.exec(name);
  if (plain) {
    const kind = plain[1] ? 'int' : plain[2] ? 'uint' : 'float';
    const bits = Number(plain[3]);
    const exists = kind === 'float' ? [16, 32, 64].includes(bits) : bits >= 2 && bits <= 64;
    return exists ? { kind, bits, fractionBits: 0 } : undefined;
  }
  const fixed = /^(u?)q(?:(\d\d?)[._])?(\d\d?)(?:_t)?$/.exec(name);
  if (!fixed) return undefined;
  const signBits = fixed[1] ? 0 : 1;
  const fractionBits = Number(fixed[3]);
  // ARM counts the sign among the m bits of Qm.n, and TI does not; whichever fills whole bytes is meant.
  const written = Number(fixed[2] ?? signBits) + fractionBits;
  const fillsBytes = fixed[2] === undefined || (written + signBits) % 8 === 0;
  const bits = fillsBytes ? 8 * Math.ceil(written / 8) : written;
  return bits >= 2 && bits <= 64 ? { kind: signBits ? 'int' : 'uint', bits, fractionBits } : undefined;
}

export function parseSampleType(as: string): SampleType {
  const type: SampleType = { format: undefined, bigEndian: false, iq: false };
  for (const word of as.toLowerCase().match(/[^\s,+]+/g) ?? []) {
    if (word === 'iq') {
      type.iq = true;
      continue;
    }
    const stem = aliases.has(word) ? word : word.replace(/[_-]?[bl]e$/, '');
    const name = aliases.get(stem) ?? stem;
    const format = parseNumberFormat(name.replace(/^c/, ''));
    if (!format || type.format) {
      throw new Refusal(
        `“${excerpt(as)}” is not a sample type. Give one such as int16, uint8, q15, q2.14 or float32be, or iq, or both: “int16,iq”.`,
      );
    }
    type.format = format;
    type.bigEndian = word.endsWith('be');
    type.iq ||= name.startsWith('c');
  }
  return type;
}

/** "int16", "uint8", "Q15". */
export function formatName({ kind, bits, fractionBits }: NumberFormat): string {
  if (!fractionBits) return `${kind}${bits}`;
  return `${kind === 'uint' ? 'U' : ''}Q${bits === fractionBits + 1 ? '' : `${bits - fractionBits}.`}${fractionBits}`;
}

/** The integers that a format holds are [lowest, lowest + size). */
export function integerRange({ kind, bits }: NumberFormat): { lowest: number; size: number } {
  return { lowest: kind === 'int' ? -(2 ** (bits - 1)) : 0, size: 2 ** bits };
}

/** Takes each value as a bit pattern of the format, be it written signed or unsigned. */
function reinterpret(values: Float64Array, format: NumberFormat, name: string, place: Place | undefined): Float64Array {
  const { lowest, size } = integerRange(format);
  const scale = 2 ** -format.fractionBits;
  const result = new Float64Array(values.length);
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    if (!Number.isNaN(value) && !(Number.isInteger(value) && value >= -size / 2 && value < size)) {
      throw new Refusal(
        `Value ${j + 1} of ${excerpt(name)} is ${formatNumber(value, 10)}, which is not an integer of ${plural(format.bits, 'bit')}, so it cannot be read as ${formatName(format)}.`,
        { place, remedies: [{ label: 'Read the values as written', options: { as: null } }] },
      );
    }
    result[j] = scale * (value < lowest ? value + size : value >= lowest + size ? value - size : value);
  }
  return result;
}

/** The rising first column of a table is its time or index, to which a sample type does not apply. */
function isAxisColumn({ tabular, channels }: Dataset, channel: Channel): boolean {
  const { re } = channel;
  return tabular && channels.length > 1 && channel === channels[0] && re.every((value, j) => !j || value > re[j - 1]);
}

/** Applies the `as` option: sign and scale first, then pairing. */
export function applySampleType(dataset: Dataset, as: string): Dataset {
  const { format, iq } = parseSampleType(as);
  let typed = dataset;
  const isCentred = format?.kind === 'uint' && dataset.channels.every(({ im, fullScale }) => im && fullScale);
  if (format && format.kind !== 'float' && !isCentred) {
    const channels = dataset.channels.map((channel) =>
      isAxisColumn(dataset, channel)
        ? channel
        : {
            ...channel,
            ...mapParts(channel, (part) => reinterpret(part, format, channel.name, dataset.place)),
            fullScale: 2 ** (format.bits - 1 - format.fractionBits),
          },
    );
    const scaled = format.fractionBits
      ? [info(`Read as ${formatName(format)}: each integer is divided by 2^${format.fractionBits}.`)]
      : [];
    typed = { ...dataset, channels, notes: [...dataset.notes, ...scaled] };
  }
  return iq ? pairAsComplex(typed) : typed;
}
