/** The `variable` option: one of a file's variables, sheets, runs or plots. */
import { excerpt, formatCount } from '../core/format';
import type { Remedy } from '../core/note';
import { Refusal } from '../core/refusal';

export function listed(names: string[], most = 12): string {
  const shown = names.slice(0, most).map((name) => `“${excerpt(name)}”`);
  return shown.join(', ') + (names.length > most ? ` and ${formatCount(names.length - most)} more` : '');
}

/** The index of a part by its name, in any case, or by its number from 1. */
export function requirePart(names: string[], wanted: string, noun: string): number {
  const index = [
    names.indexOf(wanted),
    names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
    /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1,
  ].find((found) => found >= 0);
  if (index !== undefined) return index;
  throw new Refusal(`There is no ${noun} “${excerpt(wanted)}” with samples. Choose from ${listed(names)}.`, {
    remedies: [{ label: 'Use the default', options: { variable: null } }],
  });
}

/** Buttons for the first few of the other parts, which have columns of their own. */
export function otherParts(names: string[], chosen: string): Remedy[] {
  const others = names.filter((name) => name !== chosen).slice(0, 3);
  return others.map((variable) => ({
    label: `Use ${excerpt(variable)}`,
    options: { variable, column: null, time: null },
  }));
}
