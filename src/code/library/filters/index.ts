/** Filter design, filtering, resampling and responses. */
import type { Builtin } from '../builtin';
import { filterConversions } from './conversions';
import { filtering } from './filtering';
import { firDesigns } from './fir';
import { iirDesigns } from './iir';
import { optimalFirDesigns } from './optimal-fir';
import { rates } from './rates';
import { responses } from './responses';
import { smoothing } from './smoothing';
import { systems } from './systems';

export const filters: Builtin[] = [
  iirDesigns,
  firDesigns,
  optimalFirDesigns,
  filterConversions,
  filtering,
  smoothing,
  rates,
  responses,
  systems,
]
  .flat()
  .map((entry) => ({ ...entry, isFresh: true }));
