import { installBrowser } from '../../../scripts/lib/browser.mjs';
import { installCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { packageVsix } from '../../../scripts/lib/vsix.mjs';

/** All that `launch` needs, once for the whole run. */
export async function setup() {
  installCodeServer();
  installBrowser();
  await packageVsix();
}
