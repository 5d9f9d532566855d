/** `convergence` where there is no formula to refine: the decay, and the error of truncating to each degree. */
import { info } from '../../core/note';
import type { CurvePlot } from '../../core/plot';
import type { Report, Table } from '../../core/report';
import { type ComplexArray, largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { discreteCoefficients } from '../../numerics/trigonometric/coefficients';
import { truncationErrors } from '../../numerics/trigonometric/series';
import { basisRemedy } from '../periodic/basis';
import { requireFinite, ringingNotes, roundOffOf } from '../periodic/period';
import { indexColumn } from '../report-parts';
import type { DecayEvidence } from './decay-evidence';
import { examineSamples } from './decay-of-samples';
import { decayPlot, decayTable, wavenumberAxis } from './decay-plot';
import { decayNotes, decayValues, describeDecay } from './decay-verdict';

/** The error of the partial sum of each degree, for the first `count` of them. */
export function truncationStudy(
  coefficients: ComplexArray,
  evidence: DecayEvidence,
  unit: string,
  count?: number,
): { table: Table; plots: () => CurvePlot[] } {
  const { roundOff } = evidence;
  const errors = truncationErrors(coefficients);
  const [rms, sum] = [errors.rms.subarray(0, count), errors.sum.subarray(0, count)];
  const plots = (): CurvePlot[] => {
    const visible = (errors: Float64Array) => errors.map((error) => (error > roundOff ? error : NaN));
    if (!(rms[0] > roundOff)) return [];
    const x = { start: 0, step: 1 };
    return [
      {
        kind: 'curves',
        id: 'truncation',
        title: 'Error of truncating the series',
        description:
          'How far the partial sum of each degree is from the input: the rms, and a bound on the largest error.',
        table: 'truncation',
        x: wavenumberAxis(evidence, 'Degree'),
        y: { label: 'Error', unit, scale: 'log' },
        series: [
          { label: 'RMS error', x, y: visible(rms), style: rms.length <= 128 ? 'line-points' : 'line' },
          { label: 'Σ neglected |cₖ|, a bound on the largest', x, y: visible(sum), style: 'reference' },
        ],
      },
    ];
  };
  const table = {
    title: 'Error of truncating the series',
    columns: {
      degree: indexColumn(rms.length, 'Degree'),
      rms: { label: 'RMS error', unit, cells: rms },
      bound: { label: 'Bound on the largest error', unit, cells: sum },
    },
  };
  return { table, plots };
}

export function convergenceOfSamples(signal: Signal, tolerance: number): Report {
  const coefficients = discreteCoefficients(signal);
  requireFinite(coefficients, 'A sum of the samples');
  const evidence = examineSamples(coefficients, roundOffOf(signal));
  const truncation = truncationStudy(coefficients, evidence, signal.unit);
  const { sizes, floor, roundOff } = evidence;
  const allowed = Math.max(roundOff, tolerance * largestPart({ re: sizes }));
  const resolved = floor <= roundOff || floor <= allowed;
  const summary = `${describeDecay(evidence, signal)}.`;
  const noise = signal.sampled ? [info('The formula draws noise, so only these samples are judged.')] : [];
  const hidden = { hidden: true };
  return {
    summary,
    values: { ...decayValues(evidence, signal), resolved: { label: 'Resolved', value: resolved } },
    tables: {
      decay: decayTable(evidence),
      truncation: truncation.table,
    },
    plots: () => [decayPlot(evidence, summary), ...truncation.plots()],
    notes: [...noise, ...ringingNotes(signal, 'its series rings', basisRemedy(signal)), ...decayNotes(evidence)],
    hints: { sizes: hidden, k: hidden, aliasSize: hidden },
  };
}
