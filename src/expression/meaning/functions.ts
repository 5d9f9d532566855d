/** The element-wise functions, under their usual names, in terms of the primitive operations. */
import { realConstant, type Graph, type Node, type Operand } from '../../formula/graph/graph';
import type { OperationName } from '../../formula/graph/operations';

type Apply = Graph['apply'];

export interface ElementFunction {
  /** Their names, by which keyword arguments find them. */
  parameters: string[];
  /** The values of the last parameters where they are left out. */
  defaults?: number[];
  build(f: Apply, ...args: Node[]): Node;
}

const { PI } = Math;
const of = (parameters: string, build: ElementFunction['build'], ...defaults: number[]): ElementFunction => ({
  parameters: parameters.split(' '),
  build,
  defaults,
});
const primitives = (parameters: string, ...ops: OperationName[]): [string, ElementFunction][] =>
  ops.map((op) => [op, of(parameters, (f, ...args) => f(op, ...args))]);
const reciprocal = (op: OperationName): ElementFunction => of('x', (f, x) => f('divide', 1, f(op, x)));
const scaled = (op: OperationName, factor: number): ElementFunction =>
  of('x', (f, x) => f(op, f('multiply', x, factor)));
const timesI = (f: Apply, x: Operand): Node => f('multiply', f('sqrt', f('widen', -1)), x);
const cis = (f: Apply, x: Node): Node => f('exp', timesI(f, x));

/** scipy's and MATLAB's wave of period 2π: it rises from −1 to 1 over the first `width` of it, and then falls. */
function sawtooth(f: Apply, x: Node, width: Node): Node {
  const part = f('divide', f('mod', x, 2 * PI), 2 * PI);
  const rising = f('subtract', f('divide', f('multiply', 2, part), width), 1);
  const falling = f('divide', f('subtract', f('add', 1, width), f('multiply', 2, part)), f('subtract', 1, width));
  const constant = realConstant(width);
  return constant === 1 ? rising : constant === 0 ? falling : f('where', f('less', part, width), rising, falling);
}

/** A cosine of frequency f0 + (f1 − f0)(t/t1)^degree. */
const powerChirp = (degree: number): ElementFunction =>
  of('t f0 t1 f1', (f, t, f0, t1, f1) => {
    const slope = f('divide', f('subtract', f1, f0), f('multiply', degree + 1, f('power', t1, degree)));
    const meanFrequency = f('add', f0, f('multiply', slope, f('power', t, degree)));
    return f('cos', f('multiply', 2 * PI, f('multiply', meanFrequency, t)));
  });

export const elementFunctions = new Map<string, ElementFunction>([
  ...primitives('x', 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'asin', 'acos', 'atan', 'asinh', 'acosh', 'atanh'),
  ...primitives('x', 'exp', 'expm1', 'log', 'log2', 'log10', 'log1p', 'sqrt', 'cbrt', 'abs'),
  ...primitives('x', 'floor', 'ceil', 'trunc', 'round', 'real', 'imag', 'conj', 'angle', 'erf', 'erfc', 'gamma'),
  ...primitives('x y', 'atan2', 'mod', 'rem', 'min', 'max', 'xor'),
  ...primitives('condition x y', 'where'),
  ...Object.entries({
    sign: of('x', (f, x) => (x.complex ? f('where', f('abs', x), f('divide', x, f('abs', x)), 0) : f('sign', x))),
    sec: reciprocal('cos'),
    csc: reciprocal('sin'),
    cot: of('x', (f, x) => f('divide', f('cos', x), f('sin', x))),
    sech: reciprocal('cosh'),
    csch: reciprocal('sinh'),
    coth: reciprocal('tanh'),
    sind: scaled('sin', PI / 180),
    cosd: scaled('cos', PI / 180),
    tand: scaled('tan', PI / 180),
    sinpi: scaled('sin', PI),
    cospi: scaled('cos', PI),
    sinc: scaled('sinc', PI),
    sinc_pi: scaled('sinc', 1),
    cis: of('x', cis),
    cispi: of('x', (f, x) => cis(f, f('multiply', x, PI))),
    complex: of('real imag', (f, re, im) => f('add', re, timesI(f, im)), 0),
    polar: of('r phi', (f, size, angle) => f('multiply', size, cis(f, angle))),
    exp2: of('x', (f, x) => f('power', 2, x)),
    exp10: of('x', (f, x) => f('power', 10, x)),
    hypot: of('x y', (f, x, y) => f('abs', f('add', x, timesI(f, y)))),
    abs2: of('x', (f, x) => f('power', f('abs', x), 2)),
    copysign: of('x y', (f, x, y) => f('where', f('less', y, 0), f('negate', f('abs', x)), f('abs', x))),
    rint: of('x', (f, x) => f('roundEven', x)),
    frac: of('x', (f, x) => f('mod', x, 1)),
    clip: of('x a_min a_max', (f, x, low, high) => f('min', f('max', x, low), high)),
    radians: of('x', (f, x) => f('multiply', x, PI / 180)),
    degrees: of('x', (f, x) => f('multiply', x, 180 / PI)),
    heaviside: of(
      'x h0',
      (f, x, atZero) => f('where', f('less', x, 0), 0, f('where', f('less', 0, x), 1, atZero)),
      0.5,
    ),
    step: of('x', (f, x) => f('atMost', 0, x)),
    rect: of('x w', (f, x, w) => f('multiply', f('atMost', f('divide', w, -2), x), f('less', x, f('divide', w, 2))), 1),
    tri: of('x', (f, x) => f('max', 0, f('subtract', 1, f('abs', x)))),
    square: of(
      't duty',
      (f, x, duty) => f('where', f('less', f('mod', x, 2 * PI), f('multiply', duty, 2 * PI)), 1, -1),
      0.5,
    ),
    sawtooth: of('t width', sawtooth, 1),
    diric: of('x n', (f, x, n) =>
      f('divide', f('sin', f('divide', f('multiply', n, x), 2)), f('multiply', n, f('sin', f('divide', x, 2)))),
    ),
    chirp: powerChirp(1),
    quadratic_chirp: powerChirp(2),
    logarithmic_chirp: of('t f0 t1 f1', (f, t, f0, t1, f1) => {
      const growth = f('divide', f('log', f('divide', f1, f0)), t1);
      const time = f('where', growth, f('divide', f('expm1', f('multiply', growth, t)), growth), t);
      return f('cos', f('multiply', 2 * PI, f('multiply', f0, time)));
    }),
    // Its band, `bw` times `fc` wide, is measured 6 dB down.
    gausspulse: of(
      't fc bw',
      (f, t, fc, bw) => {
        const cycles = f('multiply', fc, t);
        const envelope = f(
          'exp',
          f('multiply', PI ** 2 / (-1.2 * Math.LN10), f('power', f('multiply', bw, cycles), 2)),
        );
        return f('multiply', envelope, f('cos', f('multiply', 2 * PI, cycles)));
      },
      1000,
      0.5,
    ),
    tripuls: of('t w', (f, t, w) => f('max', 0, f('subtract', 1, f('abs', f('divide', f('multiply', 2, t), w)))), 1),
    factorial: of('n', (f, n) => f('gamma', f('add', n, 1))),
  }),
]);
