/** Linear filters applied to a signal, with their states. */
import { asComplex, mapParts, type Samples } from '../../../core/samples';
import { sectionsIn } from '../../../numerics/design/sections';
import type { Transfer } from '../../../numerics/design/zpk';
import { runCascade, steadyCascadeState } from '../../../numerics/filtering/cascade';
import {
  isConvolved,
  normalized,
  runDirectForm,
  stateAfter,
  steadyState,
  type Coefficients,
  type Filtered,
} from '../../../numerics/filtering/direct-form';
import type { Extension } from '../../../numerics/filtering/extension';
import { zeroPhase, zeroPhaseCascade } from '../../../numerics/filtering/zero-phase';
import { Fault } from '../../syntax/fault';
import { broadcastTo, formatShape } from '../../values/axes';
import { simplified } from '../../values/convert';
import { NdArray, sizeOf, type Shape } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { results, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import { coefficientsOf, isMatlab, sayUndocumented, scipy, sectionsOf, vectorOf, wholeNumber } from './designs';
import { linesOf, mapLines, mapRealLines, type Lines } from './lines';

export function filterOf(args: Arguments): Coefficients {
  const [b, a] = [coefficientsOf(args, 'b'), args.has('a') ? coefficientsOf(args, 'a') : { re: Float64Array.of(1) }];
  if (a.re[0] === 0 && !a.im?.[0]) throw args.fault('a', 'must not start with 0');
  return normalized({ b, a });
}

function realFilterOf(args: Arguments): Transfer {
  const { b, a } = filterOf(args);
  if ([b, a].some(({ im }) => im?.some((part) => part !== 0)))
    throw new Fault(`${args.callee} is followed only for real coefficients.`);
  return { b: b.re, a: a.re };
}

export function spendOnFilter(filter: Coefficients, length: number, size = length): void {
  session().spend(size * (isConvolved(filter, length) ? 30 : filter.b.re.length));
}

/** scipy refuses rows whose a₀ is not 1, and MATLAB divides by it. */
export function cascadeOf(args: Arguments, name = 'sos', scales?: string): Float64Array {
  const rows = sectionsOf(args, name, scales);
  const leading = (j: number) => rows[j - (j % 6) + 3];
  if (rows.some((_, j) => (isMatlab() ? leading(j) === 0 : leading(j) !== 1)))
    throw args.fault(name, `must have ${isMatlab() ? 'no 0' : 'only ones'} in its fourth column`);
  return rows.map((value, j) => value / leading(j));
}

/**
 * The output and the last states. A state has the sides `inner`; `axes` tells which axes of the array of states are
 * those that the signal has too, and then which are the inner ones.
 */
function withStates(
  args: Arguments,
  lines: Lines,
  inner: Shape,
  axes: Shape,
  run: (line: Samples, state?: Samples) => Filtered,
): Value[] {
  const sides = [...lines.array.shape.toSpliced(lines.axis, 1), ...inner];
  const places = axes.map((_, axis) => axes.indexOf(axis));
  const [shape, width] = [places.map((place) => sides[place]), sizeOf(inner)];
  const initial = args.has('zi') ? broadcastTo(givenStates(args, shape), shape).transposed(axes).samples() : undefined;
  const last: Samples = { re: new Float64Array(checkedLength(sizeOf(sides))) };
  let done = 0;
  const output = mapLines(lines, (line) => {
    const filtered = run(line, initial && mapParts(initial, (part) => part.subarray(done, done + width)));
    last.re.set(filtered.state.re, done);
    if (filtered.state.im) (last.im ??= new Float64Array(last.re.length)).set(filtered.state.im, done);
    done += width;
    return filtered.output;
  });
  return [output, simplified(NdArray.of(last, sides).transposed(places).copy())];
}

function givenStates(args: Arguments, shape: Shape): NdArray {
  const given = args.array('zi');
  const states =
    isMatlab() && given.isVector && given.size === shape[0]
      ? given.reshaped(shape.map((side, axis) => (axis ? 1 : side)))
      : given;
  const fits =
    states.rank === shape.length &&
    states.shape.every((side, axis) => side === shape[axis] || (side === 1 && (axis > 0 || !isMatlab())));
  if (!fits) throw args.fault('zi', `must have ${formatShape(shape)} values`);
  return states;
}

/** The states lie along the signal's axis in scipy, and along the first in MATLAB. */
function directForm(args: Arguments): Value[] {
  const [filter, lines] = [filterOf(args), linesOf(args)];
  spendOnFilter(filter, lines.length, lines.array.size);
  const along = isMatlab() ? 0 : lines.axis;
  const axes = [...[...lines.array.shape.keys()].toSpliced(along, 1), along];
  return withStates(args, lines, [filter.b.re.length - 1], axes, (line, state) => runDirectForm(filter, line, state));
}

function cascade(args: Arguments): Value[] {
  const [rows, lines] = [cascadeOf(args), linesOf(args)];
  session().spend((lines.array.size * rows.length) / 3);
  const axes = [...lines.array.shape.map((_, axis) => axis + 1).toSpliced(lines.axis, 1), 0, lines.axis + 1];
  return withStates(
    args,
    lines,
    [rows.length / 6, 2],
    axes,
    (line, initial = { re: new Float64Array(rows.length / 3) }) => {
      const [output, state] = [line, initial].map((values) =>
        mapParts(line.im || initial.im ? asComplex(values) : values, (part) => part.slice()),
      );
      runCascade(rows, state.re, output.re);
      if (state.im && output.im) runCascade(rows, state.im, output.im);
      return { output, state };
    },
  );
}

export function checkedMargin({ callee }: Arguments, { length }: Lines, margin: number): number {
  if (length > margin) return margin;
  throw new Fault(`${callee} needs more than ${margin} samples for this filter, and is given ${length}.`);
}

function paddingOf(args: Arguments, lines: Lines, usual: number): [number, Extension] {
  if (args.raw('padtype') === null) return [0, 'edge'];
  const kind = args.choice('padtype', ['odd', 'even', 'constant'], 'odd');
  const margin = checkedMargin(args, lines, wholeNumber(args, 'padlen', 0, usual));
  return [margin, kind === 'odd' ? 'antireflect' : kind === 'even' ? 'reflect' : 'edge'];
}

/** The order, as rows that end in zeros have a lower one. */
export function cascadeOrder(rows: Float64Array): number {
  const sections = sectionsIn(rows);
  const short = (side: 'b' | 'a') => sections.filter((section) => section[side][2] === 0).length;
  return 2 * sections.length - Math.min(short('b'), short('a'));
}

function forwardsAndBack(lines: Lines, filter: Transfer, margin: number, extension: Extension): Value {
  spendOnFilter({ b: { re: filter.b }, a: { re: filter.a } }, lines.length, 2 * lines.array.size);
  return mapRealLines(lines, (line) => zeroPhase(filter, line, margin, extension));
}

/** A matrix in place of b is sections, and `a` their scale values. One row is too, if its a₀ is 1 and `a` is short. */
function matlabFiltfilt(args: Arguments): Value {
  const [first, lines] = [args.array('b'), linesOf(args)];
  const isOneSection = first.shape[1] === 6 && first.samples().re[3] === 1 && args.array('a').size <= 2;
  if (first.isVector && !isOneSection) {
    const filter = realFilterOf(args);
    return forwardsAndBack(
      lines,
      filter,
      checkedMargin(args, lines, Math.max(1, 3 * (filter.b.length - 1))),
      'antireflect',
    );
  }
  const rows = cascadeOf(args, 'b', 'a');
  const margin = checkedMargin(args, lines, Math.max(1, 3 * cascadeOrder(rows)));
  session().spend(3 * lines.array.size * rows.length);
  if (rows.length > 6) sayUndocumented(args, 'how it starts several sections at the ends of a signal');
  return mapRealLines(lines, (line) =>
    sectionsIn(rows).reduce((x, section) => zeroPhase(section, x, margin, 'antireflect'), line),
  );
}

function pastState(args: Arguments): Value {
  const { b, a } = realFilterOf(args);
  session().spend(b.length ** 2);
  return vectorOf(stateAfter(b, a, args.reals('y'), args.has('x') ? args.reals('x') : new Float64Array(0)));
}

const withOptionalState = (args: Arguments, [output, state]: Value[]) =>
  args.has('zi') ? tuple(output, state) : output;

export const filtering: Builtin[] = [
  scipy('lfilter', 'b, a, x, axis?, zi?', (args) => withOptionalState(args, directForm(args))),
  scipy('sosfilt', 'sos, x, axis?, zi?', (args) => withOptionalState(args, cascade(args))),
  scipy('lfilter_zi', 'b, a', (args) => {
    const { b, a } = realFilterOf(args);
    const state = steadyState(b, a);
    if (!state.every(Number.isFinite)) throw args.fault('a', 'has a root at 1, so the filter has no steady state');
    return vectorOf(state);
  }),
  scipy('sosfilt_zi', 'sos', (args) => {
    const state = steadyCascadeState(cascadeOf(args));
    return NdArray.of(state, [state.length / 2, 2]);
  }),
  scipy('lfiltic', 'b, a, y, x?', pastState),
  scipy('filtfilt', 'b, a, x, axis?, padtype?, padlen?, method?', (args) => {
    args.choice('method', ['pad'], 'pad');
    const [filter, lines] = [realFilterOf(args), linesOf(args)];
    return forwardsAndBack(lines, filter, ...paddingOf(args, lines, 3 * filter.b.length));
  }),
  scipy('sosfiltfilt', 'sos, x, axis?, padtype?, padlen?', (args) => {
    const [rows, lines] = [cascadeOf(args), linesOf(args)];
    const [margin, extension] = paddingOf(args, lines, 3 * (cascadeOrder(rows) + 1));
    session().spend((2 * lines.array.size * rows.length) / 3);
    return mapRealLines(lines, (line) => zeroPhaseCascade(rows, line, margin, extension));
  }),
  matlab('filter', 'b, a, x, zi?, dim?', (args) => results(...directForm(args))),
  matlab('sosfilt', 'sos, x, dim?', (args) => cascade(args)[0]),
  matlab('filtic', 'b, a, y, x?', pastState),
  matlab('filtfilt', 'b, a, x', matlabFiltfilt),
];
