import { expect, it } from 'vitest';
import { LabelLayout } from '../../../src/drawing/label-layout';

const area = { left: 0, right: 200, top: 0, bottom: 100 };
const at = (left, top) => ({ left, top, width: 40 });

it('never gives two labels places that overlap, nor one outside the plot', () => {
  const layout = new LabelLayout(area);
  expect(layout.choose([at(10, 10)])).toEqual(at(10, 10));
  expect(layout.choose([at(30, 15), at(190, 50), at(100, 10)])).toEqual(at(100, 10));
  expect(layout.choose([at(30, 15), at(90, 20)])).toBeUndefined();
});

it('prefers a place that no curve runs through, and drops a lesser label that has none', () => {
  const layout = new LabelLayout(area);
  layout.avoid([[0, 50, 200, 50]]);
  expect(layout.choose([at(10, 45), at(10, 20)])).toEqual(at(10, 20));
  expect(layout.choose([at(100, 45)], 5)).toBeUndefined();
  expect(layout.choose([at(100, 45)])).toEqual(at(100, 45));
});
