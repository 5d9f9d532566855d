/** The binary operators, and the points on which languages disagree about them. */
import { formatCount } from '../../core/format';
import { languageName } from '../../core/language';
import { info, warning } from '../../core/note';
import type { Span } from '../../core/source';
import { realConstant, type Node } from '../graph/graph';
import { dividesIntegers, hasXor, isMathematics, remainderIsFloored } from '../syntax/dialect';
import { level } from '../syntax/parser';
import { Fault, type Expression, type Operator, type Syntax } from '../syntax/tree';
import { isWord, namedConstant } from '../syntax/vocabulary';
import { listOperation } from './arrays';
import { quoted } from './interpret';
import { bracketed, type Extent, type Site, type Value } from './value';

/** The extent of an element-wise result. */
export function commonExtent(values: Value[], span: Span): Extent | undefined {
  const extents = values.flatMap(({ extent }) => extent ?? []);
  const other = extents.find(({ count }) => count !== extents[0].count);
  if (other) {
    const counts = `${formatCount(extents[0].count)} and ${formatCount(other.count)}`;
    throw new Fault(`Arrays of ${counts} values cannot be combined element by element.`, span);
  }
  return extents[0] && { count: extents[0].count, grids: [...new Set(extents.flatMap(({ grids }) => grids))] };
}

/** Words side by side are prose, not a product of unknowns. */
export function checkJuxtaposition({ style, left, right }: Syntax<'binary'>, site: Site): void {
  if ((style !== 'implied' && style !== 'joined') || site.dialect.language !== 'plain') return;
  const isUnknownWord = (side: Expression): boolean =>
    side.kind === 'name' && isWord(side.name) && !namedConstant(side.name) && !site.lookup(side.name);
  const word = [left, right].find(isUnknownWord);
  if (word && style === 'implied') {
    throw new Fault(`This is neither numbers nor an expression: "${quoted(word, site)}" reads as a word.`, word);
  }
}

export function applyOperator(link: Syntax<'binary'>, left: Value, right: Value, site: Site): Value {
  const asList = listOperation(link, left, right, site);
  if (asList) return asList;
  const { operator } = link;
  const { language } = site.dialect;
  const f = site.reader.graph.apply.bind(site.reader.graph);
  const [a, b] = [left.node, right.node];
  const extent = commonExtent([left, right], link);
  const integer = left.integer && right.integer;
  const infix = (node: Node, rank: number, isInteger = integer): Value => {
    const [before, after] =
      operator === '^' ? [rank + 1, rank + 1] : [rank + Number(rank === level.comparison), rank + 1];
    const sign = rank < level.product ? ` ${operator} ` : operator;
    const text =
      bracketed(left, before) + sign + bracketed(right, operator === '*' && link.style === 'joined' ? rank : after);
    return { node, text, level: rank, extent, integer: isInteger };
  };
  const named = (node: Node, name: string, inner = `${left.text}, ${right.text}`): Value => ({
    node,
    text: `${name}(${inner})`,
    level: Infinity,
    extent,
    integer,
  });
  const quotient = (): Value => ({
    ...infix(f('divide', a, b), level.product, false),
    text: `${bracketed(left, level.product)}/${bracketed(right, level.product + 1)}`,
  });
  const rounded = (op: 'floor' | 'trunc'): Value => named(f(op, quotient().node), op, quotient().text);
  const truth = (node: Node): Node =>
    ['less', 'atMost', 'equal'].includes(node.op) ? node : f('subtract', 1, f('equal', node, 0));
  const both = (): Node => f('where', a, keepsOperand(site) ? b : truth(b), 0);
  const either = (): Node => (keepsOperand(site) ? f('where', a, a, b) : f('where', a, 1, truth(b)));
  const isLogical = language === 'matlab' || language === 'r';
  remark(link, left, right, site);

  // prettier-ignore
  switch (operator) {
    case '+': return infix(f('add', a, b), level.sum);
    case '-': return infix(f('subtract', a, b), level.sum);
    case '*': return infix(f('multiply', a, b), level.product);
    case '/': return integer && dividesIntegers(site.dialect) ? rounded('trunc') : quotient();
    case '//':
      if (language !== 'julia') return rounded('floor');
      return site.text.slice(link.left.end, link.right.start).includes('÷') ? rounded('trunc') : quotient();
    case '%': return remainderIsFloored(site.dialect) ? named(f('mod', a, b), 'mod') : named(f('rem', a, b), 'rem');
    case '^': return infix(f('power', a, b), level.power);
    case 'xor': return named(language === 'javascript' ? f('xor', f('trunc', a), f('trunc', b)) : f('xor', a, b), 'xor');
    case '<<': return { ...named(f('multiply', a, f('power', 2, b)), '', `${bracketed(left, level.product)}*2^${bracketed(right, Infinity)}`) };
    case '>>': return named(f('floor', f('divide', a, f('power', 2, b))), 'floor', `${bracketed(left, level.product)}/2^${bracketed(right, Infinity)}`);
    case '<': return infix(f('less', a, b), level.comparison, true);
    case '>': return infix(f('less', b, a), level.comparison, true);
    case '<=': return infix(f('atMost', a, b), level.comparison, true);
    case '>=': return infix(f('atMost', b, a), level.comparison, true);
    case '==': return infix(f('equal', a, b), level.comparison, true);
    case '!=': return infix(f('subtract', 1, f('equal', a, b)), level.comparison, true);
    case '&&': return infix(both(), level.and);
    case '||': return infix(either(), level.or);
    case '&': return infix(isLogical ? both() : f('bitand', a, b), level.looseBits + 2);
    case '|': return infix(isLogical ? either() : f('bitor', a, b), level.looseBits);
  }
}

/** `a or b` is one of its operands there, not 0 or 1. */
const keepsOperand = ({ dialect }: Site): boolean => dialect.language === 'python' || dialect.language === 'javascript';

const ranks = new Map<Operator, number>([
  ['+', level.sum],
  ['-', level.sum],
  ['*', level.product],
  ['/', level.product],
  ['%', level.product],
]);

/** Says where the reading may surprise, or rests on a guess at the language. */
function remark(link: Syntax<'binary'>, left: Value, right: Value, site: Site): void {
  const { operator, style } = link;
  const { dialect, reader } = site;
  const text = quoted(link, site);
  const where = dialect.guessed
    ? `${languageName(dialect.language)}, which this looks like`
    : languageName(dialect.language);
  const guess = (reading: string): void => {
    if (dialect.guessed) reader.say(info(`The language is not known, so ${reading}.`), site, link);
  };
  if (operator === '/' && left.integer && right.integer && dividesIntegers(dialect)) {
    if ((realConstant(left.node) ?? NaN) % (realConstant(right.node) ?? NaN) === 0) return;
    reader.say(warning(`In ${where}, "${text}" is an integer division: the fraction is dropped.`), site, link);
  }
  if (operator === 'xor') reader.say(warning(`In ${where}, ^ is exclusive or, not a power.`), site, link);
  if (operator === '^' && hasXor(dialect) && site.text.slice(link.left.end, link.right.start).trim() === '^') {
    guess(`^ is a power, although in ${languageName(dialect.language)} it is exclusive or`);
  }
  if (operator === '%') {
    guess(
      remainderIsFloored(dialect)
        ? '% takes the sign of the divisor, as in Python and unlike C'
        : '% takes the sign of the dividend, as in C and unlike Python',
    );
  }
  if (operator === '//' && isMathematics(dialect)) guess('// is division rounded down, as in Python');
  if (operator === '^' && [link.left, link.right].some((side) => side.kind === 'binary' && side.operator === '^')) {
    guess(dialect.language === 'matlab' ? 'a^b^c is (a^b)^c, as in MATLAB' : 'a^b^c is a^(b^c), unlike in MATLAB');
  }
  if (operator === '/' && link.right.kind === 'binary' && link.right.style === 'joined' && isMathematics(dialect)) {
    reader.say(info(`"${text}" is read as a division by all of ${right.text}.`), site, link);
  }
  const isMatrixOperation =
    operator === '^'
      ? (left.extent ?? right.extent)
      : right.extent && (operator === '/' || (operator === '*' && left.extent));
  if (dialect.language === 'matlab' && style !== 'dotted' && isMatrixOperation) {
    reader.say(
      warning(
        `In MATLAB, ${operator} in "${text}" is a matrix operation. It is read here as .${operator}, element by element.`,
      ),
      site,
      link,
    );
  }
  const rank = ranks.get(operator) ?? 0;
  const regroups =
    (left.macroLevel ?? Infinity) < rank ||
    (right.macroLevel ?? Infinity) < rank + Number(operator !== '+' && operator !== '*');
  if (regroups) {
    reader.say(
      warning(
        `A #define in "${text}" has no brackets round its body, so the compiler groups it otherwise. It is read here as if it had them.`,
      ),
      site,
      link,
    );
  }
}
