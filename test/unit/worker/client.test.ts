import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Refusal } from '../../../src/core/refusal';
import { WorkerClient } from '../../../src/worker/client';
import { Cancelled } from '../../../src/worker/protocol';
import { nodeWorkerStarter } from '../../../src/worker/start.node';
import { fakeWorkers } from '../../support/fake-worker';

describe('a call', () => {
  it('starts the worker, which nothing else does', async () => {
    const fleet = fakeWorkers({ double: (value) => 2 * value });
    const client = new WorkerClient(fleet.start);
    expect(fleet.started).toHaveLength(0);
    expect(await Promise.all([client.call('double', 2), client.call('double', 3)])).toEqual([4, 6]);
    expect(fleet.started).toHaveLength(1);
  });

  it('carries a refusal across with its place and remedies', async () => {
    const details = {
      place: { line: 2, column: 3, endLine: 2, endColumn: 4 },
      remedies: [{ label: 'Pad', options: { pad: 2 } }],
    };
    const refuse = () => {
      throw new Refusal('No.', details);
    };
    const error = await new WorkerClient(fakeWorkers({ refuse }).start).call('refuse').catch((error) => error);
    expect(error).toBeInstanceOf(Refusal);
    expect(error).toMatchObject({ message: 'No.', ...details });
  });

  it('ends in an error for a bug, an unknown method or a result that cannot be sent', async () => {
    const client = new WorkerClient(fakeWorkers({ bug: () => null.x, closure: () => () => {} }).start);
    for (const method of ['bug', 'unknown', 'closure']) {
      await expect(client.call(method)).rejects.toThrow('Fourier Lens made an error');
    }
  });

  it('reports progress a few times a second, however often the job does', async () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const study = (_, progress) => {
      for (now = 0; now < 200; now++) progress(now / 200, 'Fitting');
    };
    const onProgress = vi.fn();
    await new WorkerClient(fakeWorkers({ study }).start).call('study', undefined, onProgress);
    expect(onProgress.mock.calls).toEqual([
      [0.4, 'Fitting'],
      [0.8, 'Fitting'],
    ]);
  });

  it('fails if the worker cannot start, and the next call tries again', async () => {
    const start = vi.fn(fakeWorkers({ one: () => 1 }).start).mockRejectedValueOnce(new Error('no script'));
    const client = new WorkerClient(start);
    await expect(client.call('one')).rejects.toThrow('stopped unexpectedly (no script)');
    expect(await client.call('one')).toBe(1);
  });

  it('gives up a worker in which an allocation has failed', async () => {
    const fleet = fakeWorkers({ allocate: () => new ArrayBuffer(2 ** 52) });
    await expect(new WorkerClient(fleet.start).call('allocate')).rejects.toThrow('ran out of memory');
    await vi.waitFor(() => expect(fleet.started[0].ended).toBe(true));
  });
});

describe('a real thread', () => {
  function clientOfThread() {
    const folder = mkdtempSync(join(tmpdir(), 'worker '));
    const script = join(folder, 'worker.cjs');
    writeFileSync(
      script,
      `const { parentPort } = require('node:worker_threads');
      parentPort.on('message', ({ id, method }) => {
        if (method === 'exit') process.exit(3);
        if (method === 'crash') throw new Error('boom');
        for (const kept = []; method === 'hoard'; ) kept.push(new Array(1e5).fill(0.5));
        if (method === 'spin') parentPort.postMessage({ type: 'progress', id, fraction: 0, stage: '' });
        while (method === 'spin');
        parentPort.postMessage({ type: 'result', id, value: 'alive' });
      });`,
    );
    const client = new WorkerClient(nodeWorkerStarter(script, { maxOldGenerationSizeMb: 32 }));
    onTestFinished(() => {
      client.dispose();
      rmSync(folder, { recursive: true });
    });
    return client;
  }

  it.each([
    ['exit', 'stopped unexpectedly (exit code 3)'],
    ['crash', 'stopped unexpectedly (boom)'],
    ['hoard', 'ran out of memory'],
  ])('that dies by "%s" fails every call under way, and is replaced', async (method, message) => {
    const client = clientOfThread();
    const outcomes = await Promise.allSettled([client.call(method), client.call('ping')]);
    expect(outcomes.map(({ reason }) => reason.message)).toEqual(Array(2).fill(expect.stringContaining(message)));
    expect(await client.call('ping')).toBe('alive');
  });

  it('is stopped in the middle of an endless job', async () => {
    const client = clientOfThread();
    await expect(client.call('spin', undefined, () => client.stop())).rejects.toBeInstanceOf(Cancelled);
    expect(await client.call('ping')).toBe('alive');
    client.dispose();
    await expect(client.call('ping')).rejects.toBeInstanceOf(Cancelled);
  });
});
