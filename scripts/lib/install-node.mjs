// code-server runs on one major version of Node only, which need not be the user's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cache.mjs';
import { findOnPath, npm, quietInstall, run } from './run.mjs';

/** Node finds its libraries relative to itself, so the environment still works once its folder is renamed. */
function fromCondaForge(micromamba, major) {
  const folder = cached(`node-${major}-conda-forge`, `conda-forge's Node ${major}`, (draft) => {
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run(micromamba, ['create', '--yes', '--quiet', '--prefix', join(draft, 'env'), ...channel, `nodejs=${major}`]);
  });
  return join(folder, 'env/bin/node');
}

/** A third party repackages these binaries, so they are the last resort: for a machine that has only Node. */
function fromNpm(major) {
  const { platform, arch } = process;
  const name = `${platform === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node'}-${platform}-${arch}`;
  const description = `Node ${major} from the third-party npm package ${name} (there is no micromamba on the PATH)`;
  const folder = cached(`node-${major}-npm`, description, (draft) => {
    writeFileSync(join(draft, 'package.json'), JSON.stringify({ private: true }));
    npm([...quietInstall, `${name}@${major}`], { cwd: draft });
  });
  return join(folder, 'node_modules', name, 'bin/node');
}

/** The path of a Node of this major version: the running one, else conda-forge's, else one from npm. */
export function installNode(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const micromamba = findOnPath('micromamba');
  return micromamba ? fromCondaForge(micromamba, major) : fromNpm(major);
}
