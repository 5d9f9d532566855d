/** What a reader should be told about a formula's samples. */
import { formatCount, formatNumber, formatQuantity, plural } from '../../core/format';
import { gridPoints, type Interval } from '../../core/formula';
import { limits } from '../../core/limits';
import { info, warning, type Note, type Remedy } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Axis } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { divisorsOf } from '../graph/divisors';
import { evaluateAt, evaluateGraph } from '../graph/evaluate';
import { Pole, type Subject } from '../graph/failure';
import { evaluateWithLimits, type Evaluation } from '../graph/singularities';
import { findAlias } from './aliasing';
import { withoutNoise } from './phases';

export function evaluationNotes({ root, describe }: Subject, { im, limitsAt }: Evaluation): Note[] {
  const notes: Note[] = [];
  if (limitsAt.length > 0) {
    const others = limitsAt.length > 1 ? ` and ${plural(limitsAt.length - 1, 'other point')}` : '';
    notes.push(info(`As written, the formula has no value at ${describe(limitsAt[0])}${others}; its limit is used.`));
  }
  if (im && !root.complex) {
    notes.push(
      info(
        'The formula takes a root, a power or a logarithm outside its real domain, so its values are complex (the principal branch).',
      ),
    );
  }
  return notes;
}

/** A warning if the grid is too coarse. `axis` may count in other units than the formula's variable. */
export function aliasingNotes(
  subject: Subject,
  interval: Interval,
  size: number,
  axis: Axis,
  canRefine: boolean,
): Note[] {
  const alias = size > 1 ? findAlias(withoutNoise(subject), interval, size) : undefined;
  if (!alias) return [];
  const length = interval.to - interval.from;
  const shown = (frequency: number): string => formatQuantity(frequency, frequencyUnit(axis));
  const frequency = (alias.frequency * length * axis.rate) / size;
  const image = Math.abs(frequency - axis.rate * Math.round(frequency / axis.rate));
  const finer = size * 2 ** Math.max(1, Math.ceil(Math.log2((2.5 * alias.highest * length) / size)));
  const remedies: Remedy[] =
    canRefine && finer <= limits.samples
      ? [{ label: `Use ${formatCount(finer)} samples`, options: { n: finer, rate: null } }]
      : [];
  const fate =
    Math.abs(2 * frequency - axis.rate) < 1e-9 * axis.rate
      ? 'is partly or wholly lost'
      : `shows up at ${shown(image < 1e-9 * axis.rate ? 0 : image)}`;
  const message = `Aliasing: the grid is too coarse for the formula. It holds frequencies below ${shown(axis.rate / 2)}, so the component near ${shown(frequency)} ${fate}.`;
  return [warning(message, ...remedies)];
}

/** A warning if a divisor changes sign between two points, and the formula has a pole there. */
export function hiddenPoleNotes(subject: Subject, interval: Interval): Note[] {
  const points = gridPoints(interval, 1024);
  for (const divisor of divisorsOf(subject.graph, subject.root)
    .filter(({ complex }) => !complex)
    .slice(0, 8)) {
    const { re } = evaluateGraph(divisor, { re: points });
    const crossings = [...re.keys()].filter((j) => j > 0 && Math.sign(re[j - 1]) * Math.sign(re[j]) <= 0).slice(0, 4);
    for (const j of crossings) {
      let [low, high] = [points[j - 1], points[j]];
      for (let halving = 0; halving < 60 && re[j - 1] !== 0; halving++) {
        const middle = (low + high) / 2;
        if (Math.sign(evaluateAt(divisor, middle)) === Math.sign(re[j - 1])) low = middle;
        else high = middle;
      }
      const zero = re[j - 1] === 0 ? low : high;
      try {
        evaluateWithLimits(subject, Float64Array.of(zero));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const at = subject.describe(Math.abs(zero) < 1e-12 * (points[1] - points[0]) ? 0 : zero);
        if (error instanceof Pole)
          return [
            warning(
              `The formula has a pole at ${at}, between two samples. Its spectrum depends on the grid, and means little.`,
            ),
          ];
      }
    }
  }
  return [];
}

/** "2π", "π/2", "0.02". */
export function formatEnd(value: number): string {
  const denominator = [1, 2, 3, 4, 6, 8].find(
    (q) => Math.abs((value * q) / Math.PI - Math.round((value * q) / Math.PI)) < 1e-12,
  );
  const turns = Math.round((value * (denominator ?? 0)) / Math.PI);
  if (turns === 0 || Math.abs(turns) > 1000) return formatNumber(value, 6);
  return `${formatNumber(turns).replace(/^(−?)1$/, '$1')}π${denominator === 1 ? '' : `/${denominator}`}`;
}
