/** The element-wise functions that all languages share, under their usual names, in terms of the primitive operations. */
import { operations, type OperationName } from '../../formula/graph/operations';
import { inverted, truthOf } from '../values/arithmetic';
import { typeOf } from '../values/convert';
import { bool, float64 } from '../values/element-type';
import { compute } from '../values/elementwise';
import { complexScalar, type Numeric } from '../values/value';

export interface ElementFunction {
  parameters: string[];
  /** The values of the last parameters where they are left out. */
  defaults: number[];
  /** Whether the result has a floating type, the type of the arguments, or is a Boolean. */
  gives: 'float' | 'same' | 'bool';
  build: (...args: Numeric[]) => Numeric;
  ofNumber?: (x: number) => number;
}

const { PI } = Math;
export const f = (op: OperationName, ...operands: Numeric[]): Numeric => compute(op, operands, float64);
const test = (op: OperationName, ...operands: Numeric[]): Numeric => compute(op, operands, bool);

const giving =
  (gives: ElementFunction['gives']) =>
  (parameters: string, build: ElementFunction['build'], ...defaults: number[]): ElementFunction => ({
    parameters: parameters.split(' '),
    defaults,
    gives,
    build,
  });
const [of, same, logical] = [giving('float'), giving('same'), giving('bool')];

function primitives(make: typeof of, parameters: string, ops: string): [string, ElementFunction][] {
  return (ops.split(' ') as OperationName[]).map((op) => {
    const { real } = operations[op];
    return [
      op,
      {
        ...make(parameters, (...args) => f(op, ...args)),
        ofNumber: parameters === 'x' ? (x: number) => real(x, 0, 0) : undefined,
      },
    ];
  });
}

const reciprocal = (op: OperationName) => of('x', (x) => f('divide', 1, f(op, x)));
const scaled = (op: OperationName, factor: number) => of('x', (x) => f(op, f('multiply', x, factor)));
const inDegrees = (op: OperationName) => of('x', (x) => f('multiply', f(op, x), 180 / PI));
const timesI = (x: Numeric): Numeric => f('multiply', complexScalar(0, 1), x);
const cis = (x: Numeric): Numeric => f('exp', timesI(x));
export const where = (condition: Numeric, a: Numeric, b: Numeric): Numeric => f('where', condition, a, b);

/** scipy's and MATLAB's wave of period 2π: it rises from −1 to 1 over the first `width` of it, and then falls. */
function sawtooth(x: Numeric, width: Numeric): Numeric {
  const part = f('divide', f('mod', x, 2 * PI), 2 * PI);
  const rising = () => f('subtract', f('divide', f('multiply', 2, part), width), 1);
  const falling = () => f('divide', f('subtract', f('add', 1, width), f('multiply', 2, part)), f('subtract', 1, width));
  return width === 1 ? rising() : width === 0 ? falling() : where(test('less', part, width), rising(), falling());
}

/** sin(nx/2) / (n·sin(x/2)), written with x brought into [−π, π), where sin(a)/a has no 0/0. */
function diric(x: Numeric, n: Numeric): Numeric {
  const turns = f('round', f('divide', x, 2 * PI));
  const half = f('divide', f('subtract', x, f('multiply', 2 * PI, turns)), 2);
  const sign = f('subtract', 1, f('multiply', 2, f('mod', f('multiply', turns, f('subtract', n, 1)), 2)));
  return f('multiply', sign, f('divide', f('sinc', f('multiply', n, half)), f('sinc', half)));
}

/** Its band, `bw` times `fc` wide, is measured 6 dB down. */
function gausspulse(t: Numeric, fc: Numeric, bw: Numeric): Numeric {
  const cycles = f('multiply', fc, t);
  const envelope = f('exp', f('multiply', PI ** 2 / (-1.2 * Math.LN10), f('power', f('multiply', bw, cycles), 2)));
  return f('multiply', envelope, f('cos', f('multiply', 2 * PI, cycles)));
}

const isFinite = (x: Numeric): Numeric => test('less', f('abs', x), Infinity);

export const elementFunctions = new Map<string, ElementFunction>([
  ...primitives(of, 'x', 'sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh'),
  ...primitives(of, 'x', 'exp expm1 log log2 log10 log1p sqrt cbrt angle erf erfc gamma'),
  ...primitives(same, 'x', 'abs floor ceil trunc round real imag conj'),
  ...primitives(of, 'x y', 'atan2'),
  ...primitives(same, 'x y', 'mod rem min max'),
  ...Object.entries({
    where: same('condition x y', where),
    sign: same('x', (x) => (typeOf(x).complex ? where(f('abs', x), f('divide', x, f('abs', x)), 0) : f('sign', x))),
    sec: reciprocal('cos'),
    csc: reciprocal('sin'),
    cot: of('x', (x) => f('divide', f('cos', x), f('sin', x))),
    sech: reciprocal('cosh'),
    csch: reciprocal('sinh'),
    coth: reciprocal('tanh'),
    sind: scaled('sin', PI / 180),
    cosd: scaled('cos', PI / 180),
    tand: scaled('tan', PI / 180),
    asind: inDegrees('asin'),
    acosd: inDegrees('acos'),
    atand: inDegrees('atan'),
    sinpi: scaled('sin', PI),
    cospi: scaled('cos', PI),
    sinc: scaled('sinc', PI),
    sinc_pi: scaled('sinc', 1),
    cis: of('x', cis),
    cispi: of('x', (x) => cis(f('multiply', x, PI))),
    complex: of('real imag', (re, im) => f('widen', f('add', re, timesI(im))), 0),
    polar: of('r phi', (size, angle) => f('multiply', size, cis(angle))),
    pow: of('x y', (x, y) => f('power', x, y)),
    recip: of('x', (x) => f('divide', 1, x)),
    exp2: of('x', (x) => f('power', 2, x)),
    exp10: of('x', (x) => f('power', 10, x)),
    ldexp: of('x e', (x, e) => f('multiply', x, f('power', 2, e))),
    hypot: of('x y', (x, y) => f('abs', f('add', x, timesI(y)))),
    abs2: same('x', (x) => f('power', f('abs', x), 2)),
    copysign: of('x y', (x, y) => where(test('less', y, 0), f('negate', f('abs', x)), f('abs', x))),
    rint: same('x', (x) => f('roundEven', x)),
    frac: of('x', (x) => f('mod', x, 1)),
    div: same('x y', (x, y) => f('trunc', f('divide', x, y))),
    fld: same('x y', (x, y) => f('floor', f('divide', x, y))),
    remainder: of('x y', (x, y) => f('subtract', x, f('multiply', y, f('roundEven', f('divide', x, y))))),
    clip: same('x low high', (x, low, high) => f('min', f('max', x, low), high)),
    radians: of('x', (x) => f('multiply', x, PI / 180)),
    degrees: of('x', (x) => f('multiply', x, 180 / PI)),
    heaviside: of('x h0', (x, atZero) => where(test('less', x, 0), 0, where(test('less', 0, x), 1, atZero)), 0.5),
    step: of('x edge', (x, edge) => f('atMost', edge, x), 0),
    rect: of('x w', (x, w) => f('multiply', f('atMost', f('divide', w, -2), x), f('less', x, f('divide', w, 2))), 1),
    tri: of('x', (x) => f('max', 0, f('subtract', 1, f('abs', x)))),
    square: of(
      't duty',
      (x, duty) => where(test('less', f('mod', x, 2 * PI), f('multiply', duty, 2 * PI)), 1, -1),
      0.5,
    ),
    sawtooth: of('t width', sawtooth, 1),
    diric: of('x n', diric),
    gausspulse: of('t fc bw', gausspulse, 1000, 0.5),
    tripuls: of('t w', (t, w) => f('max', 0, f('subtract', 1, f('abs', f('divide', f('multiply', 2, t), w)))), 1),
    factorial: of('n', (n) => f('gamma', f('add', n, 1))),
    isnan: logical('x', (x) => inverted(test('equal', x, x))),
    isinf: logical('x', (x) => test('equal', f('abs', x), Infinity)),
    isfinite: logical('x', isFinite),
    logical_not: logical('x', inverted),
    logical_and: logical('x y', (x, y) => test('min', truthOf(x), truthOf(y))),
    logical_or: logical('x y', (x, y) => test('max', truthOf(x), truthOf(y))),
    logical_xor: logical('x y', (x, y) => inverted(test('equal', truthOf(x), truthOf(y)))),
  }),
]);

/** Each function's other names. */
const otherNames = `sin arm_sin_f32, cos arm_cos_f32, tan tg, csc cosec, asin arcsin, acos arccos, atan arctan, atan2 arctan2,
  asinh arcsinh arsinh, acosh arccosh arcosh, atanh arctanh artanh, expm1 exp_m1, log ln alog, log10 lg, log1p ln_1p,
  pow powi float_power, recip reciprocal, abs absolute, sign sgn signum, ceil ceiling, trunc fix truncate, rint nearbyint,
  frac fract, mod modulo rem_euclid, rem fmod, min minimum pmin, max maximum pmax, clip clamp, where ifelse, real re,
  imag im aimag, conj conjugate conjg, angle arg phase, complex cmplx dcmplx, polar from_polar, rect rectpuls,
  gausspulse gauspuls, gamma tgamma, radians deg2rad to_radians toradians, degrees rad2deg to_degrees todegrees`;

const usualNames = new Map([
  ...[...elementFunctions.keys()].map((name) => [name, name] as const),
  ...otherNames.split(',').flatMap((entry) => {
    const names = entry.trim().split(/\s+/);
    return names.map((name) => [name, names[0]] as const);
  }),
]);

export const usualName = (name: string): string | undefined => usualNames.get(name);
