import { excerpt } from '../core/format';
import { languageOf } from '../core/language';
import { limits } from '../core/limits';
import { info } from '../core/note';
import { placeOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { parseLet } from './constants';
import { realConstant } from '../formula/graph/graph';
import { chooseVariable, freeNames, isTimeName, likeliestVariable } from './meaning/free-names';
import { refuseProse } from './meaning/prose';
import { Reader } from './meaning/reader';
import { atom, isClosure, numeral, withNames, type Binding, type ReadLiteral, type Value } from './meaning/value';
import { alongLoop, checkPasses } from './names/loops';
import { Program } from './names/program';
import { rateAt } from './names/rate';
import { Scope } from './names/scope';
import { findPointed, type Pointed } from './pointed';
import { readExpression } from './fragments';
import { dialectOf } from './syntax/dialect';
import { toReading } from './to-reading';

/** The document's statements. Where it has no language, the text at the span, or else that before it, shows one. */
export function programAt(source: TextSource, { start, end }: Span): Program {
  const language = languageOf(source);
  const own = dialectOf(language, source.text.slice(start, Math.min(end, start + limits.formulaCharacters)));
  return Program.of(
    source,
    own.language === 'plain' ? dialectOf(language, source.text.slice(Math.max(0, start - 2000), start)) : own,
  );
}

/** Reads the formula or the name at a span, with the definitions behind it. */
export function readFormula(source: TextSource, span: Span, options: ReadOptions, readLiteral: ReadLiteral): Reading {
  const program = programAt(source, span);
  const pointed = findPointed(span, program);
  const given = parseLet(options.let ?? '');
  const edited = options.formula?.trim() || undefined;
  const read = (freed?: string): Read =>
    readValue(pointed, edited, new Scope(program, new Reader(program.dialect, readLiteral, given), freed));

  let { value, variable, reader } = read();
  const isInDoubt = reader.notes.some(({ severity }) => severity === 'warning');
  const fixed =
    value.node.op === 'constant' && !value.extent && !pointed.isName && !isInDoubt
      ? reader.definitions.findLast(({ name }) => name === 'x' || isTimeName(name))
      : undefined;
  if (fixed) {
    ({ value, variable, reader } = read(fixed.name));
    const message = `With ${fixed.name} = ${fixed.value}, as defined, the formula is a single number; so ${fixed.name} is taken as the variable.`;
    reader.say({ ...info(message), place: fixed.place });
  }
  const unused = [...given.keys()].filter((name) => !reader.overridden.has(name));
  const findRate = () => rateAt(pointed.position, program, given);
  const place = placeOf(source, pointed.span);
  const name = pointed.name ?? excerpt(value.text);
  if (value.dataset && edited === undefined) {
    const definitions = reader.definitions.filter((each) => each.name !== name);
    return { ...value.dataset, name, definitions, notes: reader.notes };
  }
  if (variable === undefined && !value.extent)
    refuseProse(value.node, reader, edited ?? source.text.slice(pointed.span.start, pointed.span.end));
  if (unused.length > 0)
    reader.say(info(`The formula does not use ${excerpt(unused.join(', '))}, which let gives a value.`));
  return toReading({ value, reader, variable, name, place, findRate }, options);
}

interface Read {
  value: Value;
  variable: string | undefined;
  reader: Reader;
}

function readValue(pointed: Pointed, edited: string | undefined, scope: Scope): Read {
  const { reader } = scope;
  const binding = edited === undefined ? pointed.read(scope) : readEdited(edited, pointed, scope);
  if (isClosure(binding)) {
    const required = binding.parameters.filter(({ fallback }) => !fallback);
    const variable = likeliestVariable((required.length > 0 ? required : binding.parameters).map(({ name }) => name));
    const args = binding.parameters.map(({ name, fallback }): Value => {
      const given = name === variable ? undefined : reader.given.get(name);
      if (given !== undefined) reader.overridden.set(name, given);
      if (given !== undefined) return numeral(reader.graph.constant(given), given);
      return fallback && name !== variable ? fallback() : atom(reader.graph.symbol(name), name);
    });
    return { value: binding.apply(args), variable, reader };
  }
  // `x[i] = …` runs along the loop of i, and any other formula along the loop of its variable.
  const subscripts = freeNames(binding.node).filter((name) => pointed.subscript?.split(/\W+/).includes(name));
  const variable = binding.extent ? undefined : likeliestVariable(subscripts);
  const counters = binding.extent
    ? undefined
    : reader.unknowns.get(variable ?? chooseVariable(binding.node, reader) ?? '')?.values;
  if (counters) checkPasses(pointed.position, [...counters.keys()], pointed.subscript, scope);
  return counters
    ? { value: alongLoop(binding, counters, reader), variable: undefined, reader }
    : { value: binding, variable, reader };
}

/** The `formula` option, whose names are those of the formula that it replaces. */
function readEdited(text: string, pointed: Pointed, scope: Scope): Binding {
  const { program, reader } = scope;
  let original: Binding | undefined;
  try {
    original = pointed.read(new Scope(program, new Reader(program.dialect, reader.readLiteral)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  const header = program.statements[pointed.position.index]?.opens;
  const position = header?.kind === 'function' ? { index: header.last, block: header } : pointed.position;
  const site = {
    ...scope.siteAt(position, program.sheet),
    text,
    source: undefined,
    dialect: { ...dialectOf('plain', text), guessed: false, edited: true },
  };
  const start = /^[\p{L}_][\p{L}\d_]*(?:\([^()]*\))?\s*=(?![=>])/u.exec(text)?.[0].length ?? 0;
  const read = (names: Map<string, Binding>): Binding =>
    readExpression({ start, end: text.length }, withNames(site, names));
  if (!original || !isClosure(original) || header) return read(new Map());
  const parameters = original.parameters.map(({ name, fallback }) => {
    // The original was read into another graph, so a default value comes over as a number.
    const value = fallback && realConstant(fallback().node);
    return { name, fallback: value === undefined ? undefined : () => numeral(reader.graph.constant(value), value) };
  });
  return {
    parameters,
    apply(args) {
      const result = read(new Map(parameters.map(({ name }, at) => [name, args[at]])));
      return isClosure(result) ? result.apply(args) : result;
    },
  };
}
