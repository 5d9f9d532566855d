/** From a file to an answer. Every file holds a 1.25 kHz tone in noise, sampled at 10 kHz. */
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { complexZeros, noise } from '../lib/data.mjs';
import { checkAgreement, contender, processContender } from '../lib/race.mjs';
import { figure, lengthLabel, ratio, table } from '../lib/scorecard.mjs';
import { peerScript } from '../peers/python.mjs';

const [rate, tone] = [10_000, 1250];
const rowsAtATime = 100_000;

const recording = (length) => noise(length).map((value, j) => Math.sin((2 * Math.PI * tone * j) / rate) + value / 4);

export function csvFile(folder, rows) {
  const path = join(folder, `recording-${rows}.csv`);
  if (existsSync(path)) return path;
  const values = recording(rows);
  writeFileSync(path, 'time,value\n');
  for (let from = 0; from < rows; from += rowsAtATime) {
    const line = (value, j) => `${((from + j) / rate).toFixed(4)},${value.toFixed(6)}\n`;
    appendFileSync(path, Array.from(values.subarray(from, from + rowsAtATime), line).join(''));
  }
  return path;
}

/** The `spectrum` command as a whole process. The peak memory of each run is added to `peaks`. */
function spectrumCommand(cliPath, file, peaks = []) {
  const preload = fileURLToPath(new URL('../lib/report-memory.cjs', import.meta.url));
  return processContender(process.execPath, ['--require', preload, cliPath, 'spectrum', file], (stdout, stderr) => {
    peaks.push(Number(stderr));
    const result = [1000 * Number(/tone\D*([\d.]+) kHz/.exec(stdout)?.[1])];
    checkAgreement('the spectrum command', [result], [[tone]]);
    return { result };
  });
}

export async function csv({ lens, folder, python, race, scorecard }) {
  const path = csvFile(folder, 1e6);
  const read = () => lens.readSource({ kind: 'bytes', name: 'recording.csv', bytes: readFileSync(path) }, {});
  const { ours, numpy } = await race({
    ours: contender(read, ([{ channels }]) => [channels[1].re]),
    numpy: await python.contender('loadtxt', path),
  });
  const row = table('Reading a two-column CSV (ms)', ['Rows', 'Fourier Lens', 'numpy.loadtxt', 'Speed over numpy']);
  row(lengthLabel(1e6), figure(ours), figure(numpy), ratio(numpy / ours));
  scorecard.atLeast('Speed over numpy.loadtxt, a million rows', 1, numpy / ours);
}

export async function commandLine({ cliPath, folder, python, race, scorecard }) {
  const path = csvFile(folder, 1e6);
  const args = [peerScript('strongest-tone.py'), path];
  const { ours, script } = await race({
    ours: spectrumCommand(cliPath, path),
    script: python.command && processContender(python.command, args, (stdout) => ({ result: [Number(stdout)] })),
  });
  const columns = ['Rows', 'fourier-lens spectrum', 'loadtxt and rfft', 'Speed over the script'];
  const row = table('From that CSV to its peaks, as a whole process (ms)', columns);
  row(lengthLabel(1e6), figure(ours), figure(script), ratio(script / ours));
  scorecard.atLeast('Speed of the command line over a numpy script', 1.25, script / ours);
}

export async function scaling({ lens, cliPath, folder, race, scorecard }) {
  const columns = ['Work', '10^6 (ms)', '10^7 (ms)', 'Ratio', 'Peak bytes a sample at 10^7'];
  const row = table('From a million samples to ten million', columns);
  const report = (work, { small, large }, bytes) => {
    row(work, figure(small), figure(large), ratio(large / small), figure(bytes));
    scorecard.atMost('Time for 10^7 samples over time for 10^6', 13, large / small, work);
    scorecard.atMost('Peak bytes a sample, whole process, 10^7 samples', 100, bytes, work);
  };
  const transform = (x, out = complexZeros(x.length / 2 + 1)) => contender(() => lens.rfft(x, x.length, out));
  report('rfft', await race({ small: transform(noise(1e6)), large: transform(noise(1e7)) }, { compare: [] }));
  lens.releaseMemory();

  const peaks = [];
  const times = await race({
    small: spectrumCommand(cliPath, csvFile(folder, 1e6)),
    large: spectrumCommand(cliPath, csvFile(folder, 1e7), peaks),
  });
  report('spectrum of a CSV', times, Math.max(...peaks) / 1e7);
}
