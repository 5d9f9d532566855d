/** Assertions that wait for the panel to come to show something, whatever it shows now. */
import { expect } from 'vitest';
import { Panel } from './panel';

/** Patterns for the lines that say what was read, for the answer, or for the problem. */
export async function expectPanel({ page }, { source = /^/, answer = /^/, problem = undefined }) {
  const panel = new Panel(page);
  if (problem) return expect.poll(() => panel.problem()).toMatch(problem);
  const shown = async () => ({
    state: await panel.state(),
    problem: (await panel.frame.locator('.problem').allTextContents()).join(''),
    source: (await panel.inputs()).join('\n'),
    answer: (await panel.frame.locator('.summary').allTextContents()).join(''),
  });
  await expect
    .poll(shown)
    .toEqual({ state: 'ready', problem: '', source: expect.stringMatching(source), answer: expect.stringMatching(answer) });
}

/** The real parts in the table of the result, to twelve decimal places. */
export async function expectValues(vscode, values) {
  await expectPanel(vscode, {});
  const shown = async () => (await new Panel(vscode.page).table('result')).re;
  await expect.poll(shown).toEqual(values.map((value) => expect.closeTo(value, 12)));
}
