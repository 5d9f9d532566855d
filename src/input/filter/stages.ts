/** One array as the stages of a cascade. */
import { type Filter, realSection } from '../../core/filter';
import { inConvention, isStable } from './conventions';

export interface StageLayout {
  form: 'sections' | 'biquads';
  length: number;
  /** The values of one stage, for people. */
  order: string;
  numerator: number[];
  denominator: number[];
}

/** As scipy and MATLAB write a second-order section. */
export const sections: StageLayout = {
  form: 'sections',
  length: 6,
  order: 'b₀ b₁ b₂ a₀ a₁ a₂',
  numerator: [0, 1, 2],
  denominator: [3, 4, 5],
};
const biquads: StageLayout = {
  form: 'biquads',
  length: 5,
  order: 'b₀ b₁ b₂ a₁ a₂',
  numerator: [0, 1, 2],
  denominator: [3, 4],
};
/** CMSIS pads its Q15 stages, so that two coefficients load as one word. */
const padded: StageLayout = {
  form: 'biquads',
  length: 6,
  order: 'b₀ 0 b₁ b₂ a₁ a₂',
  numerator: [0, 2, 3],
  denominator: [4, 5],
};

const everyStage = (values: Float64Array, length: number, at: number, wanted: number): boolean =>
  values.length % length === 0 && values.every((value, j) => j % length !== at || value === wanted);

export const holdsSections = (values: Float64Array): boolean => everyStage(values, 6, 3, 1);

export function biquadLayout(values: Float64Array): StageLayout | undefined {
  if (everyStage(values, 6, 1, 0) && !(holdsSections(values) && !values.every(Number.isInteger))) return padded;
  return values.length % 5 === 0 ? biquads : undefined;
}

export function cascadeOf(values: Float64Array, { length, numerator, denominator }: StageLayout): Filter {
  const stage = (j: number) => {
    const [b, a] = [numerator, denominator].map((places) => places.map((place) => values[j * length + place]));
    return realSection(b, a.length === 2 ? [1, ...a] : a);
  };
  return { sections: Array.from({ length: values.length / length }, (_, j) => stage(j)) };
}

const areAlike = (x: number, y: number): boolean => x !== 0 && Math.abs(Math.abs(x / y) - 1) < 1e-3;

/**
 * Whether every stage bears a mark of a designed biquad, which taps seldom do: zeros on the unit circle, the b₁ = ±a₁
 * of an equaliser, first order, or the a₁ beyond ±1 of stable poles at a low frequency.
 */
export function looksLikeBiquads(values: Float64Array, layout: StageLayout): boolean {
  const cascade = cascadeOf(values, layout);
  const isWhole = values.every(Number.isInteger) && values.some((value) => Math.abs(value) >= 16);
  const isPlausible =
    isWhole || (['added', 'subtracted'] as const).some((sign) => isStable(inConvention(cascade, sign)));
  return (
    isPlausible &&
    cascade.sections.every(({ b: { re: b }, a: { re: a } }) => {
      const isMarked =
        areAlike(b[0], b[2]) || areAlike(b[1], a[1]) || (b[2] === 0 && a[2] === 0) || (!isWhole && Math.abs(a[1]) > 1);
      return b[0] !== 0 && (a[1] !== 0 || a[2] !== 0) && isMarked;
    })
  );
}
