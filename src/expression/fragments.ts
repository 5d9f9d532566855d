/** Expressions that are no whole statement: a selection, or a formula in a comment. */
import { excerpt } from '../core/format';
import { info } from '../core/note';
import { Refusal } from '../core/refusal';
import type { Span } from '../core/source';
import { bindingOf } from './meaning/interpret';
import { refusing } from './meaning/reader';
import { isClosure, type Binding, type Site } from './meaning/value';
import type { Position } from './names/history';
import type { Program } from './names/program';
import { dialectOf, mathematics } from './syntax/dialect';
import { parse } from './syntax/parser';
import { Fault, type Expression } from './syntax/tree';
import { type Pointed, positionAt } from './pointed';

function attempt(span: Span, site: Site): Expression | Fault {
  try {
    return parse(site.text, span, site.dialect);
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export const parses = (span: Span, site: Site): boolean => !(attempt(span, site) instanceof Fault);

/** The meaning of an expression; of one that is not valid in its language, as mathematics. */
export function readExpression(span: Span, site: Site): Binding {
  if (span.start >= span.end) throw new Refusal('There are no numbers and no expression here.');
  const lenient = { ...site, dialect: { ...mathematics, guessed: site.dialect.guessed } };
  const chosen = parses(span, site) || !parses(span, lenient) ? site : lenient;
  const binding = refusing(site, () => bindingOf(parse(site.text, span, chosen.dialect), chosen));
  if (chosen !== site && !site.dialect.guessed && !isClosure(binding)) {
    site.reader.say(
      info(
        `“${excerpt(site.text.slice(span.start, span.end))}” is not valid in this language, so it is read as plain mathematics.`,
      ),
    );
  }
  return binding;
}

export function fragment(span: Span, position: Position, name: string | undefined, { sheet }: Program): Pointed {
  return { name, span, position, read: (scope) => readExpression(span, scope.siteAt(position, sheet)) };
}

/** A formula in a comment or a string is in no particular language. */
export function inComment(whole: Span, program: Program): Pointed {
  const { text } = program.sheet.source;
  const quoted = text.slice(whole.start, Math.min(whole.end, whole.start + 400));
  const [lead, name] = /^[#%!/*"'\s]*(?:([\p{L}_][\p{L}\d_]*)(?:\([^()]*\))?\s*=(?!=))?/u.exec(quoted)!;
  const tail = /(\*\/|["'])?$/.exec(text.slice(Math.max(whole.start, whole.end - 2), whole.end))![0];
  const span = { start: whole.start + lead.length, end: whole.end - tail.length };
  const position = positionAt(whole.start, program);
  const dialect = dialectOf('plain', quoted.slice(lead.length));
  return {
    name,
    span,
    position,
    read: (scope) => readExpression(span, { ...scope.siteAt(position, program.sheet), text, dialect }),
  };
}
