import { noise } from '../lib/data.mjs';
import { contender } from '../lib/race.mjs';
import { figure, lengthLabel, microseconds, ratio, table } from '../lib/scorecard.mjs';

const routines = { direct: 'convolveDirect', fft: 'convolveByFft', overlapAdd: 'convolveByOverlapAdd' };
const least = (costs) => Object.keys(costs).reduce((best, method) => (costs[method] < costs[best] ? method : best));
const shapeLabel = (shape) => shape.map(lengthLabel).join(' by ');

export async function convolution({ lens, python, race, scorecard }) {
  const columns = ['Lengths', 'Method', 'Fourier Lens', 'fftconvolve', 'oaconvolve', 'Speed over scipy'];
  const row = table('Convolution (ms)', [...columns, 'In real transforms']);
  for (const taps of [1e6, 101]) {
    const [a, b, where] = [noise(1e6, 1), noise(taps, 2), shapeLabel([1e6, taps])];
    const method = least(lens.convolutionCosts(a.length, b.length));
    const padded = noise(lens.nextFastLength(a.length + b.length - 1));
    const contenders = {
      ours: contender(() => lens[routines[method]](a, b)),
      whole: await python.contender('fftconvolve', a, b),
      blocks: await python.contender('oaconvolve', a, b),
      transform: contender(() => lens.rfft(padded)),
    };
    const { ours, whole, blocks, transform } = await race(contenders, { compare: ['ours', 'whole', 'blocks'] });
    const speed = Math.min(whole, blocks) / ours;
    row(where, method, ...[ours, whole, blocks].map(figure), ratio(speed), ratio(ours / transform));
    scorecard.atLeast("Speed over scipy's better convolution", 1, speed, where);
    if (taps === 1e6) scorecard.atMost(`${where}, in real transforms of the padded length`, 4, ours / transform);
  }
}

/** Holds the cost model in src/fft/convolution-costs.ts against the clock. */
export async function methods({ lens, race, scorecard }) {
  const columns = ['Lengths', ...Object.keys(routines), 'Chosen', 'Time over best'];
  const row = table('Ways to convolve: measured, and predicted (µs)', columns);
  const shapes = [100, 1000, 30_000, 1e6].flatMap((n) => [16, 100, 1000, 30_000].map((taps) => [n, taps]));
  for (const shape of shapes.filter(([n, taps]) => taps <= n)) {
    const [a, b] = shape.map((length, index) => noise(length, index + 1));
    const costs = lens.convolutionCosts(...shape);
    const chosen = least(costs);
    const plausible = Object.keys(routines).filter((method) => costs[method] < 20 * costs[chosen]);
    const times = await race(
      Object.fromEntries(plausible.map((method) => [method, contender(() => lens[routines[method]](a, b))])),
    );
    const cells = Object.keys(routines).map(
      (method) => `${microseconds(times[method])} (${figure(costs[method] / 1000)})`,
    );
    const regret = times[chosen] / times[least(times)];
    row(shapeLabel(shape), ...cells, chosen, ratio(regret));
    scorecard.atMost('Time of the chosen way to convolve over the best', 1.5, regret, shapeLabel(shape));
  }
}
