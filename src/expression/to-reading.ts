/** From an interpreted value to a Reading: a function of one variable, or an array. */
import { warning } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Provenance, Reading } from '../core/signal';
import { GraphFormula } from '../formula/graph/graph-formula';
import { bindParameters, chooseVariable, freeNames, isIndexName, isTimeName } from './meaning/free-names';
import type { Reader } from './meaning/reader';
import type { Value } from './meaning/value';
import type { FoundRate } from './names/rate';
import { sampleFormula, type Domain } from '../formula/sampling/sample';
import { overArray } from './array-reading';

export interface Interpretation extends Pick<Provenance, 'name' | 'place'> {
  value: Value;
  reader: Reader;
  /** The parameter of a function that was pointed at. */
  variable?: string | undefined;
  /** Looks for a sample rate such as `fs`. */
  findRate: () => FoundRate | undefined;
}

export function toReading(read: Interpretation, options: ReadOptions): Reading {
  return read.value.extent ? overArray(read, read.value.extent, options) : overVariable(read, options);
}

export function provenanceOf(
  { name, place, reader }: Interpretation,
  form: string,
  parameters: Provenance['parameters'],
): Provenance {
  return { name, form, place, definitions: reader.definitions, parameters, notes: reader.notes };
}

export function indexDomain(read: Interpretation): Domain {
  const found = read.findRate();
  const { definitions } = read.reader;
  if (found && !definitions.some(({ name }) => name === found.definition.name)) definitions.push(found.definition);
  found?.notes.forEach((note) => read.reader.say(note));
  return { measure: 'index', rate: found?.rate, origin: found?.definition.name };
}

function overVariable(read: Interpretation, options: ReadOptions): Reading {
  const { value, reader } = read;
  const variable = read.variable ?? chooseVariable(value.node, reader) ?? 'x';
  const unknown = freeNames(value.node).includes(variable) ? reader.unknowns.get(variable) : undefined;
  if (unknown?.isCounter) {
    reader.say({
      ...warning(`${unknown.reason} Its range is not known, so the number of samples is not your program's.`),
      place: unknown.place,
    });
  }
  if (unknown && !unknown.varies && read.variable === undefined) {
    // Plotting 2·x over [0, 1) in place of twice the user's data would be plausible and wrong.
    if (
      value.node.op === 'symbol' ||
      (!isTimeName(variable) && options.from === undefined && options.to === undefined)
    ) {
      const remedies =
        value.node.op === 'symbol'
          ? []
          : [{ label: `Plot against ${variable}, from 0 to 1`, options: { from: 0, to: 1 } }];
      throw new Refusal(unknown.reason, { place: unknown.place, remedies });
    }
    reader.say({
      ...warning(
        `${unknown.reason} It is taken as the variable, so the samples are not your program's.`,
        ...(unknown.remedies ?? []),
      ),
      place: unknown.place,
    });
  }
  const { root, parameters } = bindParameters(value.node, reader, reader.graph.symbol(variable));
  const counts =
    isIndexName(variable) &&
    (options.to ?? Infinity) - (options.from ?? 0) >= 4 &&
    [options.from, options.to].every((end) => end === undefined || Number.isInteger(end)) &&
    (options.n === undefined || options.to === undefined || options.n === options.to - (options.from ?? 0));
  const domain: Domain = counts
    ? { ...indexDomain(read), spacing: { start: 0, step: 1 } }
    : { measure: isTimeName(variable) ? 'time' : 'number' };
  const formula = new GraphFormula(reader.graph, root, variable, value.text);
  const provenance = provenanceOf(read, 'formula', parameters);
  return {
    ...provenance,
    kind: 'function',
    formula,
    sample: () => sampleFormula(formula, provenance, domain, options),
  };
}
