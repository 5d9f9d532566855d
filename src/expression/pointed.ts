/** Works out which expression a span means: a fragment, the right side of an assignment, a function, or a name. */
import { info } from '../core/note';
import type { Span } from '../core/source';
import type { Binding } from './meaning/value';
import { assignedValue, valueAt } from './names/assigned-value';
import { assignmentsOf, itemsOf, trimmed } from './names/assignments';
import { effectOn } from './names/effects';
import { asElement } from './names/filling';
import { definedByHeader } from './names/callbacks';
import { functionHeader } from './names/headers';
import { historyOf, positionOf, type Position } from './names/history';
import { headOf, type Statement } from './names/outline';
import type { Program } from './names/program';
import type { Scope } from './names/scope';
import { isMathematics, mathematics } from './syntax/dialect';
import { parses, fragment, inComment } from './fragments';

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
    return { name, span, position, read: (scope) => definedByHeader(statement, position, scope) };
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
      return asElement(valueAt(value, site), name, type(), statement, scope, site);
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
