// Against a loopback server laid out as nodejs.org/dist is. Its "Node" is a shell script, of a version that none runs.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { installNode } from '../../../scripts/lib/install-node.mjs';
import { findOnPath } from '../../../scripts/lib/run.mjs';

if (process.platform === 'win32') {
  test('on Windows the user is asked to change Node', () => expect(installNode(7)).rejects.toThrow(/with Node 7/));
} else describe('with no micromamba', withNoMicromamba);

function withNoMicromamba() {
  const release = `node-v7.1.2-${process.platform}-${process.arch}`;
  const [sumsPath, archivePath] = ['/dist/latest-v7.x/SHASUMS256.txt', `/dist/v7.1.2/${release}.tar.gz`];
  const site = new Map();
  const server = createServer(({ url }, response) => response.writeHead(site.has(url) ? 200 : 404).end(site.get(url)));
  let scratch;

  beforeEach(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'fourier lens '));
    for (const folder of [`${release}/bin`, 'tools']) mkdirSync(join(scratch, folder), { recursive: true });
    writeFileSync(join(scratch, release, 'bin/node'), '#!/bin/sh\necho v7.1.2\n', { mode: 0o755 });
    execFileSync('tar', ['-czf', 'node.tar.gz', release], { cwd: scratch });
    const archive = readFileSync(join(scratch, 'node.tar.gz'));
    const checksum = createHash('sha256').update(archive).digest('hex');
    site.set(sumsPath, `${'0'.repeat(64)}  ${release}.tar.xz\n${checksum}  ${release}.tar.gz\n`);
    site.set(archivePath, archive);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    for (const tool of ['tar', 'gzip']) symlinkSync(findOnPath(tool), join(scratch, 'tools', tool));
    vi.stubEnv('PATH', join(scratch, 'tools'));
    vi.stubEnv('FOURIER_LENS_CACHE', join(scratch, 'cache'));
    vi.stubEnv('NODEJS_ORG_MIRROR', `http://127.0.0.1:${server.address().port}/dist/`);
    vi.spyOn(console, 'log').mockImplementation(() => {});
  });

  afterEach(async () => {
    vi.unstubAllEnvs();
    server.closeAllConnections();
    await once(server.close(), 'close');
    rmSync(scratch, { recursive: true });
  });

  test('the running Node is taken if it suits', async () => {
    expect(await installNode(parseInt(process.versions.node))).toBe(process.execPath);
  });

  test('the release is downloaded, once', async () => {
    const node = await installNode(7);
    expect(execFileSync(node, { encoding: 'utf8' })).toBe('v7.1.2\n');
    site.clear();
    expect(await installNode(7)).toBe(node);
  });

  test.each([
    ['another checksum', () => site.set(archivePath, 'damaged'), /not the published [0-9a-f]{64}/],
    ['no archive for this system', () => site.set(sumsPath, ''), /lists no archive for/],
    ['a missing archive', () => site.delete(archivePath), /status 404/],
  ])('%s installs nothing, and the message gives the other ways', async (_, spoil, cause) => {
    spoil();
    const { message } = await installNode(7).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).toMatch(/Run this with Node 7, or put micromamba on the PATH/);
    expect(readdirSync(join(scratch, 'cache'))).toEqual([]);
  });
}
