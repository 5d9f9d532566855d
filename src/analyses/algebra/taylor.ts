import { excerpt, formatComplex, formatNumber } from '../../core/format';
import { limits } from '../../core/limits';
import type { Series } from '../../core/plot';
import { Refusal } from '../../core/refusal';
import { type Complex, magnitudes, type Samples } from '../../core/samples';
import type { FunctionSignal } from '../../core/signal';
import { evaluateConstant } from '../../expression';
import { settled } from '../../numerics/power-series/estimates';
import { type TaylorSeries, taylorSeries } from '../../numerics/power-series/taylor';
import { defineAnalysis } from '../analysis';
import { polynomialInWords, polynomialSnippets } from './polynomial-text';
import {
  fractionAt,
  rangeNotes,
  requireAnalytic,
  seriesColumns,
  seriesPlots,
  snapped,
  unreliableNotes,
} from './series-parts';

function centreOf(text: string): Complex {
  try {
    const centre = evaluateConstant(text);
    if (Number.isFinite(centre.re) && Number.isFinite(centre.im)) return centre;
    throw new Refusal('It is not finite.');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`The center "${excerpt(text)}" is not a number such as 1, pi/4 or 1+2i. ${error.message}`);
  }
}

/** "z", "(z - 1)", "(z + 1 - 2i)". */
function shifted(variable: string, { re, im }: Complex, write: (size: number) => string): string {
  const term = (value: number, unit: string) =>
    value === 0 ? '' : ` ${value > 0 ? '-' : '+'} ${write(Math.abs(value))}${unit}`;
  return re === 0 && im === 0 ? variable : `(${variable}${term(re, '')}${term(im, 'i').replace(' 1i', ' i')})`;
}

function expand(input: FunctionSignal, centre: Complex, terms: number, radius: number | undefined): TaylorSeries {
  requireAnalytic(input);
  try {
    return taylorSeries((points) => input.formula.evaluateComplex(points), centre, terms, radius);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.message, { place: input.place, remedies: error.remedies });
  }
}

/** R^−k through the last coefficient that is not zero: the slope to which the coefficients tend. */
function geometricTrend(values: Samples, radius: number): Series[] {
  const sizes = magnitudes(values);
  const last = sizes.findLastIndex(Boolean);
  if (last < 1) return [];
  const y = sizes.map((_, k) => Math.exp(Math.log(sizes[last]) + (last - k) * Math.log(radius)));
  return [{ label: `Slope for radius ${formatNumber(radius, 3)}`, x: { start: 0, step: 1 }, y, style: 'reference' }];
}

export const taylor = defineAnalysis({
  id: 'taylor',
  title: 'Taylor',
  description: "Taylor coefficients of a formula from the FFT of its values on a circle, by Cauchy's formula.",
  inputs: { kind: 'formula', roles: ['function'], required: 1 },
  options: {
    terms: {
      type: 'integer',
      label: 'Terms',
      help: 'How many coefficients to give, from the constant up.',
      min: 1,
      max: limits.taylorTerms,
      default: 16,
      primary: true,
    },
    center: {
      type: 'text',
      label: 'Centre',
      help: 'The point to expand about, real or complex: 1, pi/4, 1+2i.',
      default: '0',
      primary: true,
    },
    radius: {
      type: 'number',
      label: 'Radius',
      help: 'The radius of the one circle to sample; by default each coefficient takes the circle that suits it best.',
      above: 0,
    },
  },
  run([input], { terms, center, radius }) {
    const centre = centreOf(center);
    const expansion = expand(input, centre, terms, radius);
    const estimates = settled(expansion);
    const series = snapped(estimates);
    const { length } = series.errors;
    const { variable } = input.formula;
    const exactAt = (power: number) => fractionAt(estimates, power);
    const written = { coefficients: series.values, powers: 'ascending', exactAt, order: length } as const;
    const base = shifted(variable, centre, (size) => formatNumber(size, 6));

    // The estimate is seldom good for more digits.
    const convergence = expansion.convergenceRadius && Number(expansion.convergenceRadius.toPrecision(4));
    const searched = expansion.searchedRadius;
    const reach = convergence
      ? `radius of convergence about ${formatNumber(convergence, 3)}`
      : `no singularity found${searched < 1e9 ? ` within ${formatNumber(searched, 2)} of the centre` : ''}`;
    const doubts =
      radius === undefined
        ? unreliableNotes(series, 'They are too small beside the values of the function on any circle.')
        : unreliableNotes(series, `A circle of radius ${formatNumber(radius, 6)} does not suit them.`, {
            label: 'Choose the radius automatically',
            options: { radius: null },
          });
    return {
      notes: [...rangeNotes(series, terms), ...doubts],
      summary: `${polynomialInWords({ ...written, base })}; ${reach}.`,
      values: {
        terms: { label: 'Terms', value: length },
        center: { label: 'Centre', value: centre.im === 0 ? centre.re : formatComplex(centre, 15) },
        radiusOfConvergence: convergence ? { label: 'Radius of convergence', value: convergence } : undefined,
        analyticWithin: convergence ? undefined : { label: 'No singularity found within', value: searched },
      },
      tables: {
        result: {
          title: 'Taylor coefficients',
          columns: {
            ...seriesColumns(series, exactAt),
            radius: { label: 'Circle radius', cells: expansion.radii.subarray(0, length) },
          },
        },
      },
      plots: () => seriesPlots(series, ...(convergence ? geometricTrend(series.values, convergence) : [])),
      snippets: polynomialSnippets('Series', { ...written, base: shifted(variable, centre, String) }),
      result: { name: 'coefficients', samples: series.values },
    };
  },
});
