/** A literal, or a part of one, through the interpreter. */
import { parseScript, type Script } from '../../code/run/script';
import { spanOf } from '../../code/syntax/cursor';
import type { Expression } from '../../code/syntax/tree';
import { contains, walk, type Node } from '../../code/syntax/walk';
import { languageName, maskComments } from '../../core/language';
import { warning, type Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset, Reading } from '../../core/signal';
import type { Span } from '../../core/source';
import { toChannels } from '../../formats/channels';
import { parseSampleType } from '../../formats/sample-type';
import { offerSign } from '../../formats/sign';
import { readPointed } from '../script';
import { covers } from '../script/document';
import { atCursor, type Pointed } from '../script/pointing';
import { literalsIn, plainCount, type Literal } from './literals';
import { partOf, typed } from './part';

/** What the spelling of its numbers deserves: a sign for bit patterns that no type gives one, and a word on rounding. */
function spellingNotes(
  { source }: Script,
  { type, wrappers }: Literal,
  list: Expression,
  dataset: Dataset,
  { as }: ReadOptions,
): Note[] {
  let patternBits = 0;
  let rounded: Span | undefined;
  walk(list, (node) => {
    if (node.kind === 'number' || node.kind === 'numbers') patternBits = Math.max(patternBits, node.patternBits ?? 0);
    if (node.kind === 'number' && node.exact && !node.patternBits && BigInt(node.value) !== node.exact)
      rounded ??= node;
  });
  const around = wrappers.map(
    ({ start, end }) => source.text.slice(start, list.start) + source.text.slice(list.end, end),
  );
  const isTyped = /int|short|char|byte|\b[iuq]\d/i.test(
    [type?.name, JSON.stringify(type?.parameters[0]), ...around].join(),
  );
  const notes = patternBits && !isTyped && !as ? offerSign(dataset.channels[0], patternBits) : [];
  return rounded
    ? [
        ...notes,
        { ...warning('Integers beyond 2^53 are rounded to double precision.'), place: placeOf(source, rounded) },
      ]
    : notes;
}

/** Lines of equal length are one list, wrapped, unless `layout` makes a matrix of them. */
function byLines({ source, rules }: Script, list: Span, dataset: Dataset, options: ReadOptions): Dataset {
  if (!options.layout || dataset.channels.length > 1) return dataset;
  const lines = maskComments(source.text.slice(list.start, list.end), rules.language).split('\n');
  const lengths = lines.map((line) => line.split(',').filter((item) => /\d/.test(item)).length).filter(Boolean);
  const [samples] = dataset.channels;
  const isMatrix = lengths.every((length) => length * lengths.length === samples.re.length);
  const { re, im } = samples;
  return isMatrix
    ? { ...dataset, channels: toChannels(dataset.name, { re, im }, [lengths.length, lengths[0]], options).channels }
    : dataset;
}

const isImaginary = (node: Node): boolean =>
  (node.kind === 'number' && node.imaginary) || (node.kind === 'numbers' && !!node.im);

/** Fractions are read as they are written, in double precision, and `as` takes the place of the declared type. */
function read(pointed: Pointed, literal: Literal, options: ReadOptions): Reading {
  const { script, probe } = pointed;
  const reading = readPointed(pointed, options, options.as && parseSampleType(options.as).format ? 'all' : 'single');
  if (reading.kind !== 'dataset') return reading;
  const list = probe.when === 'before' ? probe.expression : literal.list;
  const notes = [...reading.notes, ...spellingNotes(script, literal, list, reading, options)];
  // Python's `dtype=complex` makes room for imaginary parts, and the real numbers in it are still a real signal.
  const isReal =
    script.rules.language === 'python' &&
    plainCount(literal) &&
    literal.target?.kind !== 'index' &&
    !contains(list, isImaginary);
  const channels = isReal ? reading.channels.map((channel) => ({ ...channel, im: undefined })) : reading.channels;
  return byLines(
    script,
    list,
    { ...reading, channels, form: `${languageName(script.rules.language)} array`, notes },
    options,
  );
}

function pointedTo(
  script: Script,
  literal: Literal,
  expression: Expression,
  name = literal.name ?? script.source.name,
): Pointed {
  const when = expression === literal.value ? 'within' : 'before';
  const span = when === 'within' ? literal.span : spanOf(expression);
  return {
    script,
    probe: { statement: literal.statement, when, expression },
    name,
    span,
    formula: expression,
    notes: [],
  };
}

export function readLiteral(script: Script, literal: Literal, options: ReadOptions): Reading {
  const { role, target, value, span } = literal;
  const pointed =
    role === 'whole' && target ? { ...atCursor(script, target.start), span } : pointedTo(script, literal, value);
  return read(pointed, literal, options);
}

/** The script in which a place is compiled, whatever `#if` stands around it, with its literals that touch the span. */
export function literalsAt(given: Script, span: Span, breaks?: number[]): { script: Script; literals: Literal[] } {
  const { source, rules } = given;
  const literals = breaks ? [] : literalsIn(given.body, span);
  const searched = literals.length > 0 ? source.text.slice(literals[0].span.start, literals[0].span.end) : source.text;
  const mayBeHidden = rules.language === 'c' && /^[ \t]*#[ \t]*if/m.test(searched);
  if (!breaks && !mayBeHidden) return { script: given, literals };
  const script = parseScript(source, rules.language, rules.guessed, span.start, breaks);
  return { script, literals: literalsIn(script.body, span) };
}

/** If the spans lie within one literal: all of it, or the selected elements with its types. */
export function readWithinLiteral(given: Script, spans: Span[], options: ReadOptions): Reading | undefined {
  const { text } = given.source;
  const around = { start: spans[0].start, end: spans.at(-1)!.end };
  const isHost = ({ list, span }: Literal) =>
    list.start < around.end &&
    around.start < list.end &&
    !/\S/.test(text.slice(around.start, Math.max(around.start, span.start))) &&
    !/[^\s;,]/.test(text.slice(span.end, Math.max(span.end, around.end)));
  let { script, literals } = literalsAt(given, around);
  if (!literals.some(isHost)) return undefined;
  const isWhole = spans.length === 1 && covers(around, literals.find(isHost)!.list);
  if (!isWhole)
    ({ script, literals } = literalsAt(
      given,
      around,
      spans.flatMap(({ start, end }) => [start, end]),
    ));
  const literal = literals.find(isHost);
  const part = isWhole ? 'whole' : literal && partOf(literal, spans);
  if (!literal || !part) return undefined;
  if (part !== 'whole')
    return read(pointedTo(script, literal, part, literal.name && `part of ${literal.name}`), literal, options);
  const isConjugatedLater = literal.wrappers.some(
    (each) => each.kind === 'unary' && each.operator === "'" && each.end > around.end,
  );
  return isConjugatedLater
    ? read(pointedTo(script, literal, typed(literal, { ...literal.list }, 1)), literal, options)
    : readLiteral(script, literal, options);
}
