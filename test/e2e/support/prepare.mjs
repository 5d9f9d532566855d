import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installBrowser } from '../../../scripts/lib/browser.mjs';
import { installCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { packageVsix } from '../../../scripts/lib/vsix.mjs';

/** VS Code, a browser, and the packaged extension. */
export async function prepare() {
  await installCodeServer();
  installBrowser();
  await packageVsix();
}

/** All that the tests need, once for the whole run. */
export async function setup(project) {
  await prepare();
  // The shared VS Code ends with the process that runs the tests, so its profile is removed from here.
  const scratch = mkdtempSync(join(tmpdir(), 'fourier-lens-'));
  project.provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
