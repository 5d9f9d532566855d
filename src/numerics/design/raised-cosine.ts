/** Pulses without interference between symbols, at t symbols from the middle, for a roll-off β. */
import { sinc } from './windowed';

const { PI, abs, cos, sin } = Math;

/** cos(πx/2) / (1 − x²) is written as a sinc, which has no pole at x = 1. */
export function raisedCosine(t: number, beta: number): number {
  const x = abs(2 * beta * t);
  return (sinc(t) * (PI / 2) * sinc((1 - x) / 2)) / (1 + x);
}

/** The transform of the flat part of the spectrum, and of its two quarter waves. */
export function rootRaisedCosine(t: number, beta: number): number {
  const quarters = sinc(beta * t + 0.25) * cos(PI * (t + 0.25)) + sinc(beta * t - 0.25) * sin(PI * (t + 0.25));
  return (1 - beta) * sinc((1 - beta) * t) + beta * quarters;
}
