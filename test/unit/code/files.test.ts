import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runAnalysis } from '../../../src/analyses/run';
import { neighboursOf } from '../../../src/worker/local-files.node';
import { arrayOf, runScript } from '../../support/references';

const folder = join(import.meta.dirname, '../../fixtures/scripts');

/** With the cursor on the last line, so that only what it needs is run. */
function pointed(name, text) {
  const readNeighbour = neighboursOf(join(folder, name));
  const source = { kind: 'text' as const, name, text, cursor: text.lastIndexOf('\n') + 1, readNeighbour };
  const { samples, inputs, report } = runAnalysis({ analysis: 'signal', sources: [source], options: {} });
  return { values: [...samples[0].re], input: inputs[0], notes: report.notes.map(({ message }) => message).join(' ') };
}

const python = (text) => pointed('s.py', `import numpy as np, pandas as pd, os, csv, librosa\n${text}`);
const matlab = (text) => pointed('s.m', text);
const column = [1.5, -2, 300, 4];

describe("MATLAB's readers that Octave lacks give the numbers that the files spell", () => {
  it.each([
    ["readmatrix('data/headed.csv')", [0, 1.5, 0.5, 2.5, 1, -3]],
    ["readmatrix('data/gaps.csv', 'NumHeaderLines', 1)", [4, NaN, 6, 7, 8.5, 9]],
    ['T.level', [1.5, 2.5, -3]],
    ['T{2:end, end}', [2.5, -3]],
    ["table2array(T(:, {'time'}))", [0, 0.5, 1]],
    ['[height(T) width(T) size(T)]', [3, 2, 3, 2]],
    ['U.Var3', [3, 6, 9]],
  ])('%s', (code, expected) => {
    const variables = runScript(
      'a.m',
      `T = readtable('data/headed.csv'); U = readtable('data/gaps.csv'); y = ${code};`,
    );
    expect([...arrayOf(variables.get('y'), 'matlab').samples().re]).toEqual(expected);
  });
});

describe('a WAV file', () => {
  it('gives its rate, although no variable holds it', () => {
    for (const { input } of [
      matlab("x = audioread('data/stereo.wav');\ny = 2*x(:, 2);"),
      python("from scipy.io import wavfile\ny = wavfile.read('data/u8.wav')[1] - 128.0"),
    ]) {
      expect(input.sampleRate).toBe(8000);
      expect(input.description).toContain('the WAV header');
    }
  });

  it("is mixed down by librosa to the mean of soundfile's channels", () => {
    const { re } = JSON.parse(readFileSync(join(folder, 'files-pandas.py.json'), 'utf8')).stereo;
    const found = runScript('a.py', "import librosa\ny, _ = librosa.load('data/stereo.wav', sr=None)").get('y');
    expect([...arrayOf(found, 'python').samples().re]).toEqual([0, 2, 4, 6, 8, 10].map((j) => (re[j] + re[j + 1]) / 2));
  });
});

describe('what is run for a value', () => {
  it.each([
    ['next(f)', column.slice(1)],
    ['f.readline(); f.readline()', column.slice(2)],
    ['for line in f:\n  if line[0] == "-": break', column.slice(2)],
  ])('includes %j, which moves through the file', (skip, expected) => {
    expect(python(`f = open('data/column.txt')\n${skip}\ny = np.loadtxt(f)`).values).toEqual(expected);
  });

  it("includes MATLAB's fgetl and a frame's change in place", () => {
    expect(matlab("f = fopen('data/column.txt');\nfgetl(f);\ny = fscanf(f, '%f');").values).toEqual(column.slice(1));
    expect(python("d = pd.read_csv('data/run.csv')\nd.dropna(inplace=True)\ny = d['n']").values).toEqual([3, 4, 6, -7]);
  });

  it('is not hindered by the writing of other files, or of this one afterwards', () => {
    const code = "x = np.loadtxt('data/column.txt')\nnp.savetxt('data/column.txt', 2*x)\nnp.save('b', x)\ny = x + 0";
    expect(python(code).values).toEqual(column);
  });

  it('warns where a file may have been written', () => {
    expect(python("np.savetxt(unknown(), [1])\ny = np.loadtxt('data/column.txt')").notes).toMatch(/name is not known/);
  });
});

describe('a refusal names the cause', () => {
  const stale = /writes “.*” before it reads it/;
  const frame = "d = pd.read_csv('data/run.csv')\n";

  it.each([
    ["y = np.loadtxt('absent.txt')", /no file “absent\.txt”/],
    ["np.savetxt('./data/column.txt', [1, 2])\ny = np.loadtxt('data/column.txt')", stale],
    ["np.save('data/matrix', [1, 2])\ny = np.load('data/matrix.npy')", stale],
    ["with open('data/column.txt', 'w') as f:\n  f.write('1')\ny = np.loadtxt('data/column.txt')", stale],
    ["def keep():\n  pd.DataFrame([1]).to_csv('data/run.csv')\nkeep()\ny = pd.read_csv('data/run.csv').n", stale],
    ["os.chdir('data')\ny = np.loadtxt('data/column.txt')", /working directory/],
    ["y = np.loadtxt('data/headed.csv', delimiter=',')", /Line 1 of “data\/headed.csv” has “time”/],
    ["y = np.loadtxt('data/column.txt', converters={})", /“converters”/],
    ["y = np.load('data/column.txt', allow_pickle=True)", /no pickle/],
    ["y = librosa.load('data/u8.wav')[0]", /sr=None/],
    [`${frame}y = d['V']`, /no column “V”.*“v”/],
    [`${frame}y = d.n[1:] - d.n[:-1]`, /pairs by label/],
    [`${frame}d.loc[1, 'n'] = 0\ny = d.n`, /whole column/],
    [`${frame}d.sort_values('n', inplace=True)\ny = d.n`, /sort_values/],
  ])('%j', (code, message) => expect(() => python(code)).toThrow(message));

  it.each([
    ['load absent\ny = 2*x;', /no file “absent\.mat”/],
    ["x = 1:4; save data/record x\nS = load('data/record.mat');\ny = S.ecg;", stale],
    ["audiowrite('data/u8.wav', [0 1], 8);\ny = audioread('data/u8.wav');", stale],
    ["y = readmatrix('data/gaps.csv', 'Range', 'A2');", /“Range”/],
  ])('%j', (code, message) => expect(() => matlab(code)).toThrow(message));
});
