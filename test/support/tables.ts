import { expect } from 'vitest';
import { Refusal } from '../../src/core/refusal';
import { toSignal } from '../../src/input/signal';
import { readTables } from '../../src/formats/table';

/** The text as a file. Each stretch between « and » is selected. */
function sourceOf(marked) {
  const selection = [];
  let text = '';
  for (const [at, piece] of marked.split(/[«»]/).entries()) {
    if (at % 2) selection.push({ start: text.length, end: text.length + piece.length });
    text += piece;
  }
  return { kind: 'text', name: 'data.csv', text, selection: selection.length > 0 ? selection : undefined };
}

export function tableOf(text, options = {}) {
  return readTables(sourceOf(text), options)?.[0];
}

/** What a user would see of a table's signal, in a form to match against. */
export function seen(text, options = {}) {
  const table = tableOf(text, options);
  expect(table, 'no table was found').toBeDefined();
  const { name, unit, re, im, axis, notes, columns, overlays } = toSignal(table, options);
  return {
    name,
    unit,
    re: [...re],
    im: im && [...im],
    rate: axis.rate,
    per: axis.unit,
    start: axis.start,
    origin: axis.origin,
    columns,
    overlays: overlays?.map((overlay) => [...overlay.re]),
    notes: notes.map(({ message }) => message).join('\n'),
    remedies: notes.flatMap(({ remedies = [] }) => remedies.map((remedy) => remedy.options)),
  };
}

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  return expect.unreachable('nothing was refused');
}

export const saying = (pattern) => expect.stringMatching(pattern);
