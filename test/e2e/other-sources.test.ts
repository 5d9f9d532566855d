import { rmSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNotification, expectPanel, expectValues } from './support/expect-panel';
import { csvOf, notebookOf, tone, wavOf } from './support/signals';
import { useVsCode } from './support/use-vscode';

const vscode = useVsCode({ settings: { 'terminal.integrated.rightClickBehavior': 'default' } });
const { editor } = vscode;

const copy = (text) => vscode.evaluate(({ env }, value) => env.clipboard.writeText(value), text);
const openTab = (name) =>
  vscode.evaluate(
    ({ commands, Uri, workspace }, file) =>
      commands.executeCommand('vscode.open', Uri.joinPath(workspace.workspaceFolders[0].uri, file)),
    name,
  );

describe('a file in the explorer', () => {
  it('is read whole, again when it changes, and missed when it is deleted', async () => {
    const name = 'scope [1].csv';
    const path = vscode.write(name, csvOf(tone(3, 20, 200), 1000));
    await vscode.rightClickInExplorer(name, 'Fourier', 'Spectrum');
    await expectPanel(vscode, { answer: /\b50 Hz.* 3 V/ });
    vscode.write(name, csvOf(tone(2, 8, 200), 1000));
    await expectPanel(vscode, { answer: /\b125 Hz.* 2 V/ });
    rmSync(path);
    await expectPanel(vscode, { problem: /scope \[1\]\.csv has been deleted/ });
  });

  it('is read whole whatever is selected in its editor, with its unsaved edits', async () => {
    await editor.open('list.txt', '3, 1, 4, 1\n');
    await editor.replace('4', '40');
    await editor.select('3, 1');
    await vscode.rightClickInExplorer('list.txt', 'Fourier', 'FFT');
    await expectValues(vscode, [45, -37, 41, -37]);
  });

  it('follows unsaved edits, rows added at its end too, until they are dropped', async () => {
    await editor.open('rows.csv', 'v\n3\n1\n');
    await vscode.rightClickInExplorer('rows.csv', 'Fourier', 'FFT');
    await expectValues(vscode, [4, 2]);
    await editor.replace('3', '5');
    await expectValues(vscode, [6, 4]);
    await vscode.evaluate(({ Position, window }) =>
      window.visibleTextEditors[0].edit((edit) => edit.insert(new Position(3, 0), '2\n1\n')),
    );
    await expectValues(vscode, [9, 3, 5, 3]);
    await editor.open('rows.csv');
    await vscode.command('workbench.action.revertAndCloseActiveEditor');
    await expectValues(vscode, [4, 2]);
  });

  it('may be binary', async () => {
    vscode.write('beep.wav', wavOf(tone(0.5, 48, 4800), 48_000));
    await vscode.rightClickInExplorer('beep.wav', 'Fourier', 'Spectrum');
    await expectPanel(vscode, { source: /4,800 real samples · 48 kHz/, answer: /\b1 kHz.* 0\.5\b/ });
  });

  it('may be over 50 MB, where the palette works from its tab too', async () => {
    const rows = tone(3, 8, 8).map((value) => `${value.toFixed(60)}\n`);
    vscode.write('large.csv', `volts\n${rows.join('').repeat(2 ** 17)}`);
    await vscode.rightClickInExplorer('large.csv', 'Fourier', 'Spectrum');
    await expectPanel(vscode, { source: /1,048,576 real samples/, answer: /\b0\.125 cycles.* 3\b/ });
    await vscode.reset();
    await openTab('large.csv');
    await vscode.palette('Fourier: Signal');
    await expectPanel(vscode, { source: /1,048,576 real samples/ });
  });

  it('is refused past the limit without being read', async () => {
    const path = vscode.write('vast.bin', '');
    truncateSync(path, 2 ** 30 + 1);
    await vscode.rightClickInExplorer('vast.bin', 'Fourier', 'Spectrum');
    await expectPanel(vscode, { problem: /1,073,741,825 bytes, and the limit is 1,073,741,824/ });
    rmSync(path);
  });
});

describe('the clipboard', () => {
  it('is analysed from the palette, and a click on the source shows its text', async () => {
    await copy('array([ 5.,  0., -5.,  0.])');
    await vscode.palette('Fourier: Analyze Clipboard');
    await expectPanel(vscode, { source: /clipboard.* 4 real samples/, answer: /\b0\.25 cycles.* 5\b/ });
    await vscode
      .panelFrame()
      .getByText(/4 real samples/)
      .first()
      .click();
    await vscode.page.locator('.view-line', { hasText: 'array(' }).waitFor();
  });

  it('gets a message when it is empty', async () => {
    await copy(' ');
    await vscode.palette('Fourier: Analyze Clipboard');
    await expectNotification(vscode, /holds no text/);
  });
});

it('reads a terminal selection, and leaves the clipboard as it was', async () => {
  await copy('precious');
  await vscode.evaluate(({ EventEmitter, window }) => {
    const output = new EventEmitter();
    const open = () => output.fire('7 0 -7 0 7 0 -7 0\r\n');
    window.createTerminal({ name: 'run', pty: { onDidWrite: output.event, open, close() {} } }).show();
  });
  const row = vscode.page.locator('.xterm-rows > div', { hasText: '-7' });
  await row.waitFor();
  await vscode.palette('Fourier: Analyze Terminal Selection');
  await expectNotification(vscode, /Nothing is selected/);
  // They lie over the terminal.
  await vscode.command('notifications.clearAll');

  const { x, y } = await row.boundingBox();
  await vscode.page.mouse.click(x + 20, y + 8, { clickCount: 3 });
  await vscode.menu(() => vscode.page.mouse.click(x + 20, y + 8, { button: 'right' }), 'Fourier', 'Spectrum');
  await expectPanel(vscode, { source: /terminal.* 8 real samples/, answer: /\b0\.25 cycles.* 7\b/ });
  expect(await vscode.evaluate(({ env }) => env.clipboard.readText())).toBe('precious');
});

describe('a notebook', () => {
  const cells = [
    ['import numpy as np\nfs = 1000\nf0 = 50\nt = np.arange(0, 1, 1/fs)'],
    ['gain = 4\ny = gain*np.cos(2*np.pi*f0*t)\n# The end.'],
    ['print(z)', '[ 6.  0. -6.  0.]\n'],
  ];
  const line = (text) => vscode.page.locator('.notebookOverlay .view-line', { hasText: text });

  async function openNotebook(name) {
    vscode.write(name, notebookOf(...cells));
    await openTab(name);
    await line('print').waitFor();
  }

  it('gives a cell the names from the cells above, and follows edits there', async () => {
    await openNotebook('names.ipynb');
    await vscode.menu(
      () => line('np.cos').click({ button: 'right', position: { x: 90, y: 8 } }),
      'Fourier',
      'Spectrum',
    );
    await expectPanel(vscode, { source: /names\.ipynb, cell 2/, answer: /\b50 Hz.* 4\b/ });
    await vscode.evaluate(({ Range, workspace, WorkspaceEdit }) => {
      const edit = new WorkspaceEdit();
      const notebook = workspace.notebookDocuments.find(({ uri }) => uri.path.endsWith('names.ipynb'));
      edit.replace(notebook.cellAt(0).document.uri, new Range(2, 5, 2, 7), '125');
      return workspace.applyEdit(edit);
    });
    await expectPanel(vscode, { answer: /\b125 Hz/ });
  });

  it("takes a cell's last statement from the cell's own menu", async () => {
    await openNotebook('menu.ipynb');
    await line('gain = 4').click({ position: { x: 10, y: 8 } });
    await vscode.menu(
      () => vscode.page.locator('.code-cell-row.focused .cell-title-toolbar .codicon-toolbar-more').click(),
      'Fourier',
      'Spectrum',
    );
    await expectPanel(vscode, { answer: /\b50 Hz.* 4\b/ });
  });

  it("reads a cell's output, and again when that changes", async () => {
    await openNotebook('output.ipynb');
    await vscode.menu(
      () => line('print').click({ button: 'right', position: { x: 10, y: 8 } }),
      'Fourier',
      'Analyze Cell Output',
    );
    await expectPanel(vscode, { source: /output of cell 3/, answer: /\b0\.25 cycles.* 6\b/ });
    await vscode.command('notebook.cell.clearOutputs');
    await expectPanel(vscode, { problem: /Cell 3 has no text output/ });
  });
});
