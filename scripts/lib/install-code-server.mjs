// code-server is VS Code's real workbench and extension host, served to a browser, and it comes from npm.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cache.mjs';
import { installNode } from './install-node.mjs';
import { npm, quietInstall } from './run.mjs';

const pinnedVersion = '4.139.1';
/** The Node that each version needs. 4.90.3 is the oldest VS Code that the manifest allows. */
const nodeVersions = new Map([
  [pinnedVersion, 24],
  ['4.90.3', 20],
]);

function installInto(folder, version) {
  // The terminal's packages in the old version disagree about their peers.
  const flags = version === pinnedVersion ? [] : ['--legacy-peer-deps'];
  const install = (cwd, ...packages) => npm([...quietInstall, ...flags, ...packages], { cwd });
  // The old version's argon2 has no prebuilt binary.
  const overrides = version === pinnedVersion ? {} : { argon2: '0.44.0' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, overrides }));
  install(folder, `code-server@${version}`);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  install(vscode);
  install(join(vscode, 'extensions'));
  // The old version's extension host does not start without its logger, so that one needs the compiler after all.
  if (version !== pinnedVersion) npm(['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: vscode });
}

/** Installs code-server unless it is there, and gives the paths of its Node and of its entry script. */
export async function installCodeServer(version = process.env.CODE_SERVER_VERSION || pinnedVersion) {
  if (process.platform === 'win32') throw new Error('code-server has no Windows release. Run this in WSL.');
  if (!nodeVersions.has(version)) {
    throw new Error(`CODE_SERVER_VERSION must be ${[...nodeVersions.keys()].join(' or ')}.`);
  }
  // First, because it is the smaller download and the likelier to fail.
  const node = await installNode(nodeVersions.get(version));
  const folder = await cached(`code-server-${version}`, `code-server ${version} (about 600 MB)`, (draft) =>
    installInto(draft, version),
  );
  return { node, entry: join(folder, 'node_modules/code-server/out/node/entry.js') };
}
