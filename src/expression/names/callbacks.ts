/** Arrays that a callback with a body of statements makes. */
import { Refusal } from '../../core/refusal';
import { mapElements } from '../meaning/comprehensions';
import { arrayValue, numberFrom, progression } from '../meaning/grids';
import { interpret } from '../meaning/interpret';
import { refusing } from '../meaning/reader';
import type { Binding, Value } from '../meaning/value';
import { parse } from '../syntax/parser';
import { functionValue } from './functions';
import { positionOf, type Position } from './history';
import { headOf, type Statement } from './outline';
import type { Scope } from './scope';
import { placeOfStatement } from './wording';

const mapping =
  /=\s*(?:(?:Float\d\d)?Array\.from\(\s*\{\s*length\s*:([^{}]+)\}\s*,|([^=]+)\.map\()\s*(?:\([^()]*\)|\w+)\s*=>$/d;

/** What the parameters of the callback in `y = t.map((v, i) => {` or `Array.from({ length: n }, (_, i) => {` run over. */
function mappedArrays(header: Statement, scope: Scope): Value[] | undefined {
  const [, length, array] = mapping.exec(headOf(header))?.indices ?? [];
  const [start, end] = length ?? array ?? [];
  if (start === undefined || end === undefined) return undefined;
  const site = scope.siteAt(positionOf(header), header.sheet);
  return refusing(site, () => {
    const written = parse(site.text, { start: header.start + start, end: header.start + end }, site.dialect);
    const values = length
      ? arrayValue(scope.reader.graph.constant(0), numberFrom(written, site), written, site)
      : interpret(written, site);
    return values.extent && [values, progression(0, 1, values.extent.count, written, site)];
  });
}

/** The function that a header defines, or the array that it makes as a callback. */
export function definedByHeader(header: Statement, user: Position, scope: Scope): Binding {
  const closure = functionValue(header, user, scope);
  const names = closure.parameters.map(({ name }) => name);
  const arrays = names.length > 2 ? undefined : mappedArrays(header, scope);
  if (!arrays) return closure;
  const { end } = scope.program.statements[header.opens!.last];
  if (!/^[\s;}]*\)(?!\s*[.[])/.test(header.sheet.bare.slice(end, end + 400)))
    throw new Refusal('What follows the callback cannot be followed. Give its result a name first.', {
      place: placeOfStatement(header),
    });
  const site = scope.siteAt(positionOf(header), header.sheet);
  const atOnce = functionValue(header, positionOf(header), scope);
  return refusing(site, () => mapElements(names, arrays, (elements) => atOnce.apply(elements), header, site));
}
