import { info, type Note } from '../core/note';
import { largestPart, tabulate } from '../core/samples';
import type { Dataset } from '../core/signal';

const inspectedPairs = 2048;

function sum(count: number, term: (index: number) => number): number {
  let total = 0;
  for (let index = 0; index < count; index++) total += term(index);
  return total;
}

/** The spread of I² + Q², relative to its mean. */
function envelopeRipple(i: Float64Array, q: Float64Array): number {
  const powers = tabulate(i.length, (j) => i[j] ** 2 + q[j] ** 2);
  const mean = sum(powers.length, (j) => powers[j]) / powers.length;
  return Math.sqrt(sum(powers.length, (j) => (powers[j] - mean) ** 2) / powers.length) / mean;
}

/** A real tone satisfies x[j−1] + x[j+1] = 2·cos ω · x[j]; at some frequencies its pairs have one magnitude too. */
function isRealTone(x: Float64Array): boolean {
  const count = x.length - 2;
  const power = sum(count, (j) => x[j + 1] ** 2);
  const factor = sum(count, (j) => (x[j] + x[j + 2]) * x[j + 1]) / power;
  return sum(count, (j) => (x[j] + x[j + 2] - factor * x[j + 1]) ** 2) < 0.02 * power;
}

/** Why values scaled to ±1 look interleaved, if they do. */
function evidence(x: Float64Array): string | undefined {
  const pairs = x.length / 2;
  const [i, q] = [0, 1].map((first) => tabulate(pairs, (pair) => x[2 * pair + first]));
  if (pairs >= 8 && q.every((value) => value === 0) && new Set(i).size >= 6) return 'Every second value is zero';
  if (pairs >= 4 && new Set(x).size > 2 && envelopeRipple(i, q) < 0.03 && !isRealTone(x)) {
    return 'Each pair of values has the same magnitude';
  }
  if (pairs < 16) return undefined;
  // Two smooth sequences, unrelated to each other; a real tone near Nyquist would make them opposite.
  const [meanI, meanQ] = [i, q].map((part) => sum(pairs, (j) => part[j]) / pairs);
  const [powerI, powerQ] = [sum(pairs, (j) => (i[j] - meanI) ** 2), sum(pairs, (j) => (q[j] - meanQ) ** 2)];
  const correlation = sum(pairs, (j) => (i[j] - meanI) * (q[j] - meanQ)) / Math.sqrt(powerI * powerQ);
  const roughness = sum(x.length - 2, (j) => (x[j + 2] - x[j]) ** 2) / (powerI + powerQ);
  const isBalanced = powerI < 2 * powerQ && powerQ < 2 * powerI && powerI > 1e-6 * pairs;
  return roughness < 0.6 && Math.abs(correlation) < 0.3 && isBalanced
    ? 'The even and the odd values form two separate smooth signals'
    : undefined;
}

/** Offers `as=iq` for one real list of even length whose name or values suggest it. */
export function offerIq({ channels, name }: Dataset, as: string | undefined): Note[] {
  const [{ re, im }] = channels;
  if (channels.length !== 1 || im || re.length % 2 || re.length < 4) return [];
  const head = re.subarray(0, 2 * inspectedPairs);
  const scale = largestPart({ re: head });
  const isNamed = /(?:^|[^a-z])(?:iq|cplx|cmplx|interleaved)(?![a-z])/.test(
    name.replace(/(?<=[a-z])(?=[A-Z])|(?<=IQ)/g, ' ').toLowerCase(),
  );
  const reason = isNamed ? 'The name suggests pairs' : evidence(head.map((value) => value / scale));
  const remedy = { label: 'Read as I/Q pairs', options: { as: as ? `${as},iq` : 'iq' } };
  return reason ? [info(`${reason}, as in interleaved I/Q data. The values are read as real.`, remedy)] : [];
}
