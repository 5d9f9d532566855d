import { isMathematics } from './dialect';
import type { Parser } from './parser';
import type { Expression } from './tree';

/** What opens a function without a name, with its parameters in the first group. */
const heads = [
  /lambda\b([\w\s,=.+*/-]*):/y,
  /@\s*\(([^()]*)\)/y,
  /\(([^()]*)\)\s*(?::\s*\w+\s*)?(?:=>|->|↦)/y,
  /([\p{L}_][\p{L}\d_]*)\s*(?:=>|->|↦|\\mapsto)/uy,
  /(?:function|func|\\)\s*\(([^()]*)\)(?:\s*\w+(?=\s*\{))?/y,
  /\[[&=\w, ]*\]\s*\(([^()]*)\)(?:\s*->\s*\w+)?(?=\s*\{)/y,
];
const rustHead = /(?:move\s*)?\|([^|]*)\|(?:\s*->\s*\w+)?/y;

/** The names in a parameter list of any language: `double t`, `t: f64`, `t float64`, `f0=440`, `x::Real`. */
export function parameterNames(list: string, nameComesFirst: boolean): string[] {
  return list.split(/[,;]/).flatMap((parameter) => {
    const names = parameter.split(/[=:[]/)[0].match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
    const name = nameComesFirst ? names[0] : names.at(-1);
    return name === undefined || name === 'void' ? [] : [name];
  });
}

export function readLambda(parser: Parser): Expression | undefined {
  const { dialect, token } = parser;
  const patterns = dialect.language === 'rust' ? [rustHead] : heads;
  const head = patterns.reduce<RegExpExecArray | undefined>((found, each) => found ?? parser.ahead(each), undefined);
  if (!head || (isMathematics(dialect) && head[0].startsWith('\\'))) return undefined;
  const defaults = new Map<string, Expression>();
  for (const { 0: lead, 1: name, index } of head[1].matchAll(/(\w+)\s*(?::\s*\w+\s*)?=/g)) {
    parser.moveTo(token.start + head[0].indexOf(head[1]) + index + lead.length);
    defaults.set(
      name,
      parser.within({ colonEnds: true }, () => parser.expression()),
    );
  }
  parser.moveTo(token.start + head[0].length);
  const braced = dialect.language !== 'latex' && parser.accept('{');
  if (braced) parser.accept('return');
  const body = parser.expression();
  if (braced) {
    parser.accept(';');
    parser.expect('}');
  }
  const parameters = parameterNames(head[1], dialect.language === 'go');
  return { kind: 'lambda', parameters, defaults, body, ...parser.spanFrom(token.start) };
}
