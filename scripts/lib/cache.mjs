// Large tools live in the user's cache, shared by all checkouts.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

function cacheFolder() {
  if (process.env.FOURIER_LENS_CACHE) return process.env.FOURIER_LENS_CACHE;
  const usual = { win32: 'AppData/Local', darwin: 'Library/Caches' }[process.platform] ?? '.cache';
  return join(process.env.XDG_CACHE_HOME || join(homedir(), usual), 'fourier-lens');
}

/** The path of the cache's folder `name`. If it is not there yet, `fill` is given an empty folder to install into. */
export async function cached(name, description, fill) {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;
  console.log(`Installing ${description} in ${folder}, once.`);
  mkdirSync(cacheFolder(), { recursive: true });
  // The folder appears by one rename, so that a broken or concurrent install is never mistaken for a whole one.
  const draft = mkdtempSync(`${folder}.partial-`);
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
