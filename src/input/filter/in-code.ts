/** The filters that the pointed part of a text holds or uses. */
import { languageOf } from '../../core/language';
import { limits } from '../../core/limits';
import { offsetOf } from '../../core/place';
import { unlessRefused } from '../../core/refusal';
import type { Dataset, Reading } from '../../core/signal';
import type { Span } from '../../core/source';
import { quotients, scaledSections, zerosAndPoles } from './by-name';
import { usedFilters } from './by-use';
import { withContext } from './datasets';
import type { Definition } from './definitions';
import { differenceEquations } from './difference-equation';
import type { Candidate, FilterDocument } from './document';
import { namedCoefficients } from './named-coefficients';

const holds = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export class FiltersInCode {
  /** The surest evidence first. */
  private readonly candidates: Candidate[];
  private readonly taken = new Set<Definition>();

  constructor(private readonly document: FilterDocument) {
    const finders = [usedFilters, differenceEquations, namedCoefficients, scaledSections, quotients, zerosAndPoles];
    this.candidates = finders.flatMap((find) => find(document));
  }

  /** The filter that is defined, or else used, in the statement at an offset. */
  at(offset: number): Dataset[] | undefined {
    const isThere = (span: Span): boolean => holds(span, { start: offset, end: offset });
    const defined = this.candidates.filter(({ definitions }) => definitions.some(({ writes }) => writes.some(isThere)));
    const used = this.candidates.filter(({ uses }) => uses.some(isThere));
    for (const candidate of [...defined, ...used]) {
      const inputs = this.read(candidate);
      if (inputs) return inputs;
    }
    return undefined;
  }

  /** Those of which a selection holds a whole name, value or use, in the order of the text. */
  within(selection: Span[]): Dataset[][] {
    const isSelected = (span: Span | undefined): boolean => !!span && selection.some((each) => holds(each, span));
    const selected = this.candidates.filter(
      ({ definitions, uses }) =>
        definitions.some(({ target, value }) => isSelected(target) || isSelected(value)) ||
        uses.some(({ start, end }) => isSelected({ start, end: end - 1 })),
    );
    const found: { start: number; inputs: Dataset[] }[] = [];
    for (const candidate of selected.slice(0, limits.arrays)) {
      // One that cannot be followed is no obstacle to the others.
      const inputs =
        found.length > 0 || candidate !== selected.at(-1)
          ? unlessRefused(() => this.read(candidate))
          : this.read(candidate);
      const spans =
        candidate.definitions.length > 0 ? candidate.definitions.map(({ writes }) => writes[0]) : candidate.uses;
      if (inputs) found.push({ start: Math.min(...spans.map(({ start }) => start)), inputs });
    }
    return found.sort((first, second) => first.start - second.start).map(({ inputs }) => inputs);
  }

  /** The definition that a reading is the value of: the one at its place, or else the one that a use of its name sees. */
  definitionOf({ name, place }: Reading): Definition | undefined {
    const offset = place && offsetOf(this.document.source.text, place.line, place.column);
    const named = this.document.outline.definitions.filter((each) => each.name === name);
    return offset === undefined ? undefined : named.findLast(({ writes }) => writes[0].start <= offset);
  }

  isTaken(reading: Reading): boolean {
    const definition = this.definitionOf(reading);
    // The fields of JSON are also read as its tables.
    return (
      (languageOf(this.document.source) === 'json' && this.taken.size > 0) ||
      (definition !== undefined && this.taken.has(definition))
    );
  }

  /** An array that is no part of anything, with what its declaration says. */
  alone(dataset: Dataset): Dataset {
    const definition = this.definitionOf(dataset);
    const format = definition && this.document.formatOf(definition);
    return format?.fractionBits ? withContext(dataset, format) : dataset;
  }

  private read(candidate: Candidate): Dataset[] | undefined {
    const { definitions } = candidate;
    const inputs =
      definitions.length > 0 && definitions.every((each) => this.taken.has(each)) ? undefined : candidate.read();
    if (inputs) for (const definition of definitions) this.taken.add(definition);
    return inputs?.map((input) => this.document.rated(input));
  }
}
