import { formatCount, formatNumber } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note } from '../../core/note';
import type { Table } from '../../core/report';
import { clearance } from '../../numerics/fitting/decay';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { repeats } from '../../numerics/trigonometric/probing';
import type { Resolution } from '../../numerics/trigonometric/resolution';
import { defineAnalysis } from '../analysis';
import { basisOption, basisRemedy } from '../periodic/basis';
import { formulaOf, intervalOf, onePeriod, ringingNotes } from '../periodic/period';
import { aliasingStudy } from './aliasing';
import { basisConvergence } from './basis-convergence';
import { convergenceOfSamples } from './convergence-of-samples';
import { examineFormula } from './decay-evidence';
import { decayPlot, decayTable } from './decay-plot';
import { decayNotes, decayValues, describeDecay } from './decay-verdict';
import { ascending, powersOfTwo, sizesOption } from './error-curves';
import { errorStudy } from './error-study';

/** Far enough past the size that resolves the function for the slower methods to show their order. */
function defaultSizes({ size }: Resolution, isAlgebraic: boolean): number[] {
  if (size === undefined || isAlgebraic) return powersOfTwo(4, 4096);
  return powersOfTwo(4, Math.max(1024, size, Math.min(16 * size, 2 ** 15)));
}

function resolutionTable({ sizes, changes }: Resolution): Table {
  return {
    title: 'Doubling N',
    columns: {
      n: { label: 'N', cells: sizes },
      change: { label: 'Relative change in the coefficients', cells: changes },
    },
  };
}

function toleranceNotes(resolution: Resolution, asked: number): Note[] {
  if (resolution.size === undefined || resolution.tolerance <= 10 * asked || resolution.tolerance >= 1) return [];
  const message = `Round-off in this formula is above the tolerance of ${formatNumber(asked)}, so it was resolved to ${formatNumber(resolution.tolerance, 1)}.`;
  return [info(message)];
}

export const convergence = defineAnalysis({
  id: 'convergence',
  title: 'Convergence',
  description: 'How fast the Fourier series of one period converges, and why.',
  inputs: onePeriod,
  options: {
    sizes: sizesOption,
    tolerance: {
      type: 'number',
      above: 0,
      below: 1,
      default: 1e-14,
      label: 'Tolerance',
      help: 'N is doubled until no coefficient changes by more than this share of the largest.',
    },
    k: {
      type: 'integer',
      min: -limits.studySize / 2,
      max: limits.studySize / 2,
      label: 'Coefficient k',
      help: 'The coefficient whose estimates are compared, and whose aliases are marked. By default, the first from 1 that does not vanish.',
      primary: true,
    },
    aliasSize: {
      type: 'integer',
      min: 1,
      max: limits.studySize / 2,
      label: 'Aliasing on N',
      help: 'The number of points whose discrete coefficients are set beside the true ones.',
      default: 8,
      primary: true,
    },
    basis: basisOption,
  },
  run([signal], { tolerance, aliasSize, basis, ...options }, progress) {
    if (basis !== 'fourier') return basisConvergence(signal, basis, tolerance, progress);
    const formula = formulaOf(signal);
    if (!formula) return convergenceOfSamples(signal, tolerance);
    const interval = intervalOf(signal);
    const given = options.sizes && ascending(options.sizes);
    const reach = Math.max(given?.at(-1) ?? 0, Math.abs(options.k ?? 0), aliasSize);
    const leastSize = powerOfTwoAbove(Math.min(16 * reach, 4 * limits.studySize));
    const evidence = examineFormula(formula, interval, leastSize, tolerance, progress);
    const { resolution, decay } = evidence;
    const k =
      options.k ??
      Math.max(
        1,
        evidence.sizes.findIndex((size, index) => index > 0 && size > clearance * evidence.floor),
      );
    const sizes = given ?? defaultSizes(resolution, decay.kind === 'algebraic');
    // Errors and aliases need a reference, and there is none if the finest grid does not hold the function.
    const hasReference = decay.kind !== 'undetermined' || decay.reason !== 'unresolved';
    const errors = hasReference ? errorStudy(formula, interval, evidence, { sizes, k }, progress) : undefined;
    const aliasing = errors && aliasingStudy(formula, interval, evidence.reference, { size: aliasSize, k });

    const verdict = `${describeDecay(evidence, signal)}.`;
    const needed =
      resolution.size === undefined
        ? `Not resolved by N = ${formatCount(resolution.sizes[resolution.sizes.length - 1])}.`
        : `N = ${formatCount(resolution.size)} meets the tolerance.`;
    const isRough = decay.kind === 'algebraic' || decay.kind === 'undetermined';
    return {
      summary: `${verdict} ${needed}`,
      values: {
        ...decayValues(evidence, signal),
        resolved: { label: 'Resolved', value: resolution.size !== undefined },
        resolvedSize: resolution.size === undefined ? undefined : { label: 'Points needed', value: resolution.size },
      },
      tables: {
        ...errors?.tables,
        decay: decayTable(evidence),
        resolution: resolutionTable(resolution),
        ...(aliasing && { aliasing: aliasing.table }),
      },
      plots: () => [decayPlot(evidence, verdict), ...(errors?.plots() ?? []), ...(aliasing ? [aliasing.plot()] : [])],
      notes: [
        ...(isRough && !repeats(formula, interval)
          ? ringingNotes(signal, 'its series converges slowly', basisRemedy(signal))
          : []),
        ...decayNotes(evidence),
        ...toleranceNotes(resolution, tolerance),
        ...(errors?.notes ?? []),
      ],
      hints: {
        sizes: { chosen: sizes },
        k: { chosen: k },
        ...(signal.sampled?.sizeChosen ? { n: { hidden: true } } : {}),
      },
    };
  },
});
