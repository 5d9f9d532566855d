/** y′ = f(t, y) by Dormand and Prince's Runge–Kutta pair of orders 5 and 4, with Hairer's control of the step. */
import { rootMeanSquare } from './statistics';

const nodes = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
/** The last row is the solution's, so the last slope of a step is the first of the next. */
const stages = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const errorWeights = [-71 / 57600, 0, 71 / 16695, -71 / 1920, 17253 / 339200, -22 / 525, 1 / 40];
/** Of θ²(1 − θ)², which Shampine's interpolant adds to Hermite's cubic. */
// prettier-ignore
const quarticWeights = [
  -12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072, 701980252875 / 199316789632,
  -1453857185 / 822651844, 69997945 / 29380423,
];

export interface Problem {
  slope: (t: number, y: Float64Array) => Float64Array;
  from: number;
  /** Later than `from`. */
  to: number;
  initial: Float64Array;
  relative: number;
  absolute: number;
  longestStep: number;
}

export interface Step {
  end: number;
  /** The solution anywhere within the step. */
  at: (t: number) => Float64Array;
}

const combined = (weights: number[], slopes: Float64Array[], j: number) =>
  weights.reduce((sum, weight, k) => sum + weight * slopes[k][j], 0);

function firstStep({ slope, from, to, initial, relative, absolute }: Problem, start: Float64Array): number {
  const size = (v: Float64Array) =>
    rootMeanSquare({ re: v.map((value, j) => value / (absolute + relative * Math.abs(initial[j]))) });
  const [level, rise] = [size(initial), size(start)];
  const trial = Math.min(to - from, Math.min(level, rise) < 1e-5 ? 1e-6 : (0.01 * level) / rise);
  const ahead = slope(
    from + trial,
    initial.map((value, j) => value + trial * start[j]),
  );
  const fastest = Math.max(rise, size(ahead.map((value, j) => value - start[j])) / trial);
  return Math.min(100 * trial, to - from, fastest <= 1e-15 ? Math.max(1e-6, trial / 1000) : (0.01 / fastest) ** 0.2);
}

/** The accepted steps. They end before `to` if none is short enough. */
export function* dormandPrince(problem: Problem): Generator<Step> {
  const { slope, to, relative, absolute, longestStep } = problem;
  let [t, y, start] = [problem.from, problem.initial, slope(problem.from, problem.initial)];
  let [wanted, wasRejected] = [firstStep(problem, start), false];
  while (t < to && wanted > 10 * Number.EPSILON * Math.abs(t)) {
    const end = Math.min(to, t + Math.min(wanted, longestStep));
    const [begin, h, before, slopes] = [t, end - t, y, [start]];
    let after = y;
    for (let k = 1; k < stages.length; k++) {
      after = before.map((value, j) => value + h * combined(stages[k], slopes, j));
      slopes.push(slope(t + nodes[k] * h, after));
    }
    const allowed = after.map((value, j) => absolute + relative * Math.max(Math.abs(value), Math.abs(before[j])));
    const error = rootMeanSquare({ re: allowed.map((most, j) => (h * combined(errorWeights, slopes, j)) / most) });
    wanted = h * Math.min(wasRejected ? 1 : 10, Math.max(0.2, 0.9 * error ** -0.2));
    wasRejected = !(error < 1);
    if (wasRejected) continue;
    [t, y, start] = [end, after, slopes[6]];
    const at = (time: number) => {
      const θ = (time - begin) / h;
      return before.map((value, j) => {
        const rise = after[j] - value;
        const bend = h * slopes[0][j] - rise;
        const twist = rise - h * slopes[6][j] - bend + (1 - θ) * h * combined(quarticWeights, slopes, j);
        return value + θ * (rise + (1 - θ) * (bend + θ * twist));
      });
    };
    yield { end, at };
  }
}
