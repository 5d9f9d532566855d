/** How the values of a time column step, and whether they are even once printing is allowed for. */

export interface Steps {
  rises: number;
  falls: number;
  smallest: number;
  largest: number;
}

/** Several tests of one column ask for its steps, and a column does not change once it is read. */
const knownSteps = new WeakMap<Float64Array, Steps>();

/** Differences between neighbours; those that touch a missing value are not counted. */
export function stepsOf(values: Float64Array): Steps {
  const steps = knownSteps.get(values) ?? countSteps(values);
  knownSteps.set(values, steps);
  return steps;
}

function countSteps(values: Float64Array): Steps {
  let rises = 0;
  let falls = 0;
  let smallest = Infinity;
  let largest = -Infinity;
  for (let j = 1; j < values.length; j++) {
    const step = values[j] - values[j - 1];
    if (step > 0) rises++;
    else if (step < 0) falls++;
    if (step < smallest) smallest = step;
    if (step > largest) largest = step;
  }
  return { rises, falls, smallest, largest };
}

/** Whether ascending stamps are an even grid, exactly or as rounded to the digits that they show. */
export function isEvenlySpaced(times: Float64Array): boolean {
  const last = times.length - 1;
  const span = times[last] - times[0];
  const step = span / last;
  if (!(step > 0)) return false;
  const deviation = largestDeviation(times, step);
  const roundOff = 4 * Number.EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[last]));
  const singlePrecision = Math.min(span * 2 ** -22, step / 4);
  if (deviation <= Math.max(step / 1000, singlePrecision) + roundOff) return true;

  // Rounding an even grid to a quantum q leaves it within q of the line, with steps of two sizes q apart.
  const { quantum, uniform } = printQuantum(times);
  const allowed = quantum * (1 + 1e-6) + roundOff;
  const { smallest, largest } = stepsOf(times);
  if (deviation > allowed || largest - smallest > (uniform ? allowed : 2 * allowed)) return false;
  if (step >= 2 * quantum || step <= 0.6 * quantum) return true;
  // With steps about as small as q, one odd step is a lost or doubled row; only a pattern of them is rounding.
  return (Math.abs(step - quantum) / quantum) * last >= 8;
}

function largestDeviation(times: Float64Array, step: number): number {
  let deviation = 0;
  for (let j = 1; j < times.length; j++) {
    const off = Math.abs(times[j] - times[0] - j * step);
    if (off > deviation) deviation = off;
  }
  return deviation;
}

/**
 * The last decimal place of the largest stamps. It is `uniform` when the others end there too, and not when they
 * were printed to a number of significant digits.
 */
function printQuantum(times: Float64Array): { quantum: number; uniform: boolean } {
  const ends = times.length > 128 ? [...times.subarray(0, 64), ...times.subarray(-64)] : [...times];
  const printed = ends
    .filter((value) => value !== 0 && Number.isFinite(value))
    .map((value) => {
      const [mantissa, decade] = Math.abs(value).toExponential(14).split('e');
      return { decade: Number(decade), place: Number(decade) - String(Number(mantissa)).slice(2).length };
    });
  const topDecade = Math.max(...printed.map(({ decade }) => decade));
  const top = printed.filter(({ decade }) => decade === topDecade);
  const upper = top.length >= 6 ? top : printed.filter(({ decade }) => decade >= topDecade - 1);
  const [place, finest] = [upper, printed].map((some) => Math.min(...some.map(({ place }) => place)));
  return { quantum: 10 ** place, uniform: place === finest };
}

/** The decimal with the fewest digits within `tolerance` of a value: undoes the round-off of a subtraction. */
export function shortestNear(value: number, tolerance: number, mostDigits = 6): number {
  for (let digits = 1; digits <= mostDigits; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= tolerance) return short;
  }
  return value;
}
