import { complexNoise } from '../lib/data.mjs';
import { lengthLabel, ratio, table } from '../lib/scorecard.mjs';

const sizes = [64, 1000, 4096, 44_100, 48_000, 2 ** 16, 3 ** 11, 1e6, 2 ** 20, 17 * 19 * 23, 199 * 64, 211 * 256];
const primes = [97, 1009, 10_007, 65_537, 1_000_003];

export async function accuracy({ lens, python, scorecard }) {
  const columns = ['N', 'Complex', 'scipy', 'Ratio', 'Real', 'scipy', 'Ratio'];
  const row = table('Relative L2 error against long double (×10⁻¹⁶)', columns);
  for (const length of [...sizes, ...primes]) {
    const input = complexNoise(length);
    const [whole, half] = [lens.fft(input), lens.rfft(input.re)];
    const measured = [
      await python.ask('errors', 'fft', whole.re, whole.im, input.re, input.im),
      await python.ask('errors', 'rfft', half.re, half.im, input.re),
    ];
    const cells = measured.flatMap((errors) => {
      const [ours, scipy] = errors ?? [];
      scorecard.atMost("Error over scipy's", 2, ours / scipy, lengthLabel(length));
      return errors ? [(1e16 * ours).toFixed(1), (1e16 * scipy).toFixed(1), ratio(ours / scipy)] : ['–', '–', '–'];
    });
    row(lengthLabel(length), ...cells);
  }
}
