/** What reads the files beside a script. */
import type { Builtin } from '../builtin';
import { audioFiles } from './audio';
import { frames } from './frames';
import { matFiles } from './loadmat';
import { matlabFiles } from './matlab-io';
import { matlabLoaders } from './matlab-load';
import { matlabTables } from './matlab-tables';
import { numpyFiles } from './numpy';
import { paths } from './paths';
import { pythonFiles } from './python-io';
import { csvReaders } from './read-csv';
import { series } from './series';

export const files: Builtin[] = [
  audioFiles,
  csvReaders,
  frames,
  matFiles,
  matlabFiles,
  matlabLoaders,
  matlabTables,
  numpyFiles,
  paths,
  pythonFiles,
  series,
].flat();
