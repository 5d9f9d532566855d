import { unlessRefused } from '../core/refusal';
import type { Span, TextSource } from '../core/source';
import { readers } from './formula-bridge';
import { literalAround, numericSites, surveyOf, type NumericSite } from './literal/survey';

export interface FoundArray {
  name: string;
  /** The literal with its declaration; as a selection, it reads as this array. */
  span: Span;
  /** Values in all its channels. */
  count: number;
}

/** Counting a list that uses names takes a pass over the document, so past this many the count is by form alone. */
const mostEvaluated = 50;

/** Undefined if the list cannot be read. */
function describe(source: TextSource, site: NumericSite, evaluates: boolean): FoundArray | undefined {
  const { name = 'list', span } = site;
  const read = () => readers({ layout: 'flat' }).readLiteral(source, span);
  const count = evaluates ? unlessRefused(read)?.channels[0].re.length : site.count;
  return count ? { name, span, count } : undefined;
}

/** The numeric literals of a document, in order. */
export function findArrays(source: TextSource): FoundArray[] {
  const { code, sites } = surveyOf(source);
  let evaluated = 0;
  return numericSites(code, sites).flatMap(
    (site) => describe(source, site, !site.isPlain && evaluated++ < mostEvaluated) ?? [],
  );
}

/** The numeric literal whose declaration or value holds the offset. No other literal is parsed. */
export function arrayAround(source: TextSource, offset: number): FoundArray | undefined {
  const site = literalAround(source, offset);
  return site && describe(source, site, !site.isPlain);
}
