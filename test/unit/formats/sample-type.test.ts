import { describe, expect, it } from 'vitest';
import { parseSampleType } from '../../../src/formats/sample-type';
import { readOne, refusalOf, remedies, values } from '../../support/read';

describe('the name of a sample type', () => {
  it.each([
    ['int16', 'int', 16, 0],
    ['U8', 'uint', 8, 0],
    ['s12', 'int', 12, 0],
    ['int24_t', 'int', 24, 0],
    ['double', 'float', 64, 0],
    ['q15', 'int', 16, 15],
    ['q12', 'int', 16, 12],
    ['q1.15', 'int', 16, 15],
    ['q0.15', 'int', 16, 15],
    ['q2.14', 'int', 16, 14],
    ['q2.10', 'int', 12, 10],
    ['uq8.8', 'uint', 16, 8],
  ])('%s gives a format', (name, kind, bits, fractionBits) => {
    expect(parseSampleType(name)).toEqual({ format: { kind, bits, fractionBits }, bigEndian: false, iq: false });
  });

  it('may carry a byte order and a pairing', () => {
    expect(parseSampleType('int16be, iq')).toMatchObject({ format: { bits: 16 }, bigEndian: true, iq: true });
    expect(parseSampleType('cf32_le')).toMatchObject({
      format: { kind: 'float', bits: 32 },
      bigEndian: false,
      iq: true,
    });
  });

  it.each(['wobble', 'int99', 'float24', 'int8,int16', 'constructor'])('%s is refused', (name) => {
    expect(() => parseSampleType(name)).toThrow(/not a sample type/);
  });
});

describe('as', () => {
  it.each([
    ['[0xFFFF, -1, 1]', 'int16', [-1, -1, 1]],
    ['[-1, 1]', 'uint8', [255, 1]],
    ['[0x800, 0x7FF]', 'int12', [-2048, 2047]],
    ['[0x4000, -8192, NaN]', 'q15', [0.5, -0.25, NaN]],
    ['int16_t x[] = {0xC000, 1};', 'uint16', [49152, 1]],
    ['q15_t x[] = {0xC000, 1};', 'int16', [-16384, 1]],
    ['q15_t x[] = {0x4000, 0xC000};', 'q15', [0.5, -0.5]],
    ['q15_t x[] = {0x4000, 0xC000};', 'iq', [[0.5, -0.5]]],
    [
      '[0xFF, 1, 2, 0xFE]',
      'int8,iq',
      [
        [-1, 1],
        [2, -2],
      ],
    ],
    [
      '[[1, 2], [3, 4], [5, 6]]',
      'iq',
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    ],
    [
      '[[1, 2], [3, 4]]',
      'iq',
      [
        [1, 2],
        [3, 4],
      ],
    ],
  ])('reads %s as %s', (text, as, expected) => {
    expect(values(text, { as })).toEqual(expected);
  });

  it("leaves a table's time column alone", () => {
    expect(values('t,v\n0,255\n0.5,1\n1,128', { as: 'int8' })).toEqual({
      channels: [
        [0, 0.5, 1],
        [-1, 1, -128],
      ],
    });
  });

  it('refuses values that the type cannot hold, and half a pair', () => {
    expect(refusalOf('[1, 300]', { as: 'int8' }).message).toMatch(/Value 2 .* 300/);
    expect(refusalOf('[0.5, 1]', { as: 'q15' }).message).toMatch(/not an integer/);
    expect(refusalOf('[1, 2, 3]', { as: 'iq' }).message).toMatch(/pairs/);
  });
});

describe('the offer of iq', () => {
  const list = (length, valueAt) => JSON.stringify(Array.from({ length }, (_, j) => valueAt(j)));
  const rotating = (cycles) => (j) => Math.cos((2 * Math.PI * cycles * (j >> 1)) / 64 - (j % 2) * (Math.PI / 2));

  it.each([
    ['a complex tone', list(128, rotating(19))],
    ['a short one', '[1, 0, 0, 1, -1, 0, 0, -1]'],
    ['two slow complex tones', list(128, (j) => rotating(2)(j) + 0.5 * rotating(-3)(j))],
    ['real data with zero imaginary parts', list(32, (j) => (j % 2 ? 0 : Math.sin(j)))],
    ['a telling name', 'int16_t rx_iq[] = {5, 1, 7, 2};'],
  ])('is made for %s', (_, text) => {
    expect(remedies(readOne(text))).toEqual([{ as: 'iq' }]);
  });

  it('is not made for a real tone of any frequency, a constant or an impulse', () => {
    const tones = Array.from({ length: 129 }, (_, k) => list(64, (j) => Math.cos((Math.PI * k * j) / 128 + 0.4)));
    for (const text of [
      ...tones,
      list(64, () => 0),
      list(64, (j) => Number(j === 0)),
      list(64, (j) => [1, 0, -1, 0][j % 4]),
    ]) {
      expect(readOne(text).notes).toEqual([]);
    }
  });
});
