/** Runs at build time only: scripts/build-kernels.mjs writes the result to ../generated/kernels.ts. */
import { unrolledRadices } from '../layout';
import { loopedButterfly, unrolledButterfly } from './butterfly';
import { elementwiseKernels } from './elementwise';
import { firstPass, innerPass, lastPass } from './passes';
import { untangle } from './untangle';
import { encodeModule } from './wasm/encoding';

/** TypeScript that exports the WebAssembly module in base 64, and the type of what it exports. */
export function generateKernels(): string {
  const functions = [...elementwiseKernels, untangle('Forward'), untangle('Inverse')];
  for (const butterfly of [...unrolledRadices.map(unrolledButterfly), loopedButterfly]) {
    for (const twiddling of ['Tabled', 'Factored'] as const) {
      functions.push(firstPass(butterfly, twiddling), innerPass(butterfly, twiddling));
    }
    functions.push(lastPass(butterfly));
  }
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
