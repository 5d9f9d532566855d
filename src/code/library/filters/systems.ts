/** Linear systems in continuous time, with one input and one output, and their responses. */
import { tabulate } from '../../../core/samples';
import { samplesOf, toTransfer, type Transfer } from '../../../numerics/design/zpk';
import { controllerForm, simulate, type StateSpace } from '../../../numerics/linear/state-space';
import { withoutLeadingZeros } from '../../../numerics/polynomial';
import { Fault } from '../../syntax/fault';
import { itemsOf } from '../../values/convert';
import { toNumeric } from '../../values/elementwise';
import { arrayOfMatrix } from '../../values/matrix';
import { NdArray } from '../../values/ndarray';
import { regridded, type Grid } from '../../values/provenance';
import { checkedLength, session } from '../../values/session';
import { results, Struct, tuple, type Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, python, type Builtin } from '../builtin';
import { applyElementFunction } from '../elementwise';
import {
  columnShape,
  factored,
  factsOf,
  sayUndocumented,
  scipy,
  transferOf,
  vectorOf,
  wholeNumber,
  withLeadingZeros,
  zpkOf,
} from './designs';

const form = 'system';
const isSystem = (value: Value | undefined): value is Struct => value instanceof Struct && value.form === form;

/** From (num, den) or (zeros, poles, gain), with a denominator that starts with 1. */
function transferFrom(callee: string, parts: Value[]): Transfer {
  if (parts.length !== 2 && parts.length !== 3)
    throw new Fault(`${callee} can follow a system given as (num, den) or as (zeros, poles, gain).`);
  const given =
    parts.length === 2
      ? transferOf(new Arguments(callee, 'b, a', { args: parts }))
      : toTransfer(zpkOf(new Arguments(callee, 'z, p, k', { args: parts })));
  const [b, a] = [given.b, given.a].map((re) => withoutLeadingZeros({ re }).re);
  return { b: b.map((value) => value / a[0]), a: a.map((value) => value / a[0]) };
}

/** `names` are those of the fields that hold the two polynomials, if the language has such. */
function systemValue(args: Arguments, parts: Value[], names: [string, string]): Struct {
  const coefficients = transferFrom(args.callee, parts);
  const design = { ...factsOf(args, true), coefficients };
  return new Struct(
    new Map(names.map((name, j) => [name, vectorOf(j ? coefficients.a : coefficients.b, design)])),
    form,
  );
}

function transferIn(args: Arguments): Transfer {
  const system = args.value('system');
  return transferFrom(args.callee, isSystem(system) ? [...system.fields.values()] : itemsOf(system));
}

function stateSpaceOf(args: Arguments, { b, a }: Transfer): StateSpace {
  if (b.length > a.length) throw args.fault('system', 'must have a denominator of at least the numerator’s degree');
  session().spend(100 * (a.length + 1) ** 3);
  return controllerForm(withLeadingZeros(b, a.length), a);
}

interface Times {
  points: Float64Array;
  step: number;
  grid: Grid;
}

function timesOf(args: Arguments, name: string, points = args.reals(name)): Times {
  const step = points[1] - points[0];
  if (points[0] !== 0 || !(step > 0) || points.some((time, j) => !(Math.abs(time - j * step) <= 1e-6 * time)))
    throw args.fault(name, 'can be followed only as a vector of equally spaced times from 0');
  const own = args.has(name) ? args.array(name).grid : undefined;
  const grid: Grid = own?.measure === 'time' ? regridded(own, 0, 1) : { measure: 'time', start: 0, step, name };
  return { points, step, grid };
}

/** scipy's own choice: seven time constants of the slowest pole. */
function scipyTimes(args: Arguments): Times {
  if (args.has('T')) return timesOf(args, 'T');
  const decay = Math.min(...factored(transferIn(args)).poles.map(({ re }) => Math.abs(re))) || 1;
  const count = wholeNumber(args, 'N', 2, 100);
  return timesOf(
    args,
    'T',
    tabulate(count, (j) => j * (7 / decay / (count - 1))),
  );
}

type Drive = 'impulse' | 'step' | { input: Float64Array; hold: 'constant' | 'linear' };

function respond(args: Arguments, { points, step, grid }: Times, drive: Drive): Record<'t' | 'y' | 'x', NdArray> {
  const system = stateSpaceOf(args, transferIn(args));
  const order = system.b.length;
  const { input, hold } =
    typeof drive === 'string'
      ? { input: points.map(() => Number(drive === 'step')), hold: 'constant' as const }
      : drive;
  if (input.length !== points.length) throw new Fault(`${args.callee} needs one value of the input for each time.`);
  const given = args.has('X0') ? args.reals('X0') : new Float64Array(order);
  if (given.length !== order) throw args.fault('X0', `must have a value for each of the ${order} states`);
  session().spend(checkedLength(points.length * order) * (order + 10));
  // An impulse sets the state to B at once.
  const initial = drive === 'impulse' ? given.map((value, j) => value + system.b[j]) : given;
  const { output, states } = simulate(system, input, step, hold, initial);
  const [t, y] = [points.slice(), output].map((values) =>
    NdArray.of(values, columnShape(values.length)).with({ grid }),
  );
  return { t, y, x: arrayOfMatrix(states).with({ grid }) };
}

function matlabResponse(args: Arguments, drive: Drive): Value {
  if (!isSystem(args.value('system'))) throw args.fault('system', 'can be followed only as made by tf(num, den)');
  if (!args.has('t')) throw args.fault('t', 'is needed, as MATLAB does not document the times that it chooses');
  const { t, y } = respond(args, timesOf(args, 't'), drive);
  return results(y, t);
}

const scipyFields: [string, string] = ['num', 'den'];
const rootsNamed = (name: 'zeros' | 'poles'): Builtin =>
  python(`${form}#${name}`, 'system', (args) => vectorOf(samplesOf(factored(transferIn(args))[name])), {
    isAttribute: true,
  });

export const systems: Builtin[] = [
  scipy('lti TransferFunction ZerosPolesGain', '...parts', (args) => systemValue(args, args.rest, scipyFields)),
  rootsNamed('zeros'),
  rootsNamed('poles'),
  ...(['impulse', 'step'] as const).map((drive) =>
    python(`scipy.signal.${drive} ${form}#${drive}`, 'system, X0?, T?, N?', (args) => {
      const { t, y } = respond(args, scipyTimes(args), drive);
      return tuple(t, y);
    }),
  ),
  python(`scipy.signal.lsim ${form}#output`, 'system, U, T, X0?, interp?', (args) => {
    const times = timesOf(args, 'T');
    const isFree = !args.has('U') || args.reals('U').every((value) => value === 0);
    const input = isFree ? times.points.map(() => 0) : args.reals('U');
    const { t, y, x } = respond(args, times, { input, hold: args.flag('interp', true) ? 'linear' : 'constant' });
    return tuple(t, y, x.shape[1] === 1 ? x.reshaped([x.size]) : x);
  }),

  matlab('tf', 'num, den', (args) => systemValue(args, [args.value('num'), args.value('den')], ['#num', '#den'])),
  matlab('impulse', 'system, t?', (args) => matlabResponse(args, 'impulse')),
  // Of numbers alone, it is the unit step of a textbook's formula.
  matlab('step', 'system, t?', (args) =>
    isSystem(args.value('system')) || args.has('t')
      ? matlabResponse(args, 'step')
      : applyElementFunction('step', toNumeric(args.value('system')), 0),
  ),
  matlab('lsim', 'system, u, t', (args) => {
    sayUndocumented(args, 'when it holds the input between samples and when it interpolates');
    return matlabResponse(args, { input: args.reals('u'), hold: 'linear' });
  }),
];
