// `npm start`: builds the extension and opens VS Code with it, on examples/.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installDependencies } from './lib/dependencies.mjs';
import { findOnPath, root, run, runNode } from './lib/run.mjs';
import { quietSettings, serveCodeServer } from './lib/serve-code-server.mjs';

const examples = join(root, 'examples');

function openOnDesktop(code) {
  runNode([join(root, 'scripts/build.mjs')]);
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, examples];
  // On Windows `code` is a batch file, which only a shell can run.
  if (process.platform === 'win32') run([code, ...args].map((word) => `"${word}"`).join(' '), [], { shell: true });
  else run(code, args);
}

async function serve() {
  const { packageVsix, workingVsix } = await import('./lib/vsix.mjs');
  await packageVsix();
  const profile = mkdtempSync(join(tmpdir(), 'fourier-lens-'));
  const settings = { ...quietSettings, 'files.autoSave': 'off' };
  const { urlOf, password } = await serveCodeServer({ profile, vsix: workingVsix, settings });
  process.once('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  console.log(`
VS Code is running, with Fourier Lens. Open it in a browser on this machine:

  Address:   ${urlOf(examples)}
  Password:  ${password}

Then right-click a file and choose Fourier › Spectrum. Ctrl+C stops it.`);
}

installDependencies();
// In the terminal of a remote window, `code` only talks to that window, and cannot load an extension from a folder.
const code = process.env.VSCODE_IPC_HOOK_CLI || process.argv.includes('--browser') ? undefined : findOnPath('code');
if (code) openOnDesktop(code);
else await serve();
