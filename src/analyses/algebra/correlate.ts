import { excerpt } from '../../core/format';
import type { CurvePlot } from '../../core/plot';
import { Refusal } from '../../core/refusal';
import { computedCells } from '../../core/report';
import { largestPart, type Samples } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { matchedFilter, withUnitEnergy } from '../../numerics/convolution/correlation';
import { euclideanNorm } from '../../numerics/convolution/methods';
import { circularSelection } from '../../numerics/convolution/modes';
import { removeTrend } from '../../numerics/spectral/detrend';
import { defineAnalysis } from '../analysis';
import { indexColumn, sampleSeries } from '../report-parts';
import { atCommonRate } from './common-rate';
import { convolveWithNotes, methodOption, methodValues, paddingNotes, resultColumns } from './convolution-parts';
import { type Correlation, delayFinding, type Finding, repeatFinding } from './correlate-findings';
import { commonAxis, inputPlots, namedApart } from './pair';

interface Preparation {
  normalize: boolean;
  removeMean: boolean;
}

function prepared(signal: Signal, { normalize, removeMean }: Preparation): Signal {
  const samples: Samples = removeMean ? removeTrend(signal, 'mean') : signal;
  if (normalize && largestPart(samples) === 0) {
    throw new Refusal(
      `${excerpt(signal.name)} is all zeros${removeMean ? ' once its mean is removed' : ''}, so the correlation cannot be normalised.`,
      { remedies: [{ label: 'Show the raw correlation', options: { normalize: false, removeMean: false } }] },
    );
  }
  return { ...signal, ...(normalize ? withUnitEnergy(samples) : samples) };
}

/** The delay is what matters, and normalising finds it at any scale. */
function requireRange(a: Signal, b: Signal): void {
  const orders = Math.log10(euclideanNorm(a)) + Math.log10(euclideanNorm(b));
  if (Math.abs(orders) < 307 || orders === -Infinity) return;
  throw new Refusal(
    `The raw correlation ${orders > 0 ? 'overflows' : 'underflows'}: a double holds sizes from 10⁻³⁰⁸ to 10³⁰⁸. The normalised one stays in range.`,
    { remedies: [{ label: 'Normalise', options: { normalize: true } }] },
  );
}

function numpyLines(auto: boolean, period: number | undefined, real: boolean, steps: Preparation): string[] {
  const circular = `np.fft.ifft(np.fft.fft(a, ${period}) * np.conj(np.fft.fft(b, ${period})))${real ? '.real' : ''}`;
  return [
    ...(auto ? ['b = a'] : []),
    ...(steps.removeMean ? ['a, b = a - np.mean(a), b - np.mean(b)'] : []),
    ...(steps.normalize ? ['a, b = a / np.linalg.norm(a), b / np.linalg.norm(b)'] : []),
    `result = ${period === undefined ? "np.correlate(a, b, mode='full')" : circular}`,
    period === undefined ? 'lags = signal.correlation_lags(len(a), len(b))' : `lags = np.arange(${period})`,
  ];
}

function correlationPlot(
  { a, b, r, axis, firstLag }: Correlation,
  finding: Finding,
  title: string,
  label: string,
): CurvePlot {
  const { rate, unit } = axis;
  const { marked } = finding;
  return {
    kind: 'curves',
    id: 'result',
    title,
    description: `r[k] = Σ a[n+k]·conj(b[n]) at each lag k, where a is ${excerpt(a.name)} and b is ${excerpt(b.name)}.`,
    table: 'result',
    x: hasRate(axis) ? { label: 'Lag', unit } : { label: 'Lag', unit: 'samples', integer: true },
    y: { label },
    series: sampleSeries('r', r, { start: firstLag / rate, step: 1 / rate }),
    markers: marked ? [{ x: (firstLag + marked.row) / rate, y: r.re[marked.row], label: marked.label }] : [],
  };
}

export const correlate = defineAnalysis({
  id: 'correlate',
  title: 'Correlate',
  description: 'The cross-correlation of two sequences and the delay between them, or the autocorrelation of one.',
  inputs: { kind: 'samples', roles: ['signal', 'reference'], required: 1 },
  options: {
    mode: {
      type: 'choice',
      label: 'Mode',
      help: 'Whether the inputs are zero beyond their ends (linear) or repeat (circular).',
      choices: ['linear', 'circular'],
      default: 'linear',
      primary: true,
    },
    normalize: {
      type: 'boolean',
      label: 'Normalise',
      help: 'Divides by ‖a‖·‖b‖, so that a perfect match is 1.',
      default: false,
      primary: true,
    },
    removeMean: {
      type: 'boolean',
      label: 'Remove mean',
      help: "Subtracts each input's mean first, so that an offset does not hide the match.",
      default: false,
      primary: true,
    },
    method: methodOption,
  },
  run(inputs, { mode, method, ...steps }) {
    const auto = inputs.length === 1;
    const { inputs: named, notes: rateNotes } = atCommonRate(auto ? inputs : namedApart(inputs));
    const [a, b = a] = named.map((input) => prepared(input, steps));
    requireRange(a, b);
    const circular = mode === 'circular';
    const selection = circular ? circularSelection(a.re.length, b.re.length, b.re.length - 1) : undefined;
    const convolution = convolveWithNotes(a, matchedFilter(b), method, selection);
    const r = convolution.samples;
    const { length } = r.re;
    const { axis, notes } = commonAxis(a, b);
    const firstLag = circular ? 0 : 1 - b.re.length;
    const correlation = { a, b, r, axis, firstLag, circular };
    const finding = auto ? repeatFinding(correlation) : delayFinding(correlation);
    const title = `${circular ? 'Circular ' : ''}${auto ? 'autocorrelation' : 'cross-correlation'}`;
    const heading = title[0].toUpperCase() + title.slice(1);
    const times = computedCells(length, (row) => (firstLag + row) / axis.rate);
    return {
      summary: finding.summary,
      values: { ...finding.values, ...methodValues(convolution) },
      tables: {
        result: {
          title: heading,
          columns: {
            lag: { ...indexColumn(length, 'Lag', firstLag), unit: 'samples' },
            ...(hasRate(axis) && { time: { label: 'Lag', unit: axis.unit, cells: times } }),
            ...resultColumns(convolution),
          },
        },
      },
      plots: () => [
        correlationPlot(correlation, finding, heading, steps.normalize ? 'Normalised correlation' : 'Correlation'),
        ...inputPlots(named),
      ],
      notes: [...rateNotes, ...notes, ...(circular ? paddingNotes(a, b) : []), ...convolution.notes, ...finding.notes],
      result: { name: 'correlation', samples: r },
      numpy: rateNotes.length > 0 ? undefined : numpyLines(auto, selection?.length, !r.im, steps),
    };
  },
});
