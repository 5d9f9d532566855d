import { join } from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { root } from '../../../scripts/lib/run.mjs';
import { launch } from './launch.mjs';

/**
 * One VS Code for all the tests of a file, emptied after each. A test that fails leaves a screenshot in
 * .cache/failures/. The Workbench that this returns can be used once the tests have begun.
 */
export function useVsCode(options = {}) {
  let workbench;
  beforeAll(async () => {
    workbench = await launch(options);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      await workbench.screenshot(join(root, '.cache/failures', `${task.name.replace(/\W+/g, '-').slice(0, 80)}.png`));
    }
    await workbench.reset();
  });
  afterAll(() => workbench?.close());
  return standIn(() => workbench, { editor: standIn(() => workbench.editor) });
}

/** Passes every use on to an object that does not exist yet, but for the properties in `known`. */
function standIn(real, known = {}) {
  const forward = (key) => (typeof real()[key] === 'function' ? real()[key].bind(real()) : real()[key]);
  return new Proxy(known, { get: (_, key) => (Object.hasOwn(known, key) ? known[key] : forward(key)) });
}
