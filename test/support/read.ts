import { Refusal } from '../../src/core/refusal';
import { readSource } from '../../src/input/read';

/** A source from text in which ‹ and › mark selections and ‸ the cursor. */
export function markedSource(marked, { name = 'text', language = undefined } = {}) {
  const selection = [];
  let cursor;
  let removed = 0;
  const text = marked.replace(/[‹›‸]/g, (mark, index) => {
    const at = index - removed++;
    if (mark === '‸') cursor = at;
    else if (mark === '‹') selection.push({ start: at, end: at });
    else selection.at(-1).end = at;
    return '';
  });
  return { kind: 'text', name, language, text, cursor, selection: selection.length ? selection : undefined };
}

export function readAll(marked, { name = undefined, language = undefined, ...options } = {}) {
  return readSource(markedSource(marked, { name, language }), options);
}

export function readOne(marked, settings = {}) {
  const readings = readAll(marked, settings);
  if (readings.length !== 1 || readings[0].kind !== 'dataset') {
    throw new Error(`Expected one dataset, got ${readings.map(({ kind }) => kind).join(', ')}`);
  }
  return readings[0];
}

/** A real channel as numbers, a complex one as [re, im] pairs; several channels as a list of these. */
export function valuesOf({ channels }) {
  const lists = channels.map(({ re, im }) => Array.from(re, (value, j) => (im ? [value + 0, im[j] + 0] : value + 0)));
  return lists.length === 1 ? lists[0] : { channels: lists };
}

export function values(marked, settings = {}) {
  return valuesOf(readOne(marked, settings));
}

export function refusalOf(marked, settings = {}) {
  let readings;
  try {
    readings = readAll(marked, settings);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  const read = readings.map((reading) => (reading.kind === 'dataset' ? valuesOf(reading) : reading.formula.text));
  throw new Error(`Expected a refusal, got ${JSON.stringify(read)}`);
}

export function messages({ notes }) {
  return notes.map(({ message }) => message).join('\n');
}

export function remedies({ notes }) {
  return notes.flatMap((note) => note.remedies ?? []).map(({ options }) => options);
}
