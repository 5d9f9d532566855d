/** Where it is not known whether code runs, or how often, all that it may change is not known either. */
import { warning } from '../../core/note';
import { loseTrackOfFiles } from '../library/files/door';
import type { Node } from '../syntax/walk';
import type { Unknown } from '../values/unknown';
import { Pointer } from '../values/value';
import type { Compiler } from './compiler';
import { disk, noise } from './effects';
import { spoil } from './foreign';
import type { Frame, Variable } from './scope';
import { definitionOf } from './slice';

/** The function that it gives makes them unknown, but for the variables in `kept`, and gives the Unknown back. */
export function spoilEffects(
  compiler: Compiler,
  nodes: Node[],
): (frame: Frame, unknown: Unknown, kept?: Set<string>) => Unknown {
  const { machine, scope, survey, rules, watch } = compiler;
  // Most code never needs this, so it is worked out on first use.
  let effects: ReturnType<typeof survey.ofAll> | undefined;
  return (frame, unknown, kept) => {
    effects ??= survey.ofAll(nodes.filter((node) => !watch?.slice.skipped.has(node as never)));
    const { writes, mutates, handed, calls, opens } = effects;
    machine.spend(50 * (1 + writes.size + mutates.size));
    /** A function that is called may mean the module's variable where this scope has one of its own. */
    const meant = (name: string): Variable[] => [
      ...new Set([scope.resolve(name), ...(calls.size > 0 && !rules.copiesArrays ? [scope.module.resolve(name)] : [])]),
    ];
    for (const name of new Set([...mutates, ...writes, ...(rules.language === 'c' ? handed : [])])) {
      if (kept?.has(name) || name === noise || name === disk) continue;
      for (const variable of meant(name)) {
        const slots = scope.slotsOf(variable)(frame);
        const held = slots[variable.slot];
        const isWrittenInto = mutates.has(name) || handed.has(name) || (variable.isIndirect && held instanceof Pointer);
        if (isWrittenInto && !rules.copiesArrays) spoil(held, unknown.named(name));
        const isRebound = writes.has(name) || (mutates.has(name) && (rules.copiesArrays || held === undefined));
        if (isRebound) slots[variable.slot] = unknown.named(name);
      }
    }
    if (opens) machine.obscure(unknown);
    if (mutates.has(disk)) loseTrackOfFiles(machine, unknown.cause);
    if (mutates.has(noise))
      machine.say(
        warning(`${unknown.cause} Noise may have been drawn there, so later draws may not be your program's.`),
        unknown.site,
      );
    if (watch?.path.slice(0, -1).some((node) => calls.has(definitionOf(node)!))) watch.catch(unknown);
    return unknown;
  };
}
