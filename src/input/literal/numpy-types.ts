/** The types that Python code gives a list: `dtype=np.short`, `.astype("i2")`, `np.array([…], int)`. */
import { excerpt } from '../../core/format';
import { warning, type Note } from '../../core/note';
import { numpyType } from '../../core/numpy-type';
import type { Samples } from '../../core/samples';

const typeArgument =
  /(?<=\bdtype ?= ?|\.(?:astype|view)\(|\.to\((?=torch\.)|,\s{0,200})(?:['"][^'"\s]{1,20}['"]|[a-z][\w.]{0,60})(?=\s{0,200}(?:\)|,\s{0,200}(?:\)|\w{1,20} ?=)))/gi;

/** The wrappers of a list, with each type under its plain name. */
export function withPlainTypeNames(typeText: string): string {
  return typeText.replace(typeArgument, (spelling) => numpyType(spelling) ?? spelling);
}

/** A warning for a type that is not known, or that would drop the imaginary parts. */
export function unappliedTypeNotes(typeText: string, { im }: Samples): Note[] {
  const unapplied = typeText.match(typeArgument)?.find((spelling) => {
    const type = numpyType(spelling);
    return !type || (im && type !== 'complex' && type !== 'object');
  });
  return unapplied ? [warning(`The conversion to ${excerpt(unapplied)} is not applied.`)] : [];
}
