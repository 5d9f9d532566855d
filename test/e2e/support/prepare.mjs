import { installBrowser } from '../../../scripts/lib/browser.mjs';
import { installCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { runNode } from '../../../scripts/lib/run.mjs';
import { packageVsix } from '../../../scripts/lib/vsix.mjs';

/** All that the tests need, once for the whole run. */
export async function setup() {
  installCodeServer();
  installBrowser();
  await packageVsix();
  runNode(['scripts/build.mjs', 'cli']);
}
