/** The coefficients to judge, the level beneath which they mean nothing, and the verdict on them. */
import type { Formula, Interval } from '../../core/formula';
import { limits } from '../../core/limits';
import { largestPart } from '../../core/samples';
import { classifyTail, clearance, type Decay, findDecay } from '../../numerics/fitting/decay';

import { continuationOf } from '../../numerics/trigonometric/continuation';
import { fineSize, type Reference, referenceOf, tailLevel } from '../../numerics/trigonometric/reference';
import { findResolution, offGridChange, type Resolution } from '../../numerics/trigonometric/resolution';
import type { Progress } from '../analysis';

export interface DecayEvidence {
  decay: Decay;
  sizes: Float64Array;
  roundOff: number;
  /** Where the fit stops: the round-off, or above it the level of aliasing or noise. */
  floor: number;
}

export interface FormulaEvidence extends DecayEvidence {
  reference: Reference;
  resolution: Resolution;
}

/** A coefficient this many times the level at the grid's highest frequencies is aliased by under 1%. */
const aliasingMargin = 40;

function examine(formula: Formula, interval: Interval, size: number, tolerance: number): FormulaEvidence {
  const reference = referenceOf(formula, interval, size);
  const { sizes, roundOff, aliasing } = reference;
  const resolution = findResolution(formula, interval, reference, tolerance);
  const floor = aliasing > roundOff ? aliasingMargin * aliasing : roundOff;
  const disguised =
    resolution.size === undefined &&
    offGridChange(formula, interval, reference.coefficients) > 1e3 * Math.max(tailLevel(sizes), roundOff);
  const buried = floor > roundOff && clearance * floor >= largestPart({ re: sizes.subarray(1) });
  const judge = resolution.size === undefined && reference.jumps.length > 0 ? classifyTail : findDecay;
  const decay: Decay =
    disguised || buried
      ? { kind: 'undetermined', reason: 'unresolved' }
      : judge({ sizes, floor }, continuationOf(formula, interval, !reference.samples.im));
  // A fast decay must also account for what is left at the highest frequencies.
  const isFast = 'law' in decay && decay.kind !== 'algebraic';
  const belied = isFast && aliasing > 1e4 * roundOff && decay.law.at(0.75 * sizes.length) < Math.log(aliasing) - 5;
  return {
    decay: belied ? { kind: 'undetermined', reason: 'irregular' } : decay,
    sizes,
    roundOff,
    floor,
    reference,
    resolution,
  };
}

/** Goes on to the finest grid only where the first leaves the question open. */
export function examineFormula(
  formula: Formula,
  interval: Interval,
  leastSize: number,
  tolerance: number,
  progress: Progress,
): FormulaEvidence {
  const size = Math.max(fineSize, leastSize);
  progress(0, 'Finding the coefficients');
  const first = examine(formula, interval, size, tolerance);
  const { decay } = first;
  const settled = first.resolution.size !== undefined || (decay.kind === 'algebraic' && !decay.law.tentative);
  if (settled || size >= limits.studySize) return first;
  progress(0.1, 'Refining the grid');
  return examine(formula, interval, limits.studySize, tolerance);
}
