/** The options for one period of length 2π, centred on 0. */
export const centred = { from: '-pi', to: 'pi' };

/** f at the `size` equally spaced points of [from, to). */
export function onGrid(f, size, from = -Math.PI, to = Math.PI) {
  return Array.from({ length: size }, (_, j) => f(from + ((to - from) * j) / size));
}

export function warningsOf(report) {
  return report.notes
    .filter((note) => note.severity === 'warning')
    .map((note) => note.message)
    .join('\n');
}

export function notesOf(report) {
  return report.notes.map((note) => note.message).join('\n');
}
