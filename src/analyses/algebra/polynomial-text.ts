/** A polynomial or a series written out: short for a sentence, or whole and in plain notation for copying. */
import { formatComplex, formatNumber, superscript } from '../../core/format';
import type { Snippet } from '../../core/report';
import type { Samples } from '../../core/samples';
import type { Powers } from './polynomial-input';

export interface Written {
  /** Ascending. */
  coefficients: Samples;
  /** What is raised to the powers: "x", "(z - 1)". */
  base: string;
  powers: Powers;
  /** A real coefficient as an integer or a fraction, "-11/40", where that is known. */
  exactAt?: (power: number) => string | null;
  /** For a series: the first power that is left out. */
  order?: number;
}

const termsInSentence = 7;
const termsInSnippet = 4096;

interface Term {
  negative: boolean;
  /** Unsigned; "" for a factor of 1. */
  factor: string;
  power: number;
}

/** The terms that are not zero, up to one more than `most`. */
function termsOf({ coefficients, powers, exactAt }: Written, most: number, plain: boolean): Term[] {
  const { length } = coefficients.re;
  const terms: Term[] = [];
  for (let place = 0; place < length && terms.length <= most; place++) {
    const power = powers === 'ascending' ? place : length - 1 - place;
    const [re, im] = [coefficients.re[power], coefficients.im?.[power] ?? 0];
    if (re === 0 && im === 0) continue;
    let factor: string;
    if (im === 0) {
      const exact = exactAt?.(power)?.replace('-', '');
      factor =
        exact && (plain || exact.length <= 20) ? exact : plain ? String(Math.abs(re)) : formatNumber(Math.abs(re), 6);
    } else if (re === 0) factor = plain ? `${Math.abs(im)}i` : formatComplex({ re, im: Math.abs(im) }, 6);
    else factor = `(${plain ? `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}i` : formatComplex({ re, im }, 6)})`;
    const negative = im === 0 ? re < 0 : re === 0 && im < 0;
    terms.push({ negative, factor: factor === '1' && power > 0 ? '' : factor, power });
  }
  return terms;
}

function joined(terms: Term[], minus: string, write: (term: Term) => string): string {
  const sign = ({ negative }: Term, place: number) =>
    place > 0 ? ` ${negative ? minus : '+'} ` : negative ? minus : '';
  return terms.map((term, place) => sign(term, place) + write(term)).join('') || '0';
}

/** "z − (1/2)z³ + (11/40)z⁵ + O(z⁶)". */
export function polynomialInWords(written: Written): string {
  const raised = (power: number) =>
    power === 0 ? '' : written.base.replace(/ - /g, ' − ') + (power > 1 ? superscript(power) : '');
  const terms = termsOf(written, termsInSentence, false);
  const text = joined(terms.slice(0, termsInSentence), '−', ({ factor, power }) => {
    const bracketed = power > 0 && !factor.startsWith('(') && /[/×⁰¹²³⁴-⁹]/.test(factor);
    return (bracketed ? `(${factor})` : factor) + raised(power);
  });
  if (terms.length > termsInSentence) return `${text} + …`;
  return written.order ? `${text} + O(${raised(written.order).replace(/^\((.*)\)$/, '$1')})` : text;
}

/** "z - 1/2*z^3 + 11/40*z^5", to full precision; none for a polynomial too long to be of use as text. */
export function polynomialSnippets(label: string, written: Written): Snippet[] {
  const terms = termsOf(written, termsInSnippet, true);
  if (terms.length > termsInSnippet) return [];
  const text = joined(terms, '-', ({ factor, power }) =>
    [factor, power === 0 ? '' : written.base + (power > 1 ? `^${power}` : '')].filter(Boolean).join('*'),
  );
  return [{ label, text }];
}
