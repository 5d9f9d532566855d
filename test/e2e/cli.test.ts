import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.mjs';
import { expectClose } from '../support/numbers';

function cli(words, input = '') {
  return spawnSync(process.execPath, [join(root, 'dist/cli.js'), ...words], {
    cwd: join(root, 'examples'),
    input,
    encoding: 'utf8',
  });
}

test('prints the answer and short tables', () => {
  const { status, stdout } = cli(['spectrum', 'vibration.csv']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Strongest tone 50 Hz/);
  expect(stdout).toMatch(/… 491 more rows/);
});

test('reads standard input, and prints JSON', () => {
  const { tables } = JSON.parse(cli(['fft', '-', '--shift', '--json'], '1\n2\n3\n4\n').stdout);
  expect(tables.result.index).toEqual([-2, -1, 0, 1]);
  expectClose(tables.result.re, [-2, -2, 10, -2], 2);
});

test('two cursors in one file are two inputs', () => {
  const { stdout } = cli(
    ['convolve', '-', '--language=python', '--at=1:6', '--at=3:6', '--json'],
    'a = [1, 2]\nb = [9]\nc = [1, 1]\n',
  );
  expect(JSON.parse(stdout).tables.result.re).toEqual([1, 3, 2]);
});

test.each([
  [['spectrum', '--text=[1,\n 2, 3x!]'], /line 2, column \d+: .*(3x|!)/],
  [['spectrum', 'absent.csv'], /absent\.csv: there is no such file/],
  [['spectrum', 'tone.py', '--at=999:1'], /has no line 999/],
  [['spectrum'], /needs an input/],
  [['spectre'], /no analysis “spectre”/],
])('%j is one message on standard error, with status 1', (words, message) => {
  const { status, stdout, stderr } = cli(words);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([1, '', 1]);
  expect(stderr).toMatch(message);
});

test('help lists the analyses, and an analysis’s options', () => {
  expect(cli(['--help']).stdout).toMatch(/^ {2}convolve +\S/m);
  expect(cli(['psd', '--help']).stdout).toContain('--segment=N');
});
