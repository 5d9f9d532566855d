/** The one way from a built-in to a file, which knows what the script itself has done to the disk. */
import { excerpt } from '../../../core/format';
import { warning } from '../../../core/note';
import { decodeText } from '../../../formats/decode';
import { Fault } from '../../syntax/fault';
import { unknownIn, type Value } from '../../values/value';
import type { Context, Traits } from '../builtin';

export const reading: Traits = { readsFiles: true, isFresh: true };
/** For what opens a file, or moves through an open one. */
export const moving: Traits = { changes: 'files', isFresh: true };

class Disk {
  readonly written = new Set<string>();
  /** Why any file may differ from what the script would find. */
  doubt: string | undefined = undefined;
  /** The call that changed the working directory. */
  moved: string | undefined = undefined;
}

const diskOf = (context: Context): Disk => context.state(Disk, () => new Disk());

/** Without `.`, and without the `..` that undo a folder. */
export function normalPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/))
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  return (path.startsWith('/') ? '/' : '') + parts.join('/') || '.';
}

/** Whether a function of this name may write a file that one of its arguments names. */
export const isWriterName = (path: string): boolean =>
  /(^|\.)(save(?!fig|as)\w*|\w*write(?!rows?$|lines$|frames$)\w*|to_?(csv|file|json|pickle|excel)|export|urlretrieve|websave|copy2|copyfile|move(file)?|rename)$/i.test(
    path,
  );

/** Nothing is ever written. The names are kept, since what lies on the disk under them is from some other run. */
export function noteWrite(context: Context, callee: string, args: Value[]): void {
  const disk = diskOf(context);
  const paths = args.filter((each) => typeof each === 'string');
  for (const path of paths) disk.written.add(normalPath(path));
  if (paths.length === 0 && args.length > 1 && unknownIn(args[0]))
    disk.doubt = `“${excerpt(callee)}” writes a file whose name is not known.`;
}

export function loseTrackOfFiles(context: Context, cause: string): void {
  diskOf(context).doubt = `${cause} Files may have been written or read on there.`;
}

export function changeFolder(context: Context, callee: string, folder: Value): null {
  if (typeof folder !== 'string' || normalPath(folder) !== '.') diskOf(context).moved = callee;
  return null;
}

export function readBytes(context: Context, path: string): Uint8Array {
  const { written, doubt, moved } = diskOf(context);
  const [name, normal] = [`“${excerpt(path, 120)}”`, normalPath(path)];
  // `save` adds the extension.
  if (written.has(normal) || written.has(normal.replace(/\.(np[yz]|mat)$/, '')))
    throw new Fault(
      `The script writes ${name} before it reads it. Nothing is written here, so the file would be that of another run. Point at the values before they are saved, or open the file itself.`,
    );
  if (moved && !/^([a-z]:)?[\\/]/i.test(path))
    throw new Fault(
      `${name} is not read: ${excerpt(moved)} changes the working directory, which cannot be followed. Give the path from the script’s folder.`,
    );
  const bytes = context.readFile(path);
  if (doubt) context.say(warning(`${doubt} ${name} is read as it now lies on the disk.`));
  context.spend(bytes.length / 8);
  return bytes;
}

export const fileExists = (context: Context, path: string): boolean =>
  diskOf(context).written.has(normalPath(path)) || context.hasFile(path);

/** With every end of a line as "\n". */
export function textIn(context: Context, bytes: Uint8Array, name: string, encoding?: string): string {
  context.spend(2 * bytes.length);
  const label = encoding?.toLowerCase().replace('_', '-').replace(/-sig$/, '').replace('latin-1', 'latin1');
  const options = label === undefined || /^utf-?(8|16)$/.test(label) ? {} : { encoding: label };
  return decodeText({ kind: 'bytes', bytes, name }, options).source.text.replace(/\r\n?/g, '\n');
}

export const readText = (context: Context, path: string, encoding?: string): string =>
  textIn(context, readBytes(context, path), path, encoding);

export function linesOf(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
