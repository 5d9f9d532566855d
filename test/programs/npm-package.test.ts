import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, it } from 'vitest';
import { npm, root, run, runNode } from '../../scripts/lib/run.mjs';
import { expectClose } from '../support/numbers';

const scratch = mkdtempSync(join(tmpdir(), 'fourier lens '));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
const quietlyIn = (cwd) => ({ cwd, stdio: 'pipe' });

/** A new project outside the checkout, with the package installed from `specifier`. */
function projectWith(name, specifier) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', specifier], quietlyIn(project));
  return project;
}

function expectWorkingCommandLine(project) {
  const output = npm(['exec', '--no', '--', 'fourier-lens', 'fft', '--text=[1,2,3,4]', '--json'], quietlyIn(project));
  expectClose(JSON.parse(output).tables.result.re, [10, -2, -2, -2], 4);
}

// npm builds a git dependency and then packs it, so this tests `npm pack` too.
it('gives the command line, and the library with its types, from a git URL', () => {
  const repository = join(scratch, 'repository');
  const isSource = (path) => !['.git', 'node_modules', 'dist', '.cache'].includes(basename(path));
  cpSync(root, repository, { recursive: true, filter: isSource });
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '--message=Snapshot']]) {
    run('git', [...author, ...args], quietlyIn(repository));
  }
  const project = projectWith('cloned', `git+${pathToFileURL(repository)}`);
  expectWorkingCommandLine(project);

  const program = `import { fft } from 'fourier-lens';
    const im: Float64Array = fft({ re: [1, 2, 3, 4] }).im;
    // @ts-expect-error A sequence has a real part.
    void (() => fft({}));
    console.log(JSON.stringify([...im]));`;
  writeFileSync(join(project, 'use.mts'), program);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  runNode([tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'], quietlyIn(project));
  expectClose(JSON.parse(runNode(['use.mjs'], quietlyIn(project))), [0, 2, 0, -2], 4);
});
