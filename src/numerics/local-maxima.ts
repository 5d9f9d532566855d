/** The peaks of a sequence as a surveyor sees them: summits, prominences and widths. */

/** The first and last sample of each run of equal values that has a lower one on both sides. */
export function summits(values: Float64Array): { first: number; last: number }[] {
  const found = [];
  for (let first = 1; first < values.length - 1; first++) {
    if (!(values[first - 1] < values[first])) continue;
    let last = first;
    while (values[last + 1] === values[first]) last++;
    if (values[last + 1] < values[first]) found.push({ first, last });
    first = last;
  }
  return found;
}

export interface Prominence {
  prominence: number;
  /** The lowest point on each side, before a higher sample or the end of the reach. */
  leftBase: number;
  rightBase: number;
  /** How many samples were looked at. */
  visited: number;
}

/** How far a peak stands above the higher of its two bases. */
export function prominenceOf(values: Float64Array, peak: number, reach = Infinity): Prominence {
  let visited = 0;
  const [leftBase, rightBase] = [-1, 1].map((step) => {
    let base = peak;
    for (let j = peak; Math.abs(j - peak) <= reach && values[j] <= values[peak]; j += step, visited++)
      if (values[j] < values[base]) base = j;
    return base;
  });
  return { prominence: values[peak] - Math.max(values[leftBase], values[rightBase]), leftBase, rightBase, visited };
}

/** Where the flanks cross the level that lies `share` of the prominence below the peak, by linear interpolation. */
export function crossingsOf(
  values: Float64Array,
  peak: number,
  { prominence, leftBase, rightBase }: Prominence,
  share: number,
): { level: number; left: number; right: number } {
  const level = values[peak] - prominence * share;
  const crossing = (base: number, step: number) => {
    let j = peak;
    while (j !== base && level < values[j]) j += step;
    return values[j] < level ? j - (step * (level - values[j])) / (values[j - step] - values[j]) : j;
  };
  return { level, left: crossing(leftBase, -1), right: crossing(rightBase, 1) };
}

/** Of peaks in order of place, those that no kept peak of higher rank is too near to. `byRank` lists the best first. */
export function thinned<Peak>(peaks: Peak[], byRank: Peak[], areNear: (kept: Peak, other: Peak) => boolean): Peak[] {
  const places = new Map(peaks.map((peak, at) => [peak, at]));
  const isDropped = new Uint8Array(peaks.length);
  for (const peak of byRank) {
    const at = places.get(peak)!;
    if (isDropped[at]) continue;
    for (const step of [-1, 1])
      for (let j = at + step; j >= 0 && j < peaks.length && areNear(peak, peaks[j]); j += step) isDropped[j] = 1;
  }
  return peaks.filter((_, at) => !isDropped[at]);
}
