/** WAV files, as each library gives them: scipy the stored integers, and the others fractions of full scale. */
import { formatCount } from '../../../core/format';
import { fullScale, parseWav, type Wav } from '../../../formats/binary/wav';
import { Fault } from '../../syntax/fault';
import { count } from '../../values/convert';
import { float32, float64, saturating, typeNamed, type ElementType } from '../../values/element-type';
import { stretchOf } from '../../values/index-numpy';
import { NdArray } from '../../values/ndarray';
import { results, Slice, Struct, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, python, type Builtin, type Context } from '../builtin';
import { moving, noteWrite, reading } from './door';
import { Bytes, bytesArgument, nameOfFile, OpenFile } from './handles';

function wavOf(args: Arguments, context: Context): Wav {
  const wav = parseWav(bytesArgument(args, 'filename', context), nameOfFile(args.value('filename')));
  for (const note of wav.notes) context.say(note);
  return wav;
}

interface Cut {
  first?: number;
  length?: number;
  /** Whether one channel is still a column. */
  isMatrix?: boolean;
}

/** A frame a row. */
function framesOf(wav: Wav, type: ElementType, convert: (stored: number) => number, cut: Cut = {}): NdArray {
  const { channels, rate } = wav;
  const { first = 0, length = channels[0].length, isMatrix } = cut;
  const frames = NdArray.zeros(channels.length > 1 || isMatrix ? [length, channels.length] : [length], type);
  channels.forEach((values, k) => {
    for (let j = 0; j < length; j++) frames.put(j * channels.length + k, convert(values[first + j]));
  });
  return frames.with({ grid: { measure: 'time', name: 'the WAV header', start: first / rate, step: 1 / rate } });
}

function toFraction(wav: Wav): (stored: number) => number {
  const { middle, scale } = fullScale(wav);
  return (stored) => (stored - middle) * scale;
}

/** The narrowest type that holds a sample. */
const roomFor = ({ kind, bits }: Wav): ElementType => typeNamed(kind + 2 ** Math.ceil(Math.log2(bits)))!;

/** 24 bits lie in the top of 32. */
function storedFrames(wav: Wav, type: ElementType, cut?: Cut): NdArray {
  const shift = 2 ** (type.bits - wav.bits);
  return framesOf(wav, type, (stored) => stored * shift, cut);
}

function scipyRead(args: Arguments, context: Context): Value {
  const wav = wavOf(args, context);
  return tuple(count(wav.rate), storedFrames(wav, roomFor(wav)));
}

function soundfileRead(args: Arguments, context: Context): Value {
  const [wav, type, most] = [wavOf(args, context), args.type('dtype', float64), args.integer('frames', -1)];
  const stop = args.has('stop') ? args.integer('stop') : undefined;
  const stretch = stretchOf(new Slice(args.integer('start', 0), stop), wav.channels[0].length);
  const length = most < 0 ? stretch.count : Math.min(most, stretch.count);
  if (type.kind !== 'float' && wav.kind === 'float')
    throw args.fault('dtype', 'cannot be followed as an integer for a floating-point file');
  const fraction = toFraction(wav);
  const convert =
    type.kind === 'float' ? fraction : (stored: number) => Math.floor(fraction(stored) * 2 ** (type.bits - 1));
  const frames = framesOf(wav, type, convert, { first: stretch.first, length, isMatrix: args.flag('always_2d') });
  return tuple(frames, count(wav.rate));
}

function librosaLoad(args: Arguments, context: Context): Value {
  const wav = wavOf(args, context);
  if (args.raw('sr') !== null && args.number('sr', 22050) !== wav.rate)
    throw new Fault(
      `${args.callee} resamples this file from ${formatCount(wav.rate)} Hz, which cannot be followed. Give sr=None.`,
    );
  const { channels } = wav;
  const mean = channels[0].map((_, j) => channels.reduce((sum, values) => sum + values[j], 0) / channels.length);
  const mixed = args.flag('mono', true) ? { ...wav, channels: [mean] } : wav;
  return tuple(framesOf(mixed, float32, toFraction(wav)).transposed(), count(wav.rate));
}

function audioread(args: Arguments, context: Context): Value {
  const wav = wavOf(args, context);
  const total = wav.channels[0].length;
  const hasRange = args.has('samples') && typeof args.value('samples') !== 'string';
  const [from, given] = hasRange ? args.reals('samples') : [1, total];
  const to = given === Infinity ? total : given;
  if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 1 && from <= to && to <= total))
    throw args.fault('samples', `must be [first, last], between 1 and ${formatCount(total)}`);
  const cut = { first: from - 1, length: to - from + 1, isMatrix: true };
  const isNative = args.choice(hasRange ? 'dataType' : 'samples', ['double', 'native'], 'double') === 'native';
  if (isNative && wav.bits === 24) throw new Fault(`The native values of a 24-bit file cannot be followed.`);
  const frames = isNative
    ? storedFrames(wav, saturating(roomFor(wav)), cut)
    : framesOf(wav, float64, toFraction(wav), cut);
  return results(frames, wav.rate, wav.statedBits);
}

function audioinfo(args: Arguments, context: Context): Value {
  const { rate, channels, statedBits } = wavOf(args, context);
  const total = channels[0].length;
  const facts = { NumChannels: channels.length, SampleRate: rate, TotalSamples: total, BitsPerSample: statedBits };
  return new Struct(new Map(Object.entries({ ...facts, Duration: total / rate })));
}

/** The `wave` module's reader: a file of the frames alone. */
class WaveFile extends OpenFile {
  readonly frameBytes: number;

  constructor(
    path: string,
    readonly wav: Wav,
  ) {
    super(path, wav.data);
    this.frameBytes = (wav.channels.length * wav.bits) / 8;
  }
}

function openWave(args: Arguments, context: Context): Value {
  const path = nameOfFile(args.value('filename'));
  if (args.text('mode', 'r').startsWith('w'))
    return (noteWrite(context, args.callee, [path]), new OpenFile(path, undefined));
  const wav = wavOf(args, context);
  if (wav.kind === 'float') throw new Fault('The wave module does not read floating-point files.');
  return new WaveFile(path, wav);
}

const ofWave = (name: string, parameters: string, run: (file: WaveFile, args: Arguments) => Value): Builtin =>
  python(
    `file#${name}`,
    `self, ${parameters}`,
    (args) => {
      const file = args.value('self');
      if (file instanceof WaveFile) return run(file, args);
      throw args.fault('self', 'must be a file that wave.open has opened for reading');
    },
    moving,
  );

const waveFacts = Object.entries({
  nchannels: (wav: Wav) => count(wav.channels.length),
  sampwidth: (wav: Wav) => count(wav.bits / 8),
  framerate: (wav: Wav) => count(wav.rate),
  nframes: (wav: Wav) => count(wav.channels[0].length),
});

export const audioFiles: Builtin[] = [
  python('scipy.io.wavfile.read', 'filename, mmap?', scipyRead, reading),
  python('soundfile.read', 'filename, frames?, start?, stop?, dtype?, always_2d?', soundfileRead, reading),
  python('librosa.load', 'filename, *, sr?, mono?', librosaLoad, reading),
  python('wave.open', 'filename, mode?', openWave, moving),
  ...waveFacts.map(([name, fact]) => ofWave(`get${name}`, '', ({ wav }) => fact(wav))),
  ofWave('getparams', '', ({ wav }) => {
    const facts = waveFacts.map(([name, fact]): [string, Value] => [name, fact(wav)]);
    return new Struct(new Map([...facts, ['comptype', 'NONE'], ['compname', 'not compressed']]), 'namedtuple');
  }),
  ofWave('readframes', 'n', (file, args) => {
    const wanted = args.integer('n');
    return new Bytes(file.takeBytes(wanted < 0 ? undefined : wanted * file.frameBytes));
  }),
  ofWave('setpos', 'pos', (file, args) => ((file.position = Math.max(0, args.integer('pos')) * file.frameBytes), null)),
  matlab('audioread wavread', 'filename, samples?, dataType?', audioread, reading),
  matlab('audioinfo', 'filename', audioinfo, reading),
];
