/** Java's adapter rounds the elements that it lists, and MATLAB's lists none. Both can have the array made a string. */
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import { type Debuggee, evaluate, refuseTooMany, unlessDeclined } from './debuggee';
import { statedLength } from './read-children';

/** Undefined where the string is cut short, or is not a list of numbers. */
function listIn(result: string | undefined, name: string, language: string): Source | undefined {
  const text = result?.slice(Math.max(0, result.indexOf('[')), result.lastIndexOf(']') + 1);
  const isWhole = text?.startsWith('[') && !/\.\.\.|…/.test(result!);
  return isWhole && !/[^-+\d.,;\s[\]eEi]/.test(text!.replace(/NaN|Inf(inity)?/g, ''))
    ? { kind: 'text', name, language, text: text! }
    : undefined;
}

export async function readJava(debuggee: Debuggee, expression: string): Promise<Source | undefined> {
  const { type = '', result, indexedVariables } = await evaluate(debuggee, expression);
  refuseTooMany(expression, indexedVariables || (statedLength(`${type} ${result}`) ?? 0));
  const rank = type.match(/\[\d*\]/g)?.length ?? 0;
  const printer = ['String.valueOf', 'java.util.Arrays.toString'][rank] ?? 'java.util.Arrays.deepToString';
  const printed = await unlessDeclined(evaluate(debuggee, `${printer}(${expression})`, 'clipboard'));
  return listIn(printed?.result, expression, 'python');
}

export async function readMatlab(debuggee: Debuggee, expression: string): Promise<Source> {
  const counted = await evaluate(debuggee, `numel(${expression})`);
  const count = /(?:^|=)\s*(\d+)\s*$/.exec(counted.result)?.[1];
  if (count === undefined) throw new Error(counted.result);
  refuseTooMany(expression, Number(count));
  const { result } = await evaluate(debuggee, `mat2str(${expression}, 17)`);
  const source = listIn(result, expression, 'matlab');
  if (source) return source;
  throw new Refusal(
    `${excerpt(expression)} did not come as a whole vector or matrix, but as “${excerpt(result, 200)}”.`,
  );
}
