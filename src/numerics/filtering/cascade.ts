/** Second-order sections in cascade: rows of b₀ b₁ b₂ 1 a₁ a₂, with two values of state each. */
import { sectionsIn } from '../design/sections';
import { dcGain, steadyState } from './direct-form';

/**
 * A section waits for its own last output, so a second one in the same loop costs almost nothing more. The terms that
 * do not wait for that output are summed first.
 */
function runPair(rows: Float64Array, state: Float64Array, x: Float64Array, step: number): void {
  const { 0: b0, 1: b1, 2: b2, 4: a1, 5: a2, 6: d0, 7: d1, 8: d2, 10: c1, 11: c2 } = rows;
  let z0 = state[0];
  let z1 = state[1];
  let w0 = state[2];
  let w1 = state[3];
  for (let left = x.length, j = step > 0 ? 0 : left - 1; left > 0; left--, j += step) {
    const input = x[j];
    const between = b0 * input + z0;
    z0 = b1 * input + z1 - a1 * between;
    z1 = b2 * input - a2 * between;
    const output = d0 * between + w0;
    w0 = d1 * between + w1 - c1 * output;
    w1 = d2 * between - c2 * output;
    x[j] = output;
  }
  state[0] = z0;
  state[1] = z1;
  state[2] = w0;
  state[3] = w1;
}

/** Filters x in place, from its end if the step is −1, and leaves the last state in `state`. */
export function runCascade(rows: Float64Array, state: Float64Array, x: Float64Array, step: 1 | -1 = 1): void {
  const count = rows.length / 6;
  for (let j = 0; j + 1 < count; j += 2) runPair(rows.subarray(6 * j), state.subarray(2 * j), x, step);
  if (count % 2 === 0) return;
  const last = Float64Array.of(...state.subarray(-2), 0, 0);
  runPair(Float64Array.of(...rows.subarray(-6), 1, 0, 0, 1, 0, 0), last, x, step);
  state.set(last.subarray(0, 2), state.length - 2);
}

/** The state after an input that has always been 1. */
export function steadyCascadeState(rows: Float64Array): Float64Array {
  const state = new Float64Array(rows.length / 3);
  let level = 1;
  sectionsIn(rows).forEach(({ b, a }, j) => {
    state.set(
      steadyState(b, a).map((value) => value * level),
      2 * j,
    );
    level *= dcGain(b, a);
  });
  return state;
}
