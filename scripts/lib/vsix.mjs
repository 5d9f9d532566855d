import { createVSIX } from '@vscode/vsce';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './run.mjs';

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
    // VS Code shows only pictures and links that are on the web, so the README's would be broken there.
    readmePath: 'media/extension-page.md',
  });
}
