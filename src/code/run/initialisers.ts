/** C's rules for `{…}` as the value of an array of numbers. */
import { excerpt, formatCount, plural } from '../../core/format';
import { info, warning } from '../../core/note';
import { Fault } from '../syntax/fault';
import { castArray } from '../values/cast';
import { itemsOf, needsValue, putScalar, toArray, toScalar } from '../values/convert';
import { complex128, float64, type ElementType } from '../values/element-type';
import { NdArray, sizeOf } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { isScalar, known, List, Scalar, Symbolic, type Value } from '../values/value';
import { pair } from './access';

/** The numbers of an initialiser in order, with zeros where it leaves some out. Inner braces may be left out too. */
function flatten(
  list: List,
  sides: (number | undefined)[],
  isComplex: boolean,
  flat: Value[],
  counts: { zeros: number },
): void {
  const start = flat.length;
  const inner = sides.slice(1);
  const padTo = (length: number) => {
    for (
      checkedLength(length), session().allocate(16 * Math.max(0, length - flat.length));
      flat.length < length;
      counts.zeros++
    )
      flat.push(0);
  };
  list.items.forEach((item, at) => {
    const span = list.spans?.[at];
    if (item instanceof Symbolic)
      throw new Fault(needsValue(item).message, { span, remedies: needsValue(item).remedies });
    if (typeof known(item) === 'string') throw new Fault(`“${excerpt(item as string)}” is not a number.`, { span });
    if (item === null) padTo(flat.length + sizeOf(inner.map((side) => side ?? 1)));
    else if (isScalar(item)) flat.push(item);
    else if (item instanceof List && isComplex && inner.length === 0) flat.push(pair(item));
    else if (item instanceof List) flatten(item, inner.length ? inner : [undefined], isComplex, flat, counts);
    else itemsOf(toArray(item).reshaped([toArray(item).size])).forEach((each) => flat.push(each));
  });
  if (sides.every((side) => side !== undefined)) padTo(start + sizeOf(sides));
}

export function numericArray(list: List, sides: (number | undefined)[], type: ElementType): NdArray {
  const [flat, counts]: [Value[], { zeros: number }] = [[], { zeros: 0 }];
  const first = list.items[0];
  const firstRow = first instanceof List ? first.items.length : first instanceof NdArray ? first.size : 1;
  // Rows of structs or of arrays whose own length is not declared make a further side.
  const inner =
    sides.length === 1 && firstRow > 1 && !type.complex ? [firstRow] : sides.slice(1).map((side) => side ?? firstRow);
  flatten(
    list,
    [sides.length === 1 && inner.length > 0 ? undefined : sides[0], ...inner],
    !!type.complex,
    flat,
    counts,
  );
  while (flat.length % sizeOf(inner)) flat.push(0);
  const shape = [flat.length / sizeOf(inner), ...inner];
  const run = session();
  if (counts.zeros > 0 && list.items.some((item) => !isScalar(item) || toScalar(item).re !== 0))
    run.say(
      info(
        `The array has ${plural(flat.length, 'element')}, of which the code leaves ${formatCount(counts.zeros)} to be zero.`,
      ),
    );
  if (shape[0] > (sides[0] ?? Infinity))
    run.say(
      warning(
        `The array is declared with ${plural(sides[0]! * sizeOf(inner), 'element')} but has ${formatCount(flat.length)}; all are read.`,
      ),
    );
  const isWide = flat.some((item) => item instanceof Scalar && item.exact !== undefined);
  const array = NdArray.zeros(
    shape,
    isWide ? type : type.complex || flat.some((item) => item instanceof Scalar && item.im !== 0) ? complex128 : float64,
  );
  flat.forEach((item, at) =>
    typeof item === 'number' && !isWide ? (array.storage.re[at] = item) : putScalar(array, at, toScalar(item)),
  );
  const literal = array.with({ origin: { kind: 'literal', patternBits: list.patternBits } });
  return isWide || literal.type === type ? literal : castArray(literal, type);
}
