import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Refusal } from '../../../../src/core/refusal';
import { LiveAnalysis } from '../../../../src/editor/panel/live-analysis';
import { editableInput } from '../../../support/editable-input';
import { fakeWorkers, listSource } from '../../../support/fake-worker';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function setUp() {
  const fleet = fakeWorkers();
  const live = new LiveAnalysis(fleet.start, { onChange() {}, onProgress() {} });
  const input = editableInput([1, 2, 3, 4]);
  live.setInputs([input]);
  await live.change({ rate: 8, norm: 'forward' }, 'fft');
  return { fleet, live, input };
}

const lengthShown = (live) => live.shown.result.inputs[0].length;

it('keeps input options across tabs, and each analysis its own', async () => {
  const { live } = await setUp();
  await live.change({ window: 'hann' }, 'spectrum');
  expect(live.choices.options).toEqual({ rate: 8, window: 'hann' });
  await live.change({ rate: '' }, 'fft');
  expect(live.choices.options).toEqual({ norm: 'forward' });
  expect(live.problem).toBeUndefined();
});

it('analyses the last of 200 rapid edits, once', async () => {
  const { fleet, live, input } = await setUp();
  for (let length = 1; length <= 200; length++) {
    input.edit(Array(length).fill(1));
    await vi.advanceTimersByTimeAsync(5);
  }
  await vi.runAllTimersAsync();
  expect(lengthShown(live)).toBe(200);
  expect(fleet.calls.filter(({ method }) => method === 'analyse')).toHaveLength(2);
});

it('keeps up with a source that changes without a pause', async () => {
  const { live, input } = await setUp();
  for (let length = 10; length < 110; length++) {
    input.edit(Array(length).fill(1));
    await vi.advanceTimersByTimeAsync(50);
  }
  // At most two seconds, which is 40 changes, behind.
  expect(lengthShown(live)).toBeGreaterThanOrEqual(109 - 40);
});

it('keeps the last good result while the source is half-typed or gone, and recovers', async () => {
  const { live, input } = await setUp();
  for (const broken of [[], new Refusal('The document was closed.')]) {
    input.edit(broken);
    await vi.runAllTimersAsync();
    expect(live.problem).toMatchObject({ kind: 'refusal', cause: 'edit' });
    expect(lengthShown(live)).toBe(4);
  }
  input.edit([1, 2]);
  await vi.runAllTimersAsync();
  expect([live.problem, lengthShown(live)]).toEqual([undefined, 2]);
});

it('keeps the last good result while a definition is half-typed or gone, until a slider is asked for', async () => {
  const { live, input } = await setUp();
  async function define(line) {
    const text = `${line}\ny = gain * sin(x)\n`;
    input.edit({ kind: 'text', name: 'a.py', text, cursor: text.indexOf('sin') });
    await vi.runAllTimersAsync();
  }
  await define('gain = 3');
  const good = live.shown.result;
  await define('gain = 3 *');
  expect(live.problem).toMatchObject({
    cause: 'edit',
    message: expect.stringMatching(/^gain, at line 1, cannot be followed/),
  });
  await define('');
  expect(live.problem).toMatchObject({ cause: 'edit', message: 'The definition of gain can no longer be read.' });
  expect(live.shown.result).toBe(good);
  expect(await live.session.ask('rows', { result: good.id, table: 'result', first: 0 })).toEqual(
    good.tables[0].firstPage,
  );
  await live.change(live.problem.remedies[0].options);
  expect(live.shown.result.inputs[0].parameters).toEqual([{ name: 'gain', value: 1 }]);
});

it.each([
  ['commented out', '# b = [4, 5]', undefined],
  ['emptied', '', 'edit'],
])('does not turn to another array when the line at the cursor is %s', async (_, line, cause) => {
  const { live, input } = await setUp();
  async function endWith(last) {
    const text = `a = [1, 2, 3]\n${last}`;
    input.edit({ kind: 'text', name: 'a.py', text, cursor: text.length });
    await vi.runAllTimersAsync();
  }
  await endWith('b = [4, 5]');
  await endWith(line);
  expect([live.problem?.cause, lengthShown(live)]).toEqual([cause, 2]);
  await endWith('renamed = [4, 5, 6, 7]');
  expect([live.problem, lengthShown(live)]).toEqual([undefined, 4]);
});

it('ignores a slow load that a later edit has overtaken', async () => {
  const { live, input } = await setUp();
  let finishLoading;
  vi.spyOn(input, 'load').mockReturnValueOnce(new Promise((resolve) => (finishLoading = resolve)));
  const slow = live.change({});
  input.edit([1, 2]);
  await vi.runAllTimersAsync();
  finishLoading(listSource([9]));
  await slow;
  expect([live.busy, lengthShown(live)]).toEqual([false, 2]);
});

it.each([
  ['is cancelled', ({ live }) => live.cancel(), 'cancelled'],
  ['loses its worker', ({ fleet }) => fleet.started[0].die('exit code 1'), 'fault'],
])('says so when a job %s, and can run again', async (_, interrupt, kind) => {
  const scene = await setUp();
  const { fleet, live } = scene;
  fleet.held = true;
  const job = live.change({ norm: 'ortho' });
  await vi.runAllTimersAsync();
  interrupt(scene);
  await job;
  expect([live.busy, live.problem.kind, lengthShown(live)]).toEqual([false, kind, 4]);
  fleet.release();
  await live.change({});
  expect(live.problem).toBeUndefined();
});

it('ends its worker and stops watching when the panel closes in the middle of a job', async () => {
  const { fleet, live, input } = await setUp();
  fleet.held = true;
  const job = live.change({ norm: 'ortho' });
  await vi.runAllTimersAsync();
  live.dispose();
  await job;
  expect(fleet.started.map(({ ended }) => ended)).toEqual([true]);
  expect([input.watchers.size, live.shown]).toEqual([0, undefined]);
});

it('starts nothing when the panel closes while its source is still loading', async () => {
  const { fleet, live, input } = await setUp();
  let finishLoading;
  vi.spyOn(input, 'load').mockReturnValueOnce(new Promise((resolve) => (finishLoading = resolve)));
  const job = live.change({ norm: 'ortho' });
  input.edit([1, 2]);
  live.dispose();
  const callsBefore = fleet.calls.length;
  finishLoading(listSource([9]));
  await job;
  expect([fleet.calls.length, fleet.started.length, vi.getTimerCount()]).toEqual([callsBefore, 1, 0]);
});

describe('when the document closes in the middle of a job', () => {
  const closed = new Refusal('Untitled-1 has been closed.');

  async function startJob() {
    const scene = await setUp();
    scene.fleet.held = true;
    scene.input.edit([5, 6]);
    await vi.runAllTimersAsync();
    return scene;
  }

  async function expectStaleButUsable(live) {
    expect([live.busy, live.problem.message, lengthShown(live)]).toEqual([false, closed.message, 4]);
    const { id, tables } = live.shown.result;
    expect(await live.session.ask('rows', { result: id, table: 'result', first: 0 })).toEqual(tables[0].firstPage);
  }

  it('ends the job, and the last result can still be paged', async () => {
    const { fleet, live, input } = await startJob();
    input.edit(closed);
    await vi.runAllTimersAsync();
    expect(fleet.started[0].ended).toBe(true);
    fleet.release();
    await expectStaleButUsable(live);
  });

  it('does the same if the job ends before the loss is known', async () => {
    const { fleet, live, input } = await startJob();
    let failLoading;
    vi.spyOn(input, 'load').mockReturnValueOnce(new Promise((_, reject) => (failLoading = reject)));
    input.edit(closed);
    await vi.runAllTimersAsync();
    fleet.release();
    await vi.runAllTimersAsync();
    failLoading(closed);
    await vi.runAllTimersAsync();
    await expectStaleButUsable(live);
  });
});
