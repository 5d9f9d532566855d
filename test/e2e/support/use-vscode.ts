import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { root } from '../../../scripts/lib/run.mjs';
import { launch } from './launch.mjs';

/** The end-to-end files run in one process with one copy of this module, so this window outlives each file. */
let shared;

async function sharedWindow({ fresh = false, ...scene }) {
  const isUsed = shared !== undefined;
  shared ??= await launch({ parent: inject('scratch') });
  if (fresh && isUsed) await shared.reload();
  await shared.setScene(scene);
  return shared;
}

/**
 * A VS Code for the tests of a file, emptied after each. Files share one, which is given their `files` and
 * `settings`, and with `fresh` a new extension host. Any other option of `launch` starts one for the file alone.
 * A test that fails leaves a screenshot in .cache/failures/. The Workbench can be used once the tests have begun.
 */
export function useVsCode(options = {}) {
  const canShare = Object.keys(options).every((key) => ['files', 'settings', 'fresh'].includes(key));
  let workbench;
  let hasFailed = false;
  beforeAll(async () => {
    workbench = await (canShare ? sharedWindow(options) : launch({ ...options, parent: inject('scratch') }));
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      hasFailed = true;
      await workbench.screenshot(join(root, '.cache/failures', `${task.name.replace(/\W+/g, '-').slice(0, 80)}.png`));
    }
    await workbench.reset();
  });
  afterAll(async () => {
    if (canShare && workbench && !hasFailed) return;
    // A failure may have left the window in any state, which must not fail the next file.
    const own = canShare ? shared : workbench;
    if (canShare) shared = undefined;
    await own?.close();
  });
  return standIn(() => workbench, { editor: standIn(() => workbench.editor) });
}

/** Passes every use on to an object that does not exist yet, but for the properties in `known`. */
function standIn(real, known = {}) {
  const forward = (key) => (typeof real()[key] === 'function' ? real()[key].bind(real()) : real()[key]);
  return new Proxy(known, { get: (_, key) => (Object.hasOwn(known, key) ? known[key] : forward(key)) });
}
