/** Filter design, filtering, resampling and responses. */
import type { Builtin } from '../builtin';
import { filterConversions } from './conversions';
import { iirDesigns } from './iir';

export const filters: Builtin[] = [...iirDesigns, ...filterConversions];
