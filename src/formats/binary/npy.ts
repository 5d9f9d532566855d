/** numpy's .npy files, versions 1 to 3: a header that is a Python dictionary, then the array's bytes. */
import { excerpt, formatCount, plural } from '../../core/format';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { isEvenlySpaced } from '../columns/spacing';
import { checkSize } from '../size';
import { asciiAt, sampleReader, type SampleReader, viewOf } from './samples';

const longestHeader = 65_536;
const kinds = { b: 'uint', u: 'uint', i: 'int', f: 'float', c: 'float' } as const;

interface Field {
  name: string;
  offset: number;
  bytes: number;
  complex: boolean;
  read: SampleReader;
}

export function isNpy(bytes: Uint8Array): boolean {
  return asciiAt(bytes, 0, 6) === '\x93NUMPY';
}

export function readNpy(source: BytesSource, { layout }: ReadOptions): Dataset {
  const { bytes, name } = source;
  const { descr, shape, fortranOrder, start } = readHeader(source);
  const fields = readFields(source, descr);
  const itemBytes = fields.reduce((sum, field) => sum + field.bytes, 0);
  const items = shape.reduce((product, size) => product * size, 1);
  if (!(items > 0)) throw new Refusal(`${name} is an empty array.`);
  if (start + items * itemBytes > bytes.length) {
    const held = Math.floor((bytes.length - start) / itemBytes);
    throw new Refusal(
      `${name} is cut off: its header gives the shape (${excerpt(shape.join(', '))}), but it holds ${plural(held, 'value')}.`,
    );
  }
  const sides = shape.filter((size) => size > 1);
  if (sides.length > (fields.length > 1 ? 1 : 2)) {
    throw new Refusal(
      `${name} has the shape (${excerpt(shape.join(', '))}). Save one or two dimensions of it: samples, and channels.`,
    );
  }
  const channelOf = (field: Field, label: string, first: number, step: number, length: number) => {
    const part = (offset: number) =>
      field.read(start + first * itemBytes + field.offset + offset, step * itemBytes, length);
    return { name: label, unit: '', re: part(0), im: field.complex ? part(field.bytes / 2) : undefined };
  };
  const dataset = { kind: 'dataset' as const, name, form: 'numpy array', notes: [], tabular: fields.length > 1 };
  if (sides.length < 2) {
    checkSize(name, items, fields.length);
    return { ...dataset, channels: fields.map((field) => channelOf(field, field.name || name, 0, 1, items)) };
  }

  const [rows, columns] = sides;
  const [rowStep, columnStep] = fortranOrder ? [1, rows] : [columns, 1];
  if (layout === 'flat') {
    checkSize(name, items, 1);
    const stored = channelOf(fields[0], name, 0, 1, items);
    const byRows = (values: Float64Array) =>
      values.map((_, j) => values[Math.floor(j / columns) * rowStep + (j % columns) * columnStep]);
    return { ...dataset, channels: [{ ...stored, re: byRows(stored.re), im: stored.im && byRows(stored.im) }] };
  }
  const alongRows = (layout ?? (columns >= rows ? 'rows' : 'columns')) === 'rows';
  const [noun, other, count, length] = alongRows
    ? (['row', 'column', rows, columns] as const)
    : (['column', 'row', columns, rows] as const);
  const [channelStep, sampleStep] = alongRows ? [rowStep, columnStep] : [columnStep, rowStep];
  checkSize(name, length, count);
  const channels = Array.from({ length: count }, (_, at) =>
    channelOf(fields[0], `${noun} ${at + 1}`, at * channelStep, sampleStep, length),
  );
  const note = info(
    `The array is ${formatCount(rows)} by ${formatCount(columns)}; each ${noun} was read as a channel.`,
    {
      label: `Read each ${other} as a channel`,
      options: { layout: `${other}s` },
    },
  );
  const notes = layout ? [] : [note];
  // np.column_stack([t, x]) is a table, whose first column is then taken as the axis.
  const tabular = length > 4 && !fields[0].complex && isEvenlySpaced(channels[0].re);
  return { ...dataset, channels: channels.map((channel) => ({ ...channel, unnamed: true })), notes, tabular };
}

function readHeader({ bytes, name }: BytesSource) {
  const damaged = new Refusal(`${name} is a damaged .npy file: its header cannot be read.`);
  if (bytes.length < 12) throw damaged;
  const [from, size] = bytes[6] === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  if (size > longestHeader || from + size > bytes.length) throw damaged;
  const header = new TextDecoder().decode(bytes.subarray(from, from + size));
  const descr = /'descr': ?('[^']*'|\[[^\]]*\])/.exec(header)?.[1];
  const shape = /'shape': ?\(([\d, L]*)\)/.exec(header)?.[1];
  if (!descr || shape === undefined) throw damaged;
  return {
    descr,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    fortranOrder: /'fortran_order': ?True/.test(header),
    start: from + size,
  };
}

/** One field for a plain type such as '<f8'; one for each name of a structured type. */
function readFields({ bytes, name }: BytesSource, descr: string): Field[] {
  const unsupported = new Refusal(
    `${name} holds values of type ${excerpt(descr)}, which are not plain numbers. Save it with .astype(float) or .astype(complex).`,
  );
  const members = descr.startsWith('[') ? descr.slice(2, -2).split(/\), ?\(/) : [`'', ${descr}`];
  let offset = 0;
  return members.map((member) => {
    const match = /^'([^']*)', ?'([<>|=])([buifc])(\d+)'$/.exec(member);
    if (!match) throw unsupported;
    const [complex, size] = [match[3] === 'c', Number(match[4])];
    const read = sampleReader(bytes, {
      kind: kinds[match[3] as keyof typeof kinds],
      bits: size * (complex ? 4 : 8),
      littleEndian: match[2] !== '>',
    });
    if (!read) throw unsupported;
    offset += size;
    return { name: match[1], offset: offset - size, bytes: size, complex, read };
  });
}
