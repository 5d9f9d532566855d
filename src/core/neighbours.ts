/** The rules for the files that a script may read, in the words that every host gives. */
import { excerpt, formatCount } from './format';
import { limits } from './limits';
import { Refusal } from './refusal';

/** There is no such file, which for an import or a MATLAB function is no fault: the name means something else. */
export class MissingFile extends Refusal {
  constructor(path: string, message?: string) {
    super(message ?? `There is no file “${excerpt(path, 120)}”. A path is taken from the script’s folder.`);
  }
}

const causes = {
  address: 'it is an address, and nothing is fetched. Save the file beside the script',
  share: 'it is on a network share. Copy the file beside the script',
  outside: 'it is outside the script’s folder and the workspace. Copy the file into one of them',
  link: 'a link leads out of the script’s folder and the workspace. Copy the file into one of them',
  unresolved: 'it is behind a link that cannot be resolved here. Give the path of the file itself',
  folder: 'it is a folder',
  special: 'it is a device, a pipe or a socket, and only regular files are read',
  denied: 'permission is denied',
  restricted: 'a script reads no files in Restricted Mode. Trust the workspace to allow it',
  unsaved: 'the script is not saved in a folder',
};

export type Cause = keyof typeof causes;

export const unreadable = (path: string, reason: string): Refusal =>
  new Refusal(`“${excerpt(path, 120)}” is not read: ${reason}.`);

export const forbidden = (path: string, cause: Cause): Refusal => unreadable(path, causes[cause]);

export const isShare = (path: string): boolean => /^[\\/]{2}/.test(path);

/** Refuses what its spelling alone rules out. A single letter before a colon is a drive. */
export function checkSpelling(path: string): void {
  if (/^[a-z][\w+.-]+:[\\/]|^data:/i.test(path)) throw forbidden(path, 'address');
  if (isShare(path)) throw forbidden(path, 'share');
  if (path === '' || path.includes('\0')) throw new MissingFile(path.replaceAll('\0', ' '));
}

export function checkSize(path: string, size: number): void {
  if (size > limits.fileBytes)
    throw unreadable(path, `it has ${formatCount(size)} bytes, and the limit is ${formatCount(limits.fileBytes)}`);
}
