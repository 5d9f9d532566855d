import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';

/** Installs the companion extension in a profile, and gives the test's end of the line to its extension host. */
export async function connectToHost(profile) {
  cpSync(new URL('companion', import.meta.url), join(profile, 'extensions/companion'), { recursive: true });
  const path = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(profile)}` : join(profile, 'host.sock');
  const pending = new Map();
  let lastId = 0;
  let socket;

  const server = createServer((connection) => {
    socket = connection;
    const lines = createInterface({ input: connection });
    // A window that reloads resets the connection; 'close' follows.
    lines.on('error', () => {});
    lines.on('line', (line) => {
      const { id, value, error } = JSON.parse(line);
      if (error === undefined) pending.get(id).resolve(value);
      else pending.get(id).reject(new Error(`In the extension host: ${error}`));
      pending.delete(id);
    });
  });
  await once(server.listen(path), 'listening');

  return {
    env: { COMPANION_SOCKET: path },
    /** Resolves when the next extension host has started. */
    nextStart: () => once(server, 'connection'),
    evaluate: (action, argument) =>
      new Promise((resolve, reject) => {
        pending.set(++lastId, { resolve, reject });
        socket.write(`${JSON.stringify({ id: lastId, code: String(action), argument })}\n`);
      }),
    close() {
      socket?.destroy();
      server.close();
    },
  };
}
