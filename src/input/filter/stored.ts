import type { Filter } from '../../core/filter';
import type { Note } from '../../core/note';
import type { ConventionOptions } from './conventions';

export const filterForms = ['auto', 'taps', 'quotient', 'sections', 'biquads'] as const;

export interface LayoutOptions extends ConventionOptions {
  form: (typeof filterForms)[number];
  plane: 'auto' | 'z' | 's';
}

export interface StoredFilter {
  filter: Filter;
  /** The layout and the sign convention that were taken, for people. */
  layout: string;
  inSections: boolean;
  /** The inputs are the b and a of scipy's `freqz`, as they stand. */
  isPlain: boolean;
  /** The options that bear on these values. */
  choices: { form?: boolean; feedback?: boolean; postShift?: boolean; plane?: boolean };
  notes: Note[];
}

export const asTaps = { label: 'Take them as FIR taps', options: { form: 'taps' } };
