/** Runs at build time only: scripts/build-kernels.mjs writes the result to ../generated/kernels.ts. */
import { firstRadices, largestInterleavedRadix, twiddlings, unrolledRadices } from '../layout';
import { loopedButterfly, unrolledButterfly, type Butterfly } from './butterfly';
import { elementwiseKernels } from './elementwise';
import { firstPass, innerPass, lastPass } from './passes';
import { untangle } from './untangle';
import { encodeModule, type FunctionCode } from './wasm/encoding';

function passes(butterfly: Butterfly, firstForms: Parameters<typeof firstPass>[2][]): FunctionCode[] {
  const twiddled = twiddlings.flatMap((twiddling) => [
    ...firstForms.map((form) => firstPass(butterfly, twiddling, form)),
    innerPass(butterfly, twiddling),
  ]);
  return [...twiddled, lastPass(butterfly)];
}

function unrolledPasses(radix: number): FunctionCode[] {
  const butterfly = unrolledButterfly(radix);
  if (!firstRadices.includes(radix)) return passes(butterfly, []);
  return passes(butterfly, radix <= largestInterleavedRadix ? ['Split', 'Interleaved'] : ['Split']);
}

function quotedModule(functions: FunctionCode[]): string {
  return `'${btoa(Array.from(encodeModule(functions), (byte) => String.fromCharCode(byte)).join(''))}'`;
}

function interfaceOf(typeName: string, functions: FunctionCode[]): string {
  const signatures = functions.map(
    ({ name, parameters }) => `  ${name}: (${parameters.map((each) => `${each.name}: number`).join(', ')}) => void;`,
  );
  return [`export interface ${typeName} {`, ...signatures, '}'].join('\n');
}

/**
 * TypeScript that exports WebAssembly modules in base 64, and the types of their functions. Each radix has a
 * module of its own, so that a transform decodes and compiles only the few that it uses.
 */
export function generateKernels(): string {
  const untanglers = twiddlings.flatMap((twiddling) => [
    untangle('Forward', twiddling),
    untangle('Inverse', twiddling),
  ]);
  const common = [...elementwiseKernels, ...untanglers];
  return [
    '// Generated from src/fft/kernels/ by scripts/build-kernels.mjs.',
    interfaceOf('CommonKernels', common),
    interfaceOf('PassKernels', unrolledPasses(2)),
    `export const commonModule: string = ${quotedModule(common)};`,
    `export const loopedModule: string = ${quotedModule(passes(loopedButterfly, ['Split']))};`,
    'export const unrolledModules: Partial<Record<number, string>> = {',
    ...unrolledRadices.map((radix) => `  ${radix}: ${quotedModule(unrolledPasses(radix))},`),
    '};\n',
  ].join('\n');
}
