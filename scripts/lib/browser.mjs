import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { canInstallDebianPackages, installDebianPackages } from './debian.mjs';
import { findOnPath, root, runNode } from './run.mjs';

const onPath = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const onMac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);
const onWindows = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
  .flatMap((variable) => process.env[variable] ?? [])
  .flatMap((folder) => [
    join(folder, 'Google/Chrome/Application/chrome.exe'),
    join(folder, 'Microsoft/Edge/Application/msedge.exe'),
  ]);

function findBrowser() {
  const places = [process.env.CHROME_PATH, ...onPath.map(findOnPath), ...onMac, ...onWindows];
  return [...places, chromium.executablePath()].find((path) => path && existsSync(path));
}

/** The path of Chrome, Chromium or Edge, after installing Chromium if there is none. */
export function installBrowser() {
  const found = findBrowser();
  if (found) return found;
  console.log('Found no Chrome, Chromium or Edge (set CHROME_PATH to name one), so Chromium will be installed.');
  if (canInstallDebianPackages) installDebianPackages(['chromium', 'fonts-dejavu-core', 'fonts-liberation']);
  else runNode([join(root, 'node_modules/playwright-core/cli.js'), 'install', '--no-shell', 'chromium']);
  const installed = findBrowser();
  if (!installed) throw new Error('Chromium was installed but cannot be found. Set CHROME_PATH to its path.');
  return installed;
}
