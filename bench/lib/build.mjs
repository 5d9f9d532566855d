import { build } from 'esbuild';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root, runNode } from '../../scripts/lib/run.mjs';

export const cacheFolder = join(root, '.cache', 'bench');

/** Builds the command line, the programming interface, and `lens`, which also opens the layers below them. */
export async function buildSubject() {
  runNode([join(root, 'scripts', 'build.mjs'), 'cli', 'api']);
  const outfile = join(cacheFolder, 'subject.cjs');
  await build({ entryPoints: [join(root, 'bench', 'subject.ts')], bundle: true, platform: 'node', outfile });
  return {
    lens: createRequire(import.meta.url)(outfile),
    cliPath: join(root, 'dist', 'cli.js'),
    apiPath: join(root, 'dist', 'api.js'),
  };
}
