/**
 * The files beside scripts, as a worker holds them. A run is synchronous and cannot wait for one: a file that is not
 * held counts as refused, and the call is made again once the host has sent all that it asked for.
 */
import { formatCount } from '../core/format';
import { limits } from '../core/limits';
import { MissingFile, unreadable } from '../core/neighbours';
import { Refusal } from '../core/refusal';
import type { Source } from '../core/source';
import type { FileName, FileNews, SentFile } from './protocol';

const mostWantedAtOnce = 64;
/** A larger file is dropped as soon as a run does without it. */
const alwaysKeptBytes = 2 ** 20;

/** The name under which a folder's listing is sent and forgotten. */
export const listingPath = '';

/** MATLAB asks for a file for each function's name, and Python for each import, so the listing answers for these. */
export const isCodePath = (path: string): boolean => /^\w+(\/\w+)*\.(m|py)$/.test(path);

const keyOf = ({ document, path }: FileName): string => `${document}\n${path}`;
const sizeOf = (file: SentFile): number => file.bytes?.length ?? 0;

export class HeldFiles {
  private readonly held = new Map<string, SentFile>();
  /** A script's headers are parsed once for each source, so a source is made anew whenever a file changes. */
  private attached = new WeakMap<Source, Source>();
  private readonly wanted = new Map<string, FileName>();
  private readonly used = new Set<string>();
  private usedBytes = 0;

  /** Before each call. */
  begin({ forgotten = [], sent = [] }: FileNews = {}): void {
    for (const name of forgotten) this.held.delete(keyOf(name));
    for (const file of sent) this.held.set(keyOf(file), file);
    if (forgotten.length + sent.length > 0) this.attached = new WeakMap();
    this.wanted.clear();
    this.used.clear();
    this.usedBytes = 0;
  }

  /** After each call: the files that it lacked, without which its outcome means nothing. */
  end(): FileName[] {
    if (this.wanted.size > 0) this.attached = new WeakMap();
    else if (this.used.size > 0)
      for (const [key, file] of this.held)
        if (sizeOf(file) > alwaysKeptBytes && !this.used.has(key)) this.held.delete(key);
    return [...this.wanted.values()];
  }

  /** The source, with its way to the files. */
  attach<Kind extends Source>(source: Kind): Kind {
    const { document } = source;
    if (document === undefined || source.kind === 'samples') return source;
    if (!this.attached.has(source))
      this.attached.set(source, { ...source, readNeighbour: (path) => this.read({ document, path }) });
    return this.attached.get(source) as Kind;
  }

  private read(name: FileName): Uint8Array {
    const { path } = name;
    if (path === listingPath) throw new MissingFile(path);
    const listing = isCodePath(path) ? this.file({ ...name, path: listingPath }) : undefined;
    if (listing?.names?.has(path.split('/')[0].toLowerCase()) === false) throw new MissingFile(path);
    const { bytes, refusal, isMissing } = this.file(name);
    if (bytes) return bytes;
    throw isMissing ? new MissingFile(path, refusal) : new Refusal(refusal!);
  }

  private file(name: FileName): SentFile {
    const key = keyOf(name);
    const file = this.held.get(key);
    if (file) {
      if (!this.used.has(key)) this.usedBytes += sizeOf(file);
      this.used.add(key);
      return file;
    }
    if (this.used.size >= limits.neighbours || this.usedBytes > limits.fileBytes) {
      const most = `${formatCount(limits.neighbours)} files and ${formatCount(limits.fileBytes)} bytes`;
      throw unreadable(name.path, `a script may read ${most} in all`);
    }
    if (this.wanted.size < mostWantedAtOnce) this.wanted.set(key, name);
    throw unreadable(name.path, 'it has not been sent yet');
  }
}
