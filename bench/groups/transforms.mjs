import { fileURLToPath } from 'node:url';
import { complexNoise, complexZeros, noise } from '../lib/data.mjs';
import { contender, processContender } from '../lib/race.mjs';
import { figure, lengthLabel, microseconds, ratio, table } from '../lib/scorecard.mjs';
import { fftJs, fourierTransform } from '../peers/npm.mjs';

function ourTransform(lens, input) {
  const out = complexZeros(input.re.length);
  return contender(() => lens.fft(input, out));
}

export async function powers({ lens, python, race, scorecard }) {
  const row = table('Complex transforms at powers of two (µs)', [
    ...['N', 'Fourier Lens', 'fft.js', 'fourier-transform', 'scipy', 'FFTW'],
    ...['Speed over npm', 'Speed over scipy', 'Time over FFTW'],
  ]);
  for (let power = 10; power <= 22; power++) {
    const input = complexNoise(2 ** power);
    const { ours, first, second, scipy, fftw } = await race({
      ours: ourTransform(lens, input),
      first: fftJs(input),
      second: fourierTransform(input),
      scipy: await python.contender('fft', input.re, input.im),
      fftw: await python.contender('fftw', input.re, input.im),
    });
    const [where, overNpm] = [lengthLabel(2 ** power), Math.min(first, second) / ours];
    const times = [ours, first, second, scipy, fftw].map(microseconds);
    row(where, ...times, ...[overNpm, scipy / ours, ours / fftw].map(ratio));
    if (power <= 20) scorecard.atLeast('Speed over fft.js, 2^10 to 2^20', 2, first / ours, where);
    if (power >= 11) scorecard.atLeast('Speed over the fastest npm peer, 2^11 to 2^22', 3, overNpm, where);
    if (power >= 11) scorecard.atLeast('Speed over scipy, 2^11 to 2^22', 2, scipy / ours, where);
    if (power >= 16) scorecard.atMost('Time over FFTW, 2^16 to 2^22', 1.3, ours / fftw, where);
  }
}

export async function lengths({ lens, python, race, scorecard }) {
  const columns = ['N', 'Algorithm', 'Fourier Lens', 'scipy', 'FFTW', 'Speed over scipy'];
  const row = table('Complex transforms at other lengths (µs)', columns);
  const kinds = { 'smooth lengths': [3000, 48_000, 1e6], primes: [4099, 100_003] };
  for (const [kind, sizes] of Object.entries(kinds)) {
    for (const length of sizes) {
      const input = complexNoise(length);
      const { ours, scipy, fftw } = await race({
        ours: ourTransform(lens, input),
        scipy: await python.contender('fft', input.re, input.im),
        fftw: await python.contender('fftw', input.re, input.im),
      });
      const where = lengthLabel(length);
      row(where, lens.describePlan(length).algorithm, ...[ours, scipy, fftw].map(microseconds), ratio(scipy / ours));
      scorecard.atLeast(`Speed over scipy, ${kind}`, 1.5, scipy / ours, where);
    }
  }
}

export async function real({ lens, python, race, scorecard }) {
  const row = table('Real transforms (µs)', ['N', 'Real', 'Complex', 'scipy rfft', 'Real over complex']);
  for (const length of [1000, 4096, 44_100, 48_000, 2 ** 16, 1e6, 2 ** 20, 2 ** 22]) {
    const [x, out] = [noise(length), complexZeros(length / 2 + 1)];
    const contenders = {
      ours: contender(() => lens.rfft(x, length, out)),
      complex: ourTransform(lens, complexNoise(length)),
      scipy: await python.contender('rfft', x),
    };
    const { ours, complex, scipy } = await race(contenders, { compare: ['ours', 'scipy'] });
    row(lengthLabel(length), ...[ours, complex, scipy].map(microseconds), ratio(ours / complex));
    scorecard.atMost('Real time over complex time, even lengths', 0.6, ours / complex, lengthLabel(length));
  }
}

export async function first({ apiPath, race, scorecard }) {
  const script = fileURLToPath(new URL('../lib/first-transform.mjs', import.meta.url));
  const fresh = (library) => processContender(process.execPath, [script, library], (text) => JSON.parse(text));
  const { ours, peer } = await race({ ours: fresh(apiPath), peer: fresh('fft.js') });
  const row = table('The first transform in a process (ms)', ['N', 'Fourier Lens', 'fft.js', 'Speed over fft.js']);
  row('2^20', figure(ours), figure(peer), ratio(peer / ours));
  scorecard.atLeast('Speed over fft.js, first transform of 2^20', 2, peer / ours);
}
