// Times the first transform of 2^20 points in a fresh process: compiling, planning and the output included.
// Its argument is the path of dist/api.js, or "fft.js".
import FFT from 'fft.js';
import { createRequire } from 'node:module';
import { interleave } from '../peers/npm.mjs';
import { complexNoise } from './data.mjs';

const length = 2 ** 20;
const bins = [1, 12_345, length - 1];
const input = complexNoise(length);

function timed(run) {
  const start = performance.now();
  console.log(JSON.stringify({ result: run(), milliseconds: performance.now() - start }));
}

if (process.argv[2] === 'fft.js') {
  const values = interleave(input);
  timed(() => {
    const out = new Float64Array(2 * length);
    new FFT(length).transform(out, values);
    return bins.map((k) => out[2 * k]);
  });
} else {
  const { fft } = createRequire(import.meta.url)(process.argv[2]);
  timed(() => {
    const { re } = fft(input);
    return bins.map((k) => re[k]);
  });
}
