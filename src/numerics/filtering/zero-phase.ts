/** Filtering forwards and then backwards. Each pass starts as if its first sample had always been there. */
import { Refusal } from '../../core/refusal';
import type { Transfer } from '../design/zpk';
import { runCascade, steadyCascadeState } from './cascade';
import { runDirectForm, steadyState } from './direct-form';
import { extended, type Extension } from './extension';

function checkedState(state: Float64Array): Float64Array {
  if (state.every(Number.isFinite)) return state;
  throw new Refusal(
    'The filter has a pole at 1, or a coefficient that is not finite, so it has no steady state to start from.',
  );
}

export function zeroPhase({ b, a }: Transfer, x: Float64Array, margin: number, extension: Extension): Float64Array {
  const steady = checkedState(steadyState(b, a));
  const pass = (input: Float64Array) => {
    const initial = { re: steady.map((value) => value * input[0]) };
    return runDirectForm({ b: { re: b }, a: { re: a } }, { re: input }, initial).output.re.reverse();
  };
  return pass(pass(extended(x, margin, extension))).subarray(margin, margin + x.length);
}

export function zeroPhaseCascade(
  rows: Float64Array,
  x: Float64Array,
  margin: number,
  extension: Extension,
): Float64Array {
  const steady = checkedState(steadyCascadeState(rows));
  const y = extended(x, margin, extension);
  const settledAt = (level: number) => steady.map((value) => value * level);
  runCascade(rows, settledAt(y[0]), y, 1);
  runCascade(rows, settledAt(y[y.length - 1]), y, -1);
  return y.subarray(margin, margin + x.length);
}
