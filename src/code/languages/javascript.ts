/** JavaScript and TypeScript. */
import { spanOf, wordOf } from '../syntax/cursor';
import { readSeparated } from '../syntax/forms';
import { functionNode, nameNode, statementOf } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { endOfMatch, signPattern, words, type Lexeme } from '../syntax/scanner';
import { notFollowed, readBraced, skipStatement } from '../syntax/statements';
import { quoted } from '../syntax/strings';
import type { Declarator, Expression, Parameter, Statement } from '../syntax/tree';
import {
  compoundSigns,
  ended,
  infixes,
  readControl,
  readSequence,
  signs,
  slashComment,
  type LoopHeads,
} from './braces';
import { infix, operand, readParameters, readTarget, suffix } from './javascript-expressions';
import { skipAnnotation, skipType, skipTypeArguments } from './typescript';

/** A slash starts a regular expression where no value stands before it. */
const regularExpression =
  /(?<=(?:^|[=(,:;[{!&|?>]|\breturn)\s{0,80})\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,400}\]){1,2000}\/[a-z]*/y;

function templateAt(text: string, start: number): Lexeme {
  const open = ['`'];
  for (let at = start + 1; at < text.length; at++) {
    const [character, inText] = [text[at], open.at(-1) === '`'];
    if (character === '\\') at++;
    else if (inText ? character === '`' : character === '}') open.pop();
    else if (inText ? character === '$' && text[at + 1] === '{' && ++at : character === '{') open.push('{');
    else if (character === '`') open.push('`');
    if (open.length === 0) return { kind: 'template', text: '', end: at + 1 };
  }
  return { kind: 'fault', text: 'The text that opens with ` is never closed.', end: text.length };
}

function special(text: string, at: number): Lexeme | undefined {
  if (text[at] === '"' || text[at] === "'") return quoted(text, at + 1, text[at], { escapes: true });
  if (text[at] === '`') return templateAt(text, at);
  const end = text[at] === '/' ? endOfMatch(regularExpression, text, at) : at;
  return end > at ? { kind: 'pattern', text: '', end } : undefined;
}

const declares = (parser: Parser): boolean => /^(const|let|var)$/.test(parser.word);

function readDeclarator(parser: Parser, target: Expression): Declarator {
  skipAnnotation(parser);
  return { target, value: parser.accept('=') ? parser.expression() : undefined, ...parser.spanFrom(target.start) };
}

function readSimple(parser: Parser): Statement {
  if (!declares(parser)) return statementOf(readSequence(parser));
  const { start, text } = parser.next();
  const declarators: Declarator[] = [];
  do declarators.push(readDeclarator(parser, readTarget(parser)));
  while (parser.accept(','));
  return { kind: 'declare', declarators, scope: text === 'var' ? 'function' : 'block', ...parser.spanFrom(start) };
}

const heads: LoopHeads = {
  each(parser) {
    const isOwn = declares(parser) && parser.next().text !== 'var';
    const target = readTarget(parser);
    if (!parser.sees('of') && !parser.sees('in')) return undefined;
    const yields = parser.next().text === 'in' ? 'keys' : undefined;
    return { kind: 'each', target, declares: isOwn, yields, over: parser.expression() };
  },
  initial: readSimple,
};

/** From the parameters on. An overload or an abstract method has no body, and comes to nothing. */
function readMethod(parser: Parser, start: number, name: string, modifiers = new Set<string>()): Statement[] {
  const fields: Parameter[] = [];
  const parameters = readParameters(parser, fields);
  if (!parser.sees('{')) return ended(parser, []);
  const stored = fields.map((field) => {
    const span = spanOf(field);
    const target: Expression = { kind: 'member', object: nameNode(span, 'this'), name: field.name, ...span };
    return statementOf({ kind: 'assign', target, value: nameNode(span, field.name), ...span });
  });
  const body = [...stored, ...readBraced(parser)];
  const [isStatic, isGetter] = [modifiers.has('static'), modifiers.has('get')];
  return [functionNode({ name, parameters, body, isStatic, isGetter, ...parser.spanFrom(start) })];
}

const modifier = /^(static|get|set|public|private|protected|readonly|override|abstract|declare|async|\*)$/;

function readMember(parser: Parser): Statement[] {
  const { start } = parser.token;
  const modifiers = new Set<string>();
  while (modifier.test(parser.word) && (parser.peek().kind === 'name' || parser.peeks('*')))
    modifiers.add(parser.next().text);
  if (modifiers.has('set')) throw notFollowed(parser, 'A setter');
  const target = nameNode(parser.token, parser.name());
  if (parser.sees('(') || parser.sees('<')) return readMethod(parser, start, target.name, modifiers);
  const declarators = [readDeclarator(parser, target)];
  return ended(parser, [
    { kind: 'declare', declarators, scope: modifiers.has('static') ? 'static' : 'block', ...parser.spanFrom(start) },
  ]);
}

function readClass(parser: Parser): Statement {
  const { start } = parser.next();
  const name = parser.name();
  if (parser.sees('<')) skipTypeArguments(parser);
  const bases = parser.accept('extends') ? [parser.operand()] : [];
  if (parser.sees('<')) skipTypeArguments(parser);
  while (parser.accept('implements') || parser.accept(',')) skipType(parser);
  return {
    kind: 'class',
    name,
    bases,
    decorators: [],
    body: readBraced(parser, () => readMember(parser)),
    ...parser.spanFrom(start),
  };
}

function readImport(parser: Parser): Statement[] {
  if (parser.peeks('type')) return skipStatement(parser);
  const { start } = parser.next();
  const names: { name: string; as: string }[] = [];
  let whole: string | undefined;
  const readNamed = () => {
    if (parser.peek().kind === 'name' && !parser.peeks('as')) parser.expect('type');
    const name = parser.name();
    names.push({ name, as: parser.accept('as') ? parser.name() : name });
  };
  while (!parser.at('text') && !parser.accept('from')) {
    if (parser.sees('{')) readSeparated(parser, readNamed);
    else if (parser.accept('*')) parser.expect('as');
    else if (!parser.accept(',')) whole = parser.name();
  }
  if (!parser.at('text')) throw parser.unexpected('the name of a module');
  const found = { kind: 'import' as const, module: parser.next().text, ...parser.spanFrom(start) };
  if (parser.accept('with')) parser.skipBrackets();
  return ended(parser, [
    ...(whole ? [{ ...found, as: whole }] : []),
    ...(names.length > 0 ? [{ ...found, names }] : []),
  ]);
}

function statement(parser: Parser): Statement | Statement[] {
  const { start } = parser.token;
  if (parser.sees('import') && !parser.peeks('(') && !parser.peeks('.')) return readImport(parser);
  if (parser.sees('export') && (parser.peeks('{') || parser.peeks('*'))) return skipStatement(parser);
  const isDefault = parser.accept('export') && parser.accept('default');
  const isBeforeName = parser.peek().kind === 'name' && !parser.peek().startsLine;
  if (isBeforeName && /^(type|interface|declare)$/.test(parser.word)) return skipStatement(parser);
  if (isBeforeName && /^(enum|namespace)$/.test(parser.word)) throw notFollowed(parser);
  if (parser.peeks('function') ? parser.sees('async') : parser.peeks('class') && parser.sees('abstract')) parser.next();
  if (parser.sees('class')) return readClass(parser);
  if (parser.sees('function') && wordOf(parser.peek()) !== '(') {
    parser.next();
    parser.accept('*');
    return readMethod(parser, start, parser.name());
  }
  if (parser.accept('yield'))
    return ended(parser, {
      kind: 'yield',
      each: parser.accept('*'),
      value: parser.expression(),
      ...parser.spanFrom(start),
    });
  if (parser.accept('delete'))
    return ended(parser, { kind: 'delete', targets: [parser.expression()], ...parser.spanFrom(start) });
  return (isDefault ? undefined : readControl(parser, heads)) ?? ended(parser, readSimple(parser));
}

export const javascript: Grammar = {
  language: 'javascript',
  lexis: {
    comment: new RegExp(`${slashComment.source}|#!.*`, 'y'),
    endsLines: false,
    name: /#?[\p{L}_$][\p{L}\d_$]*/uy,
    signs: new RegExp(`\\?\\.(?!\\d)|${signPattern(`${signs} === !== => ** **= >>> >>>= ?? ??= &&= ||=`).source}`, 'y'),
    numbers: numberStyle({ separators: '_', suffixes: { bigint: 'n' } }),
    special,
  },
  infixes: new Map(infixes).set('in', { operator: 'in', level: level.comparison }),
  prefixes: prefixTable('- + ! ~'),
  assignments: assignmentTable(infixes, `${compoundSigns} ** ?? && ||`),
  reserved: words(
    'if else for while do switch case default return break continue const let var function class throw try catch finally in export',
  ),
  assignsAnywhere: true,
  operand,
  suffix,
  infix,
  statement,
};
