/** All that a program does to one name, and which blocks have a variable of their own by it. */
import { hasBraces } from '../syntax/dialect';
import { effectOn, type Effect } from './effects';
import { withRecordEffects } from './fields';
import { headOf, type Block } from './outline';
import { countBefore, type Program } from './program';
import { enclosing } from './history';

const effectCache = new WeakMap<Program, Map<string, { effects: Effect[]; owners: Set<Block>; sharers: Set<Block> }>>();

/** Everything done to a name; the blocks that have a variable of their own by that name; the functions that say they do not. */
export function effectsOf(
  name: string,
  program: Program,
): { effects: Effect[]; owners: Set<Block>; sharers: Set<Block> } {
  const known = effectCache.get(program) ?? effectCache.set(program, new Map()).get(program)!;
  if (known.has(name)) return known.get(name)!;
  const own = (program.mentions.get(name) ?? []).flatMap((statement) => effectOn(name, statement, program) ?? []);
  const effects = withRecordEffects(name, own, program);
  const [owners, sharers] = [new Set<Block>(), new Set<Block>()];
  const isBraced = hasBraces(program.dialect);
  for (const effect of effects) {
    const { block, opens } = effect.statement;
    const inFunction = enclosing(block, 'function');
    if (effect.kind === 'global' && inFunction) sharers.add(inFunction);
    else if (
      effect.kind === 'parameter' ||
      (effect.kind === 'counter' && (isBraced || program.dialect.language === 'julia'))
    )
      owners.add(opens!);
    else if (effect.kind !== 'assigns' || effect.assignment.isMacro || name.includes('.')) continue;
    else if (isBraced && effect.assignment.type !== undefined)
      owners.add(
        /^var\b/.test(headOf(effect.statement)) && program.dialect.language === 'javascript'
          ? (inFunction ?? program.top)
          : block,
      );
    else if (!isBraced && block.kind === 'class') owners.add(block);
    else if (!isBraced && inFunction && !sharers.has(inFunction) && !/<<-|^global\b/.test(headOf(effect.statement)))
      owners.add(inFunction);
  }
  known.set(name, { effects, owners, sharers });
  return known.get(name)!;
}

export const isMutation = ({ kind }: Effect): boolean => kind === 'element' || kind === 'touches';
export const isChange = (effect: Effect): boolean =>
  isMutation(effect) || effect.kind === 'assigns' || effect.kind === 'replaces';

/** The first change in place to an array between two statements. */
export function mutationBetween(name: string, after: number, before: number, program: Program): Effect | undefined {
  const { effects } = effectsOf(name, program);
  for (
    let at = countBefore(effects, ({ statement }) => statement.index > after);
    effects[at]?.statement.index < before;
    at++
  ) {
    const effect = effects[at];
    if (isMutation(effect) || (effect.kind === 'assigns' && effect.assignment.update)) return effect;
    if (effect.kind === 'assigns') return undefined;
  }
  return undefined;
}
