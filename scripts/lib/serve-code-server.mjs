import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installCodeServer } from './install-code-server.mjs';
import { run } from './run.mjs';

/** Set in VS Code's own terminal, these would hand our commands to the VS Code that owns that terminal. */
const inherited = /^(VSCODE_|CODE_SERVER_|PASSWORD$|PORT$)/;

/** Resolves to the address that the server prints, or rejects with all that it printed. */
function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-20_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject);
    server.once('exit', () => reject(new Error(`code-server stopped:\n${log}`)));
  });
}

/**
 * Installs a VSIX in the folder `profile`, which holds all that code-server keeps, and serves it on a free
 * loopback port behind a new password. With `restricted`, folders open in Restricted Mode.
 */
export async function serveCodeServer({ profile, vsix, settings, restricted = false, env: extraEnv = {} }) {
  const { node, entry } = await installCodeServer();
  const password = randomBytes(12).toString('hex');
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
    ...extraEnv,
    // Given a plain password, code-server runs Argon2 for every file that it serves. 96 random bits need no slow hash.
    HASHED_PASSWORD: createHash('sha256').update(password).digest('hex'),
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: join(profile, 'config'),
    XDG_DATA_HOME: join(profile, 'share'),
  };
  const common = [
    entry,
    `--config=${join(profile, 'config.yaml')}`,
    `--user-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
  const settingsFile = join(profile, 'data/User/settings.json');
  mkdirSync(dirname(settingsFile), { recursive: true });
  writeFileSync(settingsFile, JSON.stringify(settings, null, 2));
  // Its output, which complains of the optional native modules, is shown only if it fails.
  run(node, [...common, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const flags = ['--bind-addr=127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  if (!restricted) flags.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension hosts and terminals can be ended with it.
  const grouped = process.platform !== 'win32';
  const server = spawn(node, [...common, ...flags], { env, detached: grouped, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(grouped ? -server.pid : server.pid, 9);
  };
  const exitOnSignal = () => process.exit(130);
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  process.once('exit', kill);
  for (const signal of signals) process.once(signal, exitOnSignal);

  const address = await addressOf(server);
  return {
    address,
    password,
    settingsFile,
    urlOf: (folder) => `${address}/?folder=${encodeURIComponent(folder.replaceAll('\\', '/').replace(/^\w:/, '/$&'))}`,
    async stop() {
      process.off('exit', kill);
      for (const signal of signals) process.off(signal, exitOnSignal);
      kill();
      await exited;
    },
  };
}

/** A window with nothing in it but the user's files. */
export const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
};
