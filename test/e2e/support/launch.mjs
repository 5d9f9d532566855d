import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { installBrowser } from '../../../scripts/lib/browser.mjs';
import { quietSettings, serveCodeServer } from '../../../scripts/lib/serve-code-server.mjs';
import { workingVsix } from '../../../scripts/lib/vsix.mjs';
import { connectToHost } from './host.mjs';
import { patience, Workbench } from './workbench.mjs';

/** Nothing that moves, pops up or saves by itself. */
const steadySettings = {
  ...quietSettings,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.lightbulb.enabled': 'off',
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'terminal.integrated.gpuAcceleration': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.reduceMotion': 'on',
  'workbench.editor.enablePreview': false,
};

// Without a GPU, plain software drawing is far cheaper than emulating one.
const browserFlags = [
  '--disable-gpu',
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
];

/**
 * Opens a real VS Code with the packaged extension, on a throwaway copy of examples/ plus `files` (name → content).
 * `webHost` runs the extension in the web worker host, as vscode.dev does; `restricted` opens in Restricted Mode;
 * `virtual` opens the folder as a virtual workspace. The profile is made in the folder `parent`.
 */
export async function launch(options = {}) {
  const { files = {}, settings = {}, webHost, restricted, viewport = { width: 1440, height: 900 }, scale } = options;
  const profile = realpathSync(mkdtempSync(join(options.parent ?? tmpdir(), 'vscode-')));
  const cleanUps = [() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 })];
  const close = async () => {
    while (cleanUps.length > 0) await cleanUps.pop()();
  };
  try {
    const folder = join(profile, 'my signals');
    mkdirSync(folder);
    const host = await connectToHost(profile);
    cleanUps.push(host.close);
    const placement = webHost ? { 'remote.extensionKind': { 'fourier-lens.fourier-lens': ['web'] } } : {};
    const server = await serveCodeServer({
      profile,
      vsix: workingVsix,
      settings: { ...steadySettings, ...placement, ...settings },
      restricted,
      env: host.env,
    });
    cleanUps.push(server.stop);
    const browser = await chromium.launch({
      executablePath: installBrowser(),
      args: browserFlags,
      timeout: 2 * patience,
    });
    cleanUps.push(() => browser.close());
    const context = await browser.newContext({
      viewport,
      deviceScaleFactor: scale,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(patience);
    await context.request.post(`${server.address}/login`, { form: { password: server.password }, maxRedirects: 0 });

    const workbench = new Workbench({
      page: await context.newPage(),
      host,
      folder,
      close,
      settingsFile: server.settingsFile,
    });
    workbench.writeFiles(files);
    const url = server.urlOf(folder).replace('folder=', options.virtual ? '$&virtual:' : '$&');
    await workbench.load(() => workbench.page.goto(url, { timeout: 3 * patience }));
    return workbench;
  } catch (error) {
    await close();
    throw error;
  }
}
