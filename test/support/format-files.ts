import { readFileSync } from 'node:fs';
import { readSource } from '../../src/input/read';
import { toSignal } from '../../src/input/signal';

/** The samples that fixtures/formats/write.py puts in every file. */
export const x = Array.from({ length: 12 }, (_, j) => ((j * j) % 11) - 5);
/** Its matrix of 12 by 2, as columns. */
export const grid = [0, 1].map((column) => x.map((_, row) => (2 * row + column) ** 2 % 13));

export function fixture(name) {
  return new Uint8Array(readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url)));
}

/** What a user would see of a file, in a form to match against. Without content, it is the fixture of that name. */
export function opened(name, options = {}, content = fixture(name), readNeighbour = undefined) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const [dataset] = readSource({ kind: 'bytes', name, bytes, readNeighbour }, options);
  const signal = toSignal(dataset, options);
  return {
    name: signal.name,
    unit: signal.unit,
    re: [...signal.re],
    im: signal.im && [...signal.im],
    rate: signal.axis.rate,
    per: signal.axis.unit,
    start: signal.axis.start,
    channels: dataset.channels.map(({ re }) => [...re]),
    columns: signal.columns,
    parts: dataset.parts?.names,
    notes: signal.notes.map(({ message }) => message).join('\n'),
    warnings: signal.notes.filter(({ severity }) => severity === 'warning').length,
    remedies: signal.notes.flatMap(({ remedies = [] }) => remedies.map((remedy) => remedy.options)),
  };
}
