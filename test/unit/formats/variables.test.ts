import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { runAnalysis } from '../../../src/analyses/run';
import { parseNpz } from '../../../src/formats/binary/npy';
import { parseMat } from '../../../src/formats/mat';
import { valuesOf } from '../../../src/formats/stored/stored';
import { npyFile } from '../../support/binary-files';
import { fixture, grid, opened, x } from '../../support/format-files';
import { refusalOf, saying } from '../../support/tables';

const twice = x.map((value) => 2 * value);

describe('.mat', () => {
  const all = ['scipy-4', 'scipy-5', 'octave-v6', 'octave-v7', 'octave-text', 'octave-hdf5', 'layout-7.3'];

  it.each(all)('%s gives its vectors, matrices and rate', (stem) => {
    const name = `${stem}.mat`;
    expect(opened(name)).toMatchObject({ name: 'x', re: x, rate: 500, per: 's', warnings: 0 });
    expect(opened(name, { variable: 'z' })).toMatchObject({ re: x, im: twice, rate: 500 });
    expect(opened(name, { column: 'z' })).toMatchObject({ re: x, im: twice });
    expect(opened(name, { variable: 'grid' }).channels).toEqual(grid);
    expect(parseMat(fixture(name), name).get('grid').shape).toEqual([12, 2]);
  });

  it.each(['octave-v6.mat', 'octave-v7.mat', 'octave-text.mat'])('%s keeps types, structs and cells', (name) => {
    const variables = parseMat(fixture(name), name);
    expect(variables.get('label')).toEqual({ kind: 'text', rows: ['run 1'] });
    expect(variables.get('on').type.kind).toBe('bool');
    expect(variables.get('s').elements[0].get('inner').type).toEqual({ kind: 'float', bits: 32 });
    expect(variables.get('c').items).toMatchObject([{ type: { kind: 'int', bits: 16 } }, { rows: ['µ'] }]);
    for (const variable of ['s.inner', 'c{1}', 'rows.v']) expect(opened(name, { variable }).re).toEqual(x);
  });

  it('finds a rate in a struct of settings', () => {
    expect(opened('scipy-7.mat')).toMatchObject({ re: x, rate: 500, parts: ['run.accel'] });
  });

  it('names the variables when another is asked for', () => {
    expect(refusalOf(() => opened('scipy-5.mat', { variable: 'w' })).message).toMatch(/“x”, “z”, “grid”/);
  });

  it('refuses a variable that unpacks to more than it says, and one that says more than the limit', () => {
    const withSize = (size, filling) => {
      const packed = deflateSync(Buffer.concat([Buffer.from(Uint32Array.of(14, size).buffer), filling]), { level: 1 });
      const tag = Buffer.from(Uint32Array.of(15, packed.length).buffer);
      return () => parseMat(Buffer.concat([fixture('scipy-5.mat').subarray(0, 128), tag, packed]), 'a.mat');
    };
    expect(refusalOf(withSize(64, Buffer.alloc(2 ** 22))).message).toMatch(/longer than it says/);
    const noise = Buffer.from(new Float64Array(2 ** 18).map((_, j) => Math.sin(j)).buffer);
    expect(refusalOf(withSize(2 ** 30 + 8, noise)).message).toMatch(/unpacks to more than the limit/);
  });
});

describe('.npz and records', () => {
  const scalar = (value) => npyFile("'<f8'", '()', Buffer.from(Float64Array.of(value).buffer).toString('hex'));
  const archive = (scalars) =>
    zipSync({
      'x.npy': npyFile("'|u1'", '(4,)', '01050203'),
      ...Object.fromEntries(Object.entries(scalars).map(([name, value]) => [`${name}.npy`, scalar(value)])),
    });

  it('takes time from a neighbouring vector', () => {
    expect(opened('plain.npz')).toMatchObject({ name: 'x', re: x, rate: 500, columns: ['x', 'y'], notes: '' });
    expect(opened('plain.npz', { variable: 'y' })).toMatchObject({ name: 'y', re: twice, rate: 500 });
    expect(opened('plain.npz', { variable: 't' }).re[1]).toBe(0.002);
    expect(parseNpz(fixture('plain.npz'), '').get('label').rows).toEqual(['run 1']);
  });

  it('starts on the longest array, offers the rest, and says what it cannot read', () => {
    expect(opened('packed.npz')).toMatchObject({
      im: twice,
      rate: 500,
      remedies: [{ variable: 'short' }],
      notes: saying(/notes is an array of Python objects/),
    });
    expect([...valuesOf(parseNpz(fixture('packed.npz'), '').get('short'), '').re]).toEqual([1, 2, 3]);
  });

  it('takes a second input from another variable', () => {
    const sources = [{ kind: 'bytes', name: 'a.npz', bytes: fixture('packed.npz') }];
    const { inputs, report } = runAnalysis({ analysis: 'convolve', sources, options: { secondColumn: 'short' } });
    expect(inputs.map(({ length }) => length)).toEqual([12, 3]);
    expect(report.hints.variable).toMatchObject({ hidden: false, choices: ['short', 'z'], chosen: 'z' });
  });

  it.each([
    [{ Fs: 8000 }, 8000],
    [{ dt: 0.004 }, 250],
    [{ rate: 25, sr: 48_828 }, 48_828],
    [{ dt_ms: 4 }, 250],
    [{ sampleRateMHz: 2 }, 2e6],
    [{ fs: 250, Ts: 0.004, f0: 50 }, 250],
  ])('takes the rate from %j', (scalars, rate) => {
    expect(opened('a.npz', {}, archive(scalars))).toMatchObject({ rate, per: 's' });
  });

  it('only offers rates that disagree', () => {
    expect(opened('a.npz', {}, archive({ fs: 8000, fs_out: 1000 }))).toMatchObject({
      per: 'sample',
      remedies: [{ rate: 8000 }, { rate: 1000 }],
    });
  });

  it('refuses an archive with a changed byte, or cut off', () => {
    const bytes = fixture('plain.npz');
    expect(refusalOf(() => opened('a.npz', {}, bytes.with(220, 9))).message).toMatch(/checksum/);
    expect(refusalOf(() => opened('a.npz', {}, bytes.subarray(0, 600))).message).toMatch(/cut off/);
  });

  it('reads records with padding, subarrays, brackets and Latin-1', () => {
    const { channels, ...signal } = opened('records.npy', { column: 'Höhe' });
    expect(signal).toMatchObject({ re: x, rate: 500 });
    expect(channels.slice(-2)).toEqual(grid);
  });
});

describe.each(['earliest.h5', 'latest.h5'])('%s', (name) => {
  it.each(['plain', 'single', 'chunked', 'lzf', 'growing', 'growing twice'])('reads %s storage', (way) => {
    expect(opened(name, { variable: `grids/${way}` })).toMatchObject({ channels: grid, rate: 500 });
  });

  it('reads complex numbers, records, calibrations and fill values', () => {
    expect(opened(name, { variable: 'z' })).toMatchObject({ re: x, im: twice });
    expect(opened(name, { variable: 'big-endian' }).re).toEqual(x);
    expect(opened(name, { variable: 'table/volts' })).toMatchObject({ re: x, rate: 500 });
    expect(opened(name, { variable: 'counts' })).toMatchObject({ re: x, unit: 'mV' });
    expect(opened(name, { variable: 'half written' }).re).toEqual([1, 2, 7, 7, 7, 7]);
  });

  it('refuses an unknown filter by name, and a file that is cut off', () => {
    expect(refusalOf(() => opened(name, { variable: 'packed oddly' })).message).toMatch(/scale-offset/);
    expect(refusalOf(() => opened(name, {}, fixture(name).subarray(0, 3000))).message).toMatch(/cut off/);
  });
});
