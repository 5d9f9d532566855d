/** MATLAB's -v7.3 and Octave's -hdf5 are HDF5 with the sides reversed, and each variable's class noted beside it. */
import { limits } from '../../core/limits';
import { textOf } from '../stored/attributes';
import { countOf, type Stored, type StoredStruct, type Variables } from '../stored/stored';
import { characterRows, emptyMatrix, matlabTypes } from './classes';

export function isFromOctave({ elements: [members] }: StoredStruct): boolean {
  return [...members.values()].some(({ attributes }) => attributes?.has('OCTAVE_NEW_FORMAT'));
}

export function matlabVariables(root: StoredStruct): Variables {
  // One object may be referred to from many places.
  const known = new Map<Stored, Stored>();
  const convert = (stored: Stored): Stored => {
    if (!known.has(stored)) known.set(stored, converted(stored, convert));
    return known.get(stored)!;
  };
  const named = [...root.elements[0]].filter(([name]) => !name.startsWith('#'));
  return new Map(named.map(([name, stored]) => [name, convert(stored)]));
}

function converted(stored: Stored, convert: (inner: Stored) => Stored): Stored {
  const { attributes } = stored;
  const className = textOf(attributes?.get('MATLAB_class'));
  if (attributes?.has('MATLAB_sparse')) return { kind: 'other', what: 'a sparse matrix' };
  if (attributes?.has('MATLAB_object_decode')) return { kind: 'other', what: `a MATLAB ${className} object` };
  if (attributes?.has('MATLAB_empty') || attributes?.has('OCTAVE_EMPTY_MATRIX')) {
    return className === 'char' ? { kind: 'text', rows: [''] } : emptyMatrix;
  }
  if (stored.kind === 'text' || stored.kind === 'other') return stored;
  const shape = stored.shape.length > 1 ? stored.shape.toReversed() : [stored.shape.at(0) ?? 1, 1];
  if (stored.kind === 'cell') return { kind: 'cell', shape, items: stored.items.map(convert) };
  if (stored.kind === 'array') {
    if (className !== 'char') {
      return {
        ...stored,
        shape,
        order: 'F',
        type: matlabTypes.get(className ?? '') ?? stored.type,
        attributes: undefined,
      };
    }
    if (countOf(shape) > limits.storedTextBytes) return { kind: 'other', what: 'a very long text' };
    return characterRows(stored.read(0, 1, countOf(shape)).re, shape);
  }
  const [members] = stored.elements;
  if (attributes?.has('OCTAVE_NEW_FORMAT')) {
    const [type = '', value] = [textOf(members.get('type')), members.get('value')];
    if (value && /(?<!sparse .*)(matrix|scalar|bool|scalar struct)$/.test(type)) return convert(value);
    return type.endsWith('string') ? { kind: 'text', rows: [] } : { kind: 'other', what: `of Octave's type “${type}”` };
  }
  // In a struct array each field is an array of references, with no class of its own.
  const isArray = [...members.values()].some(
    (field) => field.kind === 'cell' && !field.attributes?.has('MATLAB_class'),
  );
  const fields = [...members].map(([name, field]) => [name, convert(field)] as const);
  const first = fields.at(0)?.[1];
  if (!isArray || first?.kind !== 'cell') return { kind: 'struct', shape: [1, 1], elements: [new Map(fields)] };
  const itemOf = (field: Stored, j: number) => (field.kind === 'cell' && field.items.at(j)) || emptyMatrix;
  const elements = first.items.map((_, j) => new Map(fields.map(([name, field]) => [name, itemOf(field, j)])));
  return { kind: 'struct', shape: first.shape, elements };
}
