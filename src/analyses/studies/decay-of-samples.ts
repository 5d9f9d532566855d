/** The verdict on samples, which cannot be refined: their highest frequencies show how much is noise or aliasing. */
import type { ComplexArray } from '../../core/samples';
import { clearance, type Decay, findDecay } from '../../numerics/fitting/decay';
import { coefficientSizes } from '../../numerics/trigonometric/coefficients';
import { tailLevel } from '../../numerics/trigonometric/reference';
import type { DecayEvidence } from './decay-evidence';

/** Coefficients count from this many times the level at the highest frequencies. */
const margin = 4;

/** Whether there are only a few coefficients, or they stop further from the highest frequency than symmetry explains. */
function stopsEarly(sizes: Float64Array, roundOff: number): boolean {
  const top = sizes.length - 1;
  let [count, last, widestGap] = [0, 0, 0];
  for (let k = 1; k <= top; k++) {
    if (sizes[k] <= clearance * roundOff) continue;
    if (count++ > 0) widestGap = Math.max(widestGap, k - last);
    last = k;
  }
  return count <= 1 || (count <= 3 && last < top) || top - last > widestGap;
}

/** Where the coefficients never reach round-off, only a long straight run rules out a different law beyond it. */
function withDoubt(decay: Decay): Decay {
  if (!('law' in decay)) return decay;
  const { law } = decay;
  const fall = law.at(law.from) - law.at(law.to);
  const convincing = decay.kind === 'algebraic' ? law.to >= 32 : decay.kind === 'geometric' && fall >= 8;
  return convincing ? decay : { ...decay, law: { ...law, tentative: true } };
}

export function examineSamples(coefficients: ComplexArray, roundOff: number): DecayEvidence {
  const sizes = coefficientSizes(coefficients);
  if (stopsEarly(sizes, roundOff)) {
    const decay = findDecay({ sizes, floor: roundOff });
    if (decay.kind === 'finite') return { decay, sizes, roundOff, floor: roundOff };
  }
  const tail = tailLevel(sizes);
  if (tail <= roundOff) return { decay: findDecay({ sizes, floor: roundOff }), sizes, roundOff, floor: roundOff };
  const floor = margin * tail;
  const decay = findDecay({ sizes, floor });
  const buried = decay.kind === 'finite' && decay.degree === 0;
  return { decay: buried ? { kind: 'undetermined', reason: 'unresolved' } : withDoubt(decay), sizes, roundOff, floor };
}
