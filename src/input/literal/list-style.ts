import type { Code } from './code';
import type { Site } from './site';

/** What differs between one list and another, beyond the language. */
export interface ListStyle {
  /** Whether white space parts elements, by MATLAB's rule. */
  spacesSeparate: boolean;
  /** What a line break does: nothing, part two elements, or start a row. */
  lineBreak: 'space' | 'separator' | 'row';
  /** Declared lengths, to which short lists are filled with zeros; NaN where none is declared. */
  sizes?: number[] | undefined;
  /** `{a, b}` and `(a, b)` are complex numbers. */
  pairsAreComplex?: boolean | undefined;
  /** `3*0.0` is three zeros, as in Fortran's DATA. */
  starRepeats?: boolean | undefined;
  signed64?: boolean | undefined;
}

/** Whether `{a, b}` or `(a, b)` among the elements is one complex number. */
export function pairsAreComplex({ language }: Code, { type }: Site): boolean {
  return (
    language === 'fortran' || (['c', 'csharp', 'plain'].includes(language) && /complex|cpx|cplx|cmplx/i.test(type))
  );
}

/** White space parts the elements in MATLAB, in text of no known language, and wherever commas do not. */
export function styleOf(code: Code, site: Site): ListStyle {
  const { language, text } = code;
  const hasCommas = text.slice(site.list.start, site.list.end).includes(',');
  const hasRows = language === 'matlab' || (language === 'julia' && !hasCommas);
  const spacesSeparate = hasRows || language === 'plain' || !hasCommas;
  return {
    spacesSeparate,
    lineBreak: hasRows ? 'row' : language === 'plain' && !hasCommas ? 'separator' : 'space',
    pairsAreComplex: pairsAreComplex(code, site),
    starRepeats: language === 'fortran' && /^\s*data\b/i.test(site.type),
  };
}
