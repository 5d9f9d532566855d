// Builds the project into dist/. `node scripts/build.mjs cli api` builds only those targets.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildKernels } from './build-kernels.mjs';
import { writeNotices } from './lib/notices.mjs';
import { root, runNode } from './lib/run.mjs';

const forNode = { platform: 'node', format: 'cjs', target: 'node20' };
const forBrowser = { platform: 'browser', format: 'iife', target: 'es2022', minify: true };

const bundles = {
  api: { ...forNode, entryPoints: ['src/api.ts'] },
  cli: {
    ...forNode,
    entryPoints: { cli: 'src/cli-start.ts', 'cli-main': 'src/cli.ts' },
    outfile: undefined,
    outdir: 'dist',
    minify: true,
  },
  extension: { ...forNode, entryPoints: ['src/extension.ts'], external: ['vscode'] },
  // Each panel's worker parses this anew, and unminified it would take the VSIX past its limit.
  worker: { ...forNode, entryPoints: ['src/worker-and-api.ts'], minify: true },
  'web/extension': { ...forBrowser, format: 'cjs', entryPoints: ['src/extension.web.ts'], external: ['vscode'] },
  panel: { ...forBrowser, entryPoints: ['webview/main.ts'] },
};

const targets = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(bundles), 'types'];
const unknown = targets.find((name) => name !== 'types' && !Object.hasOwn(bundles, name));
if (unknown) throw new Error(`There is no target "${unknown}". Choose from ${Object.keys(bundles).join(', ')}, types.`);

await buildKernels();
// V8 would take old bytecode for new if the bundle kept its length.
if (targets.includes('cli')) rmSync(join(root, 'dist/cli-main.bytecode'), { force: true });
const common = { absWorkingDir: root, bundle: true, sourcemap: true, metafile: true, logLevel: 'warning' };
const results = await Promise.all(
  targets
    .filter((name) => name !== 'types')
    .map((name) => build({ ...common, outfile: `dist/${name}.js`, ...bundles[name] })),
);
writeNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
if (targets.includes('cli')) runNode([join(root, 'scripts/lib/store-bytecode.cjs')], { stdio: 'pipe' });
if (targets.includes('types')) runNode([join(root, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.types.json']);
