/** Test data whose spectra are known in closed form. */

/** `length` samples of amplitude·cos(2π·j / period). */
export function tone(amplitude, period, length) {
  return Array.from({ length }, (_, j) => Number((amplitude * Math.cos((2 * Math.PI * j) / period)).toFixed(9)));
}

/** A table with a time column in seconds and one signal in volts. */
export function csvOf(values, rate) {
  return `time (s),signal (V)\n${values.map((value, j) => `${j / rate},${value}\n`).join('')}`;
}

/** A mono 16-bit PCM file. */
export function wavOf(values, rate) {
  const data = Buffer.from(Int16Array.from(values, (value) => Math.round(32768 * value)).buffer);
  const header = Buffer.alloc(44);
  header.write('RIFF....WAVEfmt ');
  header.writeUInt32LE(36 + data.length, 4);
  [16, 0x10001, rate, 2 * rate, 0x100002].forEach((word, index) => header.writeUInt32LE(word, 16 + 4 * index));
  header.write('data', 36);
  header.writeUInt32LE(data.length, 40);
  return Buffer.concat([header, data]);
}

/** A Python notebook. Each cell is its source, or its source and what it printed. */
export function notebookOf(...cells) {
  return JSON.stringify({
    nbformat: 4,
    nbformat_minor: 2,
    metadata: { language_info: { name: 'python' } },
    cells: cells.map(([source, printed]) => ({
      cell_type: 'code',
      execution_count: null,
      metadata: {},
      source,
      outputs: printed ? [{ output_type: 'stream', name: 'stdout', text: printed }] : [],
    })),
  });
}
