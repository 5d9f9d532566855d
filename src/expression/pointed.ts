/** Works out which expression a span means: a fragment, the right side of an assignment, a function, or a name. */
import { excerpt } from '../core/format';
import { info } from '../core/note';
import { Refusal } from '../core/refusal';
import type { Span } from '../core/source';
import { bindingOf } from './meaning/interpret';
import { refusing } from './meaning/reader';
import { isClosure, type Binding, type Site } from './meaning/value';
import { assignedValue, stored, valueAt } from './names/assigned-value';
import { assignmentsOf, itemsOf, trimmed } from './names/assignments';
import { effectOn } from './names/effects';
import { functionValue } from './names/functions';
import { functionHeader } from './names/headers';
import { historyOf, positionOf, type Position } from './names/history';
import { headOf, type Statement } from './names/outline';
import type { Program } from './names/program';
import type { Scope } from './names/scope';
import { dialectOf, isMathematics, mathematics } from './syntax/dialect';
import { parse } from './syntax/parser';
import { Fault, type Expression } from './syntax/tree';

export interface Pointed {
  name: string | undefined;
  span: Span;
  position: Position;
  /** The text between the brackets of `x[i] = …`. */
  subscript?: string | undefined;
  /** Whether only a name was pointed at. */
  isName?: boolean;
  read(scope: Scope): Binding;
}

export function positionAt(offset: number, program: Program): Position {
  const index = program.indexAt(offset);
  return { index, block: program.statements[index]?.block ?? program.top };
}

export function findPointed(given: Span, program: Program): Pointed {
  const { sheet } = program;
  const span = trimmed(sheet.code, given);
  if (!/[^\s"']/.test(sheet.bare.slice(span.start, span.end)))
    return inComment(trimmed(sheet.source.text, given), program);
  const statements = program.within(span);
  const whole = statements.filter((each) => isCovered(each, span, program));
  const statement = principal(whole, program);
  if (statement) return wholeStatement(statement, program);

  const position = positionAt(span.start, program);
  const text = sheet.code.slice(span.start, span.end);
  const isName = /^[\p{L}_$][\p{L}\d_$.]*$/u.test(text);
  const [host] = statements;
  if (!isName) return fragment(span, position, undefined, program);
  // A name that its statement sets means what it is afterwards.
  const effect = host && effectOn(program.key(text), host, program);
  const isTarget =
    effect?.kind === 'function' ||
    (effect?.kind === 'assigns' && span.end <= (effect.assignment.value?.start ?? Infinity));
  if (effect?.kind === 'element' && span.start === host.start) return wholeStatement(host, program);
  const after =
    effect?.kind === 'parameter' || effect?.kind === 'counter'
      ? { index: host.index + 1, block: host.opens! }
      : isTarget
        ? { index: host.index + 1, block: host.block }
        : position;
  const plain = fragment(span, after, text, program);
  return { ...plain, isName, read: (scope) => scope.lookup(text, after) ?? plain.read(scope) };
}

/** A selection may leave out the type before an assignment, but not its name. */
function isCovered(statement: Statement, span: Span, { dialect, sheet }: Program): boolean {
  if (statement.end > span.end) return false;
  if (statement.start >= span.start) return true;
  const [first] = assignmentsOf(statement, dialect);
  return (
    !!first?.value &&
    sheet.bare.slice(span.start, first.value.start).includes('=') &&
    sheet.bare.startsWith(first.name, span.start)
  );
}

/** Of several statements, the last that gives something a value. A function that is selected whole counts as one. */
function principal(statements: Statement[], program: Program): Statement | undefined {
  const candidates: Statement[] = [];
  let skipTo = -1;
  for (const statement of statements) {
    if (statement.index <= skipTo) continue;
    const { opens } = statement;
    if (opens?.kind === 'function' && !/\b(main|void)\b/.test(headOf(statement))) skipTo = opens.last;
    else if (opens) continue;
    candidates.push(statement);
  }
  const isPlotting = (each: Statement): boolean => /^[^=]*=\s*(plt\.|figure\b|subplot)|^return 0$/.test(headOf(each));
  const gives = (each: Statement): boolean =>
    !!each.opens ||
    /^return\b|^[\w.]+\.(append|push)\(/.test(headOf(each)) ||
    assignmentsOf(each, program.dialect).some(({ value }) => value);
  const last = candidates.at(-1);
  const isOutput =
    last &&
    /^(\w+\.)*(\w*print\w*|disp\w*|show|plot\w*|stem|log|figure|grid|hold|title|[xy](label|lim)|legend|main|end|return 0)\b|^(plt|ax)\.|^[#\\)]/.test(
      headOf(last),
    );
  return isOutput || (last && isPlotting(last))
    ? (candidates.findLast((each) => gives(each) && !isPlotting(each)) ?? last)
    : last;
}

function wholeStatement(statement: Statement, program: Program): Pointed {
  const { dialect, sheet } = program;
  const position = positionOf(statement);
  const span = { start: statement.start, end: statement.end };
  if (statement.opens) {
    const { name } = functionHeader(statement, dialect);
    return { name, span, position, read: (scope) => functionValue(statement, position, scope) };
  }
  const assignment = assignmentsOf(statement, dialect).findLast(({ value }) => value);
  const head = headOf(statement);
  const lead = /^return\b|^([\w.]+)\.(?:append|push|push_back)(?=\()/.exec(head);
  if (!assignment?.value) {
    const plotted = /^[\w.]*\b(?:plot|stem|semilog[xy]|loglog)(?=\()/.exec(head);
    const args = plotted && itemsOf(sheet.bare, { start: span.start + plotted[0].length, end: span.end }, dialect);
    const curves = args?.filter(({ start, end }) => !/^["']|^\w+\s*=/.test(sheet.bare.slice(start, end)));
    if (curves?.length) return findPointed(curves[Math.min(1, curves.length - 1)], program);
    const equation = isMathematics(dialect) ? /^(?:[^=<>!({]|\([^()=]*\)|\{[^{}=]*\})*=(?!=)/.exec(head) : undefined;
    return fragment(
      { start: span.start + ((lead ?? equation)?.[0].length ?? 0), end: span.end },
      position,
      lead?.[1],
      program,
    );
  }
  const { name, value, subscript, parameters, update } = assignment;
  const type = (): string | undefined => historyOf(program.key(name), position, program, () => false).type;
  if (subscript && assignment.type === undefined) {
    const read = (scope: Scope): Binding => {
      const site = scope.siteAt(position, sheet);
      if (update) scope.reader.say(info(`Only the right side of ${update}= is shown, not what ${name} held before.`));
      return stored(valueAt(value, site), type(), site);
    };
    return { name, span, position, subscript: sheet.code.slice(subscript.start, subscript.end), read };
  }
  const plain = fragment(value, position, name, program);
  const read = (scope: Scope): Binding => {
    const site = scope.siteAt(position, sheet);
    // What is not valid in the document's language may still be mathematics.
    if (!parameters && !update && !parses(value, site) && parses(value, { ...site, dialect: mathematics }))
      return plain.read(scope);
    return assignedValue(assignment, statement, type(), position, scope);
  };
  return { name, span, position, read };
}

function attempt(span: Span, site: Site): Expression | Fault {
  try {
    return parse(site.text, span, site.dialect);
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

const parses = (span: Span, site: Site): boolean => !(attempt(span, site) instanceof Fault);

/** The meaning of an expression; of one that is not valid in its language, as mathematics. */
export function readExpression(span: Span, site: Site): Binding {
  if (span.start >= span.end) throw new Refusal('There are no numbers and no expression here.');
  const lenient = { ...site, dialect: { ...mathematics, guessed: site.dialect.guessed } };
  const chosen = parses(span, site) || !parses(span, lenient) ? site : lenient;
  const binding = refusing(site, () => bindingOf(parse(site.text, span, chosen.dialect), chosen));
  if (chosen !== site && !site.dialect.guessed && !isClosure(binding)) {
    site.reader.say(
      info(
        `"${excerpt(site.text.slice(span.start, span.end))}" is not valid in this language, so it is read as plain mathematics.`,
      ),
    );
  }
  return binding;
}

function fragment(span: Span, position: Position, name: string | undefined, { sheet }: Program): Pointed {
  return { name, span, position, read: (scope) => readExpression(span, scope.siteAt(position, sheet)) };
}

/** A formula in a comment or a string is in no particular language. */
function inComment(whole: Span, program: Program): Pointed {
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
