/** Every family of built-ins. Where two entries have one name in a language, a test fails. */
import { arrays } from './arrays';
import type { Builtin } from './builtin';
import { cMemory } from './c-memory';
import { chirps } from './chirps';
import { collections } from './collections';
import { constants } from './constants';
import { convolutions } from './convolutions';
import { cppAlgorithms } from './cpp-algorithms';
import { cppContainers } from './cpp-containers';
import { differentialEquations } from './differential-equations';
import { elementwise } from './elementwise';
import { files } from './files';
import { filters } from './filters';
import { fourier } from './fourier';
import { javascriptArrays } from './javascript-arrays';
import { javascriptObjects } from './javascript-objects';
import { juliaVectors } from './julia';
import { matlabContainers } from './matlab-containers';
import { matlabText } from './matlab-text';
import { matlabWorkspace } from './matlab-workspace';
import { ndimage } from './ndimage';
import { matlabNoise } from './noise-matlab';
import { numpyNoise } from './noise-numpy';
import { otherNoise } from './noise-others';
import { pythonNoise } from './noise-python';
import { output } from './output';
import { peakSearches } from './peaks';
import { pythonContainers } from './python-containers';
import { pythonIteration } from './python-iteration';
import { pythonObjects } from './python-objects';
import { pythonText } from './python-text';
import { rAndFortran } from './r-and-fortran';
import { relatedTransforms } from './related-transforms';
import { matlabSequences } from './sequences-matlab';
import { scipySequences } from './sequences-scipy';
import { matlabSpectra } from './spectra-matlab';
import { scipySpectra } from './spectra-scipy';
import { symbolic } from './symbolic';
import { windows } from './windows';

export const families: Builtin[][] = [
  // One a line, in the order of the alphabet.
  arrays,
  chirps,
  cMemory,
  collections,
  constants,
  convolutions,
  cppAlgorithms,
  cppContainers,
  differentialEquations,
  elementwise,
  files,
  filters,
  fourier,
  javascriptArrays,
  javascriptObjects,
  juliaVectors,
  matlabContainers,
  matlabNoise,
  matlabSequences,
  matlabSpectra,
  matlabText,
  matlabWorkspace,
  ndimage,
  numpyNoise,
  otherNoise,
  output,
  peakSearches,
  pythonContainers,
  pythonIteration,
  pythonNoise,
  pythonObjects,
  pythonText,
  rAndFortran,
  relatedTransforms,
  scipySequences,
  scipySpectra,
  symbolic,
  windows,
];
