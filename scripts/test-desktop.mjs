// `npm run test:desktop`: the in-host suite in desktop VS Code, which is downloaded into .cache/.
// `npm test` runs the same suite inside code-server.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cached } from './lib/cache.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { installNode } from './lib/install-node.mjs';
import { npm, quietInstall, root, runNode } from './lib/run.mjs';

installDependencies();
// Before 3.1 it cannot start today's VS Code on macOS. It needs Node 22, so it is kept out of the project's packages.
const launcher = '@vscode/test-electron@3.1.0';
if (parseInt(process.versions.node) < 22) {
  process.exit(spawnSync(await installNode(24), process.argv.slice(1), { stdio: 'inherit' }).status ?? 1);
}
runNode([join(root, 'scripts/build.mjs'), 'extension', 'worker', 'panel']);
const folder = await cached(launcher.replace(/^.*\//, ''), launcher, (draft) => {
  writeFileSync(join(draft, 'package.json'), JSON.stringify({ private: true }));
  npm([...quietInstall, launcher], { cwd: draft });
});
const { runTests } = createRequire(join(folder, 'package.json'))('@vscode/test-electron');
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
