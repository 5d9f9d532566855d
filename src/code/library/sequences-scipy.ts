/** scipy's sequences of maximum length, and Slepian's. */
import { largestPart, tabulate } from '../../core/samples';
import { slepianSequence } from '../../numerics/spectral/slepian';
import { int8 } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { tuple, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, python } from './builtin';
import { positive, wholeNumber } from './filters/designs';

/** The inner exponents of the primitive polynomial that scipy takes, from 2 bits on. */
// prettier-ignore
const usualTaps = [
  [1], [2], [3], [3], [5], [6], [7, 6, 1], [5], [7], [9], [11, 10, 4], [12, 11, 8], [13, 12, 2], [14], [15, 13, 4], [14],
  [11], [18, 17, 14], [17], [19], [21], [18], [23, 22, 17],
];

/** s[j + n] = s[j] + Σ s[j + tap] modulo 2. The state is the n bits that come next. */
function maximumLength(args: Arguments): Value {
  const bits = wholeNumber(args, 'nbits', 2, undefined, args.has('taps') ? 64 : usualTaps.length + 1);
  const taps = args.has('taps') ? [...new Set(args.integers('taps'))] : usualTaps[bits - 2];
  if (taps.some((tap) => tap < 0 || tap > bits)) throw args.fault('taps', 'must lie between 0 and nbits');
  const length = checkedLength(wholeNumber(args, 'length', 0, 2 ** bits - 1));
  const state = args.has('state') ? args.reals('state').map((bit) => Number(bit !== 0)) : tabulate(bits, () => 1);
  if (state.length !== bits || !state.includes(1)) throw args.fault('state', 'must be nbits bits, not all zero');
  session().spend(length * (4 + taps.length));
  const s = new Float64Array(length + bits);
  s.set(state);
  for (let j = 0; j < length; j++) s[j + bits] = taps.reduce((bit, tap) => bit ^ s[j + (tap % bits)], s[j]);
  return tuple(...[s.slice(0, length), s.slice(length)].map((part) => NdArray.of(part, undefined, int8)));
}

/** One window peaks near 1, between the samples if their number is even; several have unit energy. */
function dpss(args: Arguments): Value {
  const length = wholeNumber(args, 'M', 2);
  const [product, count] = [positive(args, 'NW'), wholeNumber(args, 'Kmax', 1, 1, length)];
  if (product >= length / 2) throw args.fault('NW', 'must be less than M/2');
  const hasUnitEnergy = args.has('norm') ? typeof args.raw('norm') !== 'string' : args.has('Kmax');
  if (!hasUnitEnergy) args.choice('norm', ['approximate'], 'approximate');
  const full = args.flag('sym', true) ? length : length + 1;
  session().spend(400 * checkedLength(full * count));
  const rows = Array.from({ length: count }, (_, order) => slepianSequence(full, product / full, order));
  const peak = largestPart({ re: rows[0] }) * (full % 2 ? 1 : 1 + product / full ** 2);
  const values = tabulate(
    count * length,
    (at) => rows[Math.floor(at / length)][at % length] / (hasUnitEnergy ? 1 : peak),
  );
  return NdArray.of(values, args.has('Kmax') ? [count, length] : [length]);
}

export const scipySequences = allFresh([
  python('scipy.signal.max_len_seq', 'nbits, state?, length?, taps?', maximumLength),
  python('scipy.signal.windows.dpss', 'M, NW, Kmax?, sym?, norm?', dpss),
]);
