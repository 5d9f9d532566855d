import { contender } from '../lib/race.mjs';
import { figure, ratio, table } from '../lib/scorecard.mjs';

const points = Float64Array.from({ length: 2 ** 20 }, (_, j) => j / 2 ** 20);

/** Each formula has a loop of its own, so that the compiler sees it as it would in a user's program. */
const loops = {
  'exp(sin(2*pi*x))'(y) {
    for (let j = 0; j < y.length; j++) y[j] = Math.exp(Math.sin(2 * Math.PI * points[j]));
  },
  'sin(100*pi*x) + 0.5*cos(240*pi*x)'(y) {
    for (let j = 0; j < y.length; j++) {
      y[j] = Math.sin(100 * Math.PI * points[j]) + 0.5 * Math.cos(240 * Math.PI * points[j]);
    }
  },
  '1/(1 + 25*x^2)'(y) {
    for (let j = 0; j < y.length; j++) y[j] = 1 / (1 + 25 * points[j] * points[j]);
  },
};

export async function formula({ lens, race, scorecard }) {
  const row = table('A formula on 2^20 points (ms)', ['Formula', 'Fourier Lens', 'JavaScript loop', 'Time over loop']);
  for (const [text, fill] of Object.entries(loops)) {
    const [reading] = lens.readSource(lens.selectedText(text, 'formula'), {});
    const { ours, loop } = await race({
      ours: contender(() => reading.formula.evaluate(points).re),
      loop: contender(() => {
        const values = new Float64Array(points.length);
        fill(values);
        return values;
      }),
    });
    row(`\`${text}\``, figure(ours), figure(loop), ratio(ours / loop));
    scorecard.atMost('Time of a formula over a plain loop', 2, ours / loop, `\`${text}\``);
  }
}
