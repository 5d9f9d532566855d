import { describe, expect, it } from 'vitest';
import { readBinary } from '../../../../src/formats/binary';
import { toSignal } from '../../../../src/input/signal';
import { npyFile, wavFile } from '../../../support/binary-files';
import { refusalOf } from '../../../support/tables';

const read = (bytes, options = {}, name = 'a.bin') => readBinary({ kind: 'bytes', name, bytes }, options);
const valuesOf = ({ channels }) => channels.flatMap(({ re, im }) => (im ? [[...re], [...im]] : [[...re]]));

describe('WAV', () => {
  it.each([
    [{ bits: 8 }, 'c000'],
    [{ bits: 16 }, '00400080'],
    [{ bits: 24 }, '000040000080'],
    [{ bits: 32 }, '0000004000000080'],
    [{ bits: 32, tag: 3 }, '0000003f000080bf'],
    [{ bits: 64, tag: 3, extensible: true }, '000000000000e03f000000000000f0bf'],
  ])('%j has full scale 1', (format, data) => {
    const dataset = read(wavFile(data, format));
    expect(valuesOf(dataset)).toEqual([[0.5, -1]]);
    expect(dataset).toMatchObject({ axis: { rate: 8000, unit: 's' }, notes: [] });
  });

  it('keeps channels apart', () => {
    expect(valuesOf(read(wavFile('c04080a06000', { bits: 8, channels: 3 })))).toEqual([
      [0.5, 0.25],
      [-0.5, -0.25],
      [0, -1],
    ]);
  });

  it.each([
    [1_000_000, 1],
    [0, 1],
    [0xffffffff, 0],
  ])('reads what is there when the header gives %i bytes', (size, warnings) => {
    const dataset = read(wavFile('00400080', { size }));
    expect(valuesOf(dataset)).toEqual([[0.5, -1]]);
    expect(dataset.notes).toHaveLength(warnings);
  });

  it.each([
    [wavFile('00', { tag: 7, bits: 8 }), /µ-law/],
    [wavFile('0000', { channels: 0 }), /damaged/],
    [wavFile('0000', { rate: 0 }), /damaged/],
    [wavFile(''), /no samples/],
    [wavFile('0000').subarray(0, 30), /cut short/],
  ])('refuses a file that it cannot read (%#)', (bytes, message) => {
    expect(refusalOf(() => read(bytes)).message).toMatch(message);
  });
});

// The bytes are those that numpy 2.4 writes for the expected values.
describe('.npy', () => {
  const matrix = npyFile("'|u1'", '(2, 3)', '010402050306', 'True');

  it.each([
    [npyFile("'>f8'", '(2,)', '3ff8000000000000c000000000000000'), {}, [[1.5, -2]]],
    [npyFile("'<f2'", '(4, 1)', '003e00c00100ff7b'), {}, [[1.5, -2, 2 ** -24, 65504]]],
    [
      npyFile("'>c8'", '(2,)', '3f8000004000000080000000c0400000'),
      {},
      [
        [1, -0],
        [2, -3],
      ],
    ],
    [npyFile("'<i8'", '(2,)', 'fbffffffffffffff0000000000010000'), {}, [[-5, 2 ** 40]]],
    [
      npyFile("[('t', '<f4'), ('v', '>i2')]", '(2,)', '0000000000010000003f0003'),
      {},
      [
        [0, 0.5],
        [1, 3],
      ],
    ],
    [
      matrix,
      {},
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    [
      matrix,
      { layout: 'columns' },
      [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
    ],
    [matrix, { layout: 'flat' }, [[1, 2, 3, 4, 5, 6]]],
  ])('reads array %#', (bytes, options, expected) => {
    expect(valuesOf(read(bytes, options))).toEqual(expected);
  });

  it.each([
    [npyFile("'<f8'", '(99999999999999,)', '00'), /cut off/],
    [npyFile("'|O'", '(1,)', '00'), /not plain numbers/],
    [npyFile("'|u1'", '(2, 2, 2)', '00'.repeat(8)), /one or two dimensions/],
    [npyFile("'<f8'", '(0,)', ''), /empty/],
    [matrix.subarray(0, 40), /damaged/],
  ])('refuses array %#', (bytes, message) => {
    expect(refusalOf(() => read(bytes)).message).toMatch(message);
  });
});

it('takes an evenly rising first column of an array as its axis', () => {
  const signal = toSignal(read(npyFile("'|u1'", '(5, 2)', '00050203040906010807')), {});
  expect([signal.axis.rate, ...signal.re]).toEqual([0.5, 5, 3, 9, 1, 7]);
});

describe('raw samples', () => {
  const bytes = Buffer.from('0100ffff02000080', 'hex');

  it.each([
    [{ as: 'int16' }, [[1, -1, 2, -32768]]],
    [{ as: 'uint16be' }, [[256, 65535, 512, 128]]],
    [
      { as: 'int16', channels: 2 },
      [
        [1, 2],
        [-1, -32768],
      ],
    ],
    [
      { as: 'int16,iq' },
      [
        [1, 2],
        [-1, -32768],
      ],
    ],
  ])('reads %j', (options, expected) => {
    expect(valuesOf(read(bytes, options))).toEqual(expected);
  });

  it('takes the type from an extension that names one', () => {
    expect(read(bytes, {}, 'a.cs16').form).toBe('raw int16 I/Q');
  });

  it('points out bytes left over', () => {
    expect(read(bytes, { as: 'int24' }).notes[0].message).toMatch(/2 bytes left over/);
  });

  it('offers common types for an unknown file, but not for an archive', () => {
    expect(refusalOf(() => read(bytes)).remedies).toContainEqual({
      label: 'Read as float32',
      options: { as: 'float32' },
    });
    expect(refusalOf(() => read(Buffer.from('PK\x03\x04\0\0\x08'))).message).toMatch(/zip/);
  });

  it('refuses more samples than the limit before reading any', () => {
    expect(refusalOf(() => read(new Uint8Array(2 ** 25 + 1), { as: 'uint8' })).message).toMatch(/33,554,432/);
  });

  it('leaves text alone, whatever the type', () => {
    expect(read(Buffer.from('0x7fff, 0x8000\n'), { as: 'int16' })).toBeUndefined();
    expect(read(Buffer.from('1,2\n', 'utf16le'))).toBeUndefined();
  });
});
