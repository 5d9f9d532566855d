/** Linear interpolation: across missing values, and from uneven stamps to an even grid. */

export function countMissing(values: Float64Array): number {
  let count = 0;
  for (let j = 0; j < values.length; j++) if (Number.isNaN(values[j])) count++;
  return count;
}

/** Written so that values near the largest double do not overflow. */
function between(left: number, right: number, fraction: number): number {
  return left === right ? left : left * (1 - fraction) + right * fraction;
}

/** Replaces each NaN by the line between its known neighbours, along `times` if given; at the ends, by the nearest. */
export function fillGaps(values: Float64Array, times?: Float64Array): Float64Array {
  const filled = values.slice();
  let known = -1;
  for (let next = 0; next < values.length; next++) {
    if (Number.isNaN(values[next])) continue;
    if (known < 0) filled.fill(values[next], 0, next);
    else {
      for (let j = known + 1; j < next; j++) {
        const along = times && times[next] > times[known];
        const fraction = along
          ? (times[j] - times[known]) / (times[next] - times[known])
          : (j - known) / (next - known);
        filled[j] = between(values[known], values[next], fraction);
      }
    }
    known = next;
  }
  return known < 0 ? filled : filled.fill(values[known], known + 1);
}

/** Values at `count` even points from the first to the last of strictly ascending `times`. */
export function resample(values: Float64Array, times: Float64Array, count: number): Float64Array {
  const result = new Float64Array(count);
  const last = times.length - 1;
  const span = times[last] - times[0];
  let left = 0;
  for (let j = 0; j < count; j++) {
    const offset = span * (j / (count - 1));
    while (left < last - 1 && times[left + 1] - times[0] <= offset) left++;
    const fraction = (offset - (times[left] - times[0])) / (times[left + 1] - times[left]);
    // A point that falls on a stamp takes its value, even beside a kept gap.
    if (fraction < 1e-12) result[j] = values[left];
    else if (fraction > 1 - 1e-12) result[j] = values[left + 1];
    else result[j] = between(values[left], values[left + 1], fraction);
  }
  return result;
}

/** The mean of the known values in each run of equal `times`. */
export function averageRepeats(values: Float64Array, times: Float64Array): Float64Array {
  const means = new Float64Array(values.length);
  let groups = 0;
  for (let j = 0; j < times.length; groups++) {
    let mean = NaN;
    for (let known = 0, first = j; j < times.length && times[j] === times[first]; j++) {
      if (!Number.isNaN(values[j])) mean = ++known === 1 ? values[j] : between(mean, values[j], 1 / known);
    }
    means[groups] = mean;
  }
  return means.subarray(0, groups);
}
