import { Refusal } from '../../src/core/refusal';
import { readScript } from '../../src/input/script';
import { toSignal } from '../../src/input/signal';
import { readAll } from './read';

/** The four points 0, ¼, ½, ¾. */
export const quarters = { from: 0, to: 1, n: 4 };

export function formulaOf(text, language = undefined) {
  return readScript({ kind: 'text', name: 'text', language, text }, { start: 0, end: text.length }, {}).formula;
}

/** The samples of marked text (see markedSource), read as a selection or a cursor is. */
export function signalOf(marked, settings = {}) {
  const [reading] = readAll(marked, settings);
  return reading.kind === 'function' ? reading.sample() : toSignal(reading, {});
}

export function refusalMessage(marked, settings = {}) {
  try {
    signalOf(marked, settings);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
  throw new Error(`"${marked}" was not refused`);
}

export function warningsOf({ notes }) {
  return notes.filter(({ severity }) => severity === 'warning');
}
