/** An HDF5 file as stored values: groups are structs, and arrays of references are cells. */
import { limits } from '../../core/limits';
import { ByteReader } from '../binary/byte-reader';
import { sampleReader } from '../binary/samples';
import { countOf, type Stored, storedStruct, type StoredStruct, type Variables } from '../stored/stored';
import { type Datatype, readDataspace, readDatatype } from './datatype';
import { Hdf5File } from './file';
import { readFilters, unknownFilter } from './filters';
import { heapString } from './heaps';
import { attributeMessages, bodyOf, membersOf, type Message, messagesAt, messageTypes } from './messages';
import { isElsewhere, storedBytes } from './storage';

/** Elements that lie `stride` bytes apart from `offset`, in bytes that are unpacked when first needed. */
interface Elements {
  bytes: () => Uint8Array;
  offset: number;
  stride: number;
  shape: number[];
}

const complexParts = /^(r,i|re,im|real,imag)$/i;

export function parseHdf5(bytes: Uint8Array, name: string): StoredStruct {
  const file = new Hdf5File(bytes, name);
  const root = new Objects(file).at(file.root);
  return root.kind === 'struct' ? root : file.fail('its root is not a group');
}

class Objects {
  private readonly known = new Map<number | undefined, Stored>();
  private depth = 0;

  constructor(private readonly file: Hdf5File) {}

  at(address: number | undefined): Stored {
    const { file, known } = this;
    if (known.has(address)) return known.get(address)!;
    if (++this.depth > limits.nesting) file.fail('its groups are nested too deeply');
    // A link back to a group that is being read finds it empty.
    known.set(address, storedStruct(new Map()));
    const messages = messagesAt(file, address);
    const object = messages.some(({ type }) => type === messageTypes.layout)
      ? this.dataset(messages)
      : storedStruct(new Map(membersOf(file, messages).map(([name, member]) => [name, this.at(member)])));
    object.attributes = this.attributes(messages);
    known.set(address, object);
    this.depth--;
    return object;
  }

  private dataset(messages: Message[]): Stored {
    const { file } = this;
    const required = (type: number) => bodyOf(file, messages, type) ?? file.fail('an array has no type or no shape');
    const type = readDatatype(required(messageTypes.datatype));
    const space = readDataspace(file, required(messageTypes.dataspace));
    const filters = readFilters(bodyOf(file, messages, messageTypes.filters));
    const unknown = unknownFilter(filters);
    if (unknown) return { kind: 'other', what: `compressed with ${unknown}` };
    if (isElsewhere(file, messages)) return { kind: 'other', what: 'kept in another file' };
    let bytes: Uint8Array | undefined;
    const load = () => (bytes ??= storedBytes(file, messages, space, type.size, filters));
    return this.value(type, { bytes: load, offset: 0, stride: type.size, shape: space.shape });
  }

  /** Those that are numbers or text. */
  private attributes(messages: Message[]): Variables {
    const attributes: Variables = new Map();
    for (const body of attributeMessages(this.file, messages)) {
      const [version, sharedParts] = body.take(2);
      const sizes = [body.uint(2), body.uint(2), body.uint(2)];
      body.skip(version > 2 ? 1 : 0);
      const [name, typeBody, spaceBody] = sizes.map((size) =>
        body.part(version === 1 ? 8 * Math.ceil(size / 8) : size),
      );
      const type = version > 1 && sharedParts ? undefined : readDatatype(typeBody);
      if (!type || !['number', 'string', 'heapString'].includes(type.kind)) continue;
      const { shape } = readDataspace(this.file, spaceBody);
      const bytes = body.take(countOf(shape) * type.size);
      attributes.set(
        name.text(name.left),
        this.value(type, { bytes: () => bytes, offset: 0, stride: type.size, shape }),
      );
    }
    return attributes;
  }

  private value(type: Datatype, elements: Elements): Stored {
    const { bytes, offset, stride, shape } = elements;
    const count = countOf(shape);
    const each = <Item>(read: (element: ByteReader) => Item) =>
      Array.from({ length: count }, (_, j) => {
        this.file.step();
        return read(new ByteReader(bytes(), this.file.fail, offset + j * stride));
      });
    const shifted = (by: number) => ({ ...elements, offset: offset + by });
    if (type.kind === 'number' && sampleReader(new Uint8Array(0), type.encoding)) {
      const read = (first: number, step: number, length: number) => ({
        re: sampleReader(bytes(), type.encoding)!(offset + first * stride, step * stride, length),
      });
      const { kind, bits } = type.encoding;
      if (bits === 8 * type.size)
        return { kind: 'array', shape, order: 'C', type: { kind, bits }, complex: false, read };
    }
    if (type.kind === 'string' || type.kind === 'heapString') {
      // Long columns of labels are of no use here.
      if (count > limits.channels || count * type.size > limits.storedTextBytes) return { kind: 'text', rows: [] };
      return {
        kind: 'text',
        rows: each((at) => (type.kind === 'string' ? at.text(type.size) : heapString(this.file, at))),
      };
    }
    if (type.kind === 'reference' && count <= limits.storedParts) {
      const items = each((at) => this.file.address(at)).map((address) =>
        address ? this.at(address) : storedStruct(new Map()),
      );
      return { kind: 'cell', shape, items };
    }
    if (type.kind === 'array' && stride === type.size) {
      return this.value(type.base, { ...elements, stride: type.base.size, shape: [...shape, ...type.shape] });
    }
    if (type.kind !== 'compound') return { kind: 'other', what: 'of a type other than plain numbers' };

    const fields = type.members.flatMap(({ name, offset, type: inner }): [string, Stored][] => {
      if (inner.kind !== 'array' || countOf(inner.shape) > 64) return [[name, this.value(inner, shifted(offset))]];
      const item = (j: number) => this.value(inner.base, shifted(offset + j * inner.base.size));
      return Array.from({ length: countOf(inner.shape) }, (_, j) => [`${name}[${j}]`, item(j)]);
    });
    const [re, im] = fields.map(([, field]) => field);
    if (complexParts.test(fields.map(([name]) => name).join()) && re.kind === 'array' && im?.kind === 'array') {
      return { ...re, complex: true, read: (...range) => ({ re: re.read(...range).re, im: im.read(...range).re }) };
    }
    return { ...storedStruct(new Map(fields)), records: true };
  }
}
