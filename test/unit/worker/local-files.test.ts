import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runAnalysis } from '../../../src/analyses/run';
import { limits } from '../../../src/core/limits';
import { neighboursOf } from '../../../src/worker/local-files.node';

const top = mkdtempSync(join(tmpdir(), 'neighbours-'));
const [project, scripts] = [join(top, 'project'), join(top, 'project/scripts')];

beforeAll(() => {
  mkdirSync(scripts, { recursive: true });
  mkdirSync(`${project}-other`);
  for (const folder of [top, project, scripts, `${project}-other`]) writeFileSync(join(folder, 'x.txt'), '1 2 3');
  writeFileSync(join(top, 'gain.py'), 'G = 2');
  writeFileSync(join(scripts, 'huge.txt'), '');
  truncateSync(join(scripts, 'huge.txt'), limits.fileBytes + 1);
  symlinkSync('../../x.txt', join(scripts, 'out.txt'));
  symlinkSync(join(top, 'gain.py'), join(scripts, 'gain.py'));
  symlinkSync(top, join(scripts, 'up'));
  symlinkSync('x.txt', join(scripts, 'in.txt'));
  symlinkSync('loop.txt', join(scripts, 'loop.txt'));
  symlinkSync(scripts, join(top, 'shortcut'));
  execFileSync('mkfifo', [join(scripts, 'pipe.txt')]);
});
afterAll(() => rmSync(top, { recursive: true }));

function follow(code, { workingDirectory = project, folder = scripts } = {}) {
  const text = `import numpy as np\n${code}`;
  const readNeighbour = neighboursOf(join(folder, 's.py'), workingDirectory);
  const source = { kind: 'text' as const, name: 's.py', text, cursor: text.lastIndexOf('\n') + 1, readNeighbour };
  return [...runAnalysis({ analysis: 'signal', sources: [source], options: {} }).samples[0].re];
}

const load = (path, where?) => follow(`y = np.loadtxt(${JSON.stringify(path)})`, where);

describe('a script on the command line', () => {
  it.each(['x.txt', './in.txt', '../x.txt', '..\\scripts\\x.txt'])('reads %s', (path) =>
    expect(load(path)).toEqual([1, 2, 3]),
  );

  it('reads by an absolute path inside, and from a folder that is itself a link', () => {
    expect(load(join(project, 'x.txt'))).toEqual([1, 2, 3]);
    expect(load(join(top, 'shortcut/x.txt'), { folder: join(top, 'shortcut') })).toEqual([1, 2, 3]);
  });

  it.each([
    ['../../x.txt', 'outside'],
    ['../../absent.txt', 'outside'],
    ['../../project-other/x.txt', 'outside'],
    ['out.txt', 'a link leads out'],
    ['up/x.txt', 'a link leads out'],
    ['up/../x.txt', 'a link leads out'],
    ['loop.txt', 'cannot be resolved'],
    ['pipe.txt', 'only regular files'],
    ['.', 'a folder'],
    ['huge.txt', 'the limit is'],
  ])('is refused %s', (path, cause) =>
    expect(() => load(path)).toThrow(new RegExp(`“${path}” is not read: .*${cause}`)),
  );

  it('has only its own folder if it lies outside the working directory', () => {
    expect(() => load('../x.txt', { workingDirectory: `${project}-other` })).toThrow('outside');
    expect(() => load(join(top, 'x.txt'))).toThrow('outside');
  });

  it('is told why a module is not read', () => {
    expect(() => follow('from gain import G\ny = G*np.arange(4)')).toThrow(/“gain.py” is not read: a link leads out/);
  });

  it('sends nothing to an address', async () => {
    let connections = 0;
    const server = createServer((socket) => (connections++, socket.end())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as { port: number };
    expect(() => load(`http://127.0.0.1:${port}/x.txt`)).toThrow('it is an address');
    expect(() => load(`//127.0.0.1:${port}/x.txt`)).toThrow('network share');
    await new Promise((resolve) => setTimeout(resolve, 50));
    await new Promise((resolve) => server.close(resolve));
    expect(connections).toBe(0);
  });
});
