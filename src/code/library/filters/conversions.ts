/** From one form of a filter to another, from one band to another, and from analog to digital. */
import { info } from '../../../core/note';
import { mapParts } from '../../../core/samples';
import { sequence } from '../../../fft/integers';
import { bilinear, toBand } from '../../../numerics/design/iir';
import { multipliedOut, sectionsIn, toDelayingSections, toSections } from '../../../numerics/design/sections';
import { bilinearTransfer, impulseInvariant, transferToBand } from '../../../numerics/design/substitution';
import { polynomialOf, type Transfer, type Zpk } from '../../../numerics/design/zpk';
import { complex } from '../../../numerics/elementary';
import { padded } from '../../../numerics/filtering/direct-form';
import { withoutLeadingZeros } from '../../../numerics/polynomial';
import { Fault } from '../../syntax/fault';
import { session } from '../../values/session';
import type { Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import {
  expandedValue,
  factored,
  factsOf,
  inheritedFacts,
  isMatlab,
  positive,
  scipy,
  sectionsOf,
  sectionsValue,
  several,
  transferOf,
  transferValue,
  vectorOf,
  zpkOf,
  zpkValue,
} from './designs';

/** a₀ = 1, and no leading zeros in b. scipy counts all up to 10⁻¹⁴ as zero. */
function normalized(filter: Transfer): Transfer {
  const a = withoutLeadingZeros({ re: filter.a }).re;
  const b = filter.b.map((value) => value / a[0]);
  const negligible = isMatlab() ? 0 : 1e-14;
  return { b: b.slice(b.findIndex((value) => !(Math.abs(value) <= negligible))), a: a.map((value) => value / a[0]) };
}

/** In powers of z⁻¹: equally long, with no trailing zeros that both have. */
function equallyLong({ b, a }: Transfer): Transfer {
  const length = 1 + Math.max(...[b, a].map((part) => part.findLastIndex((value) => value !== 0)));
  return { b: padded(b.subarray(0, length), length), a: padded(a.subarray(0, length), length) };
}

function joined(parts: Zpk[]): Zpk {
  const gain = parts.reduce((product, part) => product * part.gain, 1);
  return { zeros: parts.flatMap(({ zeros }) => zeros), poles: parts.flatMap(({ poles }) => poles), gain };
}

function twoRootsEach({ zeros, poles, gain }: Zpk): Zpk {
  const [z, p] = [zeros, poles].map((roots) => sequence(2, (j) => roots[j] ?? complex(0)));
  return { zeros: z, poles: p, gain };
}

const sectionFacts = (args: Arguments) => inheritedFacts(args, 'sos') ?? factsOf(args);

/** Sections that are paired for the other domain than the design's are no longer that design. */
function pairedFacts(args: Arguments, analog: boolean) {
  const facts = inheritedFacts(args, 'p', 'a', 'b') ?? factsOf(args, analog);
  return !!facts.analog === analog ? facts : undefined;
}

function scipySections(args: Arguments, filter: Zpk): Value {
  const analog = args.flag('analog');
  const pairing = args.choice(
    'pairing',
    analog ? ['minimal'] : ['nearest', 'keep_odd', 'minimal'],
    analog ? 'minimal' : 'nearest',
  );
  return sectionsValue(toSections(filter, pairing, analog), pairedFacts(args, analog));
}

/** With two results, the gain stands apart. */
function matlabSections(args: Arguments, filter: Zpk): Value {
  const unit = sectionsIn(toDelayingSections({ ...filter, gain: 1 }));
  if (args.choice('order', ['up', 'down'], 'up') === 'down') unit.reverse();
  if (unit.length > 1)
    session().say(info(`MATLAB’s ${args.callee} may pair and order the sections otherwise. The filter is the same.`));
  const rows = Float64Array.from(unit.flatMap(({ b, a }) => [...b, ...a]));
  const whole = rows.map((value, j) => (j < 3 ? filter.gain * value : value));
  const facts = pairedFacts(args, false);
  return several(sectionsValue(args.results > 1 ? rows : whole, facts, whole), filter.gain);
}

function expanded(args: Arguments): Value {
  const filter = zpkOf(args);
  const [b, a] = [filter.zeros, filter.poles].map(polynomialOf);
  const isReal = [b, a].every(
    ({ re, im }) => !im || im.every((part, j) => Math.abs(part) <= 1e-14 * (1 + Math.abs(re[j]))),
  );
  if (isReal) return expandedValue(filter, inheritedFacts(args, 'p'));
  if (isMatlab()) throw new Fault(`${args.callee} needs zeros and poles that are real or come in conjugate pairs.`);
  return several(vectorOf(mapParts(b, (part) => part.map((value) => value * filter.gain))), vectorOf(a));
}

function proper(filter: Zpk): Zpk {
  if (filter.zeros.length > filter.poles.length)
    throw new Fault('The filter must have at least as many poles as zeros.');
  return filter;
}

function trimmedTransfer(args: Arguments): Transfer {
  const { b, a } = transferOf(args);
  return { b: withoutLeadingZeros({ re: b }).re, a: withoutLeadingZeros({ re: a }).re };
}

/** A script may pass 1 or ½ to scale its own prewarped edges, which is no sample rate. */
function sampledFacts(args: Arguments) {
  const facts = factsOf(args);
  return { ...facts, rate: facts.rate !== undefined && facts.rate > 2 ? facts.rate : undefined };
}

/** The form is told by the number of results. `fp` is matched exactly. */
function matlabBilinear({ callee, rest, results }: Arguments): Value {
  if (results > 3) throw new Fault(`The state-space form of ${callee} is not supported.`);
  const isFactored = results === 3;
  const args = new Arguments(callee, `${isFactored ? 'z, p, k' : 'b, a'}, fs, fp?`, { args: rest });
  const [fs, fp] = [positive(args, 'fs'), args.has('fp') ? positive(args, 'fp') : 0];
  const rate = fp ? (Math.PI * fp) / Math.tan((Math.PI * fp) / fs) : fs;
  if (isFactored) return zpkValue(bilinear(proper(zpkOf(args)), rate), sampledFacts(args));
  return transferValue(bilinearTransfer(trimmedTransfer(args), rate), sampledFacts(args));
}

const bands = [
  ['lp', 'lowpass', ''],
  ['hp', 'highpass', ''],
  ['bp', 'bandpass', ', bw?'],
  ['bs', 'bandstop', ', bw?'],
] as const;

export const filterConversions: Builtin[] = [
  scipy('normalize', 'b, a', (args) => transferValue(normalized(transferOf(args)), inheritedFacts(args, 'a'))),
  scipy('tf2zpk', 'b, a', (args) => zpkValue(factored(normalized(transferOf(args))), inheritedFacts(args, 'a', 'b'))),
  scipy('zpk2tf', 'z, p, k', expanded),
  scipy('zpk2sos', 'z, p, k, pairing?, *, analog?', (args) => scipySections(args, zpkOf(args))),
  scipy('tf2sos', 'b, a, pairing?, *, analog?', (args) => scipySections(args, factored(normalized(transferOf(args))))),
  scipy('sos2tf', 'sos', (args) => transferValue(multipliedOut(sectionsOf(args)), sectionFacts(args))),
  scipy('sos2zpk', 'sos', (args) =>
    zpkValue(
      joined(sectionsIn(sectionsOf(args)).map((row) => twoRootsEach(factored(normalized(row))))),
      sectionFacts(args),
    ),
  ),
  matlab('tf2zp', 'b, a', (args) => zpkValue(factored(transferOf(args)), inheritedFacts(args, 'a'))),
  matlab('tf2zpk', 'b, a', (args) => zpkValue(factored(equallyLong(transferOf(args))), inheritedFacts(args, 'a', 'b'))),
  matlab('zp2tf', 'z, p, k', expanded),
  matlab('zp2sos', 'z, p, k?, order?', (args) => matlabSections(args, zpkOf(args))),
  matlab('tf2sos', 'b, a, order?', (args) => matlabSections(args, factored(equallyLong(transferOf(args))))),
  matlab('sos2tf', 'sos, g?', (args) =>
    transferValue(equallyLong(multipliedOut(sectionsOf(args, 'sos', 'g'))), sectionFacts(args)),
  ),
  matlab('sos2zp', 'sos, g?', (args) =>
    zpkValue(
      joined(sectionsIn(sectionsOf(args, 'sos', 'g')).map((row) => factored(equallyLong(row)))),
      sectionFacts(args),
    ),
  ),
  ...bands.flatMap(([suffix, band, width]) => [
    ...[scipy, matlab].map((define) =>
      define(`lp2${suffix}`, `b, a, wo?${width}`, (args) =>
        transferValue(
          normalized(transferToBand(transferOf(args), band, positive(args, 'wo', 1), positive(args, 'bw', 1))),
          factsOf(args, true),
        ),
      ),
    ),
    scipy(`lp2${suffix}_zpk`, `z, p, k, wo?${width}`, (args) =>
      zpkValue(
        toBand(proper(zpkOf(args)), band, positive(args, 'wo', 1), positive(args, 'bw', 1)),
        factsOf(args, true),
      ),
    ),
  ]),
  scipy('bilinear', 'b, a, fs?', (args) =>
    transferValue(normalized(bilinearTransfer(trimmedTransfer(args), positive(args, 'fs', 1))), sampledFacts(args)),
  ),
  scipy('bilinear_zpk', 'z, p, k, fs', (args) =>
    zpkValue(bilinear(proper(zpkOf(args)), positive(args, 'fs')), sampledFacts(args)),
  ),
  matlab('bilinear', '...rest', matlabBilinear),
  matlab('impinvar', 'b, a, fs?', (args) => {
    const filter = trimmedTransfer(args);
    session().spend(5 * filter.a.length ** 3);
    return transferValue(impulseInvariant(filter, positive(args, 'fs', 1)), sampledFacts(args));
  }),
];
