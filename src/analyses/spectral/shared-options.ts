/** Options of more than one spectral analysis, and how scipy spells them. */
import { detrendNames } from '../../numerics/spectral/detrend';
import { type WindowName, windowNames } from '../../numerics/spectral/windows';
import type { OptionSpec } from '../options';

export const windowOption = {
  type: 'choice',
  choices: windowNames,
  label: 'Window',
  primary: true,
  help: 'The taper applied before the transform, which trades resolution for less leakage.',
} as const satisfies OptionSpec;

export const betaOption = {
  type: 'number',
  min: 0,
  max: 50,
  default: 8.6,
  label: 'Kaiser β',
  help: 'The shape of the Kaiser window: a larger β lowers the side lobes and widens the peak.',
} as const satisfies OptionSpec;

export const detrendOption = {
  type: 'choice',
  choices: detrendNames,
  label: 'Detrend',
  help: 'Subtract the mean or the least-squares line first.',
} as const satisfies OptionSpec;

export const scaleOption = {
  type: 'choice',
  choices: ['linear', 'dB'],
  label: 'Scale',
  primary: true,
  help: 'Draw levels as they are, or in decibels.',
} as const satisfies OptionSpec;

export const frequencyScaleOption = {
  type: 'choice',
  choices: ['linear', 'log'],
  default: 'linear',
  label: 'Frequency axis',
  help: 'Draw frequency on a linear or a logarithmic axis.',
} as const satisfies OptionSpec;

export function scipyWindow(name: WindowName, beta: number): string {
  if (name === 'kaiser') return `("kaiser", ${beta})`;
  return `"${name === 'rectangular' ? 'boxcar' : name.replace('-', '')}"`;
}

export const scipyDetrend = { none: 'False', mean: '"constant"', linear: '"linear"' } as const;
