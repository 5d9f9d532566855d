import { createVSIX } from '@vscode/vsce';
import { mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './run.mjs';

const largestBytes = 1_500_000;

/** Where the scripts and tests keep the VSIX that they install. */
export const workingVsix = join(root, '.cache/fourier-lens.vsix');

/** Builds (through `vscode:prepublish`) and packages the extension. */
export async function packageVsix(packagePath = workingVsix) {
  mkdirSync(dirname(packagePath), { recursive: true });
  await createVSIX({
    cwd: root,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(packagePath);
  if (size >= largestBytes) throw new Error(`The VSIX has ${size} bytes, and must stay under ${largestBytes}.`);
}
