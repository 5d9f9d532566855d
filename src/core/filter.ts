import type { Samples } from './samples';

/** B/A, in ascending powers of z⁻¹, or of s in an analog filter. */
export interface Section {
  b: Samples;
  a: Samples;
}

/** Sections in cascade. They are never multiplied out, which would lose the digits that they are there to keep. */
export interface Filter {
  sections: Section[];
  /** A factor that is stored apart from the sections, and so is not rounded with them. */
  gain?: number | undefined;
  analog?: boolean | undefined;
}

export function realSection(b: ArrayLike<number>, a: ArrayLike<number> = [1]): Section {
  return { b: { re: Float64Array.from(b) }, a: { re: Float64Array.from(a) } };
}

/** The highest power with a coefficient; 0 for none. */
export function degreeOf({ re, im }: Samples): number {
  return Math.max(
    0,
    re.findLastIndex((value, j) => value !== 0 || (im !== undefined && im[j] !== 0)),
  );
}

export function countOf({ sections }: Filter, side: keyof Section): number {
  return sections.reduce((sum, section) => sum + degreeOf(section[side]), 0);
}

export const isComplex = ({ sections }: Filter): boolean => sections.some(({ b, a }) => b.im ?? a.im);

/** What becomes of the terms a₁·y[n−1] and so on: scipy and MATLAB subtract them, and CMSIS adds them. */
export type Feedback = 'subtracted' | 'added';

/** A filter that was put together from several variables, or from a formula. Its feedback is as it is written. */
export interface Assembly {
  filter: Filter;
  /** For people: "zeros z, poles p and gain k". */
  layout: string;
  /** Whether the sign of its feedback is a matter of convention, as it is not in a formula. */
  isConventional?: boolean | undefined;
  /** The same zeros and poles in the other plane, s or z. */
  inOtherPlane?: Filter | undefined;
}

/** What the code around some values says about the filter that they are. */
export interface FilterContext {
  assembly?: Assembly | undefined;
  /** The layout of a lone array, where its use or its shape shows it. */
  form?: 'taps' | 'sections' | 'biquads' | undefined;
  /** The use of b and a shows that they are whole, and in which plane. In s their powers descend. */
  plane?: 'z' | 's' | undefined;
  /** The convention that the code shows, and what shows it. */
  feedback?: { sign: Feedback; shownBy: string } | undefined;
  /** The convention that is usual for this layout, which stability may overrule. */
  usualFeedback?: Feedback | undefined;
  /** Of a Q format, by which the values have been divided already. */
  fractionBits?: number | undefined;
  postShift?: number | undefined;
  /** Scale values that are stored apart. */
  gain?: { value: number; name: string } | undefined;
}
