import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it, onTestFinished, vi } from 'vitest';
import { LiveAnalysis } from '../../../../src/editor/panel/live-analysis';
import { KeptResult } from '../../../../src/worker/kept-result';
import { editableInput } from '../../../support/editable-input';
import { fakeWorkers } from '../../../support/fake-worker';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** A live analysis, and a count of what is still reachable of all that it and its worker have made. */
function observed() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const made = { sources: [], views: [], workerSources: [], outcomes: [] };
  // Not a spy, which would keep every result alive itself.
  const { view } = KeptResult.prototype;
  KeptResult.prototype.view = function (...args) {
    made.workerSources.push(new WeakRef(this.sources[0]));
    made.outcomes.push(new WeakRef(this.outcome));
    return view.apply(this, args);
  };
  onTestFinished(() => {
    KeptResult.prototype.view = view;
    vi.useRealTimers();
  });
  const fleet = fakeWorkers();
  const live = new LiveAnalysis(fleet.start, {
    onChange() {
      if (live.busy || !live.shown) return;
      made.sources.push(new WeakRef(live.shown.sources[0]));
      made.views.push(new WeakRef(live.shown.result));
    },
    onProgress() {},
  });
  async function reachable() {
    fleet.calls.length = 0;
    // A WeakRef holds its target until the task that made it has ended.
    await new Promise(setImmediate);
    collectGarbage();
    const count = (refs) => new Set(refs.map((ref) => ref.deref()).filter(Boolean)).size;
    return Object.fromEntries(Object.entries(made).map(([kind, refs]) => [kind, count(refs)]));
  }
  return { fleet, live, made, reachable };
}

it.each([
  ['one source and one result', false, 1],
  ['a pinned result besides', true, 2],
])('retains %s after 200 edits that are each analysed', async (_, pins, kept) => {
  const { fleet, live, made, reachable } = observed();
  const input = editableInput([0, 1]);
  live.setInputs([input]);
  await live.change({}, 'spectrum');
  if (pins) live.pin(true);
  for (let edit = 1; edit <= 200; edit++) {
    input.edit([edit, 1, 2, 3]);
    await vi.runAllTimersAsync();
  }
  expect(made.outcomes).toHaveLength(201);
  expect(await reachable()).toEqual({ sources: kept, views: 1, workerSources: kept, outcomes: kept });
  expect([fleet.started.length, input.watchers.size, vi.getTimerCount()]).toEqual([1, 1, 0]);
});
