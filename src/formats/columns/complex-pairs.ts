/** Neighbouring columns that are the two parts of one complex signal: re and im, real and imag, I and Q. */
import type { Column } from './column';
import { wordsOf } from './heading';

interface ComplexPair extends Column {
  parts: [Column, Column];
}

const partners = new Map([
  ['re', ['im']],
  ['real', ['imag', 'imaginary', 'im']],
  ['i', ['q']],
  ['inphase', ['quadrature']],
]);

/** The names differ in one word, and that word names the part. */
function arePartners(real: Column, imaginary: Column): boolean {
  if (real.im || imaginary.im || real.unit !== imaginary.unit) return false;
  const [first, second] = [real, imaginary].map(({ name }) => wordsOf(name.replace(/\d+/g, ' $& ')));
  const differing = first.flatMap((word, at) => (word === second[at] ? [] : [at]));
  if (first.length !== second.length || differing.length !== 1) return false;
  return partners.get(first[differing[0]])?.includes(second[differing[0]]) ?? false;
}

export function complexPairs(columns: Column[]): ComplexPair[] {
  return columns.flatMap((real, at) => {
    const imaginary = columns.at(at + 1);
    if (!imaginary || !arePartners(real, imaginary)) return [];
    const name = `${real.name} + i·${imaginary.name}`;
    return [{ ...real, name, position: 0, im: imaginary.re, parts: [real, imaginary] }];
  });
}
