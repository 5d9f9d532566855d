/** The peers that peers.py serves from one long-lived process. They time themselves, so the pipe costs nothing. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { keepFreedMemory } from '../lib/allocator.mjs';
import { cacheFolder } from '../lib/build.mjs';

export const peerScript = (name) => fileURLToPath(new URL(name, import.meta.url));

const absent = { versions: {}, contender: () => undefined, ask: () => undefined, stop: () => {} };

export async function startPython(folder) {
  // The interpreter itself: a version manager's wrapper would add its own start to the script's time.
  const probe = (name) => spawnSync(name, ['-c', 'import scipy, sys; print(sys.executable)'], { encoding: 'utf8' });
  const command = ['python3', 'python'].map((name) => probe(name).stdout?.trim()).find(Boolean);
  if (!command) return absent;
  const child = spawn(command, [peerScript('peers.py'), join(cacheFolder, 'fftw-wisdom')], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', ...keepFreedMemory },
  });
  const closed = once(child, 'close');
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  /** Calls a function of peers.py. Typed arrays travel as files. */
  async function ask(name, ...args) {
    const plain = args.map((value, index) => {
      if (!(value instanceof Float64Array)) return value;
      const path = join(folder, `argument-${index}`);
      writeFileSync(path, value);
      return { path };
    });
    child.stdin.write(`${JSON.stringify([name, ...plain])}\n`);
    const { done, value } = await replies.next();
    if (done) throw new Error(`Python stopped during ${name}.`);
    return JSON.parse(value);
  }

  async function contender(peer, ...args) {
    if (!(await ask('prepare', peer, ...args))) return undefined;
    return {
      time: (calls) => ask('time_calls', peer, calls),
      async result() {
        const paths = await ask('save_result', peer, folder);
        return paths.map((path) => new Float64Array(new Uint8Array(readFileSync(path)).buffer));
      },
    };
  }

  function stop() {
    child.stdin.end();
    return closed;
  }

  return { command, versions: await ask('versions'), ask, contender, stop };
}
