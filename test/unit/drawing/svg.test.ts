import { crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { analyses } from '../../../src/analyses/registry';
import { Refusal } from '../../../src/core/refusal';
import { plotToSvg } from '../../../src/drawing/svg/document';
import { runTexts } from '../../support/analyse';

const titled = { id: 'a', title: 'A', description: '' };
const curves = (y, more = {}) => ({
  ...titled,
  kind: 'curves',
  x: { label: 'x', integer: true },
  y: { label: 'y' },
  series: [{ label: 'y', x: { start: 0, step: 1 }, y: Float64Array.from(y), style: 'line' }],
  ...more,
});

/** The pieces of the first curve, in the units of the axes, which are read off two labels of each. */
function lineIn(svg, xLabels, yLabels) {
  const place = (anchor, text, group) =>
    Number(new RegExp(`<text x="([\\d.]+)" y="([\\d.]+)"[^>]*"${anchor}">${text}<`).exec(svg)[group]);
  const axis =
    (anchor, [a, b], group) =>
    (pixel) =>
      Number(a) + ((b - a) * (pixel - place(anchor, a, group))) / (place(anchor, b, group) - place(anchor, a, group));
  const [xOf, yOf] = [axis('middle', xLabels, 1), axis('end', yLabels, 2)];
  const [, path] = /<path d="([^"]*)" fill="none" stroke="#0072b2"/.exec(svg);
  const pointOf = (pair) => pair.split(' ').map((pixel, index) => (index ? yOf : xOf)(Number(pixel)));
  return path.match(/[^M]+/g).map((piece) => piece.split('L').map(pointOf));
}

const near = (...point) => point.map((value) => expect.closeTo(value, 2));

test('a line stands where the labels of its axes say, and breaks at a gap', () => {
  const svg = plotToSvg(curves([2, 8, NaN, 4, 6, 0, 1, 1, 1, 1]), []);
  const [first, second] = lineIn(svg, ['0', '4'], ['0', '4']);
  expect([first, second.slice(0, 2)]).toEqual([
    [near(0, 2), near(1, 8)],
    [near(3, 4), near(4, 6)],
  ]);
});

test('one high sample among a million is kept, in a small file', () => {
  const svg = plotToSvg(curves(Array.from({ length: 1e6 }, (_, j) => (j === 654_321 ? 8 : j % 3))), []);
  const [points] = lineIn(svg, ['0', '400000'], ['0', '4']);
  const [x, y] = points.reduce((best, point) => (point[1] > best[1] ? point : best));
  // A hundredth of a pixel is 15 samples.
  expect([Math.abs(x - 654_321) < 45, y, svg.length < 100_000]).toEqual([true, expect.closeTo(8, 2), true]);
});

test('users’ text stays text wherever it stands', () => {
  const text = '"><b>&\0\ud800';
  const axis = { label: text, unit: text };
  const plot = curves([1, 2], { title: text, description: text, x: axis, y: axis });
  plot.series = [0, 1].map(() => ({ ...plot.series[0], label: text }));
  const svg = plotToSvg({ ...plot, markers: [{ x: 0, y: 1, label: text }] }, [text]);
  expect(svg).toContain('&#34;&#62;&#60;b&#62;&#38;\uFFFD\uFFFD');
  expect(svg.trim()).not.toMatch(/<b>|&(?!#\d+;)|[\p{Cc}\p{Cs}]/u);
});

test('a heat map is a PNG with time across and its first row at the bottom', () => {
  const cells = { start: 0, step: 1, count: 2 };
  const axes = { x: { label: 'x' }, y: { label: 'y' }, z: { label: 'z', min: 0, max: 1 } };
  const values = Float32Array.of(1, 0, 0, NaN);
  const svg = plotToSvg({ ...titled, ...axes, kind: 'heatmap', columns: cells, rows: cells, values }, []);
  const png = Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64');
  const data = png.subarray(37, 41 + png.readUInt32BE(33));
  expect(png.readUInt32BE(37 + data.length)).toBe(crc32(data));
  // Each row starts with its filter. Viridis runs from 440154 to fde725.
  expect(inflateSync(data.subarray(4)).toString('hex')).toBe('00440154ff00000000' + '00fde725ff440154ff');
});

test.each(analyses)('every plot of $id is drawn with finite numbers', ({ id, inputs }) => {
  const waves = [1, 0, 1e300].map((size) => `[${Array.from({ length: 32 }, (_, j) => size * (2 + Math.sin(j)))}]`);
  const plots = [...waves, 'exp(sin(x))'].flatMap((text) => {
    try {
      return runTexts(id, Array(inputs.required).fill(text)).report.plots();
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
  expect(plots.length).toBeGreaterThan(0);
  for (const plot of plots)
    expect(plotToSvg(plot, []).replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity|undefined/);
});
