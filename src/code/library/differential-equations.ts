/** scipy's `solve_ivp` with its default method, which takes the same steps here as in the program. */
import { formatNumber } from '../../core/format';
import { tabulate } from '../../core/samples';
import { dormandPrince } from '../../numerics/dormand-prince';
import { Fault } from '../syntax/fault';
import { itemsOf, toArray } from '../values/convert';
import { noRate, underName } from '../values/grids';
import { NdArray } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength } from '../values/session';
import { Struct, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin, type Context } from './builtin';
import { positive } from './filters/designs';

function solveIvp(args: Arguments, context: Context): Value {
  args.choice('method', ['RK45'], 'RK45');
  if (args.array('y0').isComplex) throw args.fault('y0', 'must be real');
  const [[from, to], initial] = [args.reals('t_span'), args.reals('y0').slice()];
  if (!(to > from)) throw args.fault('t_span', 'can be followed only forwards in time');
  const asked = args.has('t_eval') ? args.reals('t_eval').slice() : undefined;
  if (asked?.some((time, j) => !(time >= from && time <= to) || time <= asked[j - 1]))
    throw args.fault('t_eval', 'must rise within t_span');
  const others = args.has('args') ? itemsOf(args.value('args')) : [];
  const slope = (t: number, y: Float64Array) => {
    context.spend(300 + 30 * y.length);
    const result = toArray(context.apply(args.value('fun'), [t, NdArray.of(y.slice()), ...others]));
    if (result.size !== y.length || result.isComplex) throw args.fault('fun', 'must give a real value for each of y0');
    return result.samples().re.slice();
  };
  const [relative, absolute] = [positive(args, 'rtol', 1e-3), positive(args, 'atol', 1e-6)];
  const longestStep = args.number('max_step', Infinity);
  const [times, states]: [number[], Float64Array[]] = asked ? [[], []] : [[from], [initial]];
  let reached = from;
  for (const { end, at } of dormandPrince({ slope, from, to, initial, relative, absolute, longestStep })) {
    const due = asked ? [] : [end];
    for (let j = times.length; asked && asked[j] <= end; j++) due.push(asked[j]);
    checkedLength((times.length + due.length) * initial.length);
    context.allocate(due.length * (200 + 8 * initial.length));
    for (const time of due) {
      times.push(time);
      states.push(at(time));
    }
    reached = end;
  }
  if (reached < to)
    throw new Fault(`${args.callee} cannot get past t = ${formatNumber(reached)}: no step is short enough.`);
  const t = NdArray.of(Float64Array.from(times));
  const even = asked && underName(t, 't').grid;
  const grid = even ? regridded(even, 0, 1) : noRate;
  const values = tabulate(initial.length * t.size, (at) => states[at % t.size][Math.floor(at / t.size)]);
  const y = NdArray.of(values, [initial.length, t.size]).with({ grid: t.size > initial.length ? grid : undefined });
  return new Struct(new Map(Object.entries<Value>({ t: t.with({ grid }), y, success: true })), 'object');
}

export const differentialEquations: Builtin[] = [
  python('scipy.integrate.solve_ivp', 'fun, t_span, y0, method?, t_eval?, *, args?, rtol?, atol?, max_step?', solveIvp),
];
