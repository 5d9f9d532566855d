/** Says where an operator may surprise, or where its reading rests on a guess at the language. */
import { excerpt } from '../../core/format';
import { languageName } from '../../core/language';
import { info, warning, type Note } from '../../core/note';
import { isMathematics } from '../languages/rules';
import type { Syntax } from '../syntax/tree';
import { toScalar, typeOf } from '../values/convert';
import { isInteger } from '../values/element-type';
import { isNumeric, isScalar, type Value } from '../values/value';
import type { Compiler } from './compiler';

const hasXor = new Set(['python', 'c', 'javascript', 'rust', 'go', 'java', 'csharp']);

/** What the operator's spelling alone deserves. */
function noteOnForm(
  { source, rules }: Compiler,
  { operator, left, right }: Syntax<'binary'>,
  text: string,
): Note | undefined {
  const { language, guessed } = rules;
  const sign = source.text.slice(left.end, Math.min(right.start, left.end + 20)).trim();
  const guess = (reading: string) => (guessed ? info(`The language is not known, so ${reading}.`) : undefined);
  if (operator === 'xor' && sign === '^' && right.kind === 'number' && !right.patternBits && right.value <= 4)
    return warning(`In ${languageName(language)}, ^ is exclusive or, not a power.`);
  if (operator === '^' && hasXor.has(language) && sign === '^')
    return guess(`^ is a power, although in ${languageName(language)} it is exclusive or`);
  if (operator === '^' && [left, right].some((side) => side.kind === 'binary' && side.operator === '^'))
    return guess(language === 'matlab' ? 'a^b^c is (a^b)^c, as in MATLAB' : 'a^b^c is a^(b^c), unlike in MATLAB');
  if (operator === '%' && sign === '%')
    return guess(
      rules.floorsRemainder
        ? '% takes the sign of the divisor, as in Python and unlike C'
        : '% takes the sign of the dividend, as in C and unlike Python',
    );
  if (!isMathematics(language)) return undefined;
  if (operator === '//') return guess('// is division rounded down, as in Python');
  if (operator === '*' && left.kind === 'list' && right.kind === 'number' && right.integer)
    return guess('the list is multiplied, as in MATLAB. In Python it would be repeated: set the language for that');
  if (operator !== '/' || right.kind !== 'binary' || right.style !== 'joined') return undefined;
  return info(`“${text}” is read as a division by all of ${excerpt(source.text.slice(right.start, right.end))}.`);
}

/** Looks at the operands each time the operator is applied. */
export function compileRemark(compiler: Compiler, link: Syntax<'binary'>): ((a: Value, b: Value) => void) | undefined {
  const { machine, rules, source } = compiler;
  const site = compiler.site(link);
  const text = excerpt(source.text.slice(link.start, Math.min(link.end, link.start + 200)));
  const note = noteOnForm(compiler, link, text);
  if (note) machine.say(note, site);
  if (link.operator !== '/' || !rules.dividesIntegers) return undefined;
  const where = `${languageName(rules.language)}${rules.guessed ? ', which this looks like' : ''}`;
  let isSaid = false;
  return (a, b) => {
    if (isSaid || ![a, b].every((each) => isNumeric(each) && isInteger(typeOf(each)))) return;
    machine.meanings.set(link, 'integer division');
    if (isScalar(a) && isScalar(b) && toScalar(a).re % toScalar(b).re === 0) return;
    machine.say(warning(`In ${where}, “${text}” is an integer division: the fraction is dropped.`), site);
    isSaid = true;
  };
}
