// code-server runs on one major version of Node only, and @vscode/test-electron needs 22: neither need be the user's.
import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cache.mjs';
import { findOnPath, run } from './run.mjs';

/** Node finds its libraries relative to itself, so the environment still works once its folder is renamed. */
async function fromCondaForge(micromamba, major) {
  const folder = await cached(`node-${major}-conda-forge`, `conda-forge's Node ${major}`, (draft) => {
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run(micromamba, ['create', '--yes', '--quiet', '--prefix', join(draft, 'env'), ...channel, `nodejs=${major}`]);
  });
  return join(folder, 'env/bin/node');
}

async function download(url) {
  const response = await fetch(url).catch(({ message, cause }) => {
    throw new Error(`${url} cannot be reached (${cause?.code ?? cause?.message ?? message}).`);
  });
  if (!response.ok) throw new Error(`${url} answers with status ${response.status}.`);
  return Buffer.from(await response.arrayBuffer());
}

/** Unpacks the newest release into `folder`, but only if it has the SHA-256 that is published beside it. */
async function unpackRelease(folder, major, site) {
  const system = `${process.platform}-${process.arch}`;
  const sums = String(await download(`${site}/latest-v${major}.x/SHASUMS256.txt`));
  const line = new RegExp(`^([0-9a-f]{64}) +(node-(v${major}\\.\\d+\\.\\d+)-${system}\\.tar\\.gz)$`, 'm').exec(sums);
  if (!line) throw new Error(`${site} lists no archive for ${system}.`);
  const [, checksum, name, version] = line;
  const bytes = await download(`${site}/${version}/${name}`);
  const found = createHash('sha256').update(bytes).digest('hex');
  if (found !== checksum) throw new Error(`${name} has the SHA-256 ${found}, not the published ${checksum}.`);
  writeFileSync(join(folder, name), bytes);
  run('tar', ['-xzf', name, '--strip-components=1'], { cwd: folder });
  rmSync(join(folder, name));
}

/** The archive from Node's makers. NODEJS_ORG_MIRROR is the name that node-gyp gives to a mirror of their site. */
async function fromRelease(major) {
  const site = (process.env.NODEJS_ORG_MIRROR || 'https://nodejs.org/dist').replace(/\/+$/, '');
  try {
    const unpack = (draft) => unpackRelease(draft, major, site);
    return join(await cached(`node-${major}-release`, `Node ${major} from ${site}`, unpack), 'bin/node');
  } catch (cause) {
    const ways = `Run this with Node ${major}, or put micromamba on the PATH, or name a mirror in NODEJS_ORG_MIRROR.`;
    throw new Error(`Node ${major} could not be installed: ${cause.message}\n${ways}`, { cause });
  }
}

/** The path of a Node of this major version: the running one, else conda-forge's, else the release of Node's makers. */
export async function installNode(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  if (process.platform === 'win32') throw new Error(`On Windows, run this with Node ${major}.`);
  const micromamba = findOnPath('micromamba');
  return micromamba ? fromCondaForge(micromamba, major) : fromRelease(major);
}
