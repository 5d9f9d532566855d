import type { Place } from './source';

export type OptionValue = number | string | boolean | number[];

/** A one-click way on: run again with these options changed (null restores the default), or another analysis. */
export interface Remedy {
  label: string;
  options: Record<string, OptionValue | null>;
  analysis?: string | undefined;
}

/** A guess or a repair (`info`), or a reason to doubt the picture (`warning`). Plain text, in whole sentences. */
export interface Note {
  severity: 'info' | 'warning';
  message: string;
  place?: Place | undefined;
  remedies?: Remedy[] | undefined;
}

export function info(message: string, ...remedies: Remedy[]): Note {
  return { severity: 'info', message, remedies };
}

export function warning(message: string, ...remedies: Remedy[]): Note {
  return { severity: 'warning', message, remedies };
}

/** The same with the notes before its own. */
export function withNotes<Noted extends { notes: Note[] }>(noted: Noted, notes: Note[]): Noted {
  return notes.length ? { ...noted, notes: [...notes, ...noted.notes] } : noted;
}
