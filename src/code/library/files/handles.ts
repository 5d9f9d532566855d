/** An open file, and the bytes that are read from one. */
import { excerpt } from '../../../core/format';
import { Fault } from '../../syntax/fault';
import { session } from '../../values/session';
import { Stream, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Context } from '../builtin';
import { itemsIn, toText } from '../items';
import { linesOf, readBytes, readText, textIn } from './door';

export class Bytes extends Struct {
  constructor(readonly bytes: Uint8Array) {
    super(new Map(), 'bytes');
  }
}

/** One that is open for writing has no contents, and forgets what it is given. */
export class OpenFile extends Stream {
  position = 0;

  constructor(
    readonly path: string,
    private readonly held: string | Uint8Array | undefined,
  ) {
    super(new Map([['name', path]]), 'file');
  }

  get contents(): string | Uint8Array {
    if (this.held === undefined) throw new Fault(`“${excerpt(this.path, 120)}” is open for writing.`);
    return this.held;
  }

  /** Moves on by at most `count` characters or bytes. */
  take(count = Infinity): string | Uint8Array {
    const { contents, position } = this;
    const end = Math.max(position, Math.min(contents.length, position + count));
    session().spend(8 + (end - position) / 8);
    this.position = end;
    this.version++;
    return typeof contents === 'string' ? contents.slice(position, end) : contents.subarray(position, end);
  }

  takeBytes(count?: number): Uint8Array {
    const taken = this.take(count);
    if (typeof taken === 'string') throw new Fault(`“${excerpt(this.path, 120)}” is open as text; open it with 'rb'.`);
    return taken;
  }

  /** With its end; empty at the end of the file. */
  takeLine(): string | Uint8Array {
    const { contents, position } = this;
    const end = typeof contents === 'string' ? contents.indexOf('\n', position) : contents.indexOf(10, position);
    return this.take(end < 0 ? Infinity : end + 1 - position);
  }

  get isDone(): boolean {
    return this.position >= this.contents.length;
  }

  next(): Value {
    return valueOfRead(this.takeLine());
  }
}

export const valueOfRead = (read: string | Uint8Array): Value => (typeof read === 'string' ? read : new Bytes(read));

export const nameOfFile = (value: Value): string =>
  value instanceof OpenFile ? value.path : typeof value === 'string' ? value : 'the given lines';

/** Of an argument that is a path or an open file. */
export function bytesArgument(args: Arguments, name: string, context: Context): Uint8Array {
  const value = args.value(name);
  return value instanceof OpenFile ? value.takeBytes() : readBytes(context, args.text(name));
}

/** Of an argument that is a path, an open file or a list of lines. */
export function linesArgument(args: Arguments, name: string, context: Context): string[] {
  const value = args.value(name);
  if (typeof value === 'string')
    return linesOf(readText(context, value, args.has('encoding') ? args.text('encoding') : undefined));
  if (!(value instanceof OpenFile)) return itemsIn(value).map((line) => toText(line).replace(/\r?\n$/, ''));
  const rest = value.take();
  return linesOf(typeof rest === 'string' ? rest : textIn(context, rest, value.path));
}
