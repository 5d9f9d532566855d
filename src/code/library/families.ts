/** Every family of built-ins. Where two entries have one name in a language, a test fails. */
import type { Builtin } from './builtin';
import { chirps } from './chirps';
import { constants } from './constants';
import { elementwise } from './elementwise';
import { filters } from './filters';
import { windows } from './windows';
import { fourier } from './fourier';
import { relatedTransforms } from './related-transforms';
import { convolutions } from './convolutions';
import { ndimage } from './ndimage';

export const families: Builtin[][] = [
  // One a line, in the order of the alphabet.
  chirps,
  constants,
  elementwise,
  filters,
  windows,
  fourier,
  relatedTransforms,
  convolutions,
  ndimage,
];
