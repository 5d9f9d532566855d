/** Runs at build time only: scripts/build-kernels.mjs writes the result to ../generated/kernels.ts. */
import { firstRadices, largestInterleavedRadix, twiddlings, unrolledRadices } from '../layout';
import { loopedButterfly, unrolledButterfly } from './butterfly';
import { elementwiseKernels } from './elementwise';
import { firstPass, innerPass, lastPass } from './passes';
import { untangle } from './untangle';
import { encodeModule } from './wasm/encoding';

/** TypeScript that exports the WebAssembly module in base 64, and the type of what it exports. */
export function generateKernels(): string {
  const butterflies = [...unrolledRadices.map(unrolledButterfly), loopedButterfly];
  const first = [...firstRadices.map(unrolledButterfly), loopedButterfly];
  const small = firstRadices.filter((radix) => radix <= largestInterleavedRadix).map(unrolledButterfly);
  const functions = [
    ...elementwiseKernels,
    ...twiddlings.flatMap((twiddling) => [
      untangle('Forward', twiddling),
      untangle('Inverse', twiddling),
      ...first.map((butterfly) => firstPass(butterfly, twiddling, 'Split')),
      ...small.map((butterfly) => firstPass(butterfly, twiddling, 'Interleaved')),
      ...butterflies.map((butterfly) => innerPass(butterfly, twiddling)),
    ]),
    ...butterflies.map(lastPass),
  ];
  const binary = Array.from(encodeModule(functions), (byte) => String.fromCharCode(byte)).join('');
  const signatures = functions.map(
    ({ name, parameters }) => `  ${name}: (${parameters.map((each) => `${each.name}: number`).join(', ')}) => void;`,
  );
  return [
    '// Generated from src/fft/kernels/ by scripts/build-kernels.mjs.',
    'export interface Kernels {',
    '  memory: WebAssembly.Memory;',
    ...signatures,
    '}',
    `export const kernelsBase64: string = '${btoa(binary)}';`,
    '',
  ].join('\n');
}
