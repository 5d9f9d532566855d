// This runs before anything is installed, so scripts import it first, and packages only afterwards with `import()`.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './run.mjs';

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Installs the locked packages, unless each of the project's own is there in its locked version. */
export function installDependencies() {
  const { packages } = readJson('package-lock.json');
  const isInstalled = (folder) =>
    existsSync(join(root, folder, 'package.json')) &&
    readJson(folder, 'package.json').version === packages[folder]?.version;
  const names = Object.keys(readJson('package.json').devDependencies);
  if (names.every((name) => isInstalled(`node_modules/${name}`))) return;
  console.log('Installing the npm packages.');
  npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
