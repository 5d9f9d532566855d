/** The state of one run. */
import { excerpt } from '../../core/format';
import { forbidden, MissingFile } from '../../core/neighbours';
import { warning, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { ReadNeighbour } from '../../core/source';
import { Graph } from '../../formula/graph/graph';
import type { Builtin, Context } from '../library/builtin';
import type { Rules } from '../languages/rules';
import { Fault } from '../syntax/fault';
import type { Expression } from '../syntax/tree';
import { float32, float64, complex64, complex128, type ElementType } from '../values/element-type';
import type { Grid } from '../values/provenance';
import { Unfollowed, Unknown, type Site } from '../values/unknown';
import { Callable, describeKind, known, List, type Value } from '../values/value';
import { Budget } from './budget';
import type { Frame, Scope } from './scope';

/** How a script is to be run, beside what it says. */
export interface Settings {
  /** Values that override the script's own, or that give a slider its place. */
  given?: ReadonlyMap<string, number> | undefined;
  /** A name that stays a symbol, whatever the script gives it. */
  freed?: string | undefined;
  /** Whether `i` and `j`, where nothing defines them, are √−1. */
  hasImaginaryUnit?: boolean | undefined;
  drawsFormulas?: boolean | undefined;
  /** `single`: `float` does not round. `all`: no type does anything. */
  asWritten?: 'single' | 'all' | undefined;
  readNeighbour?: ReadNeighbour | undefined;
  /** The share of the limit on steps that is used up. */
  progress?: ((fraction: number) => void) | undefined;
  mostSteps?: number | undefined;
  onBuiltin?: ((entry: Builtin) => void) | undefined;
}

/** A name that was given a number or an array on the way; an array is kept only as its description. */
export interface Definition {
  name: string;
  site: Site;
  value: Value;
  description?: string | undefined;
  /** Of an array whose samples lie at known times. */
  times?: { grid: Grid; length: number } | undefined;
}

/** For a file that is not there, as against one that the host does not give. */
class NoFile extends Fault {}

const mostNotes = 20;
/** Nodes that the formulas of arrays may cost in all: enough for a sum of thousands of terms. */
const mostTracked = 2 ** 20;

export class Machine implements Context {
  readonly graph: Graph;
  readonly budget: Budget;
  /** The operation under way. */
  site: Site | undefined = undefined;
  readonly notes = new Map<string, { note: Note; site: Site | undefined }>();
  readonly definitions = new Map<string, Definition>();
  /** The sliders, and those of them that stand at a value that was given. */
  readonly parameters = new Map<string, number>();
  /** Names that were read although nothing defines them. */
  readonly undefinedNames = new Set<string>();
  /** What a call or a division in the pointed statement turned out to be. */
  readonly meanings = new Map<Expression, Builtin | 'integer division'>();
  readonly files = new Set<string>();
  readonly modules = new Map<string, Value>();
  /** The frames of the modules, and of the calls under way. */
  readonly frames: Frame[] = [];
  /** Storage that was declared constant, and so is safe with any function. */
  readonly constants = new WeakSet<object>();
  /** Set once something may have defined names that we cannot see. */
  opaque: Unknown | undefined = undefined;
  /** Whether a single draw of noise was made. */
  hasDrawn = false;
  /** How many `try` blocks are under way. */
  tries = 0;
  /** What `end` stands for. */
  end: Value | undefined = undefined;
  /** The variables of the code that calls a built-in. */
  caller: { scope: Scope; frame: Frame } | undefined = undefined;
  private readonly states = new Map<object, unknown>();
  private readonly read = new Map<string, Uint8Array | Fault>();
  private tracked = 0;

  constructor(
    public rules: Rules,
    readonly settings: Settings,
  ) {
    this.graph = new Graph(rules.widens);
    this.budget = new Budget(() => this.frames.map(({ slots }) => slots), settings.progress, settings.mostSteps);
  }

  get drawsFormulas(): boolean {
    return !!this.settings.drawsFormulas;
  }

  get variables(): Context['variables'] {
    const { scope, frame } = this.caller!;
    const slots = (name: string) => scope.slotsOf(scope.resolve(name))(frame);
    return {
      get: (name) => slots(name)[scope.resolve(name).slot],
      set: (name, value) => void (slots(name)[scope.resolve(name).slot] = value),
      names: () =>
        [...scope.enclosingFunction.variables.keys()].filter(
          (name) => !name.startsWith('#') && this.variables.get(name) !== undefined,
        ),
    };
  }

  spend(steps: number): void {
    this.budget.spend(steps);
  }

  allocate(bytes: number): void {
    this.budget.allocate(bytes);
  }

  tracks(nodes: number): boolean {
    return (this.tracked += nodes) < mostTracked && this.graph.size < mostTracked / 8;
  }

  parameter(name: string): number {
    const value = this.settings.given?.get(name) ?? 1;
    this.parameters.set(name, value);
    return value;
  }

  say(note: Note, site = this.site): void {
    if (this.notes.size < mostNotes && !this.notes.has(note.message)) this.notes.set(note.message, { note, site });
  }

  effectiveType(type: ElementType): ElementType {
    const { asWritten } = this.settings;
    if (!asWritten || (asWritten === 'single' && type !== float32 && type !== complex64)) return type;
    return type.complex ? complex128 : float64;
  }

  apply(callee: Value, args: Value[], results = 1): Value {
    if (!(known(callee) instanceof Callable))
      throw new Fault(`A function is needed here, and this is ${describeKind(callee)}.`);
    const { site } = this;
    const value = known((callee as Callable).call({ args, results }));
    this.site = site;
    return results <= 1 && value instanceof List && value.form === 'results' ? known(value.items[0]) : value;
  }

  state<State>(key: object, make: () => State): State {
    if (!this.states.has(key)) this.states.set(key, make());
    return this.states.get(key) as State;
  }

  readFile(path: string): Uint8Array {
    const bytes = this.read.get(path) ?? this.fetched(path);
    this.read.set(path, bytes);
    if (bytes instanceof Fault) throw bytes;
    this.files.add(path);
    return bytes;
  }

  hasFile(path: string): boolean {
    try {
      return !!this.readFile(path);
    } catch (error) {
      if (error instanceof NoFile) return false;
      throw error;
    }
  }

  get fileName(): string {
    const name = this.site?.source.name ?? '';
    return this.files.has(name) ? name : name.slice(name.lastIndexOf('/') + 1);
  }

  /** Something that cannot be followed may have defined any name, or changed one. */
  obscure(unknown: Unknown): void {
    this.opaque = unknown;
    const [name] = this.definitions.keys();
    if (name !== undefined)
      this.say(
        warning(`${unknown.cause} It is taken to leave ${excerpt(name)} and the other names above it as they were.`),
        unknown.site,
      );
  }

  /** What an operation that threw comes to. Any error but a fault of the script goes on its way. */
  failed(error: unknown, site: Site): Unknown {
    if (!(error instanceof Unfollowed || error instanceof Fault || error instanceof Refusal)) throw error;
    this.spend(500);
    if (error instanceof Unfollowed) return error.unknown;
    const span = error instanceof Fault ? error.span : undefined;
    return new Unknown(
      error.message,
      span ? { source: site.source, start: span.start, end: span.end } : site,
      error.remedies,
    );
  }

  /** Does an operation at its place, and gives an Unknown where it fails. */
  attempt<Result>(site: Site, work: () => Result): Result | Unknown {
    this.site = site;
    this.budget.spend(8);
    try {
      return work();
    } catch (error) {
      return this.failed(error, site);
    }
  }

  private fetched(path: string): Uint8Array | Fault {
    const { readNeighbour } = this.settings;
    this.spend(20_000);
    if (!readNeighbour) return new NoFile(forbidden(path, 'unsaved').message);
    try {
      return readNeighbour(path);
    } catch (error) {
      if (error instanceof MissingFile) return new NoFile(error.message);
      if (error instanceof Refusal) return new Fault(error.message, { remedies: error.remedies });
      throw error;
    }
  }
}
