/** The macros of a C program, and their expansion. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { LimitFault, wordOf } from '../syntax/cursor';
import { Fault } from '../syntax/fault';
import { Scanner, type Lexis, type Token } from '../syntax/scanner';

export interface Macro {
  name: string;
  parameters: string[] | undefined;
  isVariadic: boolean;
  body: Token[];
  /** The text that defines it, and where. */
  text: string;
  span: Span;
  /** It holds from and until these counts of directives. Tokens are scanned again after a fault, and so out of order. */
  from: number;
  until: number;
}

/** A name that was met inside its own expansion is never expanded again. */
type Piece = Token & { isSpent?: boolean };

function placed({ kind, text, number, spaceBefore, macro, isSpent }: Piece, start: number, end: number): Piece {
  return {
    kind,
    text,
    start,
    end,
    spaceBefore,
    startsLine: false,
    indent: 0,
    number,
    macro,
    isSpent,
    isExpanded: true,
  };
}

export interface Lookup {
  find(name: string): Macro | undefined;
  /** The text that is being read. */
  text: string;
}

export class Macros {
  /** How many directives have been met. */
  clock = 0;
  private readonly history = new Map<string, Macro[]>();
  private tokensLeft = limits.macroTokens;

  constructor(private readonly lexis: Lexis) {}

  define(macro: Omit<Macro, 'from' | 'until'>): void {
    this.undefine(macro.name);
    const earlier = this.history.get(macro.name) ?? [];
    earlier.push({ ...macro, from: this.clock, until: Infinity });
    this.history.set(macro.name, earlier);
  }

  undefine(name: string): void {
    const last = this.history.get(name)?.at(-1);
    if (last) last.until = Math.min(last.until, this.clock);
  }

  mentions(name: string): boolean {
    return this.history.has(name);
  }

  at(name: string, clock = this.clock): Macro | undefined {
    const macro = this.history.get(name)?.findLast(({ from }) => from <= clock);
    return macro && macro.until > clock ? macro : undefined;
  }

  /** The definition that holds at that time, or else the next to come. */
  atOrAfter(name: string, clock: number): Macro | undefined {
    return this.history.get(name)?.find(({ until }) => until > clock);
  }

  /** The tokens with every macro expanded. `more` gives those that follow, should a macro's arguments lie there. */
  expand(
    tokens: Piece[],
    lookup: Lookup,
    active: string[] = [],
    more?: (onlyBracket: boolean) => Token | undefined,
  ): Piece[] {
    if (active.length > limits.definitionDepth) {
      throw new LimitFault(`Macros are nested deeper than the limit of ${limits.definitionDepth} levels.`);
    }
    const out: Piece[] = [];
    const input = tokens.toReversed();
    for (let token; (token = input.pop());) {
      const macro = token.kind === 'name' && !token.isSpent ? lookup.find(token.text) : undefined;
      if (macro?.parameters && input.length === 0) input.push(...[more?.(true) ?? []].flat());
      if (!macro || (macro.parameters && input.at(-1)?.text !== '(')) out.push(token);
      else if (active.includes(macro.name)) out.push({ ...token, isSpent: true });
      else {
        const { values, end } = macro.parameters
          ? argumentsOf(macro, () => input.pop() ?? more?.(false))
          : { values: [], end: token.end };
        const replaced = this.substitute(macro, values, (value) => this.expand(value, lookup, [...active, '']));
        const { start } = token;
        const pieces = this.expand(replaced, lookup, [...active, macro.name]).map((piece) => placed(piece, start, end));
        this.spend(pieces.length);
        const last = pieces.at(-1);
        // The name of a macro with parameters may find its arguments after the expansion that it ends.
        if (last?.kind === 'name' && !last.isSpent && lookup.find(last.text)?.parameters) input.push(pieces.pop()!);
        else if (last && !macro.parameters) {
          const definition = macro.text === lookup.text ? macro.span : undefined;
          pieces[0].macro = { name: macro.name, definition, length: pieces.length, inner: pieces[0].macro };
        }
        for (const piece of pieces) out.push(piece);
      }
    }
    return out;
  }

  private substitute({ body, parameters }: Macro, values: Piece[][], expand: (value: Piece[]) => Piece[]): Piece[] {
    const valueOf = (token: Token | undefined) =>
      token?.kind === 'name' && parameters
        ? (values[parameters.indexOf(token.text)] as Piece[] | undefined)
        : undefined;
    const out: Piece[] = [];
    let wasEmpty = false;
    for (let at = 0; at < body.length; at++) {
      const token = body[at];
      const following = valueOf(body[at + 1]);
      let pieces: Piece[];
      if (token.text === '#' && following) {
        pieces = [{ ...body[++at], kind: 'text', text: following.map(({ text }) => text).join('') }];
      } else if (wordOf(token) === '##' && at + 1 < body.length) {
        const right = following ?? [body[at + 1]];
        at++;
        pieces =
          wasEmpty || right.length === 0 || out.length === 0
            ? right
            : [...this.pasted(out.pop()!, right[0]), ...right.slice(1)];
      } else {
        const value = valueOf(token);
        pieces = !value ? [token] : body[at + 1]?.text === '##' ? value : expand(value);
      }
      wasEmpty = pieces.length === 0;
      this.spend(pieces.length);
      for (const piece of pieces) out.push(piece);
    }
    return out;
  }

  private spend(tokens: number): void {
    if ((this.tokensLeft -= tokens + 1) >= 0) return;
    throw new LimitFault(`Macros expand to more than the limit of ${formatCount(limits.macroTokens)} tokens.`);
  }

  private pasted(left: Token, right: Token): Token[] {
    const joined = left.text + right.text;
    this.spend(joined.length);
    const token = new Scanner(joined, this.lexis).scan(0);
    return token.end === joined.length ? [token] : [left, right];
  }
}

/** From the opening bracket on. */
function argumentsOf(
  { name, parameters = [], isVariadic }: Macro,
  take: () => Piece | undefined,
): { values: Piece[][]; end: number } {
  const values: Piece[][] = [[]];
  take();
  for (let open = 0, token; (token = take());) {
    const word = wordOf(token);
    if (word === ')' && open === 0) {
      if (isVariadic && values.length < parameters.length) values.push([]);
      if (values.length === Math.max(1, parameters.length)) return { values, end: token.end };
      throw new Fault(`The macro ${name} takes ${parameters.length} arguments, and is given ${values.length}.`);
    }
    open += word === '(' ? 1 : word === ')' ? -1 : 0;
    if (word === ',' && open === 0 && !(isVariadic && values.length === parameters.length)) values.push([]);
    else values.at(-1)!.push(token);
  }
  throw new Fault(`The arguments of the macro ${name} are never closed.`);
}
