/** Turns syntax into graph nodes, by the rules of its language. */
import { excerpt } from '../../core/format';
import { isMathematics } from '../syntax/dialect';
import { level } from '../syntax/parser';
import { call, Fault, type Expression, type Syntax } from '../syntax/tree';
import { namedConstant } from '../syntax/vocabulary';
import { allocated } from './filled-arrays';
import { asOperand, readList } from './arrays';
import { isMask, subscript } from './subscripts';
import { comprehend } from './comprehensions';
import { interpretCall } from './calls';
import { converted } from './conversions';
import { colonRange } from './grids';
import { applyOperator } from './operators';
import { refuseWords } from './prose';
import { refusing } from './reader';
import { atom, bracketed, isClosure, withNames, type Binding, type Closure, type Site, type Value } from './value';

export function interpret(expression: Expression, site: Site): Value {
  const binding = bindingOf(expression, site);
  if (!isClosure(binding)) return asOperand(binding, expression);
  throw new Fault(`“${quoted(expression, site)}” is a function, where a value should be.`, expression);
}

export function bindingOf(expression: Expression, site: Site): Binding {
  return site.reader.step(() => meaningOf(expression, site));
}

export function quoted({ start, end }: Expression, { text }: Site): string {
  return excerpt(text.slice(start, end));
}

function meaningOf(expression: Expression, site: Site): Binding {
  const { graph } = site.reader;
  // prettier-ignore
  switch (expression.kind) {
    case 'number': {
      const { value, imaginary, integer } = expression;
      if (!imaginary) return { ...atom(graph.constant(value), String(value)), integer, level: value < 0 ? level.sum : Infinity };
      return atom(graph.constant(0, value, true), `${value}i`);
    }
    case 'name': return interpretName(expression, site);
    case 'text': throw new Fault('Text in quotes is not a number or an expression.', expression);
    case 'group': {
      const inner = bindingOf(expression.inner, site);
      return isClosure(inner) ? inner : { ...inner, macroLevel: undefined };
    }
    case 'unary': return interpretUnary(expression, site);
    case 'binary': return declaredCount(expression, site) ?? interpretChain(expression, site);
    case 'call': return interpretCall(expression, site);
    case 'index': return interpretIndex(expression, site);
    case 'range': return colonRange(expression, site);
    case 'list': return readList(expression, site);
    case 'comprehension': return comprehend(expression, site);
    case 'lambda': return closureOf(expression, site);
  }
}

/** C's `sizeof(x)/sizeof(x[0])`. */
function declaredCount({ operator, left, right }: Syntax<'binary'>, site: Site): Value | undefined {
  const isSize = (side: Expression): side is Syntax<'call'> => side.kind === 'call' && side.name === 'sizeof';
  if (operator !== '/' || !isSize(left) || !isSize(right) || right.args[0]?.kind !== 'index') return undefined;
  return interpret({ ...left, name: 'length' }, site);
}

function interpretIndex(expression: Syntax<'index'>, site: Site): Value {
  const { target, index } = expression;
  const isShape = target.kind === 'name' && target.name.endsWith('.shape') && /^(0|-1)$/.test(quoted(index, site));
  if (isShape) return interpret(target, site);
  return allocated(expression, site) ?? subscript(interpret(target, site), index, site);
}

function closureOf({ parameters, defaults, body }: Syntax<'lambda'>, site: Site): Closure {
  return {
    parameters: parameters.map((name) => {
      const fallback = defaults?.get(name);
      return { name, fallback: fallback && (() => refusing(site, () => interpret(fallback, site))) };
    }),
    apply(args) {
      const names = new Map(
        args.map((value, at) => [parameters[at], { ...value, text: parameters[at], level: Infinity }]),
      );
      return refusing(site, () => interpret(body, withNames(site, names)));
    },
  };
}

const imaginaryUnits = new Map([
  ['matlab', ['i', 'j']],
  ['julia', ['im']],
  ['c', ['I', '_Complex_I']],
]);

function interpretName(expression: Syntax<'name'>, site: Site): Binding {
  const { name } = expression;
  const { graph } = site.reader;
  const bound = site.lookup(name);
  if (bound) return isClosure(bound) ? bound : { ...bound, text: name, level: Infinity };
  const constant = namedConstant(name);
  if (constant) return atom(graph.constant(constant.value), constant.text);
  if (imaginaryUnits.get(site.dialect.language)?.includes(name)) return atom(graph.constant(0, 1), '1i');
  if (site.dialect.language === 'matlab' && /^randn?$/.test(name)) return interpretCall(call(expression, name), site);
  const member = /^(.+)\.(size|length|Length|Count|shape|real|imag|re|im|T)$/.exec(name);
  if (member)
    return interpretCall({ ...call(expression, member[2], { ...expression, name: member[1] }), method: true }, site);
  return splitProduct(expression, site) ?? atom(graph.symbol(name), name);
}

/** `2pix` and `2πft` in mathematics: letters run together, where they can only be a product. */
function splitProduct(expression: Syntax<'name'>, site: Site): Value | undefined {
  if (!isMathematics(site.dialect) || !/[\dπ]/.test(site.text[expression.start - 1] ?? '')) return undefined;
  const parts = /^(pi)?([ijfkn]?)([xt])$/.exec(expression.name)?.slice(1).filter(Boolean) ?? [];
  if (parts.length < 2) return undefined;
  const factors = parts.map((name) => interpret({ ...expression, name }, site));
  const product: Syntax<'binary'> = {
    ...expression,
    kind: 'binary',
    operator: '*',
    left: expression,
    right: expression,
  };
  return factors.reduce((left, right) => applyOperator(product, left, right, site));
}

function interpretUnary({ operator, operand }: Syntax<'unary'>, site: Site): Value {
  const { graph } = site.reader;
  const value = interpret(operand, site);
  const { extent, integer } = value;
  // numpy's ~ is `not` on booleans.
  if (operator === '~' && (site.dialect.language !== 'python' || (integer && !isMask(value.node)))) {
    const whole = converted(value, 'int', site);
    const text = `-1 - ${bracketed(whole, level.product)}`;
    return { node: graph.apply('subtract', -1, whole.node), text, level: level.sum, extent, integer: true };
  }
  if (operator !== '-') {
    return {
      node: graph.apply('equal', value.node, 0),
      text: `${bracketed(value, level.sum)} == 0`,
      level: level.comparison,
      extent,
      integer: true,
    };
  }
  return {
    node: graph.apply('negate', value.node),
    text: `-${bracketed(value, level.product)}`,
    level: Math.min(level.sign, Math.max(value.level, level.product)),
    extent,
    integer,
  };
}

/** A long sum leans to the left, so its spine is walked in a loop. */
function interpretChain(expression: Syntax<'binary'>, site: Site): Value {
  const spine = [expression];
  for (let { left } = expression; left.kind === 'binary'; left = left.left) spine.push(left);
  for (const { style, left, right } of spine) {
    if (style === 'implied' && site.dialect.language === 'plain') refuseWords([left, right], site);
  }
  return spine.reduceRight(
    (left, link) => applyOperator(link, left, interpret(link.right, site), site),
    interpret(spine[spine.length - 1].left, site),
  );
}
