/**
 * By default glibc hands large freed blocks back to the system, and whether the next call then pays for fresh pages is
 * luck that can outweigh the work. So warm contenders, ours and Python's alike, run with it keeping them.
 */
import { spawnSync } from 'node:child_process';

export const keepFreedMemory = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 32) };

/** The setting is read as a process starts, so this runs the script again. Processes started later do not inherit it. */
export function restartKeepingFreedMemory() {
  const names = Object.keys(keepFreedMemory);
  if (!names.every((name) => process.env[name] === keepFreedMemory[name])) {
    const env = { ...process.env, ...keepFreedMemory };
    process.exit(
      spawnSync(process.execPath, ['--expose-gc', '--no-concurrent-array-buffer-sweeping', ...process.argv.slice(1)], {
        env,
        stdio: 'inherit',
      }).status ?? 1,
    );
  }
  for (const name of names) delete process.env[name];
}
