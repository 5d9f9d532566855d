import type { Span, TextSource } from '../../core/source';
import type { Dialect } from '../syntax/dialect';
import { outline, sheetOf, type Block, type Sheet, type Statement } from './outline';

const identifier = /(?<![\p{L}\d_$.])[\p{L}_$][\p{L}\d_$₀-₉]*(?:\.[\p{L}_][\p{L}\d_]*)?/gu;
const programs = new WeakMap<TextSource, Program>();

/** How many of the sorted items come before the first that is `isPast`. */
export function countBefore<Item>(items: Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A document, after the notebook cells above it, as one list of statements. */
export class Program {
  readonly statements: Statement[] = [];
  readonly top: Block = { kind: 'plain', parent: undefined, first: -1, last: Infinity };
  /** The document itself. */
  readonly sheet: Sheet;
  private index: Map<string, Statement[]> | undefined;

  /** Scanned once for each source. */
  static of(source: TextSource, dialect: Dialect): Program {
    let program = programs.get(source);
    if (program?.dialect.language !== dialect.language) programs.set(source, (program = new Program(source, dialect)));
    return program;
  }

  private constructor(
    source: TextSource,
    readonly dialect: Dialect,
  ) {
    const { name, language } = source;
    const cells = (source.earlierCells ?? []).map((cell): TextSource => ({ kind: 'text', name, language, ...cell }));
    const sheets = [...cells, source].map((each) => sheetOf(each, dialect.language));
    for (const sheet of sheets) outline(sheet, dialect.language, this.top, this.statements);
    this.sheet = sheets[cells.length];
  }

  /** A name as the language compares it. */
  key(name: string): string {
    return this.dialect.language === 'fortran' ? name.toLowerCase() : name;
  }

  /** For each name, the statements that mention it, in order. `self.fs` is listed both whole and under `self`. */
  get mentions(): Map<string, Statement[]> {
    if (this.index) return this.index;
    const index = new Map<string, Statement[]>();
    for (const statement of this.statements) {
      for (const [word] of statement.sheet.bare.slice(statement.start, statement.end).matchAll(identifier)) {
        const name = this.key(word);
        for (const key of name.includes('.') ? [name, name.slice(0, name.indexOf('.'))] : [name]) {
          const list = index.get(key);
          if (!list) index.set(key, [statement]);
          else if (list.at(-1) !== statement) list.push(statement);
        }
      }
    }
    return (this.index = index);
  }

  /** The index of the document's first statement that ends after the offset. */
  indexAt(offset: number): number {
    return countBefore(this.statements, ({ sheet, end }) => sheet === this.sheet && end > offset);
  }

  /** The document's statements that overlap the span. */
  within({ start, end }: Span): Statement[] {
    const past = countBefore(this.statements, (each) => each.sheet === this.sheet && each.start >= end);
    return this.statements.slice(this.indexAt(start), past);
  }
}
