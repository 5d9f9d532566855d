/** A file's variables as one list, with what is inside structs, cells and groups under its path. */
import { limits } from '../../core/limits';
import { scalarOf } from './attributes';
import { type Stored, storedArray, type StoredStruct, type Variables } from './stored';

export interface Leaf {
  /** As its own language would write it: "run.accel", "trials{2}", "group/x". */
  path: string;
  /** The last name in the path. */
  name: string;
  /** The paths of the leaf and of what holds it, from the inside out; the last is "", the file. */
  scopes: string[];
  value: Stored;
  isAttribute: boolean;
}

export function leavesOf(root: StoredStruct, separator: string): Leaf[] {
  const leaves: Leaf[] = [];
  let visits = limits.storedParts;
  const visit = (value: Stored, name: string, scopes: string[]): void => {
    if (visits-- < 0) return;
    const [path] = scopes;
    const enter = (fields: Variables, owners: string[]) => {
      for (const [field, inner] of fields)
        visit(inner, field, [owners[0] ? owners[0] + separator + field : field, ...owners]);
    };
    for (const [key, attribute] of value.attributes ?? []) {
      leaves.push({ path: key, name: key, scopes: [key, ...scopes], value: attribute, isAttribute: true });
    }
    if (value.kind === 'struct') {
      const fields = value.elements.length === 1 ? value.elements[0] : scalarFields(value.elements);
      if (fields) enter(fields, scopes);
      else value.elements.forEach((element, j) => enter(element, [`${path}(${j + 1})`, ...scopes]));
    } else if (value.kind === 'cell') {
      value.items.forEach((item, j) => visit(item, name, [`${path}{${j + 1}}`, ...scopes]));
    } else leaves.push({ path, name, scopes, value, isAttribute: false });
  };
  visit(root, '', ['']);
  return leaves;
}

/** A struct array with one number in each field is a table, as [s.x] reads it. */
function scalarFields(elements: Variables[]): Variables | undefined {
  const fields: Variables = new Map();
  for (const [field, first] of elements.at(0) ?? []) {
    const values = elements.map((element) => scalarOf(element.get(field)));
    if (first.kind === 'text') continue;
    if (first.kind !== 'array' || values.includes(undefined)) return undefined;
    fields.set(field, storedArray({ re: Float64Array.from(values as number[]) }, [values.length], 'F', first.type));
  }
  return fields;
}
