/** Whole processes: from a script to the strongest tone of its last line, which is at 1.25 kHz in each. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkAgreement, processContender } from '../lib/race.mjs';
import { figure, ratio, table } from '../lib/scorecard.mjs';

const twoTones = 'x = np.sin(2*np.pi*1250*t) + 0.3*np.sin(2*np.pi*4100*t)';

/** The lines after the time axis, and the speed over Python that is aimed at. */
const works = {
  recurrence: {
    lines: [twoTones, 'y = np.zeros(N)', 'for n in range(2, N):', '    y[n] = 0.2*x[n] + 1.2*y[n-1] - 0.72*y[n-2]'],
    target: 2,
  },
  sosfiltfilt: {
    lines: [
      'from scipy import signal',
      twoTones,
      "sos = signal.butter(8, 2000, fs=fs, output='sos')",
      'y = signal.sosfiltfilt(sos, x)',
    ],
    target: 2,
  },
  arithmetic: {
    lines: ['c = np.sin(2*np.pi*1250*t)', 'y = (1 + 0.3*np.cos(2*np.pi*5*t))*c*np.exp(-t/200) + 0.01*c**2'],
    target: 1,
  },
};

const strongestTone = 'print(np.fft.rfftfreq(N, 1/fs)[1 + np.argmax(np.abs(np.fft.rfft(y))[1:])])';

function contenders({ cliPath, folder, python }, name, length) {
  const lines = ['import numpy as np', 'fs = 10000', `N = ${length}`, 't = np.arange(N) / fs', ...works[name].lines];
  const path = join(folder, `${name}_${length}.py`);
  writeFileSync(path, [...lines, strongestTone].join('\n'));
  const at = `--at=${lines.length}:${lines.at(-1).indexOf('y') + 1}`;
  const checked = (tone) => (checkAgreement(name, [[tone]], [[1250]]), { result: [tone] });
  return {
    ours: processContender(process.execPath, [cliPath, 'spectrum', path, at], (stdout) =>
      checked(1000 * Number(/([\d.]+) kHz/.exec(stdout.split('\n\n')[1])?.[1])),
    ),
    script: python.command && processContender(python.command, [path], (stdout) => checked(Number(stdout))),
  };
}

export async function scripts(bench) {
  const { race, scorecard } = bench;
  const columns = ['Script', 'Fourier Lens', 'Python', 'Speed over Python'];
  const row = table('From a script on 10^6 samples to its peaks, as a whole process (ms)', columns);
  for (const [name, { target }] of Object.entries(works)) {
    const { ours, script } = await race(contenders(bench, name, 1e6));
    row(name, figure(ours), figure(script), ratio(script / ours));
    scorecard.atLeast(`Speed over Python, ${name}`, target, script / ours);
  }
  const [small, large] = [1e6, 1e7].map((length) => contenders(bench, 'sosfiltfilt', length).ours);
  const times = await race({ small, large });
  row('sosfiltfilt on 10^7 samples', figure(times.large), figure(), ratio());
  scorecard.atMost('Time of a script on 10^7 samples over 10^6', 13, times.large / times.small);
}

export async function start({ cliPath, race, scorecard }) {
  const { ours, bare } = await race({
    ours: processContender(process.execPath, [cliPath, 'fft', '--text=[1,2,3,4]', '--json'], (stdout) => ({
      result: JSON.parse(stdout).tables.result.re,
    })),
    bare: processContender(process.execPath, ['--eval', 'console.log("[10,-2,-2,-2]")'], (stdout) => ({
      result: JSON.parse(stdout),
    })),
  });
  const row = table('The command line on four numbers (ms)', [
    'Command',
    'Fourier Lens',
    'Bare Node',
    'Time over Node',
  ]);
  row('fft', figure(ours), figure(bare), ratio(ours / bare));
  scorecard.atMost('Time of the command line on four numbers over bare Node', 1.4, ours / bare);
}
