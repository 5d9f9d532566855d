/** The arrays that the statements of a script make, all from one run. */
import { runWhole } from '../../code/run';
import type { Observer } from '../../code/run/compiler';
import type { Machine } from '../../code/run/machine';
import type { Script } from '../../code/run/script';
import { definitionOf, isLoop, pathTo, sliceFor } from '../../code/run/slice';
import { Watch } from '../../code/run/watch';
import type { Statement } from '../../code/syntax/tree';
import { contains, dottedName, rootOf, targetsOf, type Node } from '../../code/syntax/walk';
import { NdArray } from '../../code/values/ndarray';
import type { Site } from '../../code/values/unknown';
import { isScalar, List, unknownIn, type Value } from '../../code/values/value';
import { isProgramming, languageOf } from '../../core/language';
import { limits } from '../../core/limits';
import { unlessRefused } from '../../core/refusal';
import type { Reading } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { allStatements, covers, isCompound, scriptOf } from './document';
import { ofStatement, type Pointed } from './pointing';
import { toReading } from './reading';

/** What a run has found so far, beside its values. */
type Findings = Pick<Machine, 'definitions' | 'notes' | 'parameters'>;

interface Step {
  pointed: Pointed;
  path: Node[];
  runs: number;
  made?: { value: Value; findings: Findings } | undefined;
}

const declares = (loop: Node, name: string | undefined): boolean =>
  contains(
    loop,
    (node) =>
      node.kind === 'declare' &&
      node.declarators.some(({ target }) => targetsOf(target).some((each) => dottedName(each) === name)),
  );

/**
 * The statements that give a name a value, by the node after which that value is taken: the statement itself, or the
 * loop in which it is the last to fill the array. What a loop makes anew in each pass has no one value.
 */
function stepsIn(script: Script, spans: Span[]): Map<Node, Map<string, Step>> {
  const isShown = ({ start, end }: Span) => spans.some((span) => span.start <= end && start <= span.end);
  const steps = new Map<Node, Map<string, Step>>();
  for (const statement of allStatements(script.body.filter(isShown))) {
    if (isCompound(statement) || (statement.kind !== 'expression' && statement.kind !== 'declare')) continue;
    const pointed = unlessRefused(() => ofStatement(script, statement));
    if (pointed?.name === undefined || pointed.probe.when !== 'after') continue;
    const path = pathTo(script.body, statement);
    const loop = path.slice(path.findLastIndex((node) => definitionOf(node)) + 1).find(isLoop);
    const { expression, element } = pointed.probe;
    const anchor = loop ?? statement;
    const named = steps.get(anchor) ?? new Map<string, Step>();
    named.delete(pointed.name);
    if (isShown(statement) && (!loop || (element && !declares(loop, dottedName(rootOf(expression))))))
      steps.set(anchor, named.set(pointed.name, { pointed, path, runs: 0 }));
  }
  return steps;
}

function observerOf(steps: Map<Node, Map<string, Step>>): Observer {
  let room: number = limits.glanceSamples;
  /** Later statements may write into the value. */
  const copyOf = (value: Value): Value | undefined => {
    const size = value instanceof NdArray ? value.size : value instanceof List ? value.items.length : 0;
    if (size < 2 || size > room || unknownIn(value)) return undefined;
    room -= size;
    if (value instanceof NdArray) return value.isVector || value.origin?.kind === 'design' ? value.copy() : undefined;
    return value instanceof List && value.items.every(isScalar) ? new List([...value.items]) : undefined;
  };
  return (compiler, node, execute) => {
    const watched = [...(steps.get(node)?.values() ?? [])].map((step) => ({
      step,
      evaluate: compiler.expression(step.pointed.probe.expression),
    }));
    if (watched.length === 0) return execute;
    const { definitions, notes, parameters } = compiler.machine;
    const findings = (): Findings => ({
      definitions: new Map([...definitions].map(([name, definition]) => [name, { ...definition }])),
      notes: new Map(notes),
      parameters: new Map(parameters),
    });
    return (frame) => {
      const flow = execute(frame);
      for (const { step, evaluate } of watched) {
        // A line of a function that is called again has no one value.
        const value = ++step.runs === 1 ? copyOf(evaluate(frame)) : undefined;
        step.made = value === undefined ? undefined : { value, findings: findings() };
      }
      return flow;
    };
  };
}

function refill<Entry>(map: Map<string, Entry>, from: Map<string, Entry>, keeps: (entry: Entry) => boolean): void {
  map.clear();
  for (const [key, entry] of from) if (keeps(entry)) map.set(key, entry);
}

/** Only the statements that a value depends on may lend it a rate or a doubt, as when it is pointed at. */
function readStep(machine: Machine, { pointed, path, made }: Step): Reading | undefined {
  if (!made) return undefined;
  const { script, probe } = pointed;
  const slice = sliceFor(script.statements, path, probe.expression, script.survey, script.rules);
  const needed = script.statements.filter((each) => !slice.skipped.has(each));
  const { reads } = script.survey.ofAll(needed);
  if ([...made.findings.parameters.keys()].some((name) => reads.has(name))) return undefined;
  const isIn = (statement: Statement, site: Site) =>
    (script.elsewhere.get(statement) ?? script.source).text === site.source.text && covers(statement, site);
  const skipped = [...slice.skipped];
  const isNeeded = ({ site }: { site: Site | undefined }) => !site || !skipped.some((each) => isIn(each, site));
  refill(machine.definitions, made.findings.definitions, isNeeded);
  refill(machine.notes, made.findings.notes, isNeeded);
  machine.parameters.clear();
  // Without a formula or a loop to go by, no further run looks for the formula of the elements.
  const watch = new Watch(probe, [], slice, {});
  const followed = { machine, watch, uncalled: undefined, value: made.value };
  return unlessRefused(() => toReading({ ...pointed, formula: undefined }, followed, {}));
}

/** Each statement that touches a span and makes a vector or a filter, as far as a short run gets. */
export function readSteps(source: TextSource, spans: Span[]): { statement: Span; reading: Reading }[] {
  if (!isProgramming(languageOf(source)) || source.text.length > limits.glanceCharacters) return [];
  const script = scriptOf(source, { start: 0, end: 0 });
  const steps = stepsIn(script, spans);
  if (steps.size === 0) return [];
  const machine = runWhole(script, { mostSteps: limits.glanceSteps }, observerOf(steps));
  return [...steps.values()]
    .flatMap((named) => [...named.values()])
    .flatMap((step) => {
      const reading = readStep(machine, step);
      return reading ? [{ statement: step.pointed.probe.statement, reading }] : [];
    });
}
