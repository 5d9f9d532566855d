/** How far a Taylor series holds: in words, as values, and as a line on the plot of its coefficients. */
import { formatNumber } from '../../core/format';
import { info } from '../../core/note';
import type { Series } from '../../core/plot';
import type { Report } from '../../core/report';
import { magnitudes, type Samples } from '../../core/samples';
import type { TaylorSeries } from '../../numerics/power-series/taylor';

/** The estimates are seldom good for more digits. */
const rounded = (radius: number) => Number(radius.toPrecision(4));

export function describeReach({
  reach,
  searchedRadius,
}: TaylorSeries): Pick<Report, 'values' | 'notes'> & { words: string } {
  if (!reach) {
    const within = searchedRadius < 1e9 ? ` within ${formatNumber(searchedRadius, 2)} of the centre` : '';
    const analyticWithin = { label: 'No singularity found within', value: rounded(searchedRadius) };
    return { words: `no singularity found${within}`, values: { analyticWithin }, notes: [] };
  }
  const { obstacle, convergenceRadius } = reach;
  const cut = convergenceRadius !== obstacle;
  const message = `A branch cut passes ${formatNumber(obstacle, 3)} from the centre. The series converges beyond it, but to another branch of the function.`;
  return {
    words: `radius of convergence ${convergenceRadius ? 'about' : 'over'} ${formatNumber(convergenceRadius ?? obstacle, 3)}`,
    values: {
      radiusOfConvergence: convergenceRadius
        ? { label: 'Radius of convergence', value: rounded(convergenceRadius) }
        : undefined,
      analyticWithin: cut ? { label: 'Distance to the branch cut', value: rounded(obstacle) } : undefined,
    },
    notes: cut ? [info(message)] : [],
  };
}

/** R^−k through the last coefficient that is not zero: the slope to which the coefficients tend. */
export function geometricTrend(values: Samples, { reach }: TaylorSeries): Series[] {
  const radius = reach?.convergenceRadius;
  const sizes = magnitudes(values);
  const last = sizes.findLastIndex(Boolean);
  if (!radius || last < 1) return [];
  const y = sizes.map((_, k) => Math.exp(Math.log(sizes[last]) + (last - k) * Math.log(radius)));
  return [{ label: `Slope for radius ${formatNumber(radius, 3)}`, x: { start: 0, step: 1 }, y, style: 'reference' }];
}
