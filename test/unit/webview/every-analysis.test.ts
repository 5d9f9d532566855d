import { describe, expect, it } from 'vitest';
import { analyses } from '../../../src/analyses/registry';
import { Refusal } from '../../../src/core/refusal';
import { createMethods } from '../../../src/worker/methods';
import { fittedY, styleOf } from '../../../src/drawing/curve-shapes';
import { isResolvable, Scale, widened } from '../../../src/drawing/scale';
import { ticksOf, titleOf } from '../../../src/drawing/ticks';

const wave = (size) => `[${Array.from({ length: 32 }, (_, j) => size * (2 + Math.sin(j)))}]`;
const texts = [wave(1), wave(0), wave(1e-300), wave(1e300), '[7]', `[${Array(32).fill(3)}]`];
const formulas = ['exp(sin(x))', '0*x', '3 + 0*x', '1e-300*cos(x)', '1e300*cos(x)'];

function viewOf({ id, inputs }, text) {
  const sources = Array.from({ length: inputs.required }, (_, id) => ({
    id,
    source: { kind: 'text', name: 'a', text },
  }));
  try {
    return createMethods().analyse({ result: 1, analysis: id, sources, options: {}, pixels: 300 }, () => {});
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function scalesOf(plot) {
  if (plot.kind === 'butterflies' || plot.kind === 'roots') return [];
  if (plot.kind === 'heatmap') {
    const bounds = { ...plot.extent, z: [plot.z.min, plot.z.max] };
    return ['x', 'y', 'z'].map((axis) => new Scale(plot[axis], widened(plot[axis], bounds[axis])));
  }
  const curves = plot.first.traces.map((trace, index) => ({
    ...trace,
    style: styleOf(plot.series[index], trace.inView, plot.x),
  }));
  const x = widened(plot.x, plot.first.x);
  return [new Scale(plot.x, x), new Scale(plot.y, fittedY(plot, curves, x))];
}

/** JSON would turn these into null on the way to the page. */
function nonFiniteNumbers(view) {
  const keys = [];
  JSON.stringify(view, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) keys.push(key);
    return ArrayBuffer.isView(value) ? undefined : value;
  });
  return keys;
}

describe.each(analyses)('$id', (analysis) => {
  it('gives labelled axes and a table for each plot of zeros, a constant, one sample, 1e-300 and 1e300', () => {
    const views = [...texts, ...formulas].map((text) => ({ text, view: viewOf(analysis, text) }));
    expect(views.some(({ view }) => view)).toBe(true);
    for (const { text, view } of views) {
      expect(nonFiniteNumbers(view), text).toEqual([]);
      expect(new Set(view?.plots.map(({ id }) => id)).size).toBe(view?.plots.length ?? 0);
      for (const plot of view?.plots ?? []) {
        const where = `${plot.id} of ${text.slice(0, 30)}`;
        expect(
          view.tables.map(({ key }) => key),
          where,
        ).toContain(plot.table);
        for (const scale of scalesOf(plot)) {
          const labels = ticksOf(scale, 3).flatMap(({ label }) => label || []);
          expect(isResolvable(scale.bounds) && labels.length >= 2, `${where}: ${scale.bounds}`).toBe(true);
          expect(`${titleOf(scale)} ${labels}`, where).not.toMatch(/NaN|Infinity|undefined/);
        }
      }
    }
  });
});
