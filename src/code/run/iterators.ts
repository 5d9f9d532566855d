/** A Python iterator is the list of all that it will yield. It yields them once, so a second use of its name is refused. */
import { excerpt } from '../../core/format';
import type { Expression, Syntax } from '../syntax/tree';
import { Unknown } from '../values/unknown';
import { List } from '../values/value';
import type { Compiler, Evaluator } from './compiler';

export function markingIterator({ survey }: Compiler, node: Expression, evaluate: Evaluator): Evaluator {
  if (!survey.inventory.iterators.has(node)) return evaluate;
  return (frame) => {
    const value = evaluate(frame);
    if (value instanceof List) value.iterator = 'fresh';
    return value;
  };
}

export function usingIterator(compiler: Compiler, node: Syntax<'name'>, load: Evaluator): Evaluator {
  if (!compiler.survey.inventory.iteratorNames.has(node.name)) return load;
  const cause = `${excerpt(node.name)} is an iterator that has been used before. Wrap it in list() where it is made.`;
  const used = new Unknown(cause, compiler.site(node));
  return (frame) => {
    const value = load(frame);
    if (!(value instanceof List) || !value.iterator) return value;
    if (value.iterator === 'used') return used;
    value.iterator = 'used';
    return value;
  };
}
