/** The impulse and step responses, as values, tables and plots. */
import { countOf, type Filter } from '../../core/filter';
import { formatNumber, formatQuantity } from '../../core/format';
import type { CurvePlot, PlotAxis } from '../../core/plot';
import { computedCells, type Report, type Table } from '../../core/report';
import type { Samples } from '../../core/samples';
import { analogTimeResponse } from '../../numerics/filter/analog-response';
import { frequencyResponse } from '../../numerics/filter/frequency-response';
import type { Judgement } from '../../numerics/filter/judge';
import { digitalTimeResponse, stepFigures, type TimeResponse } from '../../numerics/filter/time-response';
import { extent, indexColumn, sampleColumns, sampleSeries } from '../report-parts';
import type { Rounding } from './rounding';
import type { Scales } from './scales';
import { bandsOf, dcGainOf, isTaps } from './verdict';

function follow(filter: Filter, { roots, poleRadius }: Judgement): TimeResponse | undefined {
  const response = filter.analog
    ? analogTimeResponse(filter, roots?.poles ?? [])
    : digitalTimeResponse(filter, poleRadius);
  return response?.step.re.length && response.step.re.every(Number.isFinite) ? response : undefined;
}

function measure(filter: Filter, judgement: Judgement, { step }: TimeResponse) {
  const bands = bandsOf(judgement);
  if (!bands || judgement.stability !== 'stable' || step.im) return undefined;
  const isInverted = Math.abs(frequencyResponse(filter, { omega: Float64Array.of(0) }).phase[0]) > 90;
  const final = (isInverted ? -1 : 1) * dcGainOf(judgement);
  const blocksDc = Math.abs(final) < 0.1 * bands.passGain && /^(high|band)-pass|multi/.test(bands.shape);
  const figures = stepFigures(step.re, final, blocksDc, filter.analog ?? false);
  return figures && { ...figures, final };
}

export function transientParts(
  filter: Filter,
  judgement: Judgement,
  rounding: Rounding | undefined,
  { period, timeUnit }: Scales,
): Pick<Report, 'values' | 'tables' | 'plots'> {
  const response = follow(filter, judgement);
  if (!response) return { values: {}, tables: {}, plots: () => [] };
  const { impulse, step } = response;
  const interval = response.interval * period;
  const figures = measure(filter, judgement, response);
  const settling = figures && figures.settling * interval;
  const overshoot = figures?.overshoot === undefined ? undefined : 100 * figures.overshoot;
  const isTimed = timeUnit !== 'sample';
  const table = (title: string, values: Samples): Table => {
    const { length } = values.re;
    const time = { label: 'Time', unit: timeUnit, cells: computedCells(length, (row) => row * interval) };
    const index = indexColumn(length, 'Sample');
    return { title, columns: { ...(!filter.analog && { index }), ...(isTimed && { time }), ...sampleColumns(values) } };
  };

  const plots = (): CurvePlot[] => {
    const spacing = { start: 0, step: interval };
    const x: PlotAxis = isTimed ? { label: 'Time', unit: timeUnit } : { label: 'Sample', integer: true };
    const rounded =
      rounding?.judgement.stability === 'stable' ? follow(rounding.filter, rounding.judgement) : undefined;
    const plot = (id: 'impulse' | 'step', title: string, description: string): CurvePlot => {
      const style = filter.analog ? 'line' : id === 'impulse' ? 'auto' : step.re.length <= 64 ? 'line-points' : 'line';
      const overlay = rounded && sampleSeries(rounding?.label ?? '', rounded[id], spacing, style);
      // The tail, in which nothing moves, is there to pan to.
      const hasTail = figures && !isTaps(filter) && 2 * figures.settling + 32 < step.re.length;
      const max = hasTail ? Math.max(32, 2 * figures.settling) * interval : overlay && (step.re.length - 1) * interval;
      const series = [...sampleSeries(overlay ? 'As given' : title, response[id], spacing, style), ...(overlay ?? [])];
      return {
        kind: 'curves',
        id,
        title,
        description,
        table: id,
        x: { ...x, max },
        y: { label: 'Output' },
        series,
        minor: true,
      };
    };
    const range = (values: Samples): string => {
      const { min, max } = extent(values.re);
      return `from ${formatNumber(min)} to ${formatNumber(max)}`;
    };
    const hasSpike = filter.analog && countOf(filter, 'a') === countOf(filter, 'b');
    const rise =
      overshoot === undefined
        ? ''
        : overshoot > 0
          ? `overshoots by ${formatNumber(overshoot, 3)}%, and `
          : 'does not overshoot, and ';
    const stepText = figures
      ? `It ${rise}stays within 2% ${overshoot === undefined ? 'of its largest swing' : `of ${formatNumber(figures.final)}`} after ${formatQuantity(settling ?? 0, timeUnit)}.`
      : `The output for a unit step, ${range(step)}.`;
    return [
      plot(
        'impulse',
        'Impulse response',
        `${isTaps(filter) ? 'The taps' : 'The output for a unit impulse'}, ${range(impulse)}${hasSpike ? ', less the spike at t = 0' : ''}.`,
      ),
      {
        ...plot('step', 'Step response', stepText),
        markers:
          figures && overshoot
            ? [{ x: figures.peak * interval, y: step.re[figures.peak], label: `+${formatNumber(overshoot, 3)}%` }]
            : [],
        guides: settling ? [{ axis: 'x', at: settling, label: 'settled' }] : [],
      },
    ];
  };
  return {
    values: {
      overshoot: overshoot === undefined ? undefined : { label: 'Step overshoot', value: overshoot, unit: '%' },
      settlingTime:
        settling === undefined ? undefined : { label: 'Settling time, to 2%', value: settling, unit: timeUnit },
    },
    tables: { impulse: table('Impulse response', impulse), step: table('Step response', step) },
    plots,
  };
}
