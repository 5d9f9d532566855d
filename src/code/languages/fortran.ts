/** Fortran, in free and in fixed form. Names are in lower case. */
import { closers, spanOf, wordOf } from '../syntax/cursor';
import { readArgument, readCall, readGroup, readIndexOrColon, readMember, readSeparated } from '../syntax/forms';
import { callNode, functionNode, nameNode, statementOf } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { readRun } from '../syntax/runs';
import { spellingsOf, words, type Token } from '../syntax/scanner';
import {
  endStatement,
  notFollowed,
  readStatement,
  readStatements,
  readUntil,
  skipStatement,
} from '../syntax/statements';
import { quoted } from '../syntax/strings';
import type { Expression, Statement, TypeName } from '../syntax/tree';
import { readAssignment, readData, readDeclaration, readType, startsType } from './fortran-declarations';

/** `name = from, to, step`. */
function readCounter(parser: Parser): { target: Expression; over: Expression } {
  const target = nameNode(parser.token, parser.name());
  parser.expect('=');
  const from = parser.expression();
  parser.expect(',');
  const to = parser.expression();
  const step = parser.accept(',') ? parser.expression() : undefined;
  return { target, over: { kind: 'range', from, to, step, closed: true, ...parser.spanFrom(from.start) } };
}

/** A group, a complex constant, or an implied do. */
function readParenthesis(parser: Parser): Expression {
  const { start } = parser.token;
  const [first, second, counter] = parser.enclosed(')', () => {
    const first = parser.expression();
    if (!parser.accept(',')) return [first] as const;
    return parser.peeks('=')
      ? ([first, undefined, readCounter(parser)] as const)
      : ([first, parser.expression()] as const);
  });
  const span = parser.spanFrom(start);
  if (counter) return { kind: 'comprehension', element: first, clauses: [{ ...counter, conditions: [] }], ...span };
  return second ? callNode(span, 'cmplx', first, second) : { kind: 'group', inner: first, ...span };
}

function operand(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  if (parser.sees('(')) return readParenthesis(parser);
  if (!closers.has(parser.word)) return undefined;
  let type: TypeName | undefined;
  const readKind = () => {
    const read = readType(parser);
    return parser.accept('::') ? read : undefined;
  };
  const items = readSeparated(parser, () => {
    if (startsType(parser)) type ??= parser.attempt(readKind);
    return readRun(parser, 2) ?? parser.expression();
  });
  const value: Expression = { kind: 'matrix', rows: [items], ...parser.spanFrom(start) };
  return type ? { kind: 'cast', type: { ...type, dimensions: [undefined] }, value, ...spanOf(value) } : value;
}

function suffix(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.sees('%')) return readMember(parser, operand);
  return parser.sees('(')
    ? readCall(parser, operand, () => readArgument(parser, '=', () => readIndexOrColon(parser)))
    : undefined;
}

/** The step of a section comes last. */
function infix(parser: Parser, from: Expression, least: number): Expression | undefined {
  if (least > level.condition || !parser.accept(':')) return undefined;
  const to =
    parser.sees(')') || parser.sees(',')
      ? nameNode({ start: from.end, end: from.end }, 'end')
      : parser.expression(level.or);
  const step = parser.accept(':') ? parser.expression(level.or) : undefined;
  return { kind: 'range', from, to, step, closed: true, ...parser.spanFrom(from.start) };
}

const ends = words('end enddo endif else elseif contains');

function close(parser: Parser, head: Token) {
  if (!parser.word.startsWith('end')) throw parser.unexpected('“end”');
  while (parser.at('name')) parser.next();
  return parser.spanFrom(head.start);
}

function readIf(parser: Parser, head: Token): Statement {
  const test = readGroup(parser);
  if (!parser.accept('then'))
    return { kind: 'if', test, then: readStatement(parser), otherwise: [], ...parser.spanFrom(head.start) };
  const then = readUntil(parser, head, ends);
  const { token } = parser;
  const hasElse = parser.accept('else');
  if (parser.accept(hasElse ? 'if' : 'elseif')) {
    return {
      kind: 'if',
      test,
      then,
      otherwise: [parser.nested(() => readIf(parser, token))],
      ...parser.spanFrom(head.start),
    };
  }
  return { kind: 'if', test, then, otherwise: hasElse ? readUntil(parser, head, ends) : [], ...close(parser, head) };
}

/** With a label, the loop ends with the statement that bears it. */
function readDo(parser: Parser, head: Token): Statement {
  const label = parser.at('number') ? parser.next().text : undefined;
  parser.accept(',');
  const loop = parser.at('newline')
    ? { kind: 'loop' as const }
    : parser.accept('while')
      ? { kind: 'loop' as const, test: readGroup(parser) }
      : { kind: 'each' as const, ...readCounter(parser) };
  if (!label) return { ...loop, body: readUntil(parser, head, ends), ...close(parser, head) };
  const body = readStatements(parser, () => parser.token.text === label);
  if (!parser.at('number')) throw parser.unexpected(`the label ${label}`);
  parser.next();
  if (parser.word.startsWith('end')) return { ...loop, body, ...close(parser, head) };
  return { ...loop, body: [...body, ...readStatement(parser)], ...parser.spanFrom(head.start) };
}

function readUnitBody(parser: Parser): Statement[] {
  const body = readStatements(parser, () => ends.has(parser.word));
  return parser.accept('contains') ? [...body, ...readStatements(parser, () => ends.has(parser.word))] : body;
}

function readProcedure(parser: Parser, head: Token, returnType?: TypeName): Statement {
  const isFunction = parser.next().text === 'function';
  const name = parser.name();
  const readNames = () => readSeparated(parser, () => ({ ...spanOf(parser.token), name: parser.name() }));
  const parameters = parser.sees('(') ? readNames() : [];
  const results = parser.accept('result') ? readNames().map((result) => result.name) : isFunction ? [name] : [];
  // The declaration of a parameter would hide its value.
  const isOwn = (target: Expression) => target.kind !== 'name' || parameters.every((each) => each.name !== target.name);
  const body = readUnitBody(parser).map((each) =>
    each.kind === 'declare' ? { ...each, declarators: each.declarators.filter(({ target }) => isOwn(target)) } : each,
  );
  return functionNode({ name, parameters, results, returnType, body, ...close(parser, head) });
}

function readUnended(parser: Parser): Statement | Statement[] {
  if (parser.at('number') && parser.peek().kind === 'name') parser.next();
  const head = parser.token;
  if (parser.peeks('=')) return statementOf(readAssignment(parser));
  while (/^(pure|elemental|recursive)$/.test(parser.word)) parser.next();
  const { word } = parser;
  if (parser.accept('if')) return readIf(parser, head);
  if (parser.accept('do')) return readDo(parser, head);
  if (word === 'function' || word === 'subroutine') return readProcedure(parser, head);
  if (parser.accept('program') || parser.accept('module')) {
    parser.name();
    return {
      kind: 'block',
      open: true,
      body: readUnitBody(parser),
      ...(parser.at('end') ? parser.spanFrom(head.start) : close(parser, head)),
    };
  }
  if (
    /^(implicit|use|print|write|format|continue|intrinsic|external|private|public|save|open|close|deallocate|dimension)$/.test(
      word,
    )
  )
    return skipStatement(parser);
  if (/^(select|where|forall|go|goto|read|common|equivalence|interface)$/.test(word)) throw notFollowed(parser);
  if (word === 'data' && wordOf(parser.peek()) !== '(') return readData(parser);
  if (parser.accept('parameter')) return readSeparated(parser, () => statementOf(readAssignment(parser)));
  if (/^(exit|cycle|return|stop)$/.test(word))
    return { kind: word === 'exit' ? 'break' : word === 'cycle' ? 'continue' : 'return', ...spanOf(parser.next()) };
  const readDeclared = () => {
    const type = readType(parser);
    return parser.at('name') || parser.sees(',') || parser.sees('::') ? type : undefined;
  };
  const type = startsType(parser) ? parser.attempt(readDeclared) : undefined;
  if (type) return parser.sees('function') ? readProcedure(parser, head, type) : readDeclaration(parser, type);
  parser.accept('call');
  return statementOf(readAssignment(parser));
}

export const fortran: Grammar = {
  language: 'fortran',
  lexis: {
    comment: /!.*|&[ \t]*(?:!.*)?(?:\s*\n[ \t]*!.*){0,200}\s*&?/y,
    endsLines: true,
    name: /[a-z]\w*|\.(?:true|false)\./iy,
    signs: /\.[a-z]{2,4}\.|\(\/(?![/=)])|\/\)|\*\*|[<>=/]=|::|=>/iy,
    // prettier-ignore
    spellings: spellingsOf({
      '<': '.lt.', '<=': '.le.', '>': '.gt.', '>=': '.ge.', '==': '.eq.', '!=': '.ne. /=', '&&': '.and.', '||': '.or.',
      '!': '.not.', true: '.true.', false: '.false.',
    }),
    ignoresCase: true,
    numbers: numberStyle({ exponents: 'edq', afterPoint: '[a-z]{2,4}\\.', hasKinds: true }),
    special: (text, at) =>
      text[at] === '"' || text[at] === "'" ? quoted(text, at + 1, text[at], { doubles: true }) : undefined,
  },
  // prettier-ignore
  infixes: infixTable([
    [level.or, '||'], [level.and, '&&'], [level.comparison, '< <= > >= == !='], [level.sum, '+ -'], [level.product, '* /'], [level.power, '**:^ ^'],
  ]),
  prefixes: prefixTable('- +', '!'),
  assignments: new Map([['=', undefined]]),
  reserved: words('if then else elseif do end enddo endif'),
  operand,
  suffix,
  infix,
  whole: readAssignment,
  statement(parser) {
    const statement = readUnended(parser);
    endStatement(parser);
    return statement;
  },
};

/** In fixed form a C or a star in the first column opens a comment, and any mark in the sixth continues the line above. */
export const fixedFortran: Grammar = {
  ...fortran,
  lexis: { ...fortran.lexis, margin: /[c*].*/iy, continuation: /\n(?:[c*!].*\r?\n){0,200} {5}[^\s0]/iy },
};

export function isFixedForm(text: string, fileName = ''): boolean {
  if (/\.f(9\d|0\d)$/i.test(fileName)) return false;
  const sample = text.slice(0, 4000);
  return /^ {6}\S/m.test(sample) && !/^(?![c*!]) {0,4}[a-z]|^c\w* *[=(]|^co(ntains|mplex)|&[ \t]*$/im.test(sample);
}
