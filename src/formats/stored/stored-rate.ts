/** The rate that a file keeps beside an array: a number named fs or dt, or an attribute of that kind. */
import { excerpt, formatQuantity } from '../../core/format';
import { info, type Note } from '../../core/note';
import type { Axis } from '../../core/signal';
import { timeScale, wordsOf } from '../columns/heading';
import { shortestNear } from '../columns/spacing';
import { scalarOf, unitOf } from './attributes';
import type { Leaf } from './leaves';

const rateName =
  /^(fs|sr|srate|sfreq|fsamp(le|ling)?|rate|(samp|sample|sampling|scan|acquisition)(rate|freq|frequency))$/;
const intervalName =
  /^(dt|ts|deltat|tinterval|interval|timestep|xinc|xincrement|xspacing|wfincrement|(sample|sampling)(interval|period|time))$/;
const hertz = new Map([
  ['hz', 1],
  ['khz', 1e3],
  ['mhz', 1e6],
  ['ghz', 1e9],
]);

/** `exact` unless the name has other words too, as fs_out has, which may tie it to another array. */
function rateIn(leaf: Leaf): { leaf: Leaf; rate: number; exact: boolean } | undefined {
  const words = wordsOf(leaf.name.replace(/([kMG])Hz$/, (unit) => `_${unit.toLowerCase()}`));
  const hasUnit = words.length > 1 && (hertz.has(words.at(-1)!) || timeScale(words.at(-1)!)?.unit === 's');
  const suffix = hasUnit && words.at(-1) !== 'fs' ? words.pop()! : '';
  const unit = suffix || unitOf(leaf.value);
  const whole = words.join('');
  const isInterval = intervalName.test(whole);
  const exact = isInterval || rateName.test(whole);
  if (!exact && !/^fs|fs$|sampl(e|ing)(rate|freq)/.test(whole)) return undefined;
  const value = scalarOf(leaf.value) ?? NaN;
  const scale = timeScale(unit || 's');
  const seconds = scale?.unit === 's' ? (value * scale.size) / scale.per : NaN;
  const rate = isInterval ? 1 / seconds : value * (hertz.get(unit.toLowerCase()) ?? 1);
  const precision = leaf.value.kind === 'array' && leaf.value.type.bits === 32 ? 2 ** -23 : 2 * Number.EPSILON;
  return rate > 0 && rate < Infinity ? { leaf, rate: shortestNear(rate, precision * rate), exact } : undefined;
}

/** The nearest rate counts. Where the nearest disagree, or none is plainly this array's, they are only offered. */
export function storedRate(array: Leaf, leaves: Leaf[]): { axis?: Axis; notes: Note[] } {
  const named = leaves.flatMap((leaf) => rateIn(leaf) ?? []);
  // Beside an fs, a bare "rate" is that of something else, such as a shaft.
  const plain = named.filter(({ leaf }) => !/^(rate|interval)$/i.test(leaf.name));
  const all = plain.some(({ exact }) => exact) ? plain : named;
  // A struct of settings speaks for the file, but a rate that stands by another array is that array's.
  const taken = new Set(leaves.flatMap((leaf) => (isSeries(leaf) ? leaf.scopes.slice(0, 2) : [])));
  const nearest = [
    ...array.scopes.map((scope) => all.filter(({ leaf }) => leaf.scopes[1] === scope)),
    all.filter(({ leaf }) => !taken.has(leaf.scopes[1])),
  ].find((some) => some.length > 0);
  if (!nearest) return { notes: [] };
  const [{ leaf, rate }] = nearest.toSorted((a, b) => Number(b.exact) - Number(a.exact));
  if (nearest.some(({ exact }) => exact) && nearest.every((other) => Math.abs(other.rate / rate - 1) < 1e-6)) {
    return { axis: { name: 't', unit: 's', start: 0, rate, origin: `${excerpt(leaf.path)} in the file` }, notes: [] };
  }
  const remedies = nearest.slice(0, 4).map((each) => ({
    label: `Use ${excerpt(each.leaf.path)}: ${formatQuantity(each.rate, 'Hz', 6)}`,
    options: { rate: each.rate },
  }));
  return { notes: [info(`The file does not make clear which rate is that of ${excerpt(array.path)}.`, ...remedies)] };
}

function isSeries({ value, isAttribute }: Leaf): boolean {
  return !isAttribute && value.kind === 'array' && value.shape.some((side) => side > 16);
}
