import { excerpt, formatComplex, formatNumber } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Complex } from '../../core/samples';
import type { FunctionSignal } from '../../core/signal';
import { evaluateConstant } from '../../input/script';
import { settled } from '../../numerics/power-series/estimates';
import { type TaylorSeries, taylorSeries } from '../../numerics/power-series/taylor';
import { defineAnalysis } from '../analysis';
import { polynomialInWords, polynomialSnippets } from './polynomial-text';
import {
  fractionsOf,
  rangeNotes,
  reliablePart,
  requireAnalytic,
  seriesColumns,
  seriesPlots,
  snapped,
  unreliableNotes,
} from './series-parts';
import { describeReach, geometricTrend } from './taylor-reach';

function centreOf(text: string): Complex {
  try {
    const centre = evaluateConstant(text);
    if (Number.isFinite(centre.re) && Number.isFinite(centre.im)) return centre;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  throw new Refusal(`The option center must be a finite number such as 1, pi/4 or 1+2i, not “${excerpt(text)}”.`, {
    remedies: [{ label: 'Expand about 0', options: { center: null } }],
  });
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
    return taylorSeries(
      (points) => input.formula.evaluateComplex(points),
      centre,
      terms,
      radius,
      (within) => input.formula.nearestBranchPoint?.(centre, within),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.message, { place: input.place, remedies: error.remedies });
  }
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
    const estimates = settled(expansion, radius === undefined);
    const series = snapped(estimates);
    const { length } = series.errors;
    const { variable, text } = input.formula;
    const exactAt = fractionsOf(estimates);
    const written = { ...reliablePart(series), powers: 'ascending', exactAt } as const;
    const base = shifted(variable, centre, (size) => formatNumber(size, 6));
    const reach = describeReach(expansion);
    const equation = `${text.length <= 30 ? text : `f(${variable})`} = ${polynomialInWords({ ...written, base })}`;
    const doubts =
      radius === undefined
        ? unreliableNotes(
            series,
            'On every circle, the values of the function are too large for such small terms to show.',
          )
        : unreliableNotes(series, `A circle of radius ${formatNumber(radius, 6)} does not suit every power.`, {
            label: 'Choose the radius automatically',
            options: { radius: null },
          });
    return {
      notes: [...rangeNotes(series, terms), ...doubts, ...reach.notes],
      summary: `${written.order > 0 ? equation : 'Even the constant term is lost to round-off'}; ${reach.words}.`,
      values: {
        terms: { label: 'Terms', value: length },
        center: { label: 'Centre', value: centre.im === 0 ? centre.re : formatComplex(centre, 15) },
        ...reach.values,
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
      plots: () => seriesPlots(series, ...geometricTrend(series.values, expansion)),
      snippets: polynomialSnippets('Series', { ...written, base: shifted(variable, centre, String) }),
      result: { name: 'coefficients', samples: series.values },
    };
  },
});
