// The programs that tests check us against: real debug adapters, and numpy for the scripts that we generate.
import { spawnSync } from 'node:child_process';
import { canInstallDebianPackages, installDebianPackages } from './debian.mjs';
import { findOnPath } from './run.mjs';

const pythons = ['/usr/bin/python3', 'python3', 'python'];

function pythonHas(module) {
  const probe = `import importlib.util, sys; sys.exit(importlib.util.find_spec("${module}") is None)`;
  return pythons.some((python) => spawnSync(python, ['-c', probe]).status === 0);
}

const tools = [
  { name: "Python's debugpy", debian: 'python3-debugpy', isThere: () => pythonHas('debugpy') },
  { name: "Python's numpy", debian: 'python3-numpy', isThere: () => pythonHas('numpy') },
  { name: "Python's scipy", debian: 'python3-scipy', isThere: () => pythonHas('scipy') },
  {
    name: "lldb's debug adapter",
    debian: 'lldb-16',
    isThere: () => ['lldb-vscode-16', 'lldb-dap', 'lldb-vscode'].some(findOnPath),
  },
  { name: 'a C++ compiler', debian: 'g++', isThere: () => ['g++', 'c++'].some(findOnPath) },
];

function hasDebianPackage(name) {
  return (
    spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]).stdout?.toString() === 'installed'
  );
}

/** Installs them where that is possible, and gives a message naming those that are still missing. */
export function installTestTools() {
  if (canInstallDebianPackages) {
    const wanted = tools.map(({ debian }) => debian).filter((name) => !hasDebianPackage(name));
    if (wanted.length > 0) installDebianPackages(wanted);
  }
  const missing = tools.filter(({ isThere }) => !isThere());
  if (missing.length === 0) return undefined;
  return (
    `Missing here: ${missing.map(({ name }) => name).join(', ')}. The tests of the debugger and of "Copy as numpy" ` +
    `need them.\nOn Debian: sudo apt-get install ${missing.map(({ debian }) => debian).join(' ')}`
  );
}
