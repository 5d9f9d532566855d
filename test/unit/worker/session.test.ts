import { expect, it, onTestFinished, vi } from 'vitest';
import { WorkerClient } from '../../../src/worker/client';
import { Cancelled } from '../../../src/worker/protocol';
import { AnalysisSession } from '../../../src/worker/session';
import { fakeWorkers, listSource } from '../../support/fake-worker';

function setUp() {
  const fleet = fakeWorkers();
  const client = new WorkerClient(fleet.start);
  const session = new AnalysisSession(client);
  const run = (source, options = {}) => session.run({ analysis: 'signal', sources: [source], options }, 100);
  const analysed = () => fleet.calls.filter(({ method }) => method === 'analyse').map(({ params }) => params);
  const drawn = async ({ id }) => {
    const traces = await session.ask('traces', { result: id, plot: 'signal', x: [0, 9], pixels: 100 });
    return traces.map(({ y }) => [...y]);
  };
  return { fleet, client, session, run, analysed, drawn };
}

it('sends a source once while only the options change, and again to a new worker', async () => {
  const { client, run, analysed } = setUp();
  const source = listSource([1, 2, 3]);
  await run(source);
  expect((await run(source, { rate: 8 })).inputs[0].sampleRate).toBe(8);
  client.stop();
  await run(source, { rate: 4 });
  expect(analysed().map(({ sources }) => 'source' in sources[0])).toEqual([true, false, true]);
});

it('runs only the last of 200 requests that arrive behind a job, and cancels the rest', async () => {
  const { fleet, run, analysed, drawn } = setUp();
  fleet.held = true;
  const runs = [run(listSource([-1]))];
  await vi.waitFor(() => expect(analysed()).toHaveLength(1));
  for (let edit = 1; edit <= 200; edit++) runs.push(run(listSource([edit, 0])));
  fleet.release();
  const outcomes = await Promise.allSettled(runs);
  expect(outcomes.filter(({ reason }) => reason instanceof Cancelled)).toHaveLength(200);
  expect(await drawn(outcomes[200].value)).toEqual([[200, 0]]);
  expect(analysed()).toHaveLength(2);
});

it('ends a superseded job that does not end by itself', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { fleet, run } = setUp();
  fleet.held = true;
  const slow = run(listSource([1])).catch((error) => error);
  await vi.advanceTimersByTimeAsync(0);
  const next = run(listSource([1, 2]));
  await vi.advanceTimersByTimeAsync(1000);
  fleet.release();
  expect(await slow).toBeInstanceOf(Cancelled);
  expect((await next).inputs[0].length).toBe(2);
  expect(fleet.started.map(({ ended }) => ended)).toEqual([true, false]);
});

it('holds only the result shown, however many came before', async () => {
  const { client, run } = setUp();
  const [old] = [await run(listSource([1])), await run(listSource([2]))];
  await expect(client.call('numpy', { result: old.id })).rejects.toThrow('no longer kept');
});

it('still answers about the last good result after a refusal, a cancellation and a death', async () => {
  const { fleet, session, run, analysed, drawn } = setUp();
  const good = await run(listSource([4, 5, 6]));
  await expect(run(listSource([]))).rejects.toMatchObject({ name: 'Refusal' });
  expect(await drawn(good)).toEqual([[4, 5, 6]]);

  fleet.held = true;
  const cancelled = run(listSource([7]));
  await vi.waitFor(() => expect(analysed()).toHaveLength(3));
  session.cancel();
  await expect(cancelled).rejects.toBeInstanceOf(Cancelled);
  fleet.release();
  expect(await drawn(good)).toEqual([[4, 5, 6]]);

  fleet.started.at(-1).die(new Error('lost'));
  expect(await drawn(good)).toEqual([[4, 5, 6]]);
});

it('draws a pinned result over later ones, also in a new worker, until it is unpinned', async () => {
  const { client, session, run, drawn } = setUp();
  await run(listSource([1, 2]));
  session.pin(true);
  await run(listSource([3, 4]));
  client.stop();
  const result = await run(listSource([5, 6]));
  expect(result.plots[0].series.map(({ pinned }) => pinned)).toEqual([false, true]);
  expect(await drawn(result)).toEqual([
    [5, 6],
    [1, 2],
  ]);
  session.pin(false);
  expect(await drawn(await run(listSource([7, 8])))).toEqual([[7, 8]]);
});

it('does not draw a pinned result on an axis in other units', async () => {
  const { session, run } = setUp();
  const source = listSource([1, 2]);
  await run(source);
  session.pin(true);
  const { plots, notes } = await run(source, { rate: 100 });
  expect(plots[0].series).toHaveLength(1);
  expect(notes.at(-1).message).toContain('pinned result is not drawn');
});

it.each([
  ['a raw correlation under a normalised one', ['correlate', {}], ['correlate', { normalize: true }], 'result'],
  ['a transform under Fourier coefficients', ['fft', {}], ['series', {}], 'coefficients'],
  ['samples under a correlation', ['ifft', {}], ['correlate', {}], 'result'],
])('does not draw %s, though neither has a unit', async (_, before, after, id) => {
  const { session } = setUp();
  const run = ([analysis, options]) => session.run({ analysis, sources: [listSource([1, 2, 4, 3])], options }, 100);
  expect((await run(before)).plots.map((plot) => plot.id)).toContain(id);
  session.pin(true);
  const { series } = (await run(after)).plots.find((plot) => plot.id === id);
  expect(series.filter(({ pinned }) => pinned)).toEqual([]);
});

it('sends a screenful of a long input, and its table by the page', async () => {
  const { session, run } = setUp();
  const result = await run({
    kind: 'samples',
    name: 'ramp',
    re: Float64Array.from({ length: 100_005 }, (_, j) => 3 * j),
  });
  expect(JSON.stringify(result).length).toBeLessThan(20_000);
  const [{ key, columns, rowCount }] = result.tables;
  const rows = await session.ask('rows', { result: result.id, table: key, first: rowCount - 2 });
  expect(rows.map((row) => row[columns.findIndex((column) => column.key === 're')])).toEqual([300_009, 300_012]);
});
