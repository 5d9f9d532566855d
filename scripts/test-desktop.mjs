// `npm run test:desktop`: the in-host suite in desktop VS Code, which is downloaded into .cache/.
// `npm test` runs the same suite inside code-server.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { installNode } from './lib/install-node.mjs';
import { root, runNode } from './lib/run.mjs';

installDependencies();
// @vscode/test-electron needs Node 22. Node 24 is the one that is kept for code-server.
if (parseInt(process.versions.node) < 22) {
  process.exit(spawnSync(await installNode(24), process.argv.slice(1), { stdio: 'inherit' }).status ?? 1);
}
runNode([join(root, 'scripts/build.mjs')]);
const { runTests } = await import('@vscode/test-electron');
const profile = mkdtempSync(join(tmpdir(), 'fourier-lens-'));
try {
  await runTests({
    version: process.env.VSCODE_VERSION || 'stable',
    vscodeExecutablePath: process.env.VSCODE_PATH,
    cachePath: join(root, '.cache/vscode'),
    extensionDevelopmentPath: root,
    extensionTestsPath: join(root, 'test/desktop/suite.cjs'),
    launchArgs: ['--disable-extensions', `--user-data-dir=${profile}`],
  });
} catch (error) {
  console.error(`The desktop suite did not pass: ${error?.message ?? error}`);
  console.error('If VS Code cannot be downloaded, name one in VSCODE_PATH, or run: npm run test:e2e -- in-host');
  process.exitCode = 1;
} finally {
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
