/** SigMF recordings: raw samples in a .sigmf-data file, described by the JSON in a .sigmf-meta file, or a tar of both. */
import { excerpt, formatQuantity, plural } from '../../core/format';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { otherParts, requirePart } from '../choice';
import { parseSampleType } from '../sample-type';
import { ByteReader, damaged } from './byte-reader';
import { readRaw } from './raw';

const extension = /\.sigmf(-data|-meta)?$/i;

export function isSigmf(name: string): boolean {
  return extension.test(name);
}

/** The other file of a pair, which the host is to give as the source's `companion`. */
export function companionOf(path: string): string | undefined {
  const part = extension.exec(path)?.[1];
  return part && path.slice(0, -part.length) + (/data/i.test(part) ? '-meta' : '-data');
}

function filesOf({ name, bytes, companion }: BytesSource): { meta: Uint8Array; data: Uint8Array } {
  const other = companionOf(name);
  if (other && !companion) {
    const remedies = ['cf32', 'ci16'].map((as) => ({ label: `Read as ${as}`, options: { as } }));
    throw new Refusal(
      `${name} is half of a SigMF recording, and ${other} is not beside it.`,
      /data$/i.test(name) ? { remedies } : {},
    );
  }
  if (other && companion)
    return /data$/i.test(name) ? { meta: companion, data: bytes } : { meta: bytes, data: companion };
  // A tar archive: each member has a header of 512 bytes, with its path and its size in octal.
  const tar = new ByteReader(bytes, damaged(name, 'SigMF'));
  const members = new Map<string, Uint8Array>();
  while (tar.left >= 512 && bytes[tar.at] !== 0) {
    const header = tar.part(512);
    const [path, size] = [header.text(100), parseInt(header.skip(24).text(12), 8)];
    if (header.bytes[156] === 0x30) members.set(path, tar.from(tar.at).take(size));
    tar.skip(512 * Math.ceil(size / 512));
  }
  const path = [...members.keys()].find((each) => each.endsWith('.sigmf-meta')) ?? '';
  const [meta, data] = [members.get(path), members.get(companionOf(path) ?? '')];
  return meta && data ? { meta, data } : tar.fail('it holds no recording');
}

function field(object: unknown, key: string): unknown {
  return typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[key] : undefined;
}

export function readSigmf(source: BytesSource, options: ReadOptions): Dataset {
  const { name } = source;
  const { meta, data } = filesOf(source);
  const fail = damaged(name, 'SigMF');
  let description: unknown;
  try {
    description = JSON.parse(new TextDecoder().decode(meta));
  } catch {
    fail('its description is not JSON');
  }
  const global = field(description, 'global');
  const count = (object: unknown, key: string, absent: number) => {
    const value = Number(field(object, `core:${key}`) ?? absent);
    return Number.isSafeInteger(value) && value >= absent ? value : fail(`its ${key} is not a count`);
  };
  const datatype = field(global, 'core:datatype');
  if (typeof datatype !== 'string') return fail('it gives no core:datatype');
  if (!/^[rc](f32|f64|[iu](8|16|32))(_[lb]e)?$/.test(datatype))
    fail(`“${excerpt(datatype)}” is not one of its data types`);
  const type = parseSampleType(datatype.replace(/^r/, ''));
  const channels = count(global, 'num_channels', 1);
  const frameBytes = (type.format!.bits / 8) * (type.iq ? 2 : 1) * channels;

  // Each capture is a stretch with one tuning, perhaps behind a header. They are not one signal.
  const listed = field(description, 'captures');
  const captures: unknown[] = Array.isArray(listed) && listed.length > 0 ? listed : [{}];
  const names = captures.map((_, at) => `capture ${at + 1}`);
  const at = options.variable ? requirePart(names, options.variable, 'capture') : 0;
  const headers = captures
    .slice(0, at + 1)
    .reduce((sum: number, capture) => sum + count(capture, 'header_bytes', 0), 0);
  const byteOf = (capture: unknown) =>
    headers + Math.max(0, count(capture, 'sample_start', 0) - count(global, 'offset', 0)) * frameBytes;
  const end =
    at + 1 < captures.length ? byteOf(captures[at + 1]) : Math.max(0, data.length - count(global, 'trailing_bytes', 0));
  const dataset = readRaw({ ...source, bytes: data.subarray(byteOf(captures[at]), end) }, type.format!, type, channels);

  const [rate, centre] = [Number(field(global, 'core:sample_rate')), Number(field(captures[at], 'core:frequency'))];
  if (centre > 0 && type.iq)
    dataset.notes.push(info(`Frequencies are offsets from the centre, ${formatQuantity(centre, 'Hz', 10)}.`));
  if (captures.length > 1 && !options.variable) {
    dataset.notes.push(
      info(`Of the ${plural(captures.length, 'capture')}, the first was read.`, ...otherParts(names, names[0])),
    );
  }
  const axis = rate > 0 ? { name: 't', unit: 's', start: 0, rate, origin: 'the SigMF description' } : undefined;
  return { ...dataset, form: `SigMF ${datatype}`, axis, parts: { names, chosen: names[at], noun: 'Capture' } };
}
