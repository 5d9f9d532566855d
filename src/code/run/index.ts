/** Runs a script: as far as a pointed value needs, or all of it. */
import { excerpt } from '../../core/format';
import { placeOf } from '../../core/place';
import { Refusal, unlessRefused } from '../../core/refusal';
import type { Place, TextSource } from '../../core/source';
import type { Builtin } from '../library/builtin';
import type { Statement } from '../syntax/tree';
import { during } from '../values/session';
import { releaseSpareBuffers } from '../values/spare-buffers';
import type { Site } from '../values/unknown';
import { Pointer, unknownIn, type Value } from '../values/value';
import { PastLimit } from './budget';
import { compilerFor } from './compile';
import { Flow, LostControl, type Compiler, type Observer } from './compiler';
import { UserFunction } from './functions';
import { Machine, type Settings } from './machine';
import { Scope } from './scope';
import { parseScript, type Script } from './script';
import { definitionOf, pathTo, sliceFor } from './slice';
import { isHoisted } from './statements';
import { Stop, Watch, type Approach, type Probe } from './watch';

/** Where a site is, if it is in a document that can be shown; else the file and line, to be said in words. */
export function locate(site: Site | undefined, { source }: Script): { place?: Place; words: string } {
  if (!site) return { words: '' };
  const place = placeOf(site.source, site);
  const isShown = site.source.text === source.text || site.source.document !== undefined;
  return isShown
    ? { place, words: '' }
    : { words: site.source.name ? ` That is in ${excerpt(site.source.name, 80)}, line ${place.line}.` : '' };
}

/** Does work that may run the script's code. A limit that is met becomes a refusal. */
export function within<Result>(machine: Machine, script: Script, work: () => Result): Result {
  try {
    return during(machine, work);
  } catch (error) {
    const isTooDeep = error instanceof RangeError && /call stack/.test(error.message);
    if (!(error instanceof PastLimit) && !isTooDeep) throw error;
    const { place, words } = locate(machine.site, script);
    throw new Refusal(
      (isTooDeep ? 'The script nests its calls or its values deeper than the limit.' : error.message) + words,
      { place },
    );
  } finally {
    releaseSpareBuffers();
  }
}

function runStatements(compiler: Compiler, script: Script, statements: Statement[]): void {
  const { machine, scope, watch } = compiler;
  const frame = scope.frame!;
  const ordered = [
    ...statements.filter((each) => isHoisted(compiler, each)),
    ...statements.filter((each) => !isHoisted(compiler, each)),
  ];
  machine.frames.push(frame);
  // Each is compiled only when its turn comes, so that it sees the types and the variables declared above it.
  for (const statement of ordered) {
    if (watch?.slice.skipped.has(statement)) continue;
    const source = script.elsewhere.get(statement);
    machine.site = { source: source ?? script.source, start: statement.start, end: statement.end };
    if ((source ? compiler.with({ source }) : compiler).block([statement])(frame) === Flow.return) break;
  }
}

function topLevel(machine: Machine, { source, rules, survey }: Script, watch: Watch | undefined): Compiler {
  return compilerFor(machine, {
    source,
    rules,
    survey,
    watch,
    scope: new Scope('module'),
    inLoop: false,
    remarks: false,
    lists: true,
  });
}

/** Ends quietly where the value is caught, or the script's control is lost. */
function untilStopped(watch: Watch, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof LostControl) watch.value ??= error.unknown;
    else if (!(error instanceof Stop)) throw error;
  }
}

export interface Run {
  machine: Machine;
  watch: Watch;
  /** The function around the pointed line that had to be called for it, since the script does not. */
  uncalled: string | undefined;
}

export function run(script: Script, probe: Probe, settings: Settings, approach: Approach = {}): Run {
  const { statements, survey, rules } = script;
  const path = pathTo(script.body, probe.statement);
  const functions = path.slice(0, -1).flatMap((node) => definitionOf(node) ?? []);
  const isCaller = (statement: Statement) => statement !== path[0] && survey.of(statement).calls.has(functions[0]);
  const running = approach.ignoresCalls ? statements.filter((statement) => !isCaller(statement)) : statements;
  const watch = new Watch(probe, path, sliceFor(running, path, probe.expression, survey, rules), approach);
  const machine = new Machine(rules, { readNeighbour: script.source.readNeighbour, ...settings });
  for (const file of script.files) machine.files.add(file);
  let uncalled: string | undefined;
  within(machine, script, () => {
    untilStopped(watch, () => runStatements(topLevel(machine, script, watch), script, running));
    const mayCall = approach.forces || !running.some(isCaller);
    for (const definition of mayCall ? functions : []) {
      const { callable, receiver } = watch.functions.get(definition) ?? {};
      if (watch.value !== undefined || !(callable instanceof UserFunction)) continue;
      uncalled = callable.name;
      untilStopped(watch, () => void callable.callWithSymbols(undefined, receiver?.()));
    }
  });
  return { machine, watch, uncalled };
}

/** Runs the script under an observer, to its end or as far as it can be followed. */
export function runWhole(script: Script, settings: Settings, observer: Observer): Machine {
  const machine = new Machine(script.rules, { readNeighbour: script.source.readNeighbour, ...settings });
  const compiler = topLevel(machine, script, undefined).with({ observer });
  try {
    unlessRefused(() => within(machine, script, () => runStatements(compiler, script, script.statements)));
  } catch (error) {
    if (!(error instanceof LostControl)) throw error;
  }
  return machine;
}

/** Every variable at the top level, once the whole script has run. One that could not be followed is an Unknown. */
export function variablesAtEnd(source: TextSource, onBuiltin?: (entry: Builtin) => void): Map<string, Value> {
  const script = parseScript(source);
  const machine = new Machine(script.rules, { readNeighbour: source.readNeighbour, onBuiltin });
  const compiler = topLevel(machine, script, undefined);
  const { variables, frame } = compiler.scope;
  within(machine, script, () => {
    try {
      runStatements(compiler, script, script.statements);
    } catch (error) {
      if (!(error instanceof LostControl)) throw error;
      const { place, words } = locate(error.unknown.site, script);
      throw new Refusal(error.unknown.cause + words, { place });
    }
  });
  return new Map(
    [...variables.values()].flatMap(({ name, slot, isIndirect }) => {
      const held = frame!.slots[slot];
      const value =
        isIndirect && held instanceof Pointer && 'items' in held.target ? held.target.items[held.position] : held;
      return value === undefined || name.startsWith('#') ? [] : [[name, unknownIn(value) ?? value] as const];
    }),
  );
}
