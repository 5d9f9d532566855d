/** Coefficients that each have a name, b0 … a2: one filter in code, or a list of biquads for a loudspeaker processor. */
import { type Expression, ungrouped } from '../../code/syntax/tree';
import { walk } from '../../code/syntax/walk';
import { type Feedback, type FilterContext, realSection, type Section } from '../../core/filter';
import { plural } from '../../core/format';
import { placeOf } from '../../core/place';
import type { Dataset } from '../../core/signal';
import { groupsOf } from './by-name';
import { assembled, sizeOf } from './datasets';
import { type Definition, definitionAt, nameOf } from './definitions';
import type { Candidate, FilterDocument } from './document';
import { wordsOf } from './names';

type Members = Map<string, Definition>;

/** `lp_b0` and `B0_LP` are the b0 of "lp". */
function coefficientOf(name: string): { role: string; stem: string } | undefined {
  const words = wordsOf(name);
  const at = words.findLastIndex((word, j) => /^[ab]$/.test(word) && /^[1-9]?\d$/.test(words[j + 1] ?? ''));
  return at < 0 ? undefined : { role: words[at] + words[at + 1], stem: words.toSpliced(at, 2).join(' ') };
}

/** Some authors call the numerator a and the denominator b, which then has no b0. */
const isSwapped = (members: Members): boolean => members.has('a0') && members.has('b1') && !members.has('b0');
const lettersOf = (members: Members): string => (isSwapped(members) ? 'ab' : 'ba');

const isFilter = (members: Members): boolean =>
  members.has(`${lettersOf(members)[0]}0`) && (members.has('a1') || members.has('b1'));

/** Whether a value is computed from the variable, directly or through others. */
function dependsOn(
  document: FilterDocument,
  { values }: Definition,
  name: string,
  seen = new Set<Definition>(),
): boolean {
  let found = false;
  walk(values, (node) => {
    const used = node.kind === 'name' || node.kind === 'member' || node.kind === 'macro' ? nameOf(node) : undefined;
    const definition = used === undefined || found ? undefined : definitionAt(document.outline, used, node);
    found ||=
      used === name ||
      (!!definition && !seen.has(definition) && dependsOn(document, definition, name, seen.add(definition)));
  });
  return found;
}

function sectionOf(document: FilterDocument, members: Members, valueOf: (definition: Definition) => number): Section {
  const [above, below] = [...lettersOf(members)].map((letter) => {
    const length =
      1 + Math.max(0, ...[...members.keys()].flatMap((role) => (role[0] === letter ? Number(role.slice(1)) : [])));
    return Array.from({ length }, (_, j) => members.get(letter + j));
  });
  // Code that divides the others by a0 seldom sets it to 1.
  const [first, next] = [below[0], below[1] ?? above[0]];
  const isDivided = !first || (next && dependsOn(document, next, first.name));
  const valuesOf = (list: typeof above): number[] => list.map((definition) => (definition ? valueOf(definition) : 0));
  return realSection(valuesOf(above), isDivided ? [1, ...valuesOf(below.slice(1))] : valuesOf(below));
}

function termsOf(given: Expression, sign: number): { term: Expression; sign: number }[] {
  const terms = [];
  let rest = ungrouped(given);
  for (; rest.kind === 'binary' && '+-'.includes(rest.operator); rest = ungrouped(rest.left))
    terms.push(...termsOf(rest.right, rest.operator === '-' ? -sign : sign));
  return [...terms, { term: rest, sign }];
}

/** ±1 if the term is that coefficient times something that is no other coefficient, and else 0. */
function signOfProduct(term: Expression, isCoefficient: (name: string) => boolean): number {
  if (term.kind !== 'binary' || term.operator !== '*') return 0;
  const signs = [term.left, term.right].map((given) => {
    let [factor, sign] = [ungrouped(given), 1];
    while (factor.kind === 'cast' || (factor.kind === 'unary' && factor.operator === '-'))
      [factor, sign] = factor.kind === 'cast' ? [ungrouped(factor.value), sign] : [ungrouped(factor.operand), -sign];
    return { sign, is: isCoefficient(nameOf(factor) ?? '') };
  });
  return signs[0].is !== signs[1].is ? signs[0].sign * signs[1].sign : 0;
}

/** The sign before a1·y in the sums that run the filter, if they all agree. */
function feedbackInUse({ body, source }: FilterDocument, { name }: Definition): FilterContext['feedback'] {
  const own = name.split('.').at(-1);
  const found = new Map<Feedback, Expression>();
  walk(body, (node) => {
    if (node.kind !== 'binary' || !'+-'.includes(node.operator)) return node.kind !== 'assign' || !node.operator;
    for (const { term, sign } of termsOf(node, 1)) {
      const product = sign * signOfProduct(term, (used) => used.split('.').at(-1) === own);
      if (product !== 0) found.set(product > 0 ? 'added' : 'subtracted', term);
    }
    return false;
  });
  const [only] = found;
  return found.size === 1 ? { sign: only[0], shownBy: `line ${placeOf(source, only[1]).line}` } : undefined;
}

function readCascade(document: FilterDocument, cascade: Members[]): Dataset[] | undefined {
  const definitions = cascade.flatMap((members) => [...members.values()]);
  const parts = definitions.map((definition) => document.valueOf(definition));
  if (parts.some((part) => sizeOf(part) > 1 || part.channels[0].im)) return undefined;
  const sections = cascade.map((members) =>
    sectionOf(document, members, (each) => document.valueOf(each).channels[0].re[0]),
  );
  const [first] = cascade;
  const firstFeedback = first.get(`${lettersOf(first)[1]}1`);
  const isProcessorList = document.body.some(
    (each) =>
      each.kind === 'expression' && each.expression.kind === 'name' && wordsOf(each.expression.name)[0] === 'biquad',
  );
  const names = [...first.values()].map(({ name }) => name);
  const span = `${names[0]} … ${names[names.length - 1]}`;
  const layout =
    (cascade.length > 1 ? `${plural(cascade.length, 'section')} named ${span}` : `coefficients named ${span}`) +
    (isSwapped(first) ? ', a being the numerator' : '');
  const context: FilterContext = {
    feedback: firstFeedback && feedbackInUse(document, firstFeedback),
    usualFeedback: isProcessorList ? 'added' : 'subtracted',
  };
  return [assembled(parts, span, { filter: { sections }, layout, isConventional: true }, context)];
}

/** Sections are in cascade if a plain text lists them, if they are the records of one list, or if they are numbered. */
export function namedCoefficients(document: FilterDocument): Candidate[] {
  const cascades = new Map<unknown, Members[]>();
  for (const { stem, members } of groupsOf(document.outline.definitions, coefficientOf)) {
    if (!isFilter(members)) continue;
    const [{ list }] = members.values();
    const unnumbered = stem.replace(/\d+/g, '#');
    const key = list ?? (document.isPlain || unnumbered !== stem ? unnumbered : members);
    cascades.set(key, [...(cascades.get(key) ?? []), members]);
  }
  return Array.from(cascades.values(), (cascade) => ({
    definitions: cascade.flatMap((members) => [...members.values()]),
    uses: [],
    read: () => readCascade(document, cascade),
  }));
}
