/** Samples with no header, of the type that the `as` option or the file's extension names. */
import { plural } from '../../core/format';
import { info, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { formatName, type NumberFormat, type SampleType } from '../sample-type';
import { checkSize } from '../size';
import { sampleReader } from './samples';

/** Integers stay unscaled, since `as` is applied to every dataset afterwards; I and Q are paired here. */
export function readRaw(
  { bytes, name }: BytesSource,
  format: NumberFormat,
  { bigEndian, iq }: SampleType,
  channelCount = 1,
): Dataset {
  // A 12-bit sample is stored in 16 bits.
  const bits = [8, 16, 24, 32, 64].find((width) => width >= format.bits) ?? 64;
  const read = sampleReader(bytes, { kind: format.kind, bits, littleEndian: !bigEndian })!;
  const sampleBytes = (bits / 8) * (iq ? 2 : 1);
  const frameBytes = sampleBytes * channelCount;
  const length = Math.floor(bytes.length / frameBytes);
  const form = `raw ${formatName(format)}${iq ? ' I/Q' : ''}`;
  if (length === 0)
    throw new Refusal(`${name} has ${plural(bytes.length, 'byte')}, too few for one sample of ${form}.`);
  checkSize(name, length, channelCount);

  // A receiver's unsigned I and Q are zero at mid-scale. Left there, they would be a large carrier at 0 Hz.
  const middle = iq && format.kind === 'uint' && !format.fractionBits ? (2 ** format.bits - 1) / 2 : 0;
  const channels = Array.from({ length: channelCount }, (_, channel) => {
    const part = (offset: number) => {
      const values = read(channel * sampleBytes + offset, frameBytes, length);
      for (let j = 0; middle && j < length; j++) values[j] -= middle;
      return values;
    };
    return {
      name: `channel ${channel + 1}`,
      unit: '',
      re: part(0),
      im: iq ? part(bits / 8) : undefined,
      ...(middle && { fullScale: middle }),
    };
  });
  const spare = bytes.length % frameBytes;
  const leftOver = `The file is not a whole number of samples: ${plural(spare, 'byte')} left over. Check the sample type and the number of channels.`;
  const centred = info(`I and Q are unsigned, so their mid-scale of ${middle} was taken as zero.`);
  const notes = [...(spare ? [warning(leftOver)] : []), ...(middle ? [centred] : [])];
  return { kind: 'dataset', name, form, notes, channels, tabular: false };
}
