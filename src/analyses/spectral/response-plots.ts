import { formatNumber, formatQuantity } from '../../core/format';
import type { CurvePlot, Guide, PlotAxis } from '../../core/plot';
import type { Signal } from '../../core/signal';
import { indexAxis } from '../../core/signal';
import type { Bands } from '../../numerics/filter/bands';
import { type Response, unwrapDegrees } from '../../numerics/filter/frequency-response';
import { extent, signalPlot } from '../report-parts';
import { decibels, toDecibels } from './levels';

/** A zero on the circle is −∞ dB, so the view stops this far below the stop band, or below the peak if there is none. */
const depthBelowStopBand = 40;
const depthBelowPeak = 120;

interface Drawn {
  response: Response;
  bands: Bands | undefined;
  inputs: Signal[];
  x: PlotAxis;
  rate: number;
  summary: string;
  scale: 'linear' | 'dB';
}

function magnitudePlot({
  response,
  bands,
  x,
  rate,
  scale,
}: Drawn): Pick<CurvePlot, 'y' | 'markers' | 'guides'> & { values: Float64Array } {
  const finite = response.magnitude.map((gain) => (Number.isFinite(gain) ? gain : NaN));
  const { min, max } = extent(finite);
  const inDecibels = scale === 'dB' && max > 0;
  const level = (gain: number): number => (inDecibels ? decibels(gain) : gain);
  const markers = bands?.cutoffs.map((cutoff) => ({
    x: cutoff * rate,
    y: level(bands.peakGain * Math.SQRT1_2),
    label: `−3 dB at ${formatQuantity(cutoff * rate, x.unit === 'Hz' ? 'Hz' : '')}`,
  }));
  if (!inDecibels) return { values: finite, y: { label: 'Gain', min: 0 }, markers };
  const stopBand = bands?.stopBand;
  const bottom = decibels(max) + (stopBand ? decibels(stopBand) - depthBelowStopBand : -depthBelowPeak);
  const guides: Guide[] = stopBand
    ? [
        {
          axis: 'y',
          at: decibels(stopBand * bands.peakGain),
          label: `stop band ${formatNumber(decibels(stopBand), 3)} dB`,
        },
      ]
    : [];
  // Round-off must not pass for the ripple of an all-pass filter.
  const view =
    max < 1.001 * min
      ? { min: decibels(max) - 1, max: decibels(max) + 1 }
      : { min: decibels(min) < bottom ? bottom : undefined };
  return {
    values: toDecibels(finite, max * Number.EPSILON),
    y: { label: 'Gain', unit: 'dB', ...view },
    markers,
    guides,
  };
}

export function responsePlots(drawn: Drawn): CurvePlot[] {
  const { response, inputs, x, rate, summary } = drawn;
  const spacing = { start: 0, step: rate / (2 * (response.magnitude.length - 1)) };
  const curve = (id: string, title: string, description: string, y: PlotAxis, values: Float64Array): CurvePlot[] =>
    values.some(Number.isFinite)
      ? [
          {
            kind: 'curves',
            id,
            title,
            description,
            table: 'response',
            x,
            y,
            series: [{ label: title, x: spacing, y: values, style: 'line' }],
            minor: true,
          },
        ]
      : [];
  const { values, y, ...labels } = magnitudePlot(drawn);
  const delays = extent(response.groupDelay);
  const constantDelay = delays.max - delays.min < 1e-6;
  const delayView = constantDelay ? { min: delays.min - 1, max: delays.max + 1 } : {};
  return [
    ...curve('magnitude', 'Magnitude', summary, y, values).map((plot) => ({ ...plot, ...labels, minor: false })),
    ...curve(
      'phase',
      'Phase',
      'The phase of the response, unwrapped.',
      { label: 'Phase', unit: '°' },
      unwrapDegrees(response.phase),
    ),
    ...curve(
      'groupDelay',
      'Group delay',
      constantDelay
        ? `Every frequency is delayed by ${formatQuantity(delays.max, 'sample')}.`
        : `The delay of each frequency, from ${formatNumber(delays.min)} to ${formatNumber(delays.max)} samples.`,
      { label: 'Delay', unit: 'samples', ...delayView },
      response.groupDelay,
    ),
    ...inputs.map((input, index) => ({
      ...signalPlot(
        { ...input, axis: indexAxis },
        'ba'[index],
        inputs.length === 1 ? 'Taps' : ['Numerator b', 'Denominator a'][index],
      ),
      x: { label: 'Power of z⁻¹', integer: true },
      minor: true,
    })),
  ];
}
