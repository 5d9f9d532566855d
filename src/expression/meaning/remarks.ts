import { languageName } from '../../core/language';
import { info, warning } from '../../core/note';
import { realConstant } from '../../formula/graph/graph';
import { dividesIntegers, hasXor, isMathematics, remainderIsFloored } from '../syntax/dialect';
import { level } from '../syntax/parser';
import type { Operator, Syntax } from '../syntax/tree';
import { quoted } from './interpret';
import type { Site, Value } from './value';

const ranks = new Map<Operator, number>([
  ['+', level.sum],
  ['-', level.sum],
  ['*', level.product],
  ['/', level.product],
  ['%', level.product],
]);

/** Says where the reading may surprise, or rests on a guess at the language. */
export function remark(link: Syntax<'binary'>, left: Value, right: Value, site: Site): void {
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
    reader.say(warning(`In ${where}, “${text}” is an integer division: the fraction is dropped.`), site, link);
  }
  if (operator === 'xor') reader.say(warning(`In ${where}, ^ is exclusive or, not a power.`), site, link);
  if (operator === '^' && hasXor(dialect) && site.text.slice(link.left.end, link.right.start).trim() === '^') {
    guess(`^ is a power, although in ${languageName(dialect.language)} it is exclusive or`);
  }
  if (operator === '%' && text.includes('%')) {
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
    reader.say(info(`“${text}” is read as a division by all of ${right.text}.`), site, link);
  }
  const isMatrixOperation =
    operator === '^'
      ? (left.extent ?? right.extent)
      : right.extent && (operator === '/' || (operator === '*' && left.extent));
  if (dialect.language === 'matlab' && style !== 'dotted' && isMatrixOperation) {
    reader.say(
      warning(
        `In MATLAB, ${operator} in “${text}” is a matrix operation. It is read here as .${operator}, element by element.`,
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
        `A #define in “${text}” has no brackets round its body, so the compiler groups it otherwise. It is read here as if it had them.`,
      ),
      site,
      link,
    );
  }
}
