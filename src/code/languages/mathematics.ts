/** Plain mathematics, LaTeX and JSON. */
import { limits } from '../../core/limits';
import { closers, spanOf } from '../syntax/cursor';
import {
  readArgument,
  readCall,
  readChoice,
  readGroup,
  readIndex,
  readItems,
  readMember,
  readRange,
  readRows,
  readSeparated,
  readSlice,
} from '../syntax/forms';
import {
  binary,
  callNode,
  definedByEquation,
  lambdaNode,
  returning,
  statementOf,
  textNode,
  nameNode,
} from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { longRun } from '../syntax/runs';
import { endOfMatch, signPattern, spellingsOf, words, type Lexeme } from '../syntax/scanner';
import { endStatement } from '../syntax/statements';
import { followsValue, quoted } from '../syntax/strings';
import { ungrouped, type Expression, type Statement } from '../syntax/tree';
import { partingOf } from './brackets';
import { readRestricted } from './domain';
import { isFunctionName, isLatex, readNotation, readSuperscript, readTerm, startsFactor } from './notation';

// prettier-ignore
const spellings = spellingsOf({
  '*': '× · ⋅ ∙ ∗ .* \\cdot \\times', '/': '÷ ./ \\div', '^': '** .^', '<=': '≤ \\le \\leq', '>=': '≥ \\ge \\geq',
  '!=': '≠ ~= \\ne \\neq', '<': '\\lt', '>': '\\gt', '&&': '\\land', '||': '\\lor', '%': '\\bmod \\mod', '=': ':=',
  '|': '\\lvert \\rvert \\vert \\|', '->': '↦ => \\mapsto', '⌊': '\\lfloor', '⌋': '\\rfloor', '⌈': '\\lceil', '⌉': '\\rceil',
  '√': '\\sqrt', '{': '\\{', '}': '\\}', pi: 'π', e: 'ℯ', inf: '∞', in: '∈ \\in',
});

function readRecord(parser: Parser): Expression {
  const { start } = parser.token;
  const entries = readSeparated(parser, () => {
    const key = textNode(parser.token, parser.next().text);
    parser.expect(':');
    return { key, value: parser.expression() };
  });
  return { kind: 'record', entries, ...parser.spanFrom(start) };
}

/** Any bracket may hold a list, or group one expression. */
function readBrackets(parser: Parser): Expression {
  const { start, text } = parser.token;
  if (text === '{' && parser.ahead(/\{\s*(?:\}|(?:"[^"\n]*"|'[^'\n]*'|[a-z_]\w*)\s*:)/iy)) return readRecord(parser);
  const form = text === '(' ? 'tuple' : 'list';
  const parting = isLatex(parser) ? 'none' : partingOf(parser);
  if (parting === 'spaces') {
    const rows = readRows(parser);
    const span = parser.spanFrom(start);
    const isNested = rows.every((row) => row.every(({ kind }) => kind === 'list'));
    return rows.length === 1 || isNested
      ? { kind: 'list', form, items: rows.flat(), ...span }
      : { kind: 'matrix', rows, ...span };
  }
  const items = readItems(parser, () => readTerm(parser), form === 'tuple' ? longRun : 2);
  const span = parser.spanFrom(start);
  const only = items.length === 1 && parting === 'none' && items[0].kind !== 'numbers' ? items[0] : undefined;
  const value = only?.kind === 'unary' ? only.operand : only;
  const isData =
    text === '[' &&
    (value?.kind === 'number' || value?.kind === 'list' || value?.kind === 'record' || value?.kind === 'text');
  return only && !isData ? { kind: 'group', inner: only, ...span } : { kind: 'list', form, items, ...span };
}

function operand(parser: Parser): Expression | undefined {
  // Where an operand should be, `mod` is the function.
  if (parser.sees('mod') && parser.peeks('(')) return nameNode(parser.next(), 'mod');
  return closers.has(parser.word) ? readBrackets(parser) : readNotation(parser);
}

/** Whether `name(` is a product, as in `x(1 - x)` or `2 pi (t - 1)`: the name also stands alone, so it is no function. */
function isMultiplier(parser: Parser, { name, start }: { name: string; start: number }): boolean {
  // LaTeX's `\gamma` is the letter; the function is `\Gamma`.
  if (/^(pi|omega|ω)$/.test(name) || parser.text.startsWith('\\gamma', start)) return true;
  if (!/^\p{L}$/u.test(name) || (parser.depth <= 4 && parser.ahead(/\([\p{L}\d_, ]{0,80}\)\s*:?=(?!=)/uy)))
    return false;
  if (/^[eij]$/.test(name)) return true;
  const reach = limits.formulaCharacters / 40;
  const before = parser.text
    .slice(Math.max(parser.start, start - reach), start)
    .split(/[\n;]/)
    .at(-1)!;
  const line = before + parser.text.slice(start, start + reach).split(/[\n;]/)[0];
  return new RegExp(String.raw`(?<![\p{L}_])${name}(?![\p{L}\d_]|\s{0,9}(?:\(|=(?!=)))`, 'u').test(line);
}

function suffix(parser: Parser, operand: Expression): Expression | undefined {
  const isNamed =
    operand.kind === 'member' || (operand.kind === 'name' && parser.sees('(') && !isMultiplier(parser, operand));
  if (parser.sees('(') && isNamed)
    return readCall(parser, operand, () => readArgument(parser, '=', () => readTerm(parser)));
  if (parser.sees('[') && !parser.token.spaceBefore && operand.kind !== 'number') {
    // In LaTeX, A[1 + m\cos t] is a product, but u[n-1] is an element of a sequence.
    const isIndex = !isLatex(parser) || (operand.kind === 'name' && parser.ahead(/\[[nkm] ?(?:[-+] ?\w+)?\]/y));
    if (isIndex) return readIndex(parser, operand, () => readSlice(parser), { colonEnds: true });
  }
  if (parser.sees('.') && parser.peek().kind === 'name' && !parser.peek().spaceBefore)
    return readMember(parser, operand);
  if (parser.accept('!')) return callNode(parser.spanFrom(operand.start), 'factorial', operand);
  const exponent = readSuperscript(parser);
  return exponent && binary('^', operand, exponent);
}

function readMapping(parser: Parser, left: Expression): Expression {
  const names = left.kind === 'list' ? left.items : [ungrouped(left)];
  const parameters = names.map((node) => {
    if (node.kind !== 'name') throw parser.unexpected();
    return { name: node.name, ...spanOf(node) };
  });
  parser.next();
  const body = returning(parser.expression());
  return lambdaNode(parser.spanFrom(left.start), parameters, body);
}

function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (least <= level.condition && parser.sees('->')) return readMapping(parser, left);
  if (least <= level.condition && parser.accept('if')) {
    const test = parser.expression(level.or);
    parser.expect('else');
    const otherwise = parser.expression(level.condition);
    return { kind: 'conditional', test, then: left, otherwise, ...parser.spanFrom(left.start) };
  }
  const isOr = parser.sees('|') && !isLatex(parser) && !parser.ahead(/\|[^|\n]+\|/y);
  if (isOr || !startsFactor(parser, left)) return readChoice(parser, left, least) ?? readRange(parser, left, least);
  // `2 x` is a product like any other. `2x` holds together, so that x/2pi is x/(2π).
  const joined = !parser.token.spaceBefore && (!isLatex(parser) || left.kind === 'number');
  const rank = joined ? level.joined : level.product;
  if (rank < least) return undefined;
  const right =
    parser.sees('[') && left.kind !== 'list' ? readPowerOf(parser, readGroup(parser)) : parser.expression(rank + 1);
  return { ...binary('*', left, right), style: joined ? 'joined' : 'implied' };
}

function readPowerOf(parser: Parser, base: Expression): Expression {
  const exponent = parser.accept('^') ? parser.expression(level.power) : readSuperscript(parser);
  return exponent ? binary('^', base, exponent) : base;
}

/** `variable` is the x of an `f(x) =` that came before. */
function readEquation(parser: Parser, variable?: Expression): Expression {
  const left = parser.expression();
  const argument = left.kind === 'call' && left.args.length === 1 ? left.args[0].value : undefined;
  const equation =
    parser.assignment(left, () => readEquation(parser, argument?.kind === 'name' ? argument : variable)) ??
    readRestricted(parser, left, variable) ??
    left;
  // The stop or comma of the sentence that it stands in.
  if ((parser.sees('.') || parser.sees(',')) && ['end', 'newline'].includes(parser.peek().kind)) parser.next();
  return equation;
}

function statement(parser: Parser): Statement {
  const expression = readEquation(parser);
  if (!(expression.kind === 'assign' && parser.accept(','))) endStatement(parser);
  const isEquation = expression.kind === 'assign' && !expression.operator;
  return (isEquation ? definedByEquation(expression.target, expression.value) : undefined) ?? statementOf(expression);
}

// prettier-ignore
const infixes = infixTable([
  [level.or, '|| or:||'], [level.and, '&& and:&&'], [level.looseBits, '|'], [level.looseBits + 2, '&'],
  [level.comparison, '< <= > >= == !='], [level.shift, '<< >>'], [level.sum, '+ -'], [level.product, '* / % // mod:%'], [level.power, '^'],
]);

export const plain: Grammar = {
  language: 'plain',
  lexis: {
    comment: /#.*|\/\*[^]*?(?:\*\/|$)|(?<=(?:^|[\n,;{}[\]])[ \t]{0,200})(?:\/\/|%).*|\\\r?\n/y,
    endsLines: true,
    name: /(?:\p{Script=Greek}|[ℯ∞])(?:_\w+|[\d₀-₉]*)|[\p{Script=Latin}_][\p{Script=Latin}\d_₀-₉]*/uy,
    signs: new RegExp(
      `${signPattern('** .* ./ .^ // <= >= == != ~= && || << >> -> => := += -= *= /=').source}|⁻?[⁰¹²³⁴-⁹]+`,
      'y',
    ),
    spellings,
    numbers: numberStyle({ afterPoint: '[*/^.]', suffixes: { imaginary: 'i j' } }),
    special: (text, at) =>
      text[at] === '"' || (text[at] === "'" && !followsValue(text, at))
        ? quoted(text, at + 1, text[at], { escapes: true })
        : undefined,
  },
  infixes,
  prefixes: prefixTable('- + ! ~:!', 'not'),
  assignments: assignmentTable(infixes, '+ - * /'),
  reserved: words('if else for in and or not mod otherwise'),
  chainsComparisons: true,
  continuesLines: true,
  operand,
  suffix,
  infix,
  whole: (parser) => readEquation(parser),
  statement,
};

const command = /\\(?:operatorname|mathrm|text|mathit)\s*\{\s*([a-zA-Z]+)\s*\}|\\([a-zA-Z]+)|(\p{L})/uy;
const subscript = /_(?:\{(?:\\\w+\{(\w+)\}|(\w+))\}|(\w))/y;

/** In LaTeX each letter is a name, with its subscript; so is a command, and a function that lacks its backslash. */
function latexLexeme(text: string, at: number): Lexeme | undefined {
  const word = text.slice(at, endOfMatch(/[a-zA-Z]{1,9}/y, text, at));
  if (word === 'pi' || isFunctionName(word)) return { kind: 'name', text: word, end: at + word.length };
  command.lastIndex = at;
  const found = command.exec(text);
  if (!found) return undefined;
  const end = (subscript.lastIndex = command.lastIndex);
  if (found[2] && spellings.has(found[0])) return { kind: 'sign', text: spellings.get(found[0])!, end };
  const name = found[1] ?? found[2] ?? spellings.get(found[3]) ?? found[3];
  const index = isFunctionName(name) ? null : subscript.exec(text);
  return {
    kind: 'name',
    text: index ? `${name}_${index[1] ?? index[2] ?? index[3]}` : name,
    end: end + (index?.[0].length ?? 0),
  };
}

export const latex: Grammar = {
  ...plain,
  language: 'latex',
  lexis: {
    ...plain.lexis,
    comment:
      /%.*|[~$]|&(?=\s*=)|\\[,;:! ()[\]]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|limits|nonumber)(?![a-zA-Z])|\\(?:begin|end)\{(?:equation|align|gather|displaymath)\*?\}|\\label\{[^}\n]*\}/y,
    endsLines: false,
    signs: /\\[\\{}|]|[<>!:]=|⁻?[⁰¹²³⁴-⁹]+/y,
    numbers: { ...plain.lexis.numbers, pattern: /(?:(?!)()()())?(\d+(?:\.\d+)?|\.\d+)/y },
    special: latexLexeme,
  },
  infixes: new Map([...infixes].filter(([sign]) => sign !== '&' && sign !== '|')),
  reserved: words('if else for and or mod otherwise end'),
};
