// Fuzzes the parsers: node test/fuzz/run.mjs [--seed=1] [--mutations=100000] [--repeats=3000]
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { buildKernels } from '../../scripts/build-kernels.mjs';

const bundle = new URL('../../.cache/fuzz.cjs', import.meta.url);
await buildKernels();
await build({
  entryPoints: [fileURLToPath(new URL('main.ts', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  platform: 'node',
});
await import(bundle.href);
