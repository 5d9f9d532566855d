/** What MATLAB and Octave save, in each of their formats. */
import { Refusal } from '../../core/refusal';
import { asciiAt } from '../binary/samples';
import { decodeText } from '../decode';
import { parseHdf5 } from '../hdf5';
import { superblockOf } from '../hdf5/file';
import type { Variables } from '../stored/stored';
import { matlabVariables } from './from-hdf5';
import { isLevel4, parseLevel4 } from './level4';
import { parseLevel5 } from './level5';
import { isOctaveText, parseOctaveText } from './octave-text';

function isLevel5(bytes: Uint8Array): boolean {
  return ['\0\x01IM', '\x01\0MI'].includes(asciiAt(bytes, 124, 4)) && !bytes.subarray(0, 4).includes(0);
}

export function isMat(bytes: Uint8Array, name: string): boolean {
  const start = asciiAt(bytes, 0, 400);
  return (
    isLevel5(bytes) ||
    isOctaveText(start) ||
    /^MATLAB \d\.\d MAT-file/.test(start) ||
    (/\.mat$/i.test(name) && isLevel4(bytes))
  );
}

/** The variables, in the order of the file. */
export function parseMat(bytes: Uint8Array, name: string): Variables {
  if (isLevel5(bytes)) return parseLevel5(bytes, name);
  if (superblockOf(bytes) !== undefined) return matlabVariables(parseHdf5(bytes, name));
  if (isLevel4(bytes)) return parseLevel4(bytes, name);
  if (isOctaveText(asciiAt(bytes, 0, 400))) {
    return parseOctaveText(decodeText({ kind: 'bytes', bytes, name }, {}).source.text, name);
  }
  throw new Refusal(`${name} is not a .mat file, or its header is damaged.`);
}
