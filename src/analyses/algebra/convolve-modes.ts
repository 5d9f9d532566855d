/** What each mode of convolve keeps, where that lies on the axis, and how numpy says it. */
import { Refusal } from '../../core/refusal';
import { type Axis, hasRate, type Signal } from '../../core/signal';
import {
  circularSelection,
  type Convention,
  fullSelection,
  sameSelection,
  type Selection,
  validSelection,
} from '../../numerics/convolution/modes';

export const modes = ['full', 'same', 'valid', 'circular', 'causal'] as const;
type Mode = (typeof modes)[number];

export const conventionNames = { scipy: 'scipy', numpy: 'numpy', matlab: 'MATLAB' };

export function selectionFor(mode: Mode, convention: Convention, terms: number, m: number, n: number): Selection {
  if (mode === 'valid' && convention === 'matlab' && n > m) {
    throw new Refusal("MATLAB's valid convolution is empty when the second input is longer than the first.", {
      remedies: [{ label: 'Slide the shorter input, as scipy does', options: { convention: null } }],
    });
  }
  return {
    full: fullSelection(m, n),
    same: sameSelection(m, n, convention),
    valid: validSelection(m, n),
    circular: circularSelection(m, n),
    causal: { first: 0, length: terms },
  }[mode];
}

/** A `same` result lies over the input whose length it has. Otherwise the inputs' starting points add. */
export function resultAxis(common: Axis, a: Signal, b: Signal, mode: Mode, { first, length }: Selection): Axis {
  if (!hasRate(common)) return common;
  const [startA, startB] = [a, b].map(({ axis }) => (hasRate(axis) ? axis.start : 0));
  if (mode === 'same') return { ...common, start: length === a.re.length ? startA : startB };
  return { ...common, start: startA + startB + first / common.rate };
}

export function numpyLines(mode: Mode, convention: Convention, { first, length }: Selection): string[] {
  if (mode === 'circular') return [`result = np.fft.ifft(np.fft.fft(a, ${length}) * np.fft.fft(b, ${length}))`];
  if (mode === 'causal') return [`result = np.pad(np.convolve(a, b), (0, ${length}))[:${length}]`];
  if (mode !== 'same' || convention === 'numpy') return [`result = np.convolve(a, b, mode='${mode}')`];
  if (convention === 'scipy') return ["result = signal.convolve(a, b, mode='same', method='direct')"];
  return [`result = np.convolve(a, b)[${first}:${first + length}]  # MATLAB's conv(a, b, 'same')`];
}
