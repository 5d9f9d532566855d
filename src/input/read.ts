import { withNotes } from '../core/note';
import { offsetOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal, unlessRefused } from '../core/refusal';
import type { Dataset, Reading } from '../core/signal';
import type { BytesSource, SamplesSource, Source, TextSource } from '../core/source';
import { findRate } from './script';
import { readBinary } from '../formats/binary';
import { decodeText } from '../formats/decode';
import { offerIq } from './offer-iq';
import { readPointedAt } from './read-pointed';
import { applySampleType, parseSampleType } from '../formats/sample-type';
import { checkSize } from '../formats/size';
import { continueTable, headOf } from '../formats/table/long-file';
import { readTextFormat, refuseDataAsFormula, textFormatOf } from '../formats/text';
import { withoutText } from './without-text';

/** From this size on, the decoded text of a file is not kept once it is read. */
const largeFileBytes = 2 ** 25;

function readSamples({ name, re, im, notes = [] }: SamplesSource): Dataset {
  if (re.length === 0) throw new Refusal(`${name} is empty: it has no numbers.`);
  checkSize(name, re.length, 1);
  if (im && im.length !== re.length) throw new Refusal('The real and imaginary parts differ in length.');
  return { kind: 'dataset', name, form: 'array', notes, channels: [{ name, unit: '', re, im }], tabular: false };
}

/** An array in code takes its rate from a definition such as `fs` or `SAMPLE_RATE`. */
export function withRate(source: TextSource, reading: Reading): Reading {
  if (reading.kind !== 'dataset' || reading.axis || reading.tabular || !reading.place) return reading;
  const offset = offsetOf(source.text, reading.place.line, reading.place.column);
  const found = findRate(source, offset ?? source.text.length);
  if (!found) return reading;
  const { rate, name: origin, definition, notes } = found;
  return {
    ...reading,
    axis: { name: 't', unit: 's', start: 0, rate, origin },
    definitions: [
      ...(reading.definitions ?? []).filter(({ name }) => name !== origin),
      ...(definition ? [definition] : []),
    ],
    notes: [...reading.notes, ...notes],
  };
}

function readTextFile(source: BytesSource, options: ReadOptions): Reading[] {
  const decoded = decodeText(source, options);
  return readingsOf(decoded.source, options).map((reading) => withNotes(reading, decoded.notes));
}

function readLongTable(source: BytesSource, options: ReadOptions): Dataset | undefined {
  const head = headOf(source);
  const decoded = head && decodeText(head, options);
  if (decoded && textFormatOf(decoded.source)) return undefined;
  const readings = decoded && unlessRefused(() => readPointedAt(decoded.source, options));
  if (!decoded || readings?.length !== 1 || readings[0].kind !== 'dataset') return undefined;
  const table = continueTable(source, decoded.source, readings[0], options);
  return table && withNotes(table, decoded.notes);
}

function readingsOf(source: Source, options: ReadOptions): Reading[] {
  if (source.kind === 'samples') return [readSamples(source)];
  if (source.kind === 'text') {
    const formatted = readTextFormat(source, options);
    if (formatted) return formatted;
    const readings = readPointedAt(source, options);
    refuseDataAsFormula(source, readings, options);
    return options.rate === undefined ? readings.map((reading) => withRate(source, reading)) : readings;
  }
  const undecoded = readBinary(source, options) ?? readLongTable(source, options);
  if (undecoded) return [undecoded];
  const read = () => readTextFile(source, options);
  return source.bytes.length < largeFileBytes ? read() : withoutText(read);
}

/** The one door to the readers: all that a source holds, in order, and never nothing. */
export function readSource(source: Source, options: ReadOptions): Reading[] {
  const { as } = options;
  const isPaired = !!as && parseSampleType(as).iq;
  return readingsOf(source, options).map((reading) => {
    if (reading.kind !== 'dataset') return reading;
    const typed = as ? applySampleType(reading, as) : reading;
    return isPaired ? typed : { ...typed, notes: [...typed.notes, ...offerIq(typed, as)] };
  });
}
