import { formatCount } from '../../core/format';
import type { UsedDefinition } from '../../core/formula';
import { limits } from '../../core/limits';
import type { Note, Remedy } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Place, Span } from '../../core/source';
import { Graph, type Node } from '../../formula/graph/graph';
import { rootsOfNegativesAreComplex, type Dialect } from '../syntax/dialect';
import { Fault } from '../syntax/tree';
import { placed, type Grid, type ReadLiteral, type Site, type Value } from './value';

/** Expressions inside calls inside definitions: what the stack holds with room to spare. */
const deepest = 800;
/** Each definition or note costs a pass over the text to find its line, and nobody reads more. */
const mostListed = 100;

/** Why a name has no value, although the document mentions it. */
export interface Unknown {
  /** A whole sentence. */
  reason: string;
  place: Place;
  /** A parameter or a counter is meant to vary; anything else has a value that could not be worked out. */
  varies: boolean;
  isCounter?: boolean;
  /** The length that it was declared with, if it is an array. */
  length?: number | undefined;
  /** What the counters of its loop run over, if that is known. */
  values?: Map<string, Value> | undefined;
  remedies?: Remedy[];
}

/** All that is gathered while one formula and the definitions behind it are read. */
export class Reader {
  readonly graph: Graph;
  readonly index: Node;
  readonly unknowns = new Map<string, Unknown>();
  /** Values from the `let` option that were used. */
  readonly overridden = new Map<string, number>();
  readonly definitions: UsedDefinition[] = [];
  /** Single values with names such as `t`, which become grids along a loop. */
  readonly times: Grid[] = [];
  private definitionDepth = 0;
  private readonly used = new Map<object, Set<string>>();
  private readonly said = new Map<string, Note>();
  private serial = 0;
  private steps = 0;
  private depth = 0;

  constructor(
    readonly dialect: Dialect,
    readonly readLiteral: ReadLiteral = () => undefined,
    readonly given = new Map<string, number>(),
  ) {
    this.graph = new Graph(rootsOfNegativesAreComplex(dialect));
    this.index = this.graph.symbol('#');
  }

  get notes(): Note[] {
    return [...this.said.values()];
  }

  /** Whether it has done so much that further constants are better read afresh. */
  get isCrowded(): boolean {
    return this.steps > limits.formulaSteps / 16;
  }

  /** Lists a definition, once for each statement and name. */
  use(statement: object, name: string, describe: () => UsedDefinition): void {
    const names = this.used.get(statement) ?? new Set();
    if (!names.has(name) && this.definitions.length < mostListed) this.definitions.push(describe());
    this.used.set(statement, names.add(name));
  }

  /** Each message is said once. */
  say(note: Note, site?: Site, span?: Span): void {
    if (this.said.has(note.message) || this.said.size >= mostListed) return;
    this.said.set(note.message, placed(note, span && site?.source && placeOf(site.source, span)));
  }

  /** A number not given before, for a stream of noise or a private symbol. */
  fresh(): number {
    return ++this.serial;
  }

  /** Follows a name or a call to its definition. */
  deeper<Result>(name: string, work: () => Result): Result {
    if (this.definitionDepth >= limits.definitionDepth) {
      const chain = `more than the limit of ${limits.definitionDepth} other names and calls`;
      throw new PastLimit(`${name} is defined through itself, or through ${chain}. Give one of them a value with let.`);
    }
    // Finding and parsing a definition costs as much as many steps.
    this.steps += 16;
    this.definitionDepth++;
    try {
      return work();
    } finally {
      this.definitionDepth--;
    }
  }

  /** Does one step of the reading, within the bounds on work and depth. */
  step<Result>(work: () => Result): Result {
    if (++this.steps > limits.formulaSteps) {
      throw new PastLimit(
        `Written out, the formula takes more than ${formatCount(limits.formulaSteps)} steps. Use fewer terms.`,
      );
    }
    if (this.depth >= deepest)
      throw new PastLimit(
        'With its names written out, the formula is nested too deeply. Give one of them a value with let.',
      );
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

/** A refusal that no fallback may hide. */
export class PastLimit extends Refusal {}

/** Does the work, turning a fault at offsets of the site's text into a Refusal with a place. */
export function refusing<Result>({ source }: Pick<Site, 'source'>, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const details = { place: source && placeOf(source, error.span) };
    throw error.kind === 'limit' ? new PastLimit(error.message, details) : new Refusal(error.message, details);
  }
}
