/** The sample rate that a script gives by a name: a rate such as `fs`, a step such as `dt`, or a grid of times. */
import { locate, run } from '../../code/run';
import type { Machine } from '../../code/run/machine';
import type { Script } from '../../code/run/script';
import type { Expression, Statement } from '../../code/syntax/tree';
import { dottedName, targetsOf, walk } from '../../code/syntax/walk';
import { isTimeName } from '../../code/values/grids';

import { List, Scalar, type Value } from '../../code/values/value';
import { formatNumber, formatQuantity } from '../../core/format';
import type { UsedDefinition } from '../../core/formula';
import { info, type Note } from '../../core/note';
import { unlessRefused } from '../../core/refusal';
import { rateOf } from '../../formula/sampling/sample';

export const isRateName = (name: string): boolean =>
  /(^|[_.]|^k)(f_?s|f_?samp(le)?|sr|s_?rate|samp(le|ling)?_?(rate|freq(uency)?)|frame_?rate)(_?k?hz)?$|^rate$/i.test(
    name,
  );
const isStepName = (name: string): boolean =>
  /(^|\.)(dt|t_?s|delta_?t|time_?step|samp(le|ling)?_?(period|interval|spacing))$/i.test(name);

const mostCandidates = 8;
/** A rate is not worth waiting for. */
const mostSteps = 100_000_000;

export interface FoundRate {
  rate: number;
  name: string;
  /** Where the first sample lies, if a grid of times says so. */
  start?: number;
  definition: UsedDefinition | undefined;
  notes: Note[];
}

/** What is known of the value whose rate is sought. */
export interface Subject {
  /** The run that gave it. */
  machine: Machine;
  length?: number;
  /** Its samples were thinned or resampled, so the rate wanted is that from before. */
  isResampled?: boolean;
}

/** `T` is as often a duration or a period. It is a step where an index is multiplied by it and nothing divided. */
function isStepByUse({ statements }: Script): boolean {
  let [multiplies, divides] = [false, false];
  const isT = (node: Expression) => node.kind === 'name' && node.name === 'T';
  const factorsOf = (node: Expression): Expression[] =>
    node.kind === 'binary' && node.operator === '*'
      ? [node.left, node.right].flatMap(factorsOf)
      : [node.kind === 'group' ? node.inner : node];
  walk(statements, (node) => {
    if (node.kind !== 'binary') return;
    divides ||= node.operator === '/' && isT(node.right) && node.left.kind !== 'number';
    if (node.operator !== '*' || !(isT(node.left) || isT(node.right))) return;
    multiplies ||= factorsOf(node).some((each) => each.kind === 'range' || /^(n+|i|k)$/.test(dottedName(each) ?? ''));
  });
  return multiplies && !divides;
}

/** The names that are given a value before a statement, the nearest last. */
function namesBefore(script: Script, statement: Statement): Expression[] {
  const names = new Map<string, Expression>();
  const add = (target: Expression) => {
    const name = dottedName(target);
    if (name === undefined) return;
    names.delete(name);
    names.set(name, target);
  };
  for (const top of script.statements) {
    const isEarlier = script.elsewhere.has(top);
    walk(top, (node) => {
      if (!isEarlier && node.start > statement.end) return false;
      if (node.kind === 'assign') targetsOf(node.target).forEach(add);
      if (node.kind === 'declare') node.declarators.flatMap(({ target }) => targetsOf(target)).forEach(add);
      if (node.kind === 'import') node.names?.forEach(({ as }) => add({ ...node, kind: 'name', name: as }));
      if (node.kind === 'function')
        node.definition.parameters.forEach((parameter) => add({ ...parameter, kind: 'name' }));
      return true;
    });
  }
  // `load` may bring a rate that the script never spells.
  const loads = script.rules.language === 'matlab' && /\bload\b/.test(script.source.text);
  const unspelt = loads ? ['fs', 'Fs', 'FS', 'sr', 'SampleRate'].filter((name) => !names.has(name)) : [];
  return [...unspelt.map((name): Expression => ({ kind: 'name', name, start: 0, end: 0 })), ...names.values()];
}

const numberIn = (value: Value): number =>
  typeof value === 'number' ? value : value instanceof Scalar && value.im === 0 ? value.re : NaN;

/** The rate that holds just after a statement. */
export function rateAfter(
  script: Script,
  statement: Statement,
  given: ReadonlyMap<string, number> | undefined,
  subject?: Subject,
): FoundRate | undefined {
  const timed = [...(subject?.machine.definitions.values() ?? [])].findLast(
    ({ name, times }) => isTimeName(name) && times?.length === subject?.length,
  );
  if (timed?.times && !subject?.isResampled)
    return {
      name: timed.name,
      rate: rateOf(timed.times.grid.step),
      start: timed.times.grid.start,
      definition: undefined,
      notes: [],
    };
  const isUsed = (name: string) => !!subject?.machine.definitions.has(name);
  const isStep = (name: string) => isUsed(name) && (isStepName(name) || (name === 'T' && isStepByUse(script)));
  const items = namesBefore(script, statement)
    .filter((each) => isRateName(dottedName(each)!) || isStep(dottedName(each)!))
    .slice(-mostCandidates)
    .map((each) => structuredClone(each));
  if (items.length === 0) return undefined;
  const expression: Expression = { kind: 'list', form: 'tuple', items, start: 0, end: 0 };
  // Unless the statement itself gives the rate, it need not be run.
  const givesRate =
    items.some(({ start }) => start >= statement.start && start < statement.end) && statement.kind !== 'function';
  const probe = { statement, when: givesRate ? 'after' : 'before', expression } as const;
  const settings = { given, mostSteps: subject?.machine.settings.mostSteps ?? mostSteps };
  const result = unlessRefused(() => run(script, probe, settings, { forces: true, stopAt: 1 }));
  const values = result?.watch.value instanceof List ? result.watch.value.items : [];
  const candidates = values.flatMap((value, at): (FoundRate & { standing: number })[] => {
    const name = dottedName(items[at])!;
    const number = numberIn(value);
    const site =
      result!.machine.definitions.get(name)?.site ??
      (items[at].end > 0 ? { source: script.source, start: items[at].start, end: items[at].end } : undefined);
    const { place } = locate(site, script);
    const found = {
      name,
      definition: place ? { name, value: formatNumber(number, 6), place } : undefined,
      notes: [],
    };

    // A bare `rate` is more often a rate of learning or of interest.
    if (!(number >= (/^rate$/i.test(name) ? 1000 : Number.MIN_VALUE) && number < Infinity)) return [];
    if (isRateName(name))
      return [{ ...found, rate: number * (/khz$/i.test(name) ? 1000 : 1), standing: isUsed(name) ? 2 : 0 }];
    return isStep(name) && number < 1 ? [{ ...found, rate: rateOf(number), standing: 1 }] : [];
  });
  const [best, ...others] = (subject?.isResampled ? candidates : candidates.toReversed()).sort(
    (a, b) => b.standing - a.standing,
  );
  const rivals = others.filter(({ rate }) => Math.abs(rate / best.rate - 1) > 1e-9);
  if (rivals.length === 0) return best;
  const remedies = rivals.map(({ rate, name }) => ({
    label: `Use ${name}, ${formatQuantity(rate, 'Hz', 6)}`,
    options: { rate },
  }));
  return { ...best, notes: [info(`More than one sample rate is defined; ${best.name} is used.`, ...remedies)] };
}
