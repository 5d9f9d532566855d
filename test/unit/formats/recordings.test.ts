import { describe, expect, it } from 'vitest';
import { parseWav } from '../../../src/formats/binary/wav';
import { readSource } from '../../../src/input/read';
import { fixture, opened, x } from '../../support/format-files';
import { refusalOf, saying } from '../../support/tables';

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part.buffer ?? part)));

describe('workbooks', () => {
  it.each(['openpyxl.xlsx', 'libreoffice.xlsx'])('%s starts on the sheet with the most numbers', (name) => {
    const parts = ['Read me', 'Run <1>', 'Days'];
    expect(opened(name)).toMatchObject({ name: 'Accel', unit: 'g', re: x, rate: 500, parts });
    expect(opened(name, { variable: 'days' })).toMatchObject({ re: x.slice(0, 6), rate: 1 / 21_600, per: 's' });
    expect(refusalOf(() => opened(name, { variable: '1' })).message).toMatch(/no table of numbers/);
  });

  it('reads the results of formulas, and says when they were not saved', () => {
    expect(opened('libreoffice.xlsx', { column: 'Twice' }).re).toEqual(x.map((value) => 2 * value));
    expect(opened('openpyxl.xlsx').notes).toMatch(/12 formulas saved without a result/);
  });
});

describe('SPICE', () => {
  it.each(['ngspice-ascii.raw', 'ngspice-binary.raw'])('%s has the sine and the low-pass of its circuit', (name) => {
    const { channels, ...signal } = opened(name);
    expect(signal).toMatchObject({ name: 'v(out)', unit: 'V', parts: ['AC Analysis', 'Transient Analysis'] });
    const [time, out] = channels;
    expect(time.at(-1)).toBeCloseTo(1e-3, 15);
    out.forEach((value, j) => expect(value).toBeCloseTo(Math.sin(2000 * Math.PI * time[j]), 12));
    const { re, im } = opened(name, { variable: 'AC Analysis' });
    [100, 200, 300, 400].forEach((frequency, j) => {
      const ratio = (2 * Math.PI * frequency) / 1000;
      expect(re[j]).toBeCloseTo(1 / (1 + ratio ** 2), 12);
      expect(im[j]).toBeCloseTo(-ratio / (1 + ratio ** 2), 12);
    });
  });

  it("reads LTspice's UTF-16, singles, signed times and steps", () => {
    const header =
      'Title: a\nPlotname: Transient Analysis\nFlags: real forward stepped\nNo. Variables: 2\nNo. Points: 6\n' +
      'Offset: 1\nCommand: LTspice\nVariables:\n\t0\ttime\ttime\n\t1\tV(a)\tvoltage\nBinary:\n';
    const points = [0, -0.5, 1, 0, 0.5, 1].flatMap((time, j) => [Float64Array.of(time), Float32Array.of(x[j])]);
    const bytes = Buffer.concat([Buffer.from(header, 'utf16le'), bytesOf(...points)]);
    expect(opened('a.raw', {}, bytes)).toMatchObject({ re: x.slice(0, 3), rate: 2, start: 1 });
    expect(opened('a.raw', { variable: 'step 2' }, bytes).re).toEqual(x.slice(3, 6));
  });

  it('warns of a file that is cut off', () => {
    expect(opened('a.raw', {}, fixture('ngspice-binary.raw').subarray(0, -100)).notes).toMatch(/The header gives/);
  });
});

describe('SigMF and raw I/Q', () => {
  const data = bytesOf(Int16Array.from(x));
  const meta = (global, captures = []) => Buffer.from(JSON.stringify({ global, captures }));
  const read = (name, bytes, companion, options = {}) =>
    readSource({ kind: 'bytes', name, bytes, companion }, options)[0];

  it('reads a recording from either of its files', () => {
    const description = meta({ 'core:datatype': 'ci16_le', 'core:sample_rate': 1e6 }, [{ 'core:frequency': 433.92e6 }]);
    for (const dataset of [read('a.sigmf-meta', description, data), read('a.sigmf-data', data, description)]) {
      expect([...dataset.channels[0].im]).toEqual(x.filter((_, j) => j % 2));
      expect(dataset).toMatchObject({ axis: { rate: 1e6 }, notes: [{ message: saying(/433.92 MHz/) }] });
    }
  });

  it('keeps captures apart, and skips their headers', () => {
    const captures = [0, 4].map((start) => ({ 'core:sample_start': start, 'core:header_bytes': 2 }));
    const capture = (variable) =>
      read('a.sigmf-data', data, meta({ 'core:datatype': 'ri16_le' }, captures), { variable });
    expect([...capture().channels[0].re]).toEqual(x.slice(1, 5));
    expect([...capture('2').channels[0].re]).toEqual(x.slice(6));
  });

  it('reads an archive', () => {
    expect(opened('tarfile.sigmf')).toMatchObject({ re: x, rate: 500 });
  });

  it('names the file that is missing, and reads the samples alone once given their type', () => {
    expect(refusalOf(() => read('a.sigmf-data', data)).message).toMatch(/a.sigmf-meta is not beside it/);
    expect(read('a.sigmf-data', data, undefined, { as: 'ci16' }).channels[0].re).toHaveLength(6);
  });

  it.each([
    ['a.cu8', {}],
    ['a.bin', { as: 'uint8,iq' }],
  ])('centres the unsigned I/Q of %s', (name, options) => {
    expect(opened(name, options, Uint8Array.of(0, 255, 128, 127))).toMatchObject({
      re: [-127.5, 0.5],
      im: [127.5, -0.5],
    });
  });
});

describe('WAV', () => {
  const chunk = (id, body, size = body.length) => bytesOf(id, Uint32Array.of(size), new Uint8Array(body));
  const format = (room, bits) => chunk('fmt ', bytesOf(Uint16Array.of(1, 1, 8000, 0, 0, 0, room, bits)));
  const wav = (...chunks) => Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), ...chunks]);
  const halves = [0.5, -0.5, 2 ** -23];

  it.each([
    ['24 bits at the top of 32', 4, 24, Int32Array.of(2 ** 30, -(2 ** 30), 256)],
    ['24 bits at the bottom of 32', 4, 24, Int32Array.of(2 ** 22, -(2 ** 22), 1)],
    ['the same with no sign above them', 4, 24, Int32Array.of(2 ** 22, 3 * 2 ** 22, 1)],
    ['36 bits in 40', 5, 36, Uint8Array.of(0, 0, 0, 0, 64, 0, 0, 0, 0, 192, 0, 0, 1, 0, 0)],
  ])('reads %s', (_, room, bits, samples) => {
    expect(opened('a.wav', {}, wav(format(room, bits), chunk('data', bytesOf(samples)))).re).toEqual(halves);
  });

  it.each([
    [4, 0],
    [0xffffffff, 4],
  ])('takes a size of %d from ds64 only when the data chunk defers to it', (size, longSize) => {
    const sizes = chunk('ds64', bytesOf(Uint32Array.of(0, 0, longSize, 0, 0, 0, 0)));
    const bytes = wav(
      sizes,
      format(2, 16),
      chunk('data', bytesOf(Int16Array.of(3, -4)), size),
      chunk('LIST', bytesOf('abcd')),
    );
    expect(parseWav(bytes, '')).toMatchObject({ channels: [Float64Array.of(3, -4)], rate: 8000, bits: 16, notes: [] });
  });

  it('reads the big-endian extensible files of SoX', () => {
    expect(opened('sox-rifx.wav')).toMatchObject({ re: x.map((value) => value / 8), rate: 500 });
  });
});
