import type { Filter } from '../../core/filter';
import { formatNumber, formatQuantity } from '../../core/format';
import type { CurvePlot, Guide, Marker, PlotAxis, Series } from '../../core/plot';
import type { Bands } from '../../numerics/filter/bands';
import { type Frequencies, frequencyResponse, type Response } from '../../numerics/filter/frequency-response';
import type { Judgement } from '../../numerics/filter/judge';
import { extent } from '../report-parts';
import { decibels, toDecibels } from '../spectral/levels';
import type { Rounding } from './rounding';
import { frequencyTexts, type Scales } from './scales';
import { bandsOf } from './verdict';

/** A zero on the circle is −∞ dB, so the view stops this far below the stop band, or below the peak if there is none. */
const depthBelowStopBand = 40;
const depthBelowPeak = 120;
const depthOfNotch = 60;

interface Drawn {
  filter: Filter;
  judgement: Judgement;
  rounding: Rounding | undefined;
  /** Where a filter with no poles is drawn, and the span of an analog one. */
  even: Frequencies;
  scales: Scales;
  x: PlotAxis;
  summary: string;
  scale: 'linear' | 'dB';
}

/** A filter with poles is drawn where it was judged, so that its narrowest peak or notch shows in full. */
function drawnResponse({ reduced, roots, gains, extrema }: Judgement, even: Frequencies): Response {
  if (!roots) return frequencyResponse(reduced, even);
  const [first, last] = [even.omega[0], even.omega[even.omega.length - 1]];
  // A log axis needs points below the first step of the sweep.
  const lowest = Array.from({ length: 40 }, (_, j) => gains.omega[1] * 0.9 ** (j + 1));
  const omega = Float64Array.from(new Set([...gains.omega, ...extrema, ...lowest]))
    .filter((at) => at >= first && at <= last)
    .sort();
  return frequencyResponse(reduced, { omega });
}

function markersOf(bands: Bands | undefined, scales: Scales, level: (gain: number) => number): Marker[] {
  if (!bands) return [];
  const { cutoffs, passGain, peakGain, resonance } = bands;
  const texts = frequencyTexts(cutoffs, { ...scales, unit: scales.unit === 'Hz' ? 'Hz' : '' });
  // The edges of a narrow band are drawn at one place.
  const isNarrow = cutoffs.length === 2 && cutoffs[1] < 1.1 * cutoffs[0];
  const labels = isNarrow ? [`−3 dB at ${texts.join(' and ')}`, ''] : texts.map((text) => `−3 dB at ${text}`);
  const peak = resonance && {
    x: scales.frequency(resonance.omega),
    y: level(peakGain),
    label: `+${formatNumber(decibels(peakGain / passGain), 3)} dB`,
  };
  return [
    ...cutoffs.map((cutoff, j) => ({
      x: scales.frequency(cutoff),
      y: level(passGain * Math.SQRT1_2),
      label: labels[j],
    })),
    ...(peak ? [peak] : []),
  ];
}

function decibelView(
  bands: Bands | undefined,
  { min, max }: { min: number; max: number },
): Pick<CurvePlot, 'y' | 'guides'> {
  const stopBand = bands?.stopBand;
  const depth = bands?.shape === 'band-stop' ? depthOfNotch : depthBelowPeak;
  const bottom = decibels(bands?.passGain ?? max) + (stopBand ? decibels(stopBand) - depthBelowStopBand : -depth);
  const guides: Guide[] = stopBand
    ? [
        {
          axis: 'y',
          at: decibels(stopBand * bands.passGain),
          label: `stop band ${formatNumber(decibels(stopBand), 3)} dB`,
        },
      ]
    : [];
  // Round-off must not pass for the ripple of an all-pass filter.
  const view =
    max < 1.001 * min
      ? { min: decibels(max) - 1, max: decibels(max) + 1 }
      : { min: bands && decibels(min) < bottom ? bottom : undefined };
  return { y: { label: 'Gain', unit: 'dB', ...view }, guides };
}

/** The half turn at a zero on the circle is always taken upwards, where round-off would choose. */
function unwrapped(phase: Float64Array): Float64Array {
  let previous = 0;
  return phase.map((degrees) =>
    Number.isNaN(degrees) ? NaN : (previous = degrees - 360 * Math.round((degrees - previous - 20) / 360)),
  );
}

const finite = (values: Float64Array): Float64Array => values.map((value) => (Number.isFinite(value) ? value : NaN));

export function responsePlots({ filter, judgement, rounding, even, scales, x, summary, scale }: Drawn): CurvePlot[] {
  const responses = [judgement, ...(rounding ? [rounding.judgement] : [])].map((each) => drawnResponse(each, even));
  const frequencies = responses.map(({ omega }) => omega.map(scales.frequency));
  const curve = (
    id: string,
    title: string,
    description: string,
    y: PlotAxis,
    of: (response: Response) => Float64Array,
  ): CurvePlot => ({
    kind: 'curves',
    id,
    title,
    description,
    table: 'response',
    x,
    y,
    series: responses.map((response, j): Series => {
      const label = rounding ? ['As given', rounding.label][j] : title;
      return { label, x: frequencies[j], y: of(response), style: 'line' };
    }),
    minor: true,
  });
  const bands = bandsOf(judgement);
  const gains = extent(finite(responses[0].magnitude));
  const inDecibels = scale === 'dB' && gains.max > 0;
  const view = inDecibels ? decibelView(bands, gains) : { y: { label: 'Gain', min: 0 } };
  const levels = ({ magnitude }: Response) =>
    inDecibels ? toDecibels(finite(magnitude), gains.max * Number.EPSILON) : finite(magnitude);
  const delays = extent(responses[0].groupDelay);
  const delayUnit = filter.analog ? 's' : 'sample';
  const isConstant = delays.max - delays.min <= 1e-6 * (filter.analog ? Math.abs(delays.max) : 1);
  const [least, most] = [delays.min, delays.max].map((delay) =>
    formatQuantity(Math.abs(delay) < 1e-9 * (delays.max - delays.min) ? 0 : delay, delayUnit),
  );
  return [
    {
      ...curve('magnitude', 'Magnitude', summary, view.y, levels),
      ...view,
      markers: markersOf(bands, scales, inDecibels ? decibels : (gain) => gain),
      minor: false,
    },
    curve('phase', 'Phase', 'The phase of the response, unwrapped.', { label: 'Phase', unit: '°' }, ({ phase }) =>
      unwrapped(phase),
    ),
    curve(
      'groupDelay',
      'Group delay',
      isConstant ? `Every frequency is delayed by ${most}.` : `The delay of each frequency, from ${least} to ${most}.`,
      {
        label: 'Delay',
        unit: filter.analog ? 's' : 'samples',
        ...(isConstant && { min: delays.min - 1, max: delays.max + 1 }),
      },
      ({ groupDelay }) => groupDelay,
    ),
  ].filter(({ series }) => series[0].y.some(Number.isFinite));
}
