/** `convergence` where there is no formula to refine: the decay, and the error of truncating to each degree. */
import { info } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import type { Report } from '../../core/report';
import { largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { discreteCoefficients } from '../../numerics/trigonometric/coefficients';
import { truncationErrors } from '../../numerics/trigonometric/series';
import { requireFinite, ringingNotes, roundOffOf } from '../periodic/period';
import { indexColumn } from '../report-parts';
import { examineSamples } from './decay-of-samples';
import { decayPlot, decayTable, wavenumberAxis } from './decay-plot';
import { decayNotes, decayValues, describeDecay } from './decay-verdict';

export function convergenceOfSamples(signal: Signal, tolerance: number): Report {
  const coefficients = discreteCoefficients(signal);
  requireFinite(coefficients, 'A sum of the samples');
  const evidence = examineSamples(coefficients, roundOffOf(signal));
  const { rms, sum } = truncationErrors(coefficients);
  const { sizes, floor, roundOff } = evidence;
  const allowed = Math.max(roundOff, tolerance * largestPart({ re: sizes }));
  const resolved = floor <= roundOff || floor <= allowed;
  const summary = `${describeDecay(evidence, signal)}.`;
  const truncationPlot = (): CurvePlot[] => {
    const visible = (errors: Float64Array) => errors.map((error) => (error > roundOff ? error : NaN));
    if (!(rms[0] > roundOff)) return [];
    const x = { start: 0, step: 1 };
    return [
      {
        kind: 'curves',
        id: 'truncation',
        title: 'Error of truncating the series',
        description:
          'How far the partial sum of each degree is from the samples: the rms, and a bound on the largest error.',
        table: 'truncation',
        x: wavenumberAxis(evidence, 'Degree'),
        y: { label: 'Error', unit: signal.unit, scale: 'log' },
        series: [
          { label: 'RMS error', x, y: visible(rms), style: rms.length <= 128 ? 'line-points' : 'line' },
          { label: 'Σ neglected |cₖ|, a bound on the largest', x, y: visible(sum), style: 'reference' },
        ],
      },
    ];
  };
  const noise = signal.sampled ? [info('The formula draws noise, so only these samples are judged.')] : [];
  const hidden = { hidden: true };
  return {
    summary,
    values: { ...decayValues(evidence, signal), resolved: { label: 'Resolved', value: resolved } },
    tables: {
      decay: decayTable(evidence),
      truncation: {
        title: 'Error of truncating the series',
        columns: {
          degree: indexColumn(rms.length, 'Degree'),
          rms: { label: 'RMS error', unit: signal.unit, cells: rms },
          bound: { label: 'Bound on the largest error', unit: signal.unit, cells: sum },
        },
      },
    },
    plots: () => [decayPlot(evidence, summary), ...truncationPlot()],
    notes: [...noise, ...ringingNotes(signal, 'its series rings'), ...decayNotes(evidence)],
    hints: { sizes: hidden, k: hidden, aliasSize: hidden },
  };
}
