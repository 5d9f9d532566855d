/** The guard on the files of this machine that a script may read. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
} from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { checkSize, checkSpelling, forbidden, isShare, MissingFile, unreadable } from '../core/neighbours';
import type { ReadNeighbour } from '../core/source';

const mostLinks = 40;

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function reporting<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ENAMETOOLONG') throw new MissingFile(path);
    throw code === 'EACCES' || code === 'EPERM' ? forbidden(path, 'denied') : unreadable(path, `it fails with ${code}`);
  }
}

/**
 * Where a path from `folder` leads, if that is a regular file inside one of `roots`; otherwise it throws a Refusal.
 * Links are followed one step at a time, so that nothing outside is even looked at: on Windows, to look at a share
 * is to log in to it.
 */
export function resolveLocalFile(path: string, folder: string, roots: string[]): string {
  checkSpelling(path);
  if (isShare(folder)) throw forbidden(path, 'share');
  return reporting(path, () => {
    const local = roots.filter((root) => !isShare(root));
    const real = local.map((root) => realpathSync(root));
    const isInside = (place: string) => real.some((root) => holds(root, place));
    const isOnTheWay = (place: string) => [...local, ...real].some((root) => holds(place, root));
    let place = realpathSync(folder);
    let links = 0;
    const ahead: string[] = [];
    const outside = () => forbidden(path, links > 0 ? 'link' : 'outside');
    const turnTo = (way: string): void => {
      if (isShare(way)) throw forbidden(path, 'share');
      if (sep === '/' && /^([a-z]:|~)[\\/]/i.test(way)) throw outside();
      const { root } = parse(way);
      if (root) place = resolve(place, root);
      ahead.unshift(...way.slice(root.length).split(/[\\/]/));
    };
    for (turnTo(path); ahead.length > 0;) {
      const next = join(place, ahead.shift()!);
      if (!isInside(next) && !isOnTheWay(next)) throw outside();
      if (!lstatSync(next).isSymbolicLink()) place = next;
      else if (++links > mostLinks) throw forbidden(path, 'unresolved');
      else turnTo(readlinkSync(next));
    }
    if (!isInside(place)) throw outside();
    const status = lstatSync(place);
    if (!status.isFile()) throw forbidden(path, status.isDirectory() ? 'folder' : 'special');
    checkSize(path, status.size);
    return place;
  });
}

/** For the command line, whose workspace is the working directory if the script lies within it. */
export function neighboursOf(script: string, workingDirectory = process.cwd()): ReadNeighbour {
  const folder = dirname(resolve(workingDirectory, script));
  const isWorkspace = holds(workingDirectory, folder) && dirname(workingDirectory) !== workingDirectory;
  const roots = isWorkspace ? [folder, workingDirectory] : [folder];
  return (path) =>
    reporting(path, () => {
      // These flags hold even if a pipe or a link takes the file's place after it was looked at.
      const flags = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;
      const file = openSync(resolveLocalFile(path, folder, roots), flags);
      try {
        if (!fstatSync(file).isFile()) throw forbidden(path, 'special');
        return readFileSync(file);
      } finally {
        closeSync(file);
      }
    });
}
