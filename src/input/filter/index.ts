/** Which values in the sources make up which filter. `layouts.ts` then says how they are laid out. */
import { excerpt } from '../../core/format';
import { blankOut } from '../../core/language';
import { limits } from '../../core/limits';
import type { ReadOptions } from '../../core/read-options';
import { Refusal, unlessRefused } from '../../core/refusal';
import { largestPart } from '../../core/samples';
import type { Dataset, Reading } from '../../core/signal';
import type { Source, Span, TextSource } from '../../core/source';
import { decodeText, looksLikeText } from '../../formats/decode';
import { readSource } from '../read';
import { isNamedAsGain } from './by-name';
import { asCoefficients, constantOf } from './datasets';
import { FilterDocument } from './document';
import { FiltersInCode } from './in-code';
import { isNamedAs, sideOf } from './names';
import { areNamedAsTaps, joinPair, withScaleValues } from './pairs';
import { type FilterInputs, type FilterOptions, filtersAmong, pairOf } from './readings';

export type { FilterOptions };

/** Longer texts are tables of data, or of taps. */
const longestCode = 2 ** 20;

function codeIn(source: Source, options: ReadOptions): TextSource | undefined {
  if (source.kind === 'samples' || (source.kind === 'text' ? source.text : source.bytes).length > longestCode)
    return undefined;
  const text =
    source.kind === 'text' ? source : looksLikeText(source.bytes) ? decodeText(source, options).source : undefined;
  return text && ['=', ':', '(', '#'].some((mark) => text.text.includes(mark)) ? text : undefined;
}

/** A file of variables, such as a .mat file, that holds b and a, or sections and their scale values. */
function amongVariables(source: Source, { parts }: Dataset, options: FilterOptions): FilterInputs | undefined {
  const names = parts?.noun === 'Variable' ? parts.names : [];
  const read = (variable: string): Dataset => ({
    ...asCoefficients(readSource(source, { ...options, variable })[0]),
    name: variable,
  });
  const isWanted = (...own: string[]): boolean => options.variable === undefined || own.includes(options.variable);
  for (const name of names) {
    const side = sideOf(name);
    const a =
      side?.role === 'b'
        ? names.find((other) => sideOf(other)?.role === 'a' && sideOf(other)?.stem === side.stem)
        : undefined;
    if (a && isWanted(name, a)) return joinPair(read(name), read(a));
    const scales = isNamedAs('sections', name) ? names.find(isNamedAsGain) : undefined;
    const whole = scales && isWanted(name, scales) && withScaleValues(read(name), read(scales), true);
    if (whole) return [whole];
  }
  return undefined;
}

const isVariable = (reading: Reading, sources: Source[]): boolean =>
  !sources.some(({ name }) => reading.name.startsWith(name));

/** Two sources that hold one array each are b and a, unless both are named as taps. `from` is the source of an input. */
export function joinSources(
  sources: Source[],
  held: Reading[][],
  form: FilterOptions['form'],
): { from: number; reading: Reading }[] | undefined {
  if (held.some(({ length }) => length !== 1)) return undefined;
  const [[first], [second]] = held;
  const isNamed = (reading: Reading): boolean => isVariable(reading, sources);
  if (form !== 'quotient' && isNamed(first) && isNamed(second) && areNamedAsTaps(first, second)) return undefined;
  const { inputs, isSwapped } = pairOf(first, second, isNamed);
  return inputs.map((reading, j) => ({ from: isSwapped ? 1 - j : j, reading }));
}

/** A selection in a comment, or among sentences, is read as mathematics with nothing around it. */
function inProse({ source, body }: FilterDocument, selection: Span[], options: FilterOptions): FilterInputs[] {
  const [{ start, end }] = selection;
  const isCode = body.some(
    (statement) => statement.kind !== 'invalid' && statement.start < end && start < statement.end,
  );
  if (isCode || selection.length > 1 || end - start > limits.formulaCharacters) return [];
  const text = blankOut(source.text.slice(0, end), [{ start: 0, end: start }]);
  return new FiltersInCode(new FilterDocument({ ...source, text, name: '', language: undefined }, options)).within(
    selection,
  );
}

/** State and output arrays are declared as zeros. */
const isBuffer = (reading: Reading): boolean =>
  reading.kind === 'dataset' && reading.channels.every((channel) => largestPart(channel) === 0);

function withoutConstants(readings: Reading[], hasOthers: boolean): Reading[] {
  const isScalar = (reading: Reading): boolean => constantOf(reading) !== undefined;
  if (hasOthers || !readings.every(isScalar)) return readings.filter((reading) => !isScalar(reading));
  const [{ name, place }] = readings;
  throw new Refusal(
    `${excerpt(name)} is one number, and not a filter. Point at an array of taps, at b and a, or at coefficients named b0 … a2.`,
    { place },
  );
}

/** The filters in one source, the likeliest first. `read` gives all that is pointed at in it, as for any analysis. */
export function readFilters(source: Source, options: FilterOptions, read: () => Reading[]): FilterInputs[] {
  const isChosen = options.form === 'taps' || options.column !== undefined || options.formula !== undefined;
  const text = isChosen ? undefined : codeIn(source, options);
  const document = text && new FilterDocument(text, options);
  const code = document && new FiltersInCode(document);
  const isNamed = (reading: Reading): boolean =>
    document?.outline.definitions.some(({ name }) => name === reading.name) ?? isVariable(reading, [source]);
  if (!text || !document || !code) {
    const readings = withoutConstants(read(), false);
    const whole = !isChosen && readings[0].kind === 'dataset' && amongVariables(source, readings[0], options);
    return whole ? [whole] : filtersAmong(readings, isNamed, options);
  }

  const freed = document.withFreeVariable();
  if (freed) return readFilters(freed, options, () => readSource(freed, options));
  const isCursor = !text.selection && text.cursor !== undefined;
  const selection = text.selection ?? [{ start: 0, end: text.text.length }];
  const found: FilterInputs[] = isCursor
    ? [code.at(text.cursor ?? 0)].filter((inputs) => !!inputs)
    : code.within(selection);
  if (found.length === 0 && !isCursor) found.push(...inProse(document, selection, options));
  const readings = found.length === 0 ? read() : isCursor ? [] : (unlessRefused(read) ?? []);
  // A name that is used, and not defined, where it was pointed at.
  const definition = found.length === 0 && readings.length === 1 ? code.definitionOf(readings[0]) : undefined;
  const whole = definition && code.at(definition.writes[0].start);
  if (whole) found.push(whole);
  const isIdle = (reading: Reading): boolean => isNamed(reading) && isBuffer(reading) && !readings.every(isBuffer);
  const rest = withoutConstants(
    readings.filter((reading) => !code.isTaken(reading) && !isIdle(reading)),
    found.length > 0,
  );
  const alone = rest.map((reading) => (reading.kind === 'dataset' ? code.alone(reading) : reading));
  return [...found, ...filtersAmong(alone, isNamed, options)];
}
