/** Rewrites a library call in the usual names, where a language gives a name a meaning of its own. */
import { info } from '../../core/note';
import { isMathematics } from '../syntax/dialect';
import { binary, call, Fault, literal, type Expression, type Operator, type Syntax } from '../syntax/tree';
import { numberFrom } from './grids';
import type { Site } from './value';

const spelledOperators = new Map<string, Operator>([
  ['add', '+'],
  ['subtract', '-'],
  ['multiply', '*'],
  ['divide', '/'],
]);

/**
 * @param name The usual name, and `member` the name as it was written, without `qualifier`.
 * @returns The call under its usual name, or another expression that means the same.
 */
export function respell(
  written: Syntax<'call'>,
  name: string,
  member: string,
  qualifier: string,
  site: Site,
): Expression {
  const { language, guessed } = site.dialect;
  const { args } = written;
  const [x, y, z] = args;
  const usual = (usualName: string, ...usualArgs: Expression[]): Expression => ({
    ...call(written, usualName, ...usualArgs),
    keywords: written.keywords,
  });
  const number = (value: number): Expression => literal(written, value);
  const real = (operand: Expression): Expression => call(written, 'double', operand);
  const say = (message: string): void => site.reader.say(info(message), site, written);
  const isUnsure = guessed && isMathematics(site.dialect);

  if (name === 'gamma' && member === name && language === 'latex' && args.length === 1)
    return binary('*', { kind: 'name', name, start: written.start, end: x.start }, x);
  if (name === 'gamma' && (/rand|rng|stats/.test(qualifier) || (language === 'c' && member === name)))
    throw new Fault(`“${written.name}” is not the gamma function here, and is not supported.`, written);
  const decimals =
    name === 'round' && args.length === 1
      ? (written.keywords.get('decimals') ?? written.keywords.get('digits'))
      : undefined;
  if (decimals) return respell(call(written, name, x, decimals), name, member, qualifier, site);
  if (name === 'chirp') {
    const method = written.keywords.get('method') ?? args[4];
    const sweep = method ? method.kind === 'text' && /linear|quadratic|logarithmic/.exec(method.text)?.[0] : 'linear';
    if (!sweep || args.length > 5)
      throw new Fault(
        'chirp is supported with a linear, quadratic or logarithmic sweep, and no further arguments.',
        written,
      );
    // MATLAB turns a falling quadratic sweep the other way up.
    if (sweep === 'quadratic' && language === 'matlab' && !(numberFrom(args[3] ?? x, site) > numberFrom(y, site)))
      throw new Fault("MATLAB's falling quadratic chirp is not supported.", written);
    const keywords = new Map([...written.keywords].filter(([key]) => key !== 'method'));
    return { ...call(written, sweep === 'linear' ? name : `${sweep}_chirp`, ...args.slice(0, 4)), keywords };
  }
  if (args.length === 1) {
    if (name === 'logical_not') return binary('==', x, number(0));
    if (name === 'square' && /^(np|numpy|jnp|torch|tf)?$/.test(qualifier) && (qualifier || written.method))
      return binary('^', x, number(2));
    if (name === 'square' && !qualifier && language === 'python')
      say('square is read as the square wave of period 2π.');
    if (name === 'sinc' && isMathematics(site.dialect))
      say('sinc(x) is read as sin(πx)/(πx), as in numpy and MATLAB. For the other convention write sin(x)/x.');
    if (name === 'sinc' && /^(sympy|sym|mp|mpmath|boost)/.test(qualifier)) return usual('sinc_pi', x);
    if (name === 'recip') return binary('/', number(1), x);
    if (name === 'round' && /^(python|julia|r|csharp)$/.test(language)) return usual('rint', x);
    if (name === 'round' && /^(javascript|java)$/.test(language)) return usual('floor', binary('+', x, number(0.5)));
    if (name === 'frac' && language === 'rust') return usual('rem', x, number(1));
    if (name === 'sign' && language === 'rust') return usual('copysign', number(1), x);
    if (name === 'mod' && member === 'Mod') return usual('abs', x);
  }
  if (args.length === 2) {
    const operator = spelledOperators.get(name);
    if (operator) return { ...binary(operator, x, y), style: 'dotted' };
    if (name === 'logical_and' || name === 'logical_or')
      return binary(name === 'logical_or' ? '||' : '&&', binary('!=', x, number(0)), binary('!=', y, number(0)));
    if (name === 'pow') return binary('^', real(x), y);
    if (name === 'log' && !/^(np|numpy)$/.test(qualifier))
      return language === 'julia'
        ? binary('/', usual('log', y), usual('log', x))
        : binary('/', usual('log', x), usual('log', y));
    if (name === 'atan') return usual('atan2', x, y);
    if (name === 'sign' && language === 'fortran') return usual('copysign', x, y);
    if (name === 'mod' && member.toLowerCase() === 'mod' && /^(fortran|go)$/.test(language)) return usual('rem', x, y);
    if (name === 'remainder') {
      if (/^(np|numpy|jnp|torch)$/.test(qualifier)) return usual('mod', x, y);
      return binary('-', x, binary('*', y, usual('rint', binary('/', real(x), y))));
    }
    if (name === 'div' || name === 'fld') return usual(name === 'div' ? 'trunc' : 'floor', binary('/', real(x), y));
    if (name === 'square' && language === 'matlab') return usual(name, x, binary('/', y, number(100)));
    if (name === 'square' && isUnsure)
      say('The duty of square is read as a fraction, as in scipy; MATLAB takes a percentage.');
    if (name === 'rect' && qualifier === 'cmath') return usual('polar', x, y);
    if (name === 'step') return usual('step', binary('-', y, x));
    if (name === 'round') {
      const scale = binary('^', number(10), y);
      return binary('/', call(written, 'round', binary('*', x, scale)), scale);
    }
  }
  if (name === 'clip' && args.length === 3) {
    const isNone = (bound: Expression): boolean => bound.kind === 'name' && bound.name === 'None';
    if (isNone(y) || isNone(z)) return isNone(y) ? usual('min', x, z) : usual('max', x, y);
  }
  if (name === 'merge' && args.length === 3) return usual('where', z, x, y);
  if ((name === 'min' || name === 'max') && args.length > 2 && args.length < 100)
    return args.reduce((a, b) => usual(name, a, b));
  return usual(name, ...args);
}
