import { existsSync } from 'node:fs';
import { run } from './run.mjs';

export const canInstallDebianPackages = process.getuid?.() === 0 && existsSync('/etc/debian_version');

export function installDebianPackages(names) {
  console.log(`Installing Debian's ${names.join(', ')}.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const options = ['-qq', '-o', 'DPkg::Lock::Timeout=600'];
  run('apt-get', ['update', ...options], { env });
  run('apt-get', ['install', ...options, '--yes', '--no-install-recommends', ...names], { env });
}
