/** `series` in Chebyshev polynomials, or as a half-range sine or cosine series. */
import { formatCount, formatNumber } from '../../core/format';
import { gridPoints } from '../../core/formula';
import { info, type Note, warning } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import type { Report } from '../../core/report';
import {
  type Complex,
  type ComplexArray,
  largestPart,
  magnitudes,
  mapParts,
  type Samples,
  tabulate,
} from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { type Basis, positionAt } from '../../formula/graph/extension';
import { absolute } from '../../numerics/complex';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { rootMeanSquare } from '../../numerics/statistics';
import { discreteCoefficients, highestDegree, partialSum } from '../../numerics/trigonometric/coefficients';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import { referenceError, referenceOf } from '../../numerics/trigonometric/reference';
import { shiftedSamples } from '../../numerics/trigonometric/resolution';
import { cosineAndSine } from '../../numerics/trigonometric/series';
import { indexColumn, sampleColumns, sampleSeries } from '../report-parts';
import {
  basisNames,
  basisRemedy,
  describeUnfoldedBreaks,
  formatClosed,
  mirrored,
  unfold,
  type Unfolded,
  wholeTurn,
} from './basis';
import { curveSize, positionAxis } from './curves';
import { aboveNoise, errorValue, requireFinite, roundOffOf } from './period';
import { suggestDegree } from './series-terms';
import { mostTerms, notations, summarise, type Term, writeSeries } from './series-text';

/** A formula's table ends here, unless a higher degree is asked for. */
const usualTop = 1024;

interface Found {
  coefficients: ComplexArray;
  real: boolean;
  noise: number;
  /** Whether they are the formula's own, and not those of so many points. */
  isOwn: boolean;
  notes: Note[];
}

function coefficientsOf(signal: Signal, { basis, extension }: Unfolded): Found {
  const size = signal.re.length;
  if (extension && (signal.sampled?.sizeChosen || signal.axis.origin !== undefined || size < 3)) {
    const reference = referenceOf(extension, wholeTurn);
    const { coefficients, samples, roundOff } = reference;
    const noise = referenceError(reference);
    const message = `The coefficients come from ${formatCount(samples.re.length / 2 + 1)} points, and are right to about ${formatNumber(2 * noise, 1)}.`;
    return { coefficients, real: !samples.im, noise, isOwn: true, notes: noise > 64 * roundOff ? [info(message)] : [] };
  }
  const values = extension?.evaluate(gridPoints(wholeTurn, 2 * size - 2).subarray(0, size)) ?? signal;
  const coefficients = discreteCoefficients(mirrored(values, basis));
  return { coefficients, real: !values.im, noise: roundOffOf(signal), isOwn: false, notes: [] };
}

function ringingNotes(signal: Signal, unfolded: Unfolded): Note[] {
  const { basis, extension } = unfolded;
  const breaks = describeUnfoldedBreaks(unfolded, 0);
  if (breaks) {
    const remedies = breaks.isInside ? [] : [basisRemedy(signal)];
    return [warning(`There is ${breaks.words}, so the partial sums ring nearby.`, ...remedies)];
  }
  if (extension || basis !== 'sine') return [];
  const ends = mapParts(signal, (part) => Float64Array.of(part[0], part[part.length - 1]));
  const message = 'A sine series is 0 at both ends and the data is not, so the partial sums ring there.';
  return largestPart(ends) > 1e-3 * largestPart(signal) ? [warning(message, basisRemedy(signal))] : [];
}

/** The input and a partial sum along the interval: at the samples, or for a formula midway between fine steps of θ. */
function compare(
  signal: Signal,
  { basis, interval, extension }: Unfolded,
  { coefficients, real }: Found,
  degree: number,
) {
  const size = extension ? powerOfTwoAbove(Math.max(curveSize, 16 * degree)) : coefficients.re.length;
  const [shift, count] = extension ? [0.5, size / 2] : [0, size / 2 + 1];
  const outward = (values: Samples) => mapParts(values, (part) => part.slice(0, count));
  return {
    x: tabulate(count, (j) => positionAt(basis, interval, (2 * Math.PI * (j + shift)) / size)),
    input: outward(extension ? shiftedSamples(extension, wholeTurn, size, shift) : signal),
    sum: outward(partialSum(coefficients, size, real, degree, shift)),
  };
}

export function basisSeries(signal: Signal, basis: Basis, asked: number | undefined): Report {
  const unfolded = unfold(signal, basis);
  const { interval, variable, extension } = unfolded;
  const found = coefficientsOf(signal, unfolded);
  const { coefficients, real, noise, isOwn } = found;
  requireFinite(coefficients, 'A sum of the samples');
  const highest = highestDegree(coefficients);
  const suggested = suggestDegree({ coefficients, offset: 0, real, top: highest, noise });
  const degree = Math.min(asked ?? suggested.degree, highest);
  const top = isOwn ? Math.max(16, degree, Math.min(suggested.last, usualTop)) : highest;

  const name = basis === 'sine' ? 'b' : 'a';
  /** θ runs against x, so Tₖ is (−1)ᵏ cos kθ. Only a cosine series writes its constant as a₀/2. */
  const coefficient = (k: number): Complex => {
    const { re, im } = cosineAndSine(coefficients, k, 0)[name];
    const factor = basis !== 'chebyshev' ? 1 : k === 0 ? 0.5 : (-1) ** k;
    return aboveNoise({ re: factor * re, im: real ? 0 : factor * im }, 2 * noise);
  };
  const all = Array.from({ length: top + 1 }, (_, k) => coefficient(k));
  const listed: Samples = {
    re: Float64Array.from(all, ({ re }) => re),
    ...(!real && { im: Float64Array.from(all, ({ im }) => im) }),
  };
  const wave = ({ chebyshev: 'T', sine: 'sin', cosine: 'cos' } as const)[basis];
  const present = all.slice(0, degree + 1).flatMap(({ re, im }, k): Term[] => {
    const share = basis === 'cosine' && k === 0 ? 0.5 : 1;
    return re === 0 && im === 0 ? [] : [{ wave, k, coefficient: { re: share * re, im: share * im } }];
  });
  const largest = present.toSorted((a, b) => absolute(b.coefficient) - absolute(a.coefficient)).slice(0, mostTerms);
  const terms = largest.sort((a, b) => a.k - b.k);
  const whole = terms.length === present.length;
  const length = interval.to - interval.from;
  const origin = basis === 'chebyshev' ? interval.from + length / 2 : interval.from;
  const written = { terms, period: 2 * length, origin, variable, noise };

  const { x, input, sum } = compare(signal, unfolded, found, degree);
  const residual = difference(sum, input);
  const roundOff = 64 * Math.max(roundOffOf(signal), Number.EPSILON * largestPart(input));
  const { unit } = signal;
  const title = `${basis === 'chebyshev' ? 'Chebyshev' : basis === 'sine' ? 'Sine' : 'Cosine'} coefficients`;
  const shown = Math.min(top, Math.max(16, Math.ceil(1.5 * degree)));
  const plots = (): CurvePlot[] => [
    {
      kind: 'curves',
      id: 'partial-sum',
      title: `Partial sum of degree ${formatCount(degree)}`,
      description: `The ${basisNames[basis]} series to degree ${formatCount(degree)}, drawn over the input.`,
      table: 'result',
      x: positionAxis(signal),
      y: { label: 'Value', unit },
      series: [
        ...sampleSeries(extension ? 'Function' : 'Samples', input, x, x.length > 128 ? 'line' : 'points'),
        ...sampleSeries('Partial sum', sum, x, 'line'),
      ],
    },
    {
      kind: 'curves',
      id: 'coefficients',
      title,
      description: `The ${basisNames[basis]} coefficients up to k = ${formatCount(shown)}.`,
      table: 'coefficients',
      x: { label: 'k', integer: true },
      y: { label: 'Coefficient', unit },
      series: sampleSeries(
        `${name}ₖ`,
        mapParts(listed, (part) => part.subarray(0, shown + 1)),
        { start: 0, step: 1 },
        shown <= 256 ? 'stems' : 'line',
      ),
      guides: degree < shown ? [{ axis: 'x', at: degree + 0.5, label: `degree ${formatCount(degree)}` }] : [],
    },
  ];
  const extent = `to degree ${formatCount(degree)}${whole ? '' : `, its ${terms.length} largest terms`}`;
  const counted = hasRate(signal.axis) ? '' : `, where ${variable} counts samples from 0`;
  const stops =
    (asked ?? 0) > highest
      ? [info(`The coefficients end at degree ${formatCount(highest)}, so the sum stops there.`)]
      : [];
  return {
    summary: `On ${formatClosed(interval)}, ${summarise(written, whole && degree >= suggested.last)}${counted}`,
    values: {
      basis: { label: 'Basis', value: basis },
      degree: { label: 'Degree', value: degree },
      rmsError: errorValue('RMS error', rootMeanSquare(residual), roundOff, unit),
      maxError: errorValue('Largest error', maxNorm(residual), roundOff, unit),
    },
    tables: {
      coefficients: {
        title,
        columns: {
          k: indexColumn(top + 1, 'k'),
          [name]: { label: real ? `${name}ₖ` : `Re ${name}ₖ`, unit, cells: listed.re },
          ...(listed.im && { [`${name}Im`]: { label: `Im ${name}ₖ`, unit, cells: listed.im } }),
        },
      },
      result: {
        title: 'Partial sum',
        columns: {
          x: { label: variable, unit: signal.axis.unit, cells: x },
          ...sampleColumns(sum, unit),
          error: { label: '|Error|', unit, cells: magnitudes(residual) },
        },
      },
    },
    plots,
    notes: [...ringingNotes(signal, unfolded), ...found.notes, ...stops],
    snippets: [
      { label: `Formula ${extent}`, text: writeSeries(written, notations.plain) },
      { label: `LaTeX ${extent}`, text: writeSeries(written, notations.latex) },
    ],
    hints: {
      degree: { chosen: degree, sliderMax: Math.min(highest, Math.max(64, 4 * suggested.degree, degree)) },
      ...(isOwn && { n: { hidden: true } }),
    },
    result: { name: 'coefficients', samples: listed },
  };
}
