import { expect, it } from 'vitest';
import { poolHeatMap } from '../../../src/worker/pool';

function heatMap(columns, rows, values) {
  return { columns: { start: 10, step: 2, count: columns }, rows: { start: 0, step: 1, count: rows }, values };
}

it('keeps one hot cell among a million, in the pixel that covers it', () => {
  const values = new Float32Array(1_000_000).fill(-80);
  values[777 * 1000 + 123] = -3;
  const tile = poolHeatMap(heatMap(1000, 1000, values), { x: [9, 2009], y: [-0.5, 999.5], width: 100, height: 50 });
  expect([tile.width, tile.height]).toEqual([100, 50]);
  expect(tile.values.indexOf(-3)).toBe(77 * 50 + 6);
  expect(tile.values.filter((value) => value === -80)).toHaveLength(100 * 50 - 1);
});

it('gives the cells themselves, with their outer edges, once they are larger than pixels', () => {
  const map = heatMap(3, 2, Float32Array.of(1, 2, 3, 4, 5, 6));
  expect(poolHeatMap(map, { x: [11.5, 14], y: [0.6, 1.2], width: 500, height: 300 })).toEqual({
    x: [11, 15],
    y: [0.5, 1.5],
    width: 2,
    height: 1,
    values: Float32Array.of(4, 6),
  });
});

it('lets a number win over a missing cell, and keeps a pixel with no number missing', () => {
  const map = heatMap(2, 2, Float32Array.of(NaN, -5, NaN, NaN));
  expect([...poolHeatMap(map, { x: [9, 13], y: [-1, 2], width: 2, height: 1 }).values]).toEqual([-5, NaN]);
});
