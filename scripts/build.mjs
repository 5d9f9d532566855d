// Bundles the project into dist/. `node scripts/build.mjs cli api` builds only those bundles.
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { buildKernels } from './build-kernels.mjs';

const forNode = { platform: 'node', format: 'cjs', target: 'node20' };
const forBrowser = { platform: 'browser', format: 'iife', target: 'es2022' };

const bundles = {
  api: { ...forNode, entryPoints: ['src/api.ts'] },
  cli: { ...forNode, entryPoints: ['src/cli.ts'], banner: { js: '#!/usr/bin/env node' } },
  extension: { ...forNode, entryPoints: ['src/extension.ts'], external: ['vscode'] },
  worker: { ...forNode, entryPoints: ['src/worker/main.node.ts'] },
  panel: { ...forBrowser, entryPoints: ['webview/main.ts'] },
};

const absWorkingDir = fileURLToPath(new URL('..', import.meta.url));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(bundles);
await buildKernels();
await Promise.all(
  names.map((name) =>
    build({
      absWorkingDir,
      bundle: true,
      sourcemap: true,
      outfile: `dist/${name}.js`,
      logLevel: 'warning',
      ...bundles[name],
    }),
  ),
);
