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
    .toEqual({
      state: 'ready',
      problem: '',
      source: expect.stringMatching(source),
      answer: expect.stringMatching(answer),
    });
}

/** The real parts in the table of the result, or of the samples read, to twelve decimal places. */
export async function expectValues(vscode, values) {
  const table = new Panel(vscode.page).frame.locator('[data-table="result"], [data-table="samples"]');
  // Unfolded without a click, which would take the focus from the editor.
  const realParts = (element) => {
    element.open = true;
    const column = element.querySelector('[data-column="re"]')?.cellIndex;
    return [...element.querySelectorAll('tbody tr')].map((row) => Number(row.cells[column].title));
  };
  await expectPanel(vscode, {});
  await expect.poll(() => table.evaluate(realParts)).toEqual(values.map((value) => expect.closeTo(value, 12)));
}
