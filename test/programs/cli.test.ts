import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.mjs';
import { pythonWith } from '../../scripts/lib/test-tools.mjs';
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
  [['spectrum', 'vibration.csv', '--rate'], /--rate needs a value/],
  [['spectrum', '--rat', '100', 'vibration.csv'], /no option “rat”/],
  [['fft', '--shfit', 'vibration.csv'], /no option “shfit”/],
  [['spectrum', 'vibration.csv', '--out', 'a.png'], /must end in \.svg, \.csv or \.npy/],
  [['spectrum', 'vibration.csv', '--out', 'absent/a.csv'], /Cannot write absent\/a\.csv: its folder does not exist/],
  [['spectrum', 'vibration.csv', '--out', 'absent/a.csv', '--table', 'tones'], /no table “tones”\. It has .*peaks/],
  [['spectrum', 'vibration.csv', '--plot', 'phase'], /add --out/],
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

describe('--out', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fourier lens '));
  afterAll(() => rmSync(folder, { recursive: true }));
  const out = (...names) => names.flatMap((name) => ['--out', join(folder, name)]);
  const python = (program) =>
    JSON.parse(execFileSync(pythonWith('numpy'), ['-c', program], { cwd: folder, encoding: 'utf8' }));

  test('writes the numbers of the main plot as CSV and as .npy, which numpy reads', () => {
    const { stdout } = cli(['spectrum', '--text', '[4, 1, -2, 1]', '--rate', '100', ...out('a.csv', 'a.npy')]);
    expect(stdout).toMatch(/Strongest tone 25 Hz.*Wrote .*a\.csv: Spectrum, 3 rows of Frequency \(Hz\), Amplitude/s);
    const tables = python(`import json, numpy as np
print(json.dumps([a[:, :2].ravel().tolist() for a in (np.load('a.npy'), np.genfromtxt('a.csv', delimiter=',')[1:])]))`);
    for (const table of tables) expectClose(table, [0, 1, 25, 3, 50, 0], 2);
  });

  test('writes another table on request, and leaves the JSON alone on standard output', () => {
    const { stdout, stderr } = cli(['spectrum', 'vibration.csv', '--table', 'peaks', '--json', ...out('peaks.csv')]);
    const rows = readFileSync(join(folder, 'peaks.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows.map(parseFloat)).toEqual(JSON.parse(stdout).tables.peaks.frequency);
    expect(stderr).toMatch(/^Wrote /);
  });

  test('writes an SVG in which an XML parser finds a header as text', () => {
    const header = '</text><script>&a';
    cli(['signal', '-', '--overlay', 'b', ...out('a.svg')], `t,${header},b\n0,1,2\n1,-2,1\n2,3,0\n`);
    const { tags, texts } = python(`import json, xml.etree.ElementTree as tree
every = list(tree.parse('a.svg').iter())
print(json.dumps({'tags': [e.tag.split('}')[1] for e in every], 'texts': [e.text for e in every]}))`);
    expect(tags).not.toContain('script');
    expect(texts).toContain(header);
  });

  test('does not overwrite an input', () => {
    const path = join(folder, 'input.csv');
    writeFileSync(path, '1\n2\n');
    expect(cli(['fft', path, ...out('input.csv')]).stderr).toMatch(/would overwrite the input/);
    expect(readFileSync(path, 'utf8')).toBe('1\n2\n');
  });
});
