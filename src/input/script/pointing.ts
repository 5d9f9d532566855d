/** What a cursor or a selection in code means. docs/scripts.md gives the rules. */
import { guessLanguage, parseExpression } from '../../code/languages';
import { isMathematics, rulesOf } from '../../code/languages/rules';
import { isOutputName } from '../../code/run/foreign';
import { parseScript, type Script } from '../../code/run/script';
import type { Probe } from '../../code/run/watch';
import { Fault } from '../../code/syntax/fault';
import { ungrouped, type Expression, type Statement, type Syntax } from '../../code/syntax/tree';
import { blocksOf, childrenOf, contains, dottedName, rootOf, targetsOf, walk, type Node } from '../../code/syntax/walk';
import { isTimeName } from '../../code/values/grids';
import { excerpt } from '../../core/format';
import { commentsAndStrings } from '../../core/language';
import { info, type Note } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Span } from '../../core/source';
import { allStatements, covers, isCompound, statementNear } from './document';
import { isRateName } from './rate';

export interface Pointed {
  script: Script;
  probe: Probe;
  name: string | undefined;
  span: Span;
  /** The expression that gives the value, for its text as a formula. */
  formula: Expression | undefined;
  /** The name that the formula is to be sampled over. */
  variable?: string | undefined;
  /** Whether only a name was pointed at. */
  isName?: boolean;
  /** The statement writes through a pointer that moves, so all that it points into is meant. */
  showsWhole?: boolean;
  notes: Note[];
}

const holds = ({ start, end }: Span, offset: number | undefined): boolean =>
  offset !== undefined && start <= offset && offset <= end;

function pointed(
  script: Script,
  statement: Statement,
  when: Probe['when'],
  expression: Expression,
  rest: Partial<Pointed> & Pick<Probe, 'element'> = {},
): Pointed {
  const { element, ...others } = rest;
  return {
    script,
    probe: { statement, when, expression, element },
    name: dottedName(expression),
    span: statement,
    formula: expression,
    notes: [],
    ...others,
  };
}

/** The variable or field that a target writes into: the `self.h` of `self.h[i].re`. A copy, since it is evaluated apart. */
function wholeOf(target: Expression): Expression {
  let node = ungrouped(target);
  while (dottedName(node) === undefined && rootOf(node) !== node)
    node = childrenOf(node).find((child) => rootOf(child as Expression) === rootOf(node)) as Expression;
  const isPart = node.kind === 'member' && /^(real|imag)$/.test(node.name);
  return structuredClone(isPart ? (node as Syntax<'member'>).object : node);
}

/** Of `t, y` or `fs, data`, the signal. */
const likeliest = (targets: Expression[]): Expression =>
  targets.find(
    (each) =>
      !/^([~_]|[fw]|freqs?|lags)$/.test(dottedName(each) ?? '') &&
      !isTimeName(dottedName(each) ?? '') &&
      !isRateName(dottedName(each) ?? ''),
  ) ?? targets[0];

/** The index of `x[n] = …`, where nothing gives it a value: the line then states a sequence in it. */
function freeIndex({ survey }: Script, target: Expression, value: Expression): string | undefined {
  const indices =
    target.kind === 'index' ? target.indices : target.kind === 'call' ? target.args.map((each) => each.value) : [];
  const names = indices.length === 1 ? survey.of(indices[0]).reads : [];
  const free = [...names].filter((name) => name !== 'end' && !survey.inventory.defined.has(name));
  return free.length === 1 && survey.of(value).reads.has(free[0]) ? free[0] : undefined;
}

function assignment(script: Script, statement: Statement, node: Syntax<'assign'>, cursor: number | undefined): Pointed {
  while (node.value.kind === 'assign' && holds(node.value, cursor)) node = node.value;
  const targets = targetsOf(node.target);
  if (targets.length === 0) return pointed(script, statement, 'within', node.value);
  const target = targets.find((each) => holds(each, cursor) && dottedName(each) !== '~') ?? likeliest(targets);
  const isElement = dottedName(target) === undefined;
  const source = ungrouped(node.value);
  const own =
    targets.length === 1 ? node.value : source.kind === 'list' ? source.items[targets.indexOf(target)] : undefined;
  const variable = own && freeIndex(script, target, own);
  if (own && variable)
    return pointed(script, statement, 'before', structuredClone(own), { name: dottedName(rootOf(target)), variable });
  const formula =
    node.operator && own
      ? ({ ...node, kind: 'binary', operator: node.operator, left: target, right: own } as const)
      : own;
  return pointed(script, statement, 'after', wholeOf(target), {
    formula,
    element: isElement && !node.operator ? own : undefined,
    showsWhole: ungrouped(target).kind === 'unary',
  });
}

/** Whether a call of this name plots, prints or plays; the logarithm and the step function do not. */
const showsSomething = (callee: string): boolean =>
  (isOutputName(callee) && !/^((np|numpy|c?math|Math|std)\.)?(log|step)$/.test(callee)) ||
  /^(disp|sound(sc)?)$/.test(callee);

/** The variable under the cursor, with its fields; not a function's name. */
function nameUnder(nodes: Node[], cursor: number, { survey }: Script): Expression | undefined {
  let found: Expression | undefined;
  const methods = new Set<Node>();
  walk(nodes, (node) => {
    if (found || !holds(node, cursor) || node.kind === 'lambda' || node.kind === 'comprehension') return false;
    if (
      node.kind === 'call' &&
      node.callee.kind === 'member' &&
      isOutputName(node.callee.name) &&
      holds(node.callee, cursor)
    )
      return false;
    if (node.kind === 'call' && node.callee.kind === 'member') methods.add(node.callee);
    const name = methods.has(node) ? undefined : dottedName(node as Expression);
    const [root] = name?.split('.') ?? [];
    const isVariable =
      root !== undefined &&
      survey.inventory.defined.has(root) &&
      !survey.inventory.functionsOf(root).some(({ name }) => name === root);
    if (isVariable) found = node as Expression;
    return true;
  });
  return found;
}

function expressionStatement(
  script: Script,
  statement: Statement,
  expression: Expression,
  cursor: number | undefined,
): Pointed {
  const node = ungrouped(expression);
  if (node.kind === 'assign') return assignment(script, statement, node, cursor);
  if (node.kind === 'increment') return pointed(script, statement, 'after', wholeOf(node.target));
  if (
    node.kind === 'call' &&
    node.callee.kind === 'member' &&
    /^(append|push|push_back|emplace_back|add|Add|extend)$/.test(node.callee.name) &&
    script.survey.inventory.defined.has(dottedName(rootOf(node)) ?? '')
  ) {
    const element = node.args[0]?.value;
    return pointed(script, statement, 'after', wholeOf(node.callee.object), { formula: element, element });
  }
  const name =
    cursor === undefined || isMathematics(script.rules.language) ? undefined : nameUnder([node], cursor, script);
  if (name) return pointed(script, statement, 'after', structuredClone(name), { isName: true, span: name });
  const callee =
    node.kind === 'call' ? (dottedName(node.callee) ?? (node.callee.kind === 'member' ? node.callee.name : '')) : '';
  const shown =
    node.kind === 'call' && showsSomething(callee)
      ? node.args.filter(({ name, value }) => name === undefined && value.kind !== 'text')
      : [];
  const curve =
    shown[/plot|stem|semilog|loglog|scatter/.test(callee) ? Math.min(1, shown.length - 1) : 0]?.value ?? expression;
  return pointed(script, statement, 'within', curve, { isName: curve.kind === 'name', span: curve });
}

/** Of several statements, the last that gives something a value. A function counts as one. */
function principal(statements: Statement[]): Statement | undefined {
  const candidates = statements.flatMap((each): Statement[] => {
    const isProgram =
      each.kind === 'function' &&
      (/^(main|setup|loop)$/i.test(each.definition.name) || each.definition.returnType?.name === 'void');
    const inner = isProgram ? each.definition.body : each.kind === 'class' ? each.body : blocksOf(each).flat();
    return inner.length > 0 ? [principal(inner) ?? []].flat() : [each];
  });
  const calleeOf = (node: Expression | undefined) => (node?.kind === 'call' ? (dottedName(node.callee) ?? '') : '');
  const isAside = (each: Statement): boolean => {
    if (each.kind === 'return') return each.value?.kind === 'number' || !each.value;
    if (each.kind !== 'expression') return !/^(declare|function|invalid)$/.test(each.kind);
    const { expression } = each;
    if (expression.kind === 'assign') return /^(plt\.|figure|subplot)/.test(calleeOf(expression.value));
    const callee = expression.kind === 'name' ? expression.name : calleeOf(expression);
    return showsSomething(callee) || /^(ax\w*\.|(figure|subplot|grid|hold|title|[xy](label|lim)|main)$)/.test(callee);
  };
  const last = candidates.findLast((each) => !isAside(each));
  // The functions at the end of a MATLAB script only serve it.
  const isHelper = last?.kind === 'function' && !!last.definition.results;
  return (
    (isHelper ? candidates.findLast((each) => !isAside(each) && each.kind !== 'function') : undefined) ??
    last ??
    candidates.at(-1)
  );
}

function refusal({ source }: Script, message: string, span: Span): Refusal {
  return new Refusal(message, { place: placeOf(source, span) });
}

export function ofStatement(script: Script, statement: Statement, cursor?: number): Pointed {
  switch (statement.kind) {
    case 'expression':
      return expressionStatement(script, statement, statement.expression, cursor);
    case 'declare': {
      const { declarators } = statement;
      const { target, value, type } =
        declarators.find((each) => holds(each, cursor)) ?? declarators.findLast((each) => each.value) ?? declarators[0];
      if (!value && type?.dimensions.length)
        throw refusal(script, 'This declares an array, but gives it no numbers.', statement);
      const targets = targetsOf(target);
      if (targets.length === 0) break;
      return pointed(
        script,
        statement,
        'after',
        wholeOf(targets.find((each) => holds(each, cursor)) ?? likeliest(targets)),
        { formula: value },
      );
    }
    case 'function':
      return pointed(
        script,
        statement,
        'within',
        { kind: 'name', name: statement.definition.name, start: 0, end: 0 },
        { formula: undefined },
      );
    case 'return':
    case 'yield':
      if (statement.value) return pointed(script, statement, 'within', statement.value);
      break;
    case 'invalid':
      return asMathematics(script, statement, statement, refusal(script, statement.message, statement.at));
  }
  const inner = new Set<Node>(blocksOf(statement).flat());
  const header = childrenOf(statement).filter(
    (child) =>
      !inner.has(child) && !(statement.kind === 'each' && child === statement.target) && statement.kind !== 'loop',
  );
  const name = cursor === undefined || statement.kind === 'class' ? undefined : nameUnder(header, cursor, script);
  if (name) return pointed(script, statement, 'after', structuredClone(name), { isName: true, span: name });
  const last = isCompound(statement) ? principal([statement]) : undefined;
  if (last && last !== statement) return ofStatement(script, last);
  throw refusal(
    script,
    'There are no numbers and no expression here. Point at a line that gives a name its values.',
    statement,
  );
}

/** A statement before which an expression that is no part of the tree is evaluated. */
function hostAt(script: Script, offset: number): { script: Script; statement: Statement } {
  const next = allStatements(script.body).find(({ start, kind }) => start >= offset && kind !== 'function');
  if (next) return { script, statement: next };
  const statement: Statement = { kind: 'block', body: [], start: offset, end: offset };
  return {
    script: {
      ...script,
      body: [...script.body, statement],
      statements: [...script.statements.filter(({ end }) => end > 0), statement],
    },
    statement,
  };
}

/** Text in no particular language, as a comment or the `formula` option is: an expression, with any `y =` before it. */
export function looseExpression(
  text: string,
  span: Span,
): { expression: Expression; name: string | undefined; rules: ReturnType<typeof rulesOf> } {
  const language = guessLanguage(text.slice(span.start, span.end));
  const opening = text.slice(span.start, Math.min(span.end, span.start + 400));
  const [lead = '', name] = /^\s*([\p{L}_][\p{L}\d_]*)\s*(?:\([^()]*\))?\s*=(?![=>])/u.exec(opening) ?? [];
  const expression = parseExpression(
    text,
    { start: span.start + lead.length, end: span.end },
    { language, guessed: true },
  );
  return { expression, name, rules: rulesOf(language, true) };
}

/** What is not valid in the document's language may still be mathematics. */
function asMathematics(given: Script, span: Span, host: Statement | undefined, otherwise?: Refusal): Pointed {
  const { source, rules: own } = given;
  const isPastLimit = host?.kind === 'invalid' && host.isPastLimit;
  if (otherwise && (isPastLimit || isMathematics(own.language))) throw otherwise;
  const { script, statement } = host ? { script: given, statement: host } : hostAt(given, span.end);
  try {
    const { expression, name, rules } = looseExpression(source.text, span);
    if (otherwise && !isMathematics(rules.language)) throw otherwise;
    const message = `“${excerpt(source.text.slice(span.start, span.end))}” is not valid in this language, so it is read as plain mathematics.`;
    const probe: Probe = { statement, when: 'before', expression, foreign: { source, rules } };
    return { script, probe, name, span, formula: expression, notes: otherwise && !own.guessed ? [info(message)] : [] };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw otherwise ?? refusal(script, error.message, error.span ?? span);
  }
}

/** The formula in a comment, a string or a macro with parameters, without the marks around it. */
function inComment(script: Script, { start, end }: Span): Pointed {
  const { text } = script.source;
  const opening = /^#\s*define\s+\w+\([^)]*\)|^[#%!/*"'\s]*/.exec(text.slice(start, Math.min(end, start + 400)))![0];
  const closing = /(\*\/|["']+)?\s*$/.exec(text.slice(Math.max(start, end - 20), end))![0];
  const span = { start: start + opening.length, end: end - closing.length };
  if (span.start >= span.end) throw refusal(script, 'There are no numbers and no expression here.', { start, end });
  return asMathematics(script, span, undefined);
}

export function atCursor(script: Script, cursor: number): Pointed {
  const { source, rules } = script;
  const statement = statementNear(script, cursor);
  const lineStart = source.text.lastIndexOf('\n', cursor - 1) + 1;
  const line = {
    start: lineStart,
    end: lineStart + /^[^\r\n]*/.exec(source.text.slice(lineStart, lineStart + 2000))![0].length,
  };
  const isOnLine = statement && (!isCompound(statement) || holds(line, statement.start));
  if (!isOnLine && rules.language === 'c' && /^[ \t]*#[ \t]*if/m.test(source.text)) {
    const other = parseScript(source, rules.language, rules.guessed, cursor);
    const hidden = statementNear(other, cursor);
    const note = info('The preprocessor leaves this line out. It is shown as if its #if were true.');
    if (hidden && !isCompound(hidden)) return { ...ofStatement(other, hidden, cursor), notes: [note] };
  }
  if (statement && (isOnLine || !/\w/.test(source.text.slice(line.start, line.end).replace(/^\s*end\w*/, ''))))
    return ofStatement(script, statement, cursor);
  if (/\S/.test(source.text.slice(line.start, line.end))) return inComment(script, line);
  return inSelection(script, { start: 0, end: source.text.length });
}

export function inSelection(script: Script, selected: Span): Pointed {
  const { source, rules } = script;
  const text = source.text.slice(selected.start, selected.end);
  const span = {
    start: selected.end - text.trimStart().length,
    end: selected.start + text.replace(/[\s;]{1,200}$/, '').length,
  };
  const statements = allStatements(
    script.body.filter(({ start, end }) => start <= selected.end && selected.start <= end),
  );
  // A selection may leave out the type before an assignment and the semicolon after it, but not its name.
  const isCovered = (each: Statement) =>
    (each.kind === 'declare' ? each.declarators[0].target.start : each.start) >= span.start &&
    !/[^\s;,]/.test(source.text.slice(span.end, Math.max(span.end, each.end)));
  // What was copied out of a block may bring the end of that block with it.
  const isStrayCloser = (each: Statement): boolean =>
    each.kind === 'invalid' &&
    each.start > span.start &&
    /^(?:[\s;}]|end(?:for|if|function)?\b)+$/.test(source.text.slice(each.start, each.end));
  const covered = statements.filter(
    (each) =>
      isCovered(each) &&
      each.start < span.end &&
      !isStrayCloser(each) &&
      !(each.kind === 'declare' && each.declarators[0].target.end >= span.end),
  );
  const chosen = principal(
    covered.filter((each) => !covered.some((outer) => outer !== each && isCompound(outer) && covers(outer, each))),
  );
  if (chosen) return ofStatement(script, chosen);

  for (const aside of commentsAndStrings(source.text, rules.language)) {
    if (aside.start > span.start) break;
    if (covers(aside, span)) return inComment(script, span);
  }
  const host = statements.findLast((each) => covers(each, span));
  const nodes: Node[] = [];
  walk(
    host ?? [],
    (node) => void (node.start === span.start && node.end === span.end && node !== host && nodes.push(node)),
  );
  const [node] = nodes as (Expression | undefined)[];
  const isTarget = (each: Statement) => {
    const written =
      each.kind === 'declare'
        ? each.declarators.map(({ target }) => target)
        : each.kind === 'expression' && each.expression.kind === 'assign'
          ? [each.expression.target]
          : [];
    return written.flatMap(targetsOf).some((target) => target.start === span.start);
  };
  if (
    host &&
    (isTarget(host) || (host.kind === 'function' && source.text.slice(span.start, span.end) === host.definition.name))
  )
    return ofStatement(script, host, span.start);
  if (host && node && !contains(host, (each) => each.kind === 'call' && each.callee === node))
    return pointed(script, innermostAround(host, node), 'within', node, { span, isName: node.kind === 'name' });
  const where = host ? { script, statement: host } : hostAt(script, span.end);
  try {
    return pointed(where.script, where.statement, 'before', parseExpression(source.text, span, rules), { span });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return asMathematics(script, span, host, refusal(script, error.message, error.span ?? span));
  }
}

/** Also the `return` that stands for the expression of a lambda, so that a selection in it has the lambda's parameters. */
export function innermostAround(host: Statement, node: Span): Statement {
  let inner = host;
  walk(host, (each) => void (each.kind === 'return' && covers(each, node) && (inner = each)));
  return inner;
}
