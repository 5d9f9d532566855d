/** MATLAB functions that take words such as 'symmetric', and pairs of a name and a value, among their arguments. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import type { Value } from '../values/value';
import { Arguments } from './arguments';
import { matlab, type Builtin, type Context, type Traits } from './builtin';

/** The parameters after `*` are the names of pairs. `words` are parted by spaces; both are matched in either case. */
export function flagged(
  names: string,
  parameters: string,
  words: string,
  run: (args: Arguments, flags: Set<string>, context: Context) => Value,
  traits?: Traits,
): Builtin {
  const pairs = new Map(
    parameters
      .split('*')[1]
      ?.match(/\w+/g)
      ?.map((name) => [name.toLowerCase(), name]),
  );
  const allowed = new Set(words.split(' '));
  const bind: Builtin['run'] = ({ callee, rest, keywords: given, results }, context) => {
    const keywords = new Map([...given].map(([name, value]) => [pairs.get(name.toLowerCase()) ?? name, value]));
    const flags = new Set<string>();
    const args: Value[] = [];
    for (let at = 0; at < rest.length; at++) {
      const value = rest[at];
      const word = typeof value === 'string' ? value.toLowerCase() : undefined;
      const pair = word && pairs.get(word);
      if (word === undefined) args.push(value);
      else if (pair && at + 1 < rest.length) keywords.set(pair, rest[++at]);
      else if (word && allowed.has(word)) flags.add(word);
      else throw new Fault(`The option “${excerpt(value as string)}” of ${callee} is not supported.`);
    }
    return run(new Arguments(callee, parameters, { args, keywords, results }), flags, context);
  };
  return matlab(names, '...arguments, **options', bind, traits);
}
