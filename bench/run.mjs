// npm run bench [-- group ...] [--fastest]: measures Fourier Lens beside its peers and prints Markdown tables.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { accuracy } from './groups/accuracy.mjs';
import { convolution, methods } from './groups/convolution.mjs';
import { commandLine, csv, scaling } from './groups/files.mjs';
import { formula } from './groups/formula.mjs';
import { panel } from './groups/panel.mjs';
import { scripts, start } from './groups/scripts.mjs';
import { first, lengths, powers, real } from './groups/transforms.mjs';
import { restartKeepingFreedMemory } from './lib/allocator.mjs';
import { buildSubject } from './lib/build.mjs';
import { racer } from './lib/race.mjs';
import { Scorecard } from './lib/scorecard.mjs';
import { startPython } from './peers/python.mjs';

const groups = {
  powers,
  lengths,
  real,
  first,
  accuracy,
  convolution,
  methods,
  csv,
  cli: commandLine,
  start,
  scripts,
  scaling,
  formula,
  panel,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { fastest: { type: 'boolean' } } });
const unknown = positionals.find((name) => !Object.hasOwn(groups, name));
if (unknown) {
  console.error(`There is no group "${unknown}". Choose from ${Object.keys(groups).join(', ')}.`);
  process.exit(1);
}

restartKeepingFreedMemory();
const subject = await buildSubject();
const folder = mkdtempSync(join(tmpdir(), 'fourier-lens-bench-'));
const python = await startPython(folder);
const scorecard = new Scorecard();
try {
  const statistic = values.fastest ? 'fastest' : 'median';
  const { scipy, numpy, fftw } = python.versions;
  console.log(`${cpus()[0]?.model.trim()}, ${cpus().length} cores; Node ${process.versions.node}.`);
  console.log(scipy ? `scipy ${scipy} on one thread, numpy ${numpy}.` : 'Python with scipy is not installed.');
  console.log(fftw ? `${fftw} with MEASURE plans.` : 'FFTW, which is called through that Python, is not installed.');
  console.log(`Each time is the ${statistic} of interleaved rounds.`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(groups)) {
    await groups[name]({ ...subject, folder, python, scorecard, race: racer(statistic) });
    subject.lens.releaseMemory();
  }
  scorecard.print();
} finally {
  await python.stop();
  rmSync(folder, { recursive: true, force: true });
}
