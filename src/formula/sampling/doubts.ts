/** What a reader should be told about a formula's samples. */
import { formatCount, formatNumber, formatQuantity, plural } from '../../core/format';
import type { Interval } from '../../core/formula';
import { limits } from '../../core/limits';
import { info, warning, type Note, type Remedy } from '../../core/note';
import type { Axis } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import type { Subject } from '../graph/failure';
import type { Evaluation } from '../graph/singularities';
import { findAlias } from './aliasing';
import { withoutNoise } from './phases';

export function evaluationNotes({ root, describe }: Subject, { im, limitsAt, jumpsAt = [] }: Evaluation): Note[] {
  const notes: Note[] = [];
  if (limitsAt.length > 0) {
    const others = limitsAt.length > 1 ? ` and ${plural(limitsAt.length - 1, 'other point')}` : '';
    const used =
      jumpsAt.length === 0
        ? 'its limit'
        : `${jumpsAt.length < limitsAt.length ? 'its limit or ' : ''}the middle of its jump`;
    notes.push(info(`As written, the formula has no value at ${describe(limitsAt[0])}${others}; ${used} is used.`));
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

/** "2π", "π/2", "0.02". */
export function formatEnd(value: number): string {
  const denominator = [1, 2, 3, 4, 6, 8].find(
    (q) => Math.abs((value * q) / Math.PI - Math.round((value * q) / Math.PI)) < 1e-12,
  );
  const turns = Math.round((value * (denominator ?? 0)) / Math.PI);
  if (turns === 0 || Math.abs(turns) > 1000) return formatNumber(value, 6);
  return `${formatNumber(turns).replace(/^(−?)1$/, '$1')}π${denominator === 1 ? '' : `/${denominator}`}`;
}
