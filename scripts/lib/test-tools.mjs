// The programs that tests check us against: real debug adapters, and numpy for the scripts that we generate.
import { spawnSync } from 'node:child_process';
import { canInstallDebianPackages, installDebianPackages } from './debian.mjs';
import { findOnPath } from './run.mjs';

const pythons = ['/usr/bin/python3', 'python3', 'python'];

/** The first Python that has all of these modules. */
export function pythonWith(...modules) {
  const probe = `import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))`;
  return pythons.find((python) => spawnSync(python, ['-c', probe, ...modules]).status === 0);
}

export const findLldbAdapter = () => ['lldb-vscode-16', 'lldb-dap', 'lldb-vscode'].map(findOnPath).find(Boolean);
export const findCompiler = () => ['g++', 'c++'].map(findOnPath).find(Boolean);

const tools = [
  { name: "Python's debugpy", debian: 'python3-debugpy', isThere: () => pythonWith('debugpy') },
  { name: "Python's numpy", debian: 'python3-numpy', isThere: () => pythonWith('numpy') },
  { name: "Python's scipy", debian: 'python3-scipy', isThere: () => pythonWith('scipy') },
  {
    name: "lldb's debug adapter",
    debian: 'lldb-16',
    isThere: findLldbAdapter,
  },
  { name: 'a C++ compiler', debian: 'g++', isThere: findCompiler },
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
