/** The bytes of an array in C order, from its header, from one stretch of the file, or from chunks. */
import { countOf } from '../stored/stored';
import { readChunks } from './chunk-index';
import type { Dataspace } from './datatype';
import type { Hdf5File } from './file';
import { unfiltered } from './filters';
import { bodyOf, type Message, messageTypes } from './messages';

const [compact, contiguous, chunked] = [0, 1, 2];

/** Virtual arrays and external storage lie in other files. */
export function isElsewhere(file: Hdf5File, messages: Message[]): boolean {
  const [version, kind] = bodyOf(file, messages, messageTypes.layout)?.bytes ?? [];
  return (version > 3 && kind > chunked) || messages.some(({ type }) => type === messageTypes.externalFiles);
}

export function storedBytes(
  file: Hdf5File,
  messages: Message[],
  space: Dataspace,
  elementBytes: number,
  filters: number[],
): Uint8Array {
  const layout = bodyOf(file, messages, messageTypes.layout)!;
  const total = countOf(space.shape) * elementBytes;
  const version = layout.uint(1);
  const kind = version < 3 ? layout.take(7)[1] : layout.uint(1);
  if (kind === compact) return layout.skip(version < 3 ? 4 * layout.bytes[1] + 4 : 2).take(total);
  const address = kind === contiguous ? file.address(layout) : undefined;
  if (address !== undefined) return file.at(address).take(total);

  const whole = prefilled(file, messages, total, elementBytes);
  if (kind === contiguous) return whole;
  const { sides, bytes, chunks, plainEdges } = readChunks(file, layout, version, space);
  if (bytes !== countOf(sides) * elementBytes) file.fail('the chunks of an array do not fit it');
  const { shape } = space;
  const inside = chunks.filter(
    ({ address, corner }) => address !== undefined && corner.every((index, axis) => index < shape[axis]),
  );
  if (inside.length > countOf(shape.map((side, axis) => Math.ceil(side / sides[axis]))))
    file.fail('an array has too many chunks');
  for (const { address, size, skipped, corner } of inside) {
    const isPlain = plainEdges && corner.some((index, axis) => index + sides[axis] > shape[axis]);
    const applied = filters.filter((_, at) => !isPlain && !((skipped >> at) & 1));
    const chunk = unfiltered(file, file.at(address).take(size), applied, bytes, elementBytes);
    const copy = (axis: number, from: number, to: number) => {
      const count = Math.min(sides[axis], shape[axis] - corner[axis]);
      const [source, target] = [from * sides[axis], to * shape[axis] + corner[axis]];
      if (axis < shape.length - 1) for (let j = 0; j < count; j++) copy(axis + 1, source + j, target + j);
      else whole.set(chunk.subarray(source * elementBytes, (source + count) * elementBytes), target * elementBytes);
    };
    copy(0, 0, 0);
  }
  return whole;
}

/** What was never written has the fill value, or is zero. */
function prefilled(file: Hdf5File, messages: Message[], total: number, elementBytes: number): Uint8Array {
  const whole = file.arrays.allocate(total);
  const fill = bodyOf(file, messages, messageTypes.fillValue);
  const isDefined = fill && (fill.uint(1) < 3 ? fill.take(3)[2] : fill.uint(1) & 32);
  if (!isDefined || fill.left < 4 || fill.uint(4) !== elementBytes || total === 0) return whole;
  whole.set(fill.take(elementBytes));
  for (let filled = elementBytes; filled < total; filled *= 2) whole.copyWithin(filled, 0, filled);
  return whole;
}
