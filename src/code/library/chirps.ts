/** A cosine whose frequency goes from f0 at time 0 to f1 at t1. */
import { toNumber } from '../values/convert';
import { toNumeric } from '../values/elementwise';
import type { Numeric } from '../values/value';
import type { Arguments } from './arguments';
import { definer, matlab, python, type Builtin } from './builtin';
import { f, where } from './element-functions';

type Sweep = 'linear' | 'quadratic' | 'logarithmic' | 'hyperbolic';

/** ∫₀ᵗ of the frequency. A quadratic sweep has its vertex at 0, or else at t1. */
function cycles(sweep: Sweep, t: Numeric, f0: Numeric, t1: Numeric, f1: Numeric, vertexAtZero: boolean): Numeric {
  const rise = f('subtract', f1, f0);
  if (sweep === 'logarithmic') {
    const growth = f('divide', f('log', f('divide', f1, f0)), t1);
    return f('multiply', f0, where(growth, f('divide', f('expm1', f('multiply', growth, t)), growth), t));
  }
  if (sweep === 'hyperbolic') {
    const pole = f('divide', f('multiply', f1, t1), rise);
    const swept = f('multiply', f('negate', pole), f('log', f('abs', f('subtract', 1, f('divide', t, pole)))));
    return f('multiply', f0, where(rise, swept, t));
  }
  const degree = sweep === 'linear' ? 1 : 2;
  const slope = f('divide', rise, f('multiply', degree + 1, f('power', t1, degree)));
  if (degree === 1 || vertexAtZero) return f('multiply', f('add', f0, f('multiply', slope, f('power', t, degree))), t);
  const cubes = f('subtract', f('power', f('subtract', t1, t), 3), f('power', t1, 3));
  return f('add', f('multiply', f1, t), f('multiply', slope, cubes));
}

function chirp(args: Arguments, sweep: Sweep, vertexAtZero: boolean): Numeric {
  const [t, f0, t1, f1, phi] = Object.entries({ t: 0, f0: 0, t1: 1, f1: 100, phi: 0 }).map(([name, fallback]) =>
    args.has(name) ? toNumeric(args.value(name)) : fallback,
  );
  const phase = f('multiply', 2 * Math.PI, cycles(sweep, t, f0, t1, f1, vertexAtZero));
  return f('cos', f('add', phase, f('multiply', phi, Math.PI / 180)));
}

function sweepOf(args: Arguments): Sweep {
  const sweeps = ['linear', 'quadratic', 'logarithmic', 'hyperbolic'] as const;
  const given = args.text('method', 'linear').toLowerCase();
  return sweeps.find((sweep) => given !== '' && sweep.startsWith(given)) ?? args.choice('method', sweeps);
}

export const chirps: Builtin[] = [
  python(
    'scipy.signal.chirp',
    't, f0, t1, f1, method?, phi?, vertex_zero?',
    (args) => chirp(args, sweepOf(args), args.flag('vertex_zero', true)),
    { isFresh: true },
  ),
  definer('julia', 'r', 'javascript', 'c')('chirp', 't, f0, t1, f1', (args) => chirp(args, 'linear', true), {
    isFresh: true,
  }),
  // MATLAB's falling quadratic sweep is convex unless it is told otherwise, and its rising one concave.
  matlab(
    'chirp',
    't, f0?, t1?, f1?, method?, phi?, shape?',
    (args) => {
      const sweep = sweepOf(args);
      if (sweep !== 'quadratic' || !args.has('shape')) return chirp(args, sweep, true);
      const rises = toNumber(args.value('f1')) > toNumber(args.value('f0'));
      return chirp(args, sweep, rises === (args.choice('shape', ['concave', 'convex']) === 'concave'));
    },
    { isFresh: true },
  ),
];
