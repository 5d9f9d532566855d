/** The literals of a whole document, found by their form alone: no name is looked up. */
import { languageOf } from '../../core/language';
import { Refusal } from '../../core/refusal';
import type { Span, TextSource } from '../../core/source';
import { Misread, withoutComments, type Code } from './code';
import { pairsAreComplex, styleOf } from './list-style';
import { parseSite } from './parse-site';
import { findSites, type Site } from './site';
import { plainTypography } from './tidy';

export interface Survey {
  code: Code;
  /** The outermost lists, of whatever they hold. */
  sites: Site[];
}

export interface NumericSite extends Site {
  /** Exact if `isPlain`. */
  count: number;
  /** Whether it holds only plain numbers and declares no size. */
  isPlain: boolean;
}

const surveys = new WeakMap<TextSource, Survey>();

export function surveyOf(source: TextSource): Survey {
  let survey = surveys.get(source);
  if (!survey) {
    const code = withoutComments({ source, language: languageOf(source), text: plainTypography(source.text), base: 0 });
    surveys.set(source, (survey = { code, sites: findSites(code) }));
  }
  return survey;
}

/** Undefined for a list of words, strings or records. A list that is merely broken still counts, so that it gets its refusal. */
function asNumeric(code: Code, site: Site): NumericSite | undefined {
  let [expressions, words] = [0, 0];
  let holdsOthers = false;
  const startsWithNumber = /^[\s[({]*[-+]?\.?\d/.test(code.text.slice(site.list.start, site.list.start + 200));
  const read = ({ start, end }: Span) => {
    const text = code.text.slice(start, end);
    expressions++;
    if (!/(?<![\w.])\.?\d|pi\b/i.test(text)) words++;
    if (!pairsAreComplex(code, site))
      holdsOthers ||= /["'][A-Za-z_ ]|[[{][^\]}]{0,200},(?!\s*\.?["']?(?:im|imag|i)\b)/.test(text.slice(0, 400));
    return { re: 1, im: 0 };
  };
  try {
    const { parser } = parseSite(code, site, { read }, styleOf(code, site));
    const { count } = parser.values;
    const isMixed = parser.raggedness && code.language !== 'matlab' && site.sizes.length < 2;
    if (holdsOthers || isMixed || count === 0 || (2 * words > count + Number(startsWithNumber) && !site.sizes.length))
      return undefined;
    const isSingle = count === 1 && !(site.name && site.standsAlone);
    return isSingle ? undefined : { ...site, count, isPlain: !expressions && !site.sizes.length };
  } catch (error) {
    if (!(error instanceof Misread || error instanceof Refusal)) throw error;
    return startsWithNumber ? { ...site, count: 0, isPlain: false } : undefined;
  }
}

const deepestSearch = 6;

/** The lists of numbers among the sites that are `wanted`, looking inside those that hold other things too. */
export function numericSites(
  code: Code,
  sites: Site[],
  wanted: (site: Site) => boolean = () => true,
  depth = 0,
): NumericSite[] {
  return sites.filter(wanted).flatMap((site) => {
    const numeric = asNumeric(code, site);
    if (numeric || depth === deepestSearch) return numeric ?? [];
    const inside = { start: site.list.start + 1, end: site.list.end - 1 };
    return numericSites(code, findSites(code, inside), wanted, depth + 1);
  });
}

export function literalAround(source: TextSource, offset: number): NumericSite | undefined {
  const { code, sites } = surveyOf(source);
  return numericSites(code, sites, ({ span }) => span.start <= offset && offset <= span.end).at(-1);
}
