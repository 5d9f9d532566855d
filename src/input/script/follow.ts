/** From what is pointed at to its value. A run is repeated where its result shows that another way was needed. */
import { isMathematics } from '../../code/languages/rules';
import { locate, run, within, type Run } from '../../code/run';
import { UserFunction } from '../../code/run/functions';
import type { Settings } from '../../code/run/machine';
import { definitionOf, isLoop } from '../../code/run/slice';
import type { Approach } from '../../code/run/watch';
import type { Expression } from '../../code/syntax/tree';
import { contains, walk, type Node } from '../../code/syntax/walk';
import { toArray } from '../../code/values/convert';
import { gridOfLine, isTimeName } from '../../code/values/grids';
import { NdArray } from '../../code/values/ndarray';
import { sampleGrid, type Grid } from '../../code/values/provenance';
import { Unknown } from '../../code/values/unknown';
import { isScalar, List, Pointer, Scalar, Symbolic, unknownIn, type Value } from '../../code/values/value';
import { excerpt, formatNumber } from '../../core/format';
import { info, warning } from '../../core/note';
import { Refusal, unlessRefused } from '../../core/refusal';
import { largestPart, tabulate } from '../../core/samples';
import { evaluateGraph } from '../../formula/graph/evaluate';
import { nodesOf, type Node as GraphNode } from '../../formula/graph/graph';
import { likeliestVariable } from './free-names';
import type { Pointed } from './pointing';

export interface Followed extends Run {
  value: Value;
  /** The parameter of a function that was pointed at. */
  variable?: string | undefined;
  /** The function itself, whose text is the formula's. */
  callable?: UserFunction | undefined;
}

export function caught({ script, probe, showsWhole }: Pointed, settings: Settings, approach: Approach = {}): Followed {
  const valueOf = ({ watch }: Run) =>
    watch.value ??
    (probe.statement.kind === 'function' ? watch.functions.get(probe.statement.definition)?.callable : undefined);
  let result = run(script, probe, settings, approach);
  if (valueOf(result) === undefined) result = run(script, probe, settings, (approach = { ...approach, forces: true }));
  if (result.watch.isStale) result = run(script, probe, settings, { ...approach, stopAt: result.watch.count });
  const value = valueOf(result);
  if (value === undefined)
    throw new Refusal(
      'The script never runs this line, so it has no value.',
      locate({ source: script.source, ...probe.statement }, script),
    );
  if (!(value instanceof UserFunction))
    return { ...result, value: unknownIn(value) ?? (value instanceof Pointer && showsWhole ? value.target : value) };
  const receiver = result.watch.functions.get(value.definition)?.receiver;
  const parameters = value.definition.parameters.slice(receiver && script.rules.language === 'python' ? 1 : 0);
  const required = parameters.filter(({ fallback }) => !fallback);
  const variable = likeliestVariable((required.length > 0 ? required : parameters).map(({ name }) => name));
  return within(result.machine, script, () => {
    const asArray =
      required.length === 0 && parameters.length > 0 ? value.callWithSymbols(undefined, receiver?.()) : undefined;
    if (asArray instanceof NdArray) return { ...result, value: asArray };
    return { ...result, variable, callable: value, value: value.callWithSymbols(variable, receiver?.()) };
  });
}

/** A number that a loop works out is taken once for each pass. */
function alongLoop(followed: Followed, { script }: Pointed): Followed {
  const { machine, watch } = followed;
  machine.say(info('This is one number in each pass of the loop. The passes are shown in order.'), undefined);
  return { ...followed, value: within(machine, script, () => toArray(new List(watch.passes))) };
}

/** A single number is of little use, where the same line is a formula in a parameter or in a fixed `x`. */
function asFormula(followed: Followed, pointed: Pointed, settings: Settings): Followed {
  const { machine, watch, uncalled } = followed;
  const isInFunction = watch.path.slice(0, -1).some((node) => definitionOf(node)?.parameters.length);
  const symbolic =
    isInFunction && uncalled === undefined
      ? unlessRefused(() => caught(pointed, settings, { ignoresCalls: true }))
      : undefined;
  if (symbolic?.value instanceof Symbolic) return symbolic;
  const fixed = [...machine.definitions.values()].findLast(
    ({ name, value }) => name !== pointed.name && (name === 'x' || isTimeName(name)) && isScalar(value),
  );
  const freed = fixed && !pointed.isName ? caught(pointed, { ...settings, freed: fixed.name }) : undefined;
  if (!fixed || !(freed?.value instanceof Symbolic)) return followed;
  const shown = formatNumber(fixed.value instanceof Scalar ? fixed.value.re : Number(fixed.value), 6);
  freed.machine.say(
    info(
      `With ${fixed.name} = ${shown}, as defined, the formula is a single number; so ${fixed.name} is taken as the variable.`,
    ),
    fixed.site,
  );
  return freed;
}

export function refusalFor({ cause, site, remedies, name }: Unknown, pointed: Pointed): Refusal {
  const { place, words } = locate(site, pointed.script);
  const isIndirect = name !== undefined && name !== pointed.name && !cause.startsWith(name);
  const line = place && place.document === pointed.script.source.document ? `, at line ${place.line},` : '';
  const lead = isIndirect ? `${excerpt(name)}${line} cannot be followed. ` : '';
  const ways =
    isIndirect && remedies.length === 0
      ? [
          { label: `Give ${excerpt(name)} a value`, options: { let: `${name}=1` } },
          { label: `Plot against ${excerpt(name)}, from 0 to 1`, options: { from: 0, to: 1 } },
        ]
      : remedies;
  return new Refusal(lead + cause + words, { place, remedies: ways });
}

/** `mayFree` allows a name that cannot be followed to become the variable, as an interval that was given asks. */
export function follow(pointed: Pointed, given: Settings, mayFree: boolean): Followed {
  let settings = given;
  let followed = caught(pointed, settings);
  const again = (changes: Settings) => (followed = caught(pointed, (settings = { ...settings, ...changes })));
  const { language } = pointed.probe.foreign?.rules ?? pointed.script.rules;
  const meetsUnit = ['i', 'j'].some((name) => followed.machine.undefinedNames.has(name));
  if (meetsUnit && isMathematics(language) && !(followed.value instanceof Symbolic)) again({ hasImaginaryUnit: true });
  if (pointed.showsWhole && followed.value instanceof Symbolic && !followed.watch.openLoop)
    throw new Refusal(
      'This writes through a pointer that nothing defines. Select the right side to see it as a formula.',
      locate({ source: pointed.script.source, ...pointed.span }, pointed.script),
    );
  if (followed.value instanceof Unknown) {
    const unknown = followed.value;
    const freed =
      mayFree && unknown.name !== pointed.name && unknown.name !== undefined
        ? again({ freed: unknown.name })
        : undefined;
    if (!(freed?.value instanceof Symbolic)) throw refusalFor(unknown, pointed);
    freed.machine.say(
      warning(`${unknown.cause} ${unknown.name} is taken as the variable, so the samples are not your program's.`),
      unknown.site,
    );
    return { ...freed, variable: unknown.name };
  }
  if (isScalar(followed.value))
    followed = followed.watch.passes.length > 1 ? alongLoop(followed, pointed) : asFormula(followed, pointed, settings);
  const isNoisy =
    followed.machine.hasDrawn &&
    (followed.value instanceof Symbolic || (isScalar(followed.value) && followed.machine.definitions.size <= 1));
  if (isNoisy) again({ drawsFormulas: true });
  if (followed.value instanceof Unknown) throw refusalFor(followed.value, pointed);
  return followed;
}

/** The loop, comprehension or callback whose passes each give one element, and the expression for that element. */
function passesOf({ probe, formula }: Pointed, { watch }: Followed): { traced: Node; element: Expression } | undefined {
  if (watch.loop && (probe.element || watch.passes.length > 1))
    return formula && { traced: watch.loop, element: probe.element ?? formula };
  let found: ReturnType<typeof passesOf>;
  walk(formula ?? [], (node) => {
    const last = node.kind === 'lambda' ? node.definition.body.at(-1) : undefined;
    if (node.kind === 'comprehension') found ??= { traced: node, element: node.element };
    else if (last?.kind === 'return' && last.value) found ??= { traced: node, element: last.value };
  });
  return found;
}

const longestTraced = 2 ** 16;
const mostTracedSteps = 2 ** 23;

/**
 * The formula of an array that was made an element at a time. One pass is run on a symbol, and what comes out is kept
 * only if it gives the array's own values.
 */
export function traced(
  pointed: Pointed,
  followed: Followed,
  array: NdArray,
): { machine: Run['machine']; formula: GraphNode; grid: Grid; element: Expression } | undefined {
  const passes =
    array.size <= longestTraced && followed.machine.budget.spent < mostTracedSteps
      ? passesOf(pointed, followed)
      : undefined;
  if (!passes || contains(passes.element, ({ kind }) => kind === 'index')) return undefined;
  const { script, probe } = pointed;
  const approach = { ...followed.watch.approach, stopAt: undefined, traced: passes.traced };
  const result = unlessRefused(() =>
    run(script, { ...probe, element: passes.element }, followed.machine.settings, approach),
  );
  if (!(result?.watch.value instanceof Symbolic)) return undefined;
  const { machine, watch } = result;
  const { graph } = machine;
  const symbols = nodesOf((watch.value as Symbolic).node).filter((node) => node.op === 'symbol' && node.name !== '#');
  const formula = graph.substitute(
    (watch.value as Symbolic).node,
    new Map(
      symbols.map((symbol) => [symbol, graph.constant(symbol.op === 'symbol' ? machine.parameter(symbol.name) : 0)]),
    ),
  );
  // A sum with a term for every sample is a transform written out, and means nothing between its bins.
  const hasInnerLoop = contains(passes.traced, (node) => node !== passes.traced && isLoop(node));
  if (hasInnerLoop && nodesOf(formula).length > array.size) return undefined;
  const [own, computed] = [array.samples(), evaluateGraph(formula, { re: tabulate(array.size, (j) => j) })];
  // Single precision is left out of a formula.
  const tolerance =
    (array.type.bits === 64 && !/f\(|float/.test(script.source.text.slice(probe.statement.start, probe.statement.end))
      ? 1e-11
      : 1e-5) * largestPart(own);
  const agrees = (['re', 'im'] as const).every((part) =>
    own.re.every(
      (_, j) =>
        Math.abs((own[part]?.[j] ?? 0) - (computed[part]?.[j] ?? 0)) <= tolerance ||
        (part === 're' && Number.isNaN(own.re[j]) && Number.isNaN(computed.re[j])),
    ),
  );
  if (!agrees) return undefined;
  const lines = [
    ...watch.counters,
    ...[...machine.definitions.values()].map(({ name, value }) => [name, value] as const),
  ];
  const grid = lines.reduce<Grid | undefined>(
    (best, [name, line]) =>
      line instanceof Symbolic && name !== pointed.name && nodesOf(formula).includes(line.node)
        ? gridOfLine(name, line.node, best)
        : best,
    undefined,
  );
  return { machine, formula, grid: grid ?? sampleGrid, element: passes.element };
}
