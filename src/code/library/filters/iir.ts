/** IIR designs and their least orders. */
import { formatCount } from '../../../core/format';
import { limits } from '../../../core/limits';
import { bessel } from '../../../numerics/design/bessel';
import { designIir, type Band } from '../../../numerics/design/iir';
import { leastOrder, type Family, type Order } from '../../../numerics/design/order';
import { butterworth, chebyshev1, chebyshev2, elliptic } from '../../../numerics/design/prototypes';
import { comb, resonator } from '../../../numerics/design/resonators';
import { toSections } from '../../../numerics/design/sections';
import type { Zpk } from '../../../numerics/design/zpk';
import { Fault } from '../../syntax/fault';
import { count } from '../../values/convert';
import { checkedLength, session } from '../../values/session';
import type { Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import {
  expandedValue,
  factsOf,
  frequenciesOf,
  orderOf,
  positive,
  sayUndocumented,
  scipy,
  sectionsValue,
  several,
  transferValue,
  vectorOf,
  zpkValue,
  type Facts,
} from './designs';

const families = [
  { family: 'butter', stem: 'butt', ripples: '' },
  { family: 'cheby1', stem: 'cheb1', ripples: ', rp' },
  { family: 'cheby2', stem: 'cheb2', ripples: ', rs' },
  { family: 'ellip', stem: 'ellip', ripples: ', rp, rs' },
] as const;

/** The names of the arguments that hold the two figures in decibels. */
type Levels = [ripple: string, attenuation: string];

function levelsOf(args: Arguments, names: Levels): [number, number] {
  const [ripple, attenuation] = names.map((name) => positive(args, name));
  if (attenuation <= ripple) throw args.fault(names[1], `must exceed “${names[0]}”`);
  return [ripple, attenuation];
}

function prototypeOf(
  args: Arguments,
  family: Family | 'bessel',
  order = orderOf(args, 'N'),
  levels: Levels = ['rp', 'rs'],
): Zpk {
  session().spend(2000 * order + 50 * order ** 2);
  if (family === 'butter') return butterworth(order);
  if (family === 'cheby1') return chebyshev1(order, positive(args, levels[0]));
  if (family === 'cheby2') return chebyshev2(order, positive(args, levels[1]));
  if (family === 'ellip') return elliptic(order, ...levelsOf(args, levels));
  return bessel(order, args.choice('norm', ['phase', 'delay', 'mag'], 'phase'));
}

function spelt<Meaning>(args: Arguments, name: string, spellings: [Meaning, string][], fallback: string): Meaning {
  const meanings = new Map(spellings.flatMap(([meaning, words]) => words.split(' ').map((word) => [word, meaning])));
  return meanings.get(args.choice(name, [...meanings.keys()], fallback)) as Meaning;
}

const bandSpellings: [Band, string][] = [
  ['lowpass', 'lowpass low lp l'],
  ['highpass', 'highpass high hp h'],
  ['bandpass', 'bandpass band pass bp'],
  ['bandstop', 'bandstop stop bands bs'],
];

const familySpellings: [Family, string][] = [
  ['butter', 'butter butterworth'],
  ['cheby1', 'cheby1 chebyshev1 chebyshevi'],
  ['cheby2', 'cheby2 chebyshev2 chebyshevii'],
  ['ellip', 'ellip elliptic cauer'],
];

function designed(args: Arguments, prototype: Zpk, band: Band, facts: Facts): Zpk {
  const edges = frequenciesOf(args, 'Wn', facts);
  const needed = band.startsWith('band') ? 2 : 1;
  if (edges.length !== needed)
    throw args.fault('Wn', `must be ${needed === 1 ? 'one frequency' : 'two frequencies'} for a ${band} filter`);
  return designIir(prototype, band, edges, !!facts.analog);
}

function scipyFacts(args: Arguments): Facts {
  if (args.flag('analog') && args.has('fs')) throw args.fault('fs', 'cannot be given for an analog filter');
  return factsOf(args, args.flag('analog'));
}

function scipyOutput(args: Arguments, filter: Zpk, facts: Facts): Value {
  const output = args.choice('output', ['ba', 'zpk', 'sos'], 'ba');
  if (output === 'sos')
    return sectionsValue(toSections(filter, facts.analog ? 'minimal' : 'nearest', facts.analog), facts);
  return output === 'ba' ? expandedValue(filter, facts) : zpkValue(filter, facts);
}

function scipyDesign(args: Arguments, family: Family | 'bessel', band = 'low'): Value {
  const facts = scipyFacts(args);
  return scipyOutput(
    args,
    designed(args, prototypeOf(args, family), spelt(args, 'btype', bandSpellings, band), facts),
    facts,
  );
}

/** The kind of band and the domain, 's' or 'z', may come in either order. */
function matlabDesign(args: Arguments, family: Family | 'bessel'): Value {
  if (args.results > 3) throw new Fault(`The state-space form of ${args.callee} is not supported.`);
  const isDomain = (name: string) => /^[sz]$/i.test(args.text(name, ''));
  const [kind, domain] = isDomain('ftype') ? ['domain', 'ftype'] : ['ftype', 'domain'];
  const facts = factsOf(args, args.choice(domain, ['s', 'z'], family === 'bessel' ? 's' : 'z') === 's');
  const hasTwoEdges = args.reals('Wn').length === 2;
  const named = spelt(args, kind, bandSpellings, 'low');
  const band = hasTwoEdges && named === 'lowpass' ? 'bandpass' : named;
  const filter = designed(args, prototypeOf(args, family), band, facts);
  return args.results === 3 ? zpkValue(filter, facts) : expandedValue(filter, facts);
}

function orderFor(args: Arguments, family: Family, facts: Facts, centres = true): Order {
  const [pass, stop] = ['wp', 'ws'].map((name) => frequenciesOf(args, name, facts));
  const [ripple, attenuation] = levelsOf(args, ['gpass', 'gstop']);
  session().spend(5000);
  return leastOrder(family, { pass, stop, ripple, attenuation, analog: !!facts.analog }, centres);
}

function orderValue(order: number, edges: number[], { rate = 2 }: Facts): Value {
  return several(
    count(order),
    edges.length === 1 ? (edges[0] * rate) / 2 : vectorOf(Float64Array.from(edges, (edge) => (edge * rate) / 2)),
  );
}

/** MATLAB's Butterworth filter meets the stop band exactly; for the others it gives back an edge as it came. */
function matlabOrder(args: Arguments, family: Family): Value {
  const facts = factsOf(args, args.choice('domain', ['s', 'z'], 'z') === 's');
  const { order, band, meetingStop } = orderFor(args, family, facts, family !== 'ellip');
  if (band === 'bandstop') sayUndocumented(args, 'how it balances the two sides of a stop band');
  return orderValue(
    order,
    family === 'butter' || family === 'cheby2' ? meetingStop : frequenciesOf(args, 'wp', facts),
    facts,
  );
}

function centreOf(args: Arguments, facts: Facts): number {
  const [centre, ...others] = frequenciesOf(args, 'w0', facts, true);
  if (others.length > 0) throw args.fault('w0', 'must be one frequency');
  return Math.PI * centre;
}

export const iirDesigns: Builtin[] = [
  ...families.flatMap(({ family, stem, ripples }) => [
    scipy(family, `N${ripples}, Wn, btype?, analog?, output?, fs?`, (args) => scipyDesign(args, family)),
    matlab(family, `N${ripples}, Wn, ftype?, domain?`, (args) => matlabDesign(args, family)),
    ...[scipy, matlab].map((define) =>
      define(`${stem}ap`, `N${ripples}`, (args) => zpkValue(prototypeOf(args, family), factsOf(args, true))),
    ),
    scipy(`${stem}ord`, 'wp, ws, gpass, gstop, analog?, fs?', (args) => {
      const facts = scipyFacts(args);
      const { order, meetingPass } = orderFor(args, family, facts);
      return orderValue(order, meetingPass, facts);
    }),
    matlab(`${stem}ord`, 'wp, ws, gpass, gstop, domain?', (args) => matlabOrder(args, family)),
  ]),
  scipy('bessel', 'N, Wn, btype?, analog?, output?, norm?, fs?', (args) => scipyDesign(args, 'bessel')),
  scipy('besselap', 'N, norm?', (args) => zpkValue(prototypeOf(args, 'bessel'), factsOf(args, true))),
  matlab('besself', 'N, Wn, ftype?', (args) => matlabDesign(args, 'bessel')),
  matlab('besselap', 'N', (args) => zpkValue(prototypeOf(args, 'bessel'), factsOf(args, true))),
  scipy('iirfilter', 'N, Wn, rp?, rs?, btype?, analog?, ftype?, output?, fs?', (args) =>
    scipyDesign(
      args,
      spelt<Family | 'bessel'>(args, 'ftype', [...familySpellings, ['bessel', 'bessel bessel_phase']], 'butter'),
      'band',
    ),
  ),
  scipy('iirdesign', 'wp, ws, gpass, gstop, analog?, ftype?, output?, fs?', (args) => {
    const [facts, family] = [scipyFacts(args), spelt(args, 'ftype', familySpellings, 'ellip')];
    const { order, band, meetingPass } = orderFor(args, family, facts);
    if (!(order <= limits.filterSections))
      throw new Fault(`The filter would need an order above ${formatCount(limits.filterSections)}.`);
    const prototype = prototypeOf(args, family, order, ['gpass', 'gstop']);
    return scipyOutput(args, designIir(prototype, band, meetingPass, !!facts.analog), facts);
  }),
  ...(['notch', 'peak'] as const).flatMap((kind) => [
    scipy(`iir${kind}`, 'w0, Q, fs?', (args) => {
      const centre = centreOf(args, factsOf(args));
      return transferValue(resonator(kind, centre, centre / positive(args, 'Q')), factsOf(args));
    }),
    matlab(`iir${kind}`, 'w0, bw', (args) =>
      transferValue(resonator(kind, centreOf(args, factsOf(args)), Math.PI * positive(args, 'bw')), factsOf(args)),
    ),
  ]),
  scipy('iircomb', 'w0, Q, ftype?, fs?, *, pass_zero?', (args) => {
    const centre = centreOf(args, factsOf(args));
    const teeth = (2 * Math.PI) / centre;
    const order = checkedLength(Math.round(teeth));
    if (Math.abs(1 / teeth - 1 / order) > 1e-14) throw args.fault('w0', 'must divide the sample rate');
    const kind = args.choice('ftype', ['notch', 'peak'], 'notch');
    const shifted = args.flag('pass_zero') === (kind === 'notch');
    return transferValue(comb(kind, order, centre / positive(args, 'Q'), shifted), factsOf(args));
  }),
];
