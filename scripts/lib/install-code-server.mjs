// code-server is VS Code's real workbench and extension host, served to a browser, and it comes from npm.
// It weighs 800 MB and needs its own version of Node, so it lives in the user's cache, shared by all checkouts.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npm } from './run.mjs';

const pinnedVersion = '4.139.1';
/** The Node that each version needs. 4.90.3 is the oldest VS Code that the manifest allows. */
const nodeVersions = new Map([
  [pinnedVersion, '24'],
  ['4.90.3', '20'],
]);

function cacheFolder() {
  if (process.env.FOURIER_LENS_CACHE) return process.env.FOURIER_LENS_CACHE;
  const usual = { win32: 'AppData/Local', darwin: 'Library/Caches' }[process.platform] ?? '.cache';
  return join(process.env.XDG_CACHE_HOME || join(homedir(), usual), 'fourier-lens');
}

/** The npm package that holds Node's binary for this system, and the binary's path in it. */
function nodePackage() {
  const { platform, arch } = process;
  if (platform === 'win32') return { name: `node-win-${arch}`, binary: 'bin/node.exe' };
  const prefix = platform === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node';
  return { name: `${prefix}-${platform}-${arch}`, binary: 'bin/node' };
}

/** Install scripts are skipped: they would compile optional native modules, which needs a compiler. */
function installInto(folder, version) {
  const flags = ['--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  // The terminal's packages in the old version disagree about their peers.
  if (version !== pinnedVersion) flags.push('--legacy-peer-deps');
  const install = (cwd, ...packages) => npm(['install', ...flags, ...packages], { cwd });
  // The old version's argon2 has no prebuilt binary.
  const overrides = version === pinnedVersion ? {} : { argon2: '0.44.0' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, overrides }));
  install(folder, `code-server@${version}`, `${nodePackage().name}@${nodeVersions.get(version)}`);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  install(vscode);
  install(join(vscode, 'extensions'));
  // The old version's extension host does not start without its logger, so that one needs the compiler after all.
  if (version !== pinnedVersion) npm(['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: vscode });
}

/** Installs code-server unless it is there, and gives the paths of its Node and of its entry script. */
export function installCodeServer(version = process.env.CODE_SERVER_VERSION || pinnedVersion) {
  if (!nodeVersions.has(version)) {
    throw new Error(`CODE_SERVER_VERSION must be ${[...nodeVersions.keys()].join(' or ')}.`);
  }
  const folder = join(cacheFolder(), `code-server-${version}`);
  if (!existsSync(folder)) {
    console.log(`Installing code-server ${version} in ${folder} (once; about 800 MB).`);
    mkdirSync(cacheFolder(), { recursive: true });
    // The folder appears by one rename, so that a broken or concurrent install is never mistaken for a whole one.
    const draft = mkdtempSync(`${folder}.partial-`);
    try {
      installInto(draft, version);
      renameSync(draft, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  const { name, binary } = nodePackage();
  return {
    node: join(folder, 'node_modules', name, binary),
    entry: join(folder, 'node_modules/code-server/out/node/entry.js'),
  };
}
