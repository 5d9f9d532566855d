import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note } from '../../core/note';
import { mapParts } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { formatRate, secondsIn } from '../../core/units';
import { changeRate } from '../../numerics/convolution/change-rate';
import { shareRate } from './pair';

/** How many of the axis unit `to` make one of `from`; NaN if they measure different things. */
function conversion(from: string, to: string): number {
  return from === to ? 1 : (secondsIn.get(from) ?? NaN) / (secondsIn.get(to) ?? NaN);
}

/** Two inputs at one rate: the faster, or the slower where that would make the other too long. */
export function atCommonRate(inputs: Signal[]): { inputs: Signal[]; notes: Note[] } {
  const [a, b = a] = inputs;
  const ratio = (a.axis.rate / b.axis.rate) * conversion(b.axis.unit, a.axis.unit);
  if (!hasRate(a.axis) || !hasRate(b.axis) || shareRate(a, b) || Number.isNaN(ratio)) return { inputs, notes: [] };
  const [fast, slow, factor] = ratio >= 1 ? [a, b, ratio] : [b, a, 1 / ratio];
  const fits = slow.re.length * factor <= Math.min(limits.transformLength / 2, 2 ** 16 + 8 * fast.re.length);
  const [kept, changed] = fits ? [fast, slow] : [slow, fast];
  const { rate, unit } = kept.axis;
  const resampled: Signal = {
    ...changed,
    ...mapParts(changed, (part) => changeRate(part, fits ? factor : 1 / factor)),
    axis: { ...changed.axis, rate, unit, start: changed.axis.start * conversion(changed.axis.unit, unit) },
  };
  const message = `The sample rates differ, so ${excerpt(changed.name)} was resampled from ${formatRate(changed.axis)} to ${formatRate(kept.axis)}, the rate of ${excerpt(kept.name)}. Lags count samples at that rate.`;
  return { inputs: inputs.map((input) => (input === changed ? resampled : input)), notes: [info(message)] };
}
