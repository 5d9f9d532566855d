/** Assertions that wait for the window to come to show something, whatever it shows now. */
import { expect } from 'vitest';

/** Patterns for the lines that say what was read and for the answer, or else for the problem. */
export async function expectPanel(vscode, { source = /^/, answer = /^/, problem = undefined }) {
  const read = (body) => {
    const text = (selector) => [...body.querySelectorAll(selector)].map(({ textContent }) => textContent).join('\n');
    return { state: body.dataset.state, problem: text('.problem'), source: text('.read'), answer: text('.summary') };
  };
  const expected = problem
    ? { problem: expect.stringMatching(problem) }
    : { state: 'ready', problem: '', source: expect.stringMatching(source), answer: expect.stringMatching(answer) };
  const body = vscode.panelFrame().locator('body[data-state]');
  await body.waitFor();
  await expect.poll(() => body.evaluate(read)).toMatchObject(expected);
}

/** The real parts in the table of the result, or of the samples read, to twelve decimal places. */
export async function expectValues(vscode, values) {
  const table = vscode.panelFrame().locator('[data-table="result"], [data-table="samples"]');
  // Unfolded without a click, which would take the focus from the editor.
  const realParts = (element) => {
    element.open = true;
    const column = element.querySelector('[data-column="re"]')?.cellIndex;
    return [...element.querySelectorAll('tbody tr')].map((row) => Number(row.cells[column].title));
  };
  await expectPanel(vscode, {});
  await expect.poll(() => table.evaluate(realParts)).toEqual(values.map((value) => expect.closeTo(value, 12)));
}

/** VS Code may show notifications of its own beside ours, and each fades by itself, so the others are not counted. */
export function expectNotification(vscode, pattern) {
  return expect.poll(() => vscode.notifications.allInnerTexts()).toContainEqual(expect.stringMatching(pattern));
}
