/** What `fft` and `ifft` share: numpy's scalings, centring, and the table of complex results. */
import type { Table } from '../../core/report';
import { computedCells } from '../../core/report';
import { Refusal } from '../../core/refusal';
import { largestPart, mapParts, modulus, type Samples } from '../../core/samples';
import { phaseInDegrees, roundOffLevel } from '../../numerics/spectral/transform';
import type { OptionSpec } from '../options';
import { sampleColumns } from '../report-parts';

export const normOption = {
  type: 'choice',
  choices: ['backward', 'forward', 'ortho'],
  default: 'backward',
  label: 'Norm',
  primary: true,
  help: 'Which transform carries 1/N, as in numpy: the inverse (backward), the forward one, or each 1/√N (ortho).',
} as const satisfies OptionSpec;

/** What the forward transform is divided by, and so the inverse multiplied by, compared with `backward`. */
export function normDivisor(norm: (typeof normOption.choices)[number], length: number): number {
  return { backward: 1, forward: length, ortho: Math.sqrt(length) }[norm];
}

/** Divides a fresh transform in place, refusing one that has overflowed. */
export function divideResult(result: Samples, divisor: number): Samples {
  return mapParts(result, (part) => {
    for (let j = 0; j < part.length; j++) {
      part[j] /= divisor;
      if (!Number.isFinite(part[j]))
        throw new Refusal('The transform overflows: its values pass 1.8×10³⁰⁸. Scale the input down.');
    }
    return part;
  });
}

/** `re` and `im`, with the magnitude and phase of complex values. */
export function polarColumns(values: Samples, unit: string): Table['columns'] {
  const { re, im } = values;
  if (!im) return sampleColumns(values, unit);
  const floor = roundOffLevel * largestPart(values);
  return {
    ...sampleColumns(values, unit),
    magnitude: { label: 'Magnitude', unit, cells: computedCells(re.length, (k) => modulus(re[k], im[k])) },
    phase: { label: 'Phase', unit: '°', cells: computedCells(re.length, (k) => phaseInDegrees(re[k], im[k], floor)) },
  };
}
