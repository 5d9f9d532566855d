/** Gives names their values, each definition being worked out as of its own line. */
import { excerpt } from '../../core/format';
import { info, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { PastLimit, Reader } from '../meaning/reader';
import { isClosure, numeral, type Binding, type Site, type Value } from '../meaning/value';
import { accumulated, accumulates } from './accumulation';
import { assignedValue } from './assigned-value';
import { definedByHeader } from './callbacks';
import { viewedName, type Effect } from './effects';
import { parameterValue } from './functions';
import { historyOf, type Doubt, type Position } from './history';
import { mutationBetween } from './name-effects';
import { declaredLength, filledArray, isFill } from './filling';
import { counterValue } from './loops';
import { contains, type Block, type Sheet, type Statement } from './outline';
import type { Program } from './program';
import { describeValue, lineOf, placeOfStatement, quote } from './wording';

/** One call of a function of the document. */
export interface Call {
  block: Block;
  args: Map<string, Value>;
  /** Where the names that the function does not define are looked up, as of the call. */
  outer: { scope: Scope; position: Position };
}

export class Scope {
  private readonly values = new Map<Statement, Map<string, Binding | undefined>>();

  /** @param freed A name to leave without a value, so that it can be the variable. */
  constructor(
    readonly program: Program,
    readonly reader: Reader,
    readonly freed?: string,
    readonly call?: Call,
  ) {}

  /** The same program, read without a trace in this reader's notes and definitions. */
  aside(): Scope {
    return new Scope(this.program, new Reader(this.program.dialect, this.reader.readLiteral, this.reader.given));
  }

  siteAt(position: Position, sheet: Sheet): Site {
    const found = new Map<string, Binding | undefined>();
    const lookup = (name: string): Binding | undefined => {
      if (!found.has(name)) found.set(name, this.lookup(name, position));
      return found.get(name);
    };
    return { reader: this.reader, dialect: this.program.dialect, text: sheet.code, source: sheet.source, lookup };
  }

  lookup(name: string, position: Position): Binding | undefined {
    const { program, reader, call } = this;
    const key = program.key(name);
    const { origin, barrier, type, doubts } = historyOf(
      key,
      position,
      program,
      (effect) => isFill(effect, key, program) || accumulates(effect, key, program),
    );
    const isLocal =
      call &&
      origin &&
      (origin.statement.opens === call.block
        ? origin.kind === 'parameter'
        : contains(call.block, origin.statement.index));
    if (call && !isLocal && (origin || program.dialect.language !== 'matlab'))
      return call.outer.scope.lookup(name, call.outer.position);
    const given = isLocal ? undefined : reader.given.get(name);
    if (given !== undefined) {
      reader.overridden.set(name, given);
      const isInteger = Number.isInteger(given) && !!origin && /^(int|long|size_t|usize)$/.test(type ?? '');
      return { ...numeral(reader.graph.constant(given), given), integer: isInteger };
    }
    if (!origin || (name === this.freed && !isLocal)) return undefined;

    const binding = this.valueOf(name, origin, type, position);
    if (!binding) {
      const unknown = reader.unknowns.get(name);
      const keepsLength = doubts.every(({ effect }) => effect.kind === 'element' && effect.subscript);
      if (unknown && keepsLength) unknown.length = declaredLength(origin, this);
      return undefined;
    }
    const { statement } = origin;
    const isArray = !isClosure(binding) && !!binding.extent;
    const isConditional = statement.condition && statement.condition.last < position.index;
    if ((barrier && (barrier.kind !== 'function' || !name.includes('.'))) || isConditional) {
      const where = isConditional ? 'under an #if' : `inside a ${barrier!.kind}`;
      this.warn(
        `${name} is set ${where} on ${lineOf(statement, program)}, so it may have another value. That one is used.`,
        statement,
      );
    }
    // `b = a` makes no copy of an array, so a later change to a changes b.
    const written = origin.kind === 'assigns' && !origin.assignment.update ? origin.assignment.value : undefined;
    const original =
      isArray &&
      written &&
      (!binding.isList || /^\w+$/.test(binding.text)) &&
      !/^(matlab|r|fortran|rust)$/.test(program.dialect.language)
        ? viewedName(statement.sheet.bare.slice(written.start, Math.min(written.end, written.start + 200)))
        : undefined;
    const shared =
      original === undefined ? undefined : mutationBetween(original, statement.index, position.index, program);
    const doubt = shared
      ? { effect: shared, within: undefined }
      : doubts.find(({ effect }) => isArray || effect.kind !== 'touches' || !effect.arraysOnly);
    if (doubt && !(isArray && /^(static )?const(expr)?\b/.test(quote(statement)) && program.dialect.language === 'c'))
      this.sayDoubt(name, statement, doubt);
    return binding;
  }

  private sayDoubt(name: string, origin: Statement, { effect, within }: Doubt): void {
    const { statement } = effect;
    const where = within ? `, inside a ${within}` : '';
    const change = `“${quote(statement)}” on ${lineOf(statement, this.program)}${where}`;
    this.warn(
      `${name} may be changed by ${change}, which cannot be followed. Its value from ${lineOf(origin, this.program)} is used, and may be stale.`,
      statement,
    );
  }

  warn(message: string, statement: Statement): void {
    this.reader.say({ ...warning(message), place: placeOfStatement(statement) });
  }

  /** The value that a statement gives a name; undefined, with the reason kept, if it cannot be followed. */
  private valueOf(name: string, origin: Effect, type: string | undefined, user: Position): Binding | undefined {
    const { reader, program } = this;
    const { statement } = origin;
    const known = this.values.get(statement) ?? this.values.set(statement, new Map()).get(statement)!;
    const key = `${origin.kind} ${name}`;
    if (known.has(key)) return known.get(key);
    let binding: Binding | undefined;
    try {
      binding = reader.deeper(name, () => this.define(name, origin, type, user));
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof PastLimit) throw error;
      const reason = `${name} is set by “${quote(statement)}” on ${lineOf(statement, program)}, which cannot be followed.`;
      const cause =
        error.message.startsWith('This cannot be read') || error.message.length > 400 ? '' : ` ${error.message}`;
      reader.unknowns.set(name, {
        reason: (reason + cause).trim(),
        place: placeOfStatement(statement),
        varies: false,
        remedies: error.remedies,
      });
    }
    // A function or a macro sees the names of the place where it is used.
    const isLate =
      (binding && isClosure(binding)) ||
      (origin.kind === 'assigns' && origin.assignment.isMacro && !/^[\d.]+$/.test(binding?.text ?? ''));
    if (!isLate || user.index === statement.index) known.set(key, binding);
    if (
      !binding ||
      origin.kind === 'counter' ||
      (origin.kind === 'parameter' && (this.call || reader.unknowns.has(name)))
    )
      return binding;
    if (!this.call)
      reader.use(statement, name, () => ({
        name,
        value: excerpt(describeValue(binding, statement), 60),
        place: placeOfStatement(statement),
      }));
    if (origin.kind === 'accumulates' || (origin.kind === 'assigns' && origin.assignment.update)) {
      const extent = origin.kind === 'accumulates' ? 'every pass of that loop' : 'that change';
      reader.say({
        ...info(`${name} is changed by “${quote(statement)}” on ${lineOf(statement, program)}; ${extent} is included.`),
        place: placeOfStatement(statement),
      });
    }
    return binding;
  }

  define(name: string, origin: Effect, type: string | undefined, user: Position): Binding | undefined {
    // prettier-ignore
    switch (origin.kind) {
      case 'assigns': return assignedValue(origin.assignment, origin.statement, type, user, this);
      case 'accumulates': return accumulated(name, origin, type, this);
      case 'function': return definedByHeader(origin.statement, user, this);
      case 'parameter': return parameterValue(name, origin.statement, this);
      case 'counter': return counterValue(name, origin.statement, this);
      case 'element': return filledArray(name, origin, type, this);
      default: throw new Refusal('Its value comes from elsewhere.');
    }
  }
}
