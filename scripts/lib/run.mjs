// Running other programs without a shell, so that paths with spaces work on every system.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/** Runs a program to its end, and throws unless it succeeds. Its output is shown, or with `stdio: 'pipe'` returned. */
export function run(program, args, options = {}) {
  const settings = { cwd: root, stdio: 'inherit', encoding: 'utf8', ...options };
  const { status, error, stdout, stderr } = spawnSync(program, args, settings);
  if (error) throw error;
  if (status === 0) return stdout;
  throw new Error(`${[program, ...args].join(' ')} ended with status ${status}.\n${stdout ?? ''}${stderr ?? ''}`);
}

export function runNode(args, options) {
  return run(process.execPath, args, options);
}

/** npm's own script is run, because on Windows `npm` is a batch file, which needs a shell. */
export function npm(args, options) {
  const script = [process.env.npm_execpath, join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js')].find(
    (path) => path?.endsWith('npm-cli.js') && existsSync(path),
  );
  return script ? runNode([script, ...args], options) : run('npm', args, options);
}

/** Install scripts are skipped: they would compile optional native modules, which needs a compiler. */
export const quietInstall =
  'install --ignore-scripts --omit=dev --no-audit --no-fund --prefer-offline --loglevel=error'.split(' ');

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => existsSync(path));
}
